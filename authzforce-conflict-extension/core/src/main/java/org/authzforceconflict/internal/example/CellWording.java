package org.authzforceconflict.internal.example;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.space.TestWording;

/** Says which values some cells hold, as the end of a sentence whose subject is the attribute. */
final class CellWording {
  private static final int ALTERNATIVES = 6;

  private final Cells cells;

  private CellWording(Cells cells) {
    this.cells = cells;
  }

  /** For some, but not all, of the cells. */
  static String of(Cells cells, BitSet chosen) {
    CellWording wording = new CellWording(cells);
    List<String> alternatives =
        cells.isOrdered() ? wording.intervals(chosen) : wording.alternatives(chosen);
    return alternatives.stream().limit(ALTERNATIVES).collect(joining(" or "))
        + (alternatives.size() > ALTERNATIVES ? " or ..." : "");
  }

  private List<String> intervals(BitSet chosen) {
    List<String> intervals = new ArrayList<>();
    for (int from = chosen.nextSetBit(0);
        from >= 0;
        from = chosen.nextSetBit(chosen.nextClearBit(from))) {
      int to = chosen.nextClearBit(from) - 1;
      List<String> bounds = new ArrayList<>();
      if (from > 0) {
        bounds.add(cells.isConstant(from) ? ">= " + value(from) : "> " + value(from - 1));
      }
      if (to < cells.size() - 1) {
        bounds.add(cells.isConstant(to) ? "<= " + value(to) : "< " + value(to + 1));
      }
      boolean closed = bounds.size() == 2 && cells.isConstant(from) && cells.isConstant(to);
      if (from == to && cells.isConstant(from)) {
        intervals.add("is " + value(from));
      } else {
        intervals.add(
            closed ? "is from " + value(from) + " to " + value(to) : String.join(" and ", bounds));
      }
    }
    return intervals;
  }

  private List<String> alternatives(BitSet chosen) {
    List<String> alternatives = new ArrayList<>();
    BitSet left = (BitSet) chosen.clone();
    while (!left.isEmpty()
        && left.nextSetBit(0) < cells.firstWord()
        && alternatives.size() <= ALTERNATIVES) {
      alternatives.add(around(left.nextSetBit(0), chosen, left));
    }
    if (!left.isEmpty()) {
      alternatives.add("is " + words(left));
    }
    return alternatives;
  }

  /**
   * Adds tests that one cell fares a certain way in, until only chosen cells do; takes those from
   * {@code left}.
   */
  private String around(int cell, BitSet chosen, BitSet left) {
    BitSet described = new BitSet();
    described.set(0, cells.size());
    List<String> phrases = new ArrayList<>();
    for (BitSet unwanted = minus(described, chosen);
        !unwanted.get(0, cells.firstWord()).isEmpty();
        unwanted = minus(described, chosen)) {
      ValueTest best = null;
      int fewest = Integer.MAX_VALUE;
      for (ValueTest test : cells.patterns()) {
        Truth truth = test.test(cells.sample(cell));
        if (truth == Truth.FALSE && fewest == 0) {
          continue;
        }
        BitSet still = cells.where(test, truth);
        still.and(unwanted);
        int count = still.get(0, cells.firstWord()).cardinality();
        if (count < fewest || (count == fewest && truth == Truth.TRUE)) {
          best = test;
          fewest = count;
        }
      }
      Truth truth = requireNonNull(best).test(cells.sample(cell));
      described.and(cells.where(best, truth));
      phrases.add(TestWording.of(best, truth));
      if (phrases.size() > ALTERNATIVES) {
        left.andNot(described);
        return String.join(" and ", phrases) + " and ...";
      }
    }
    BitSet exceptions = minus(described, chosen);
    if (!exceptions.isEmpty()) {
      phrases.add("is not " + words(exceptions));
    }
    left.andNot(described);
    return String.join(" and ", phrases);
  }

  private static BitSet minus(BitSet from, BitSet taken) {
    BitSet result = (BitSet) from.clone();
    result.andNot(taken);
    return result;
  }

  private String words(BitSet set) {
    return TestWording.list(set.stream().mapToObj(cells::sample).toList());
  }

  private String value(int cell) {
    return TestWording.value(cells.sample(cell));
  }
}
