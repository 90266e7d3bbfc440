package org.authzforceconflict.internal.decision;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.logic.AttributeKey;

/**
 * Finds which of some children may apply, by one pass over the attributes that they test for
 * equality.
 *
 * <p>A <i>term</i> is a rule together with the Targets above it, down from these children and
 * through nested sets; or a policy that has something to say without its rules. Each term has a
 * bit, and each attribute clears those of the terms that its values rule out. If no test failed on
 * the way, the terms that are left are known to pass those tests, and {@link Sifted} combines them
 * without asking again. All its fields are final, so threads may race to make one.
 */
final class Sieve {
  /** For fewer terms it is quicker to ask each child. */
  private static final int WORTHWHILE = 3;

  private static final int MOST_COLUMNS = 128;

  /** How many words the bit sets of one column may take. */
  private static final int ROOM = 1 << 18;

  private final int[] positions;
  private final Sifted.Group children;
  private final long[] all;
  private final Column[] columns;

  /** Whether every need has a column. */
  private final boolean whole;

  /**
   * An attribute can be needed twice on the way to a rule. The second need then goes in another
   * column.
   */
  private record Slot(AttributeKey attribute, int repeat) {}

  /** Numbers the terms, and files what each needs. */
  static final class Terms {
    private final Map<Slot, Map<Integer, Guard.Keys>> bySlot = new LinkedHashMap<>();
    private int count;

    int count() {
      return count;
    }

    void add(List<Needs.Need> needs) {
      Multiset<AttributeKey> seen = HashMultiset.create();
      needs.forEach(
          need ->
              bySlot
                  .computeIfAbsent(
                      new Slot(need.attribute(), seen.add(need.attribute(), 1)),
                      unused -> new HashMap<>())
                  .put(count, need.keys()));
      count++;
    }
  }

  /**
   * @param positions of the children, ascending
   * @param readNext whether one of them would read an attribute before any other that has not been
   *     read
   */
  Sieve(int[] positions, Candidates source, Predicate<AttributeKey> readNext) {
    Terms terms = new Terms();
    this.positions = positions;
    this.children =
        Sifted.Group.of(positions.length, terms, index -> source.sifted(positions[index], terms));
    BitSet every = new BitSet();
    every.set(0, terms.count);
    this.all = every.toLongArray();
    this.columns =
        terms.bySlot.entrySet().stream()
            .filter(
                each ->
                    terms.count >= WORTHWHILE
                        && each.getValue().values().stream()
                                    .flatMap(keys -> keys.keys().stream())
                                    .distinct()
                                    .count()
                                * all.length
                            <= ROOM)
            .sorted(Comparator.comparingInt(each -> -each.getValue().size()))
            .limit(MOST_COLUMNS)
            .map(
                each ->
                    Column.of(
                        source.readers().of(each.getKey().attribute()),
                        readNext.test(each.getKey().attribute()),
                        each.getValue(),
                        all.length))
            .toArray(Column[]::new);
    this.whole = columns.length == terms.bySlot.size();
  }

  /** The positions of the candidates, ascending. The caller must not change the array. */
  int[] find(Evaluation evaluation) {
    if (columns.length == 0) {
      return positions;
    }
    long[] alive = all.clone();
    sift(alive, evaluation);
    return owners(alive);
  }

  /** The verdict of a parent whose other children are NotApplicable. */
  Verdict combine(Combiner combiner, Evaluation evaluation) {
    if (columns.length == 0) {
      return combiner.combine(positions, evaluation);
    }
    long[] alive = all.clone();
    Expr.Call algorithm = combiner.overAll();
    if (!sift(alive, evaluation) || algorithm == null) {
      return combiner.combine(owners(alive), evaluation);
    }
    long[] outer = evaluation.swapAlive(alive);
    try {
      return children.combine(algorithm, evaluation);
    } finally {
      evaluation.swapAlive(outer);
    }
  }

  /** Returns whether the terms that are left are known to have their needs met. */
  private boolean sift(long[] alive, Evaluation evaluation) {
    boolean sure = whole;
    for (Column column : columns) {
      sure &= column.sift(alive, evaluation);
    }
    return sure;
  }

  private int[] owners(long[] alive) {
    int[] found = children.alive(alive);
    for (int i = 0; i < found.length; i++) {
      found[i] = positions[found[i]];
    }
    return found;
  }
}
