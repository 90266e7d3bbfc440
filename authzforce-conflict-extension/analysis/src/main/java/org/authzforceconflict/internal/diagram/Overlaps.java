package org.authzforceconflict.internal.diagram;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Narrows down which of many sets can meet, without trying every pair. */
public final class Overlaps {
  private static final int SMALL = 12;
  private static final int DEPTH = 6;

  private Overlaps() {}

  /** Groups of labels such that any two sets that meet are together in some group. */
  public static Set<List<Integer>> groups(List<Labelled> sets) {
    Set<List<Integer>> groups = new LinkedHashSet<>();
    collect(sets.stream().filter(each -> !each.set().isFalse()).toList(), 0, groups);
    return groups;
  }

  private static void collect(List<Labelled> sets, int depth, Set<List<Integer>> groups) {
    if (sets.size() > SMALL
        && depth < DEPTH
        && !sets.stream().allMatch(each -> each.set().isLeaf())) {
      Set<List<Labelled>> parts = new LinkedHashSet<>();
      long[] pairsLeft = {2L * sets.size() * sets.size()};
      Labelled.split(
          sets,
          part -> {
            if (pairsLeft[0] >= 0 && parts.add(part)) {
              pairsLeft[0] -= (long) part.size() * part.size();
            }
          });
      if (pairsLeft[0] >= 0) {
        parts.forEach(part -> collect(part, depth + 1, groups));
        return;
      }
    }
    if (sets.size() > 1) {
      groups.add(sets.stream().map(Labelled::label).toList());
    }
  }
}
