package org.authzforceconflict.internal.cells;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.logic.Calendars;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;

/**
 * Some values of one attribute, said with the attribute's own tests.
 *
 * @param tests that must each have the given value
 * @param zoned whether a time must have a zone or must have none, where no test tells the two apart
 */
public record Region(Map<ValueTest, Truth> tests, Optional<Boolean> zoned) {
  private Region(Map<ValueTest, Truth> tests) {
    this(tests, Optional.empty());
  }

  /**
   * Regions that together hold exactly the chosen cells.
   *
   * @param limit how many to find before giving up on the rest
   */
  public static List<Region> covering(Cells cells, BitSet chosen, int limit) {
    List<Region> regions = new ArrayList<>();
    BitSet left = (BitSet) chosen.clone();
    while (!left.isEmpty() && regions.size() < limit) {
      int first = left.nextSetBit(0);
      if (cells.isOrdered()) {
        regions.add(interval(cells, first, left));
      } else if (first < cells.firstWord()) {
        regions.add(around(cells, first, chosen, left));
      } else {
        regions.add(new Region(Map.of(words(cells, left), Truth.TRUE)));
        left.clear();
      }
    }
    return regions;
  }

  private static Region interval(Cells cells, int from, BitSet left) {
    int to = left.nextClearBit(from) - 1;
    left.clear(from, to + 1);
    if (from == to && cells.isConstant(from)) {
      return new Region(Map.of(ValueTest.OneOf.of(List.of(cells.sample(from))), Truth.TRUE));
    }
    Map<ValueTest, Truth> bounds = new LinkedHashMap<>();
    if (from > 0) {
      bounds.put(
          cells.isConstant(from)
              ? new ValueTest.Comparison(Order.AT_LEAST, cells.sample(from))
              : new ValueTest.Comparison(Order.GREATER, cells.sample(from - 1)),
          Truth.TRUE);
    }
    if (to < cells.size() - 1) {
      bounds.put(
          cells.isConstant(to)
              ? new ValueTest.Comparison(Order.AT_MOST, cells.sample(to))
              : new ValueTest.Comparison(Order.LESS, cells.sample(to + 1)),
          Truth.TRUE);
    }
    return new Region(bounds);
  }

  /**
   * Adds the tests that narrow things down best, as one cell fares in them, until only chosen cells
   * are left.
   */
  private static Region around(Cells cells, int cell, BitSet chosen, BitSet left) {
    Map<ValueTest, Truth> tests = new LinkedHashMap<>();
    BitSet described = new BitSet();
    described.set(0, cells.size());
    BitSet unwanted = (BitSet) described.clone();
    unwanted.andNot(chosen);
    Optional<Boolean> zoned = Optional.empty();
    if (unwanted.get(0, cells.firstWord()).stream()
        .anyMatch(
            other ->
                cells.patterns().stream()
                    .allMatch(test -> cells.truth(test, other) == cells.truth(test, cell)))) {
      boolean own = Calendars.hasZone(cells.sample(cell));
      zoned = Optional.of(own);
      IntStream.range(0, cells.size())
          .filter(other -> Calendars.hasZone(cells.sample(other)) != own)
          .forEach(described::clear);
      unwanted.and(described);
    }
    while (!unwanted.get(0, cells.firstWord()).isEmpty()) {
      // A test that the cell passes reads better than one that it fails, so those come first among
      // equals.
      ValueTest best =
          Collections.min(
              cells.patterns(),
              Comparator.comparingInt(
                  test -> {
                    BitSet still = cells.where(test, cells.truth(test, cell));
                    still.and(unwanted);
                    return 2 * still.get(0, cells.firstWord()).cardinality()
                        + (cells.truth(test, cell) == Truth.TRUE ? 0 : 1);
                  }));
      tests.put(best, cells.truth(best, cell));
      described.and(cells.where(best, cells.truth(best, cell)));
      unwanted.and(described);
    }
    if (!unwanted.isEmpty()) {
      tests.put(words(cells, unwanted), Truth.FALSE);
    }
    left.andNot(described);
    return new Region(tests, zoned);
  }

  private static ValueTest words(Cells cells, BitSet set) {
    return ValueTest.OneOf.of(set.stream().mapToObj(cells::sample).toList());
  }
}
