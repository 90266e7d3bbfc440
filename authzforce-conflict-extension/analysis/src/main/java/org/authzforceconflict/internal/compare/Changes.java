package org.authzforceconflict.internal.compare;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import org.authzforceconflict.internal.fia.Outcome;

/**
 * The kinds of change in one request space.
 *
 * @param complete false if a diagram was too large, so that more may differ
 */
record Changes(List<Difference> list, boolean complete) {
  Comparison.Relation relation() {
    boolean more = list.stream().anyMatch(each -> each.direction() > 0);
    boolean less = list.stream().anyMatch(each -> each.direction() < 0);
    if (!complete) {
      return Comparison.Relation.UNKNOWN;
    }
    if (more != less) {
      return more ? Comparison.Relation.MORE_PERMISSIVE : Comparison.Relation.LESS_PERMISSIVE;
    }
    return list.isEmpty() ? Comparison.Relation.EQUIVALENT : Comparison.Relation.INCOMPARABLE;
  }

  boolean mayPermitMore() {
    return !complete || list.stream().anyMatch(Difference::isNewPermit);
  }

  /** Those of a kind that a narrower space does not have. */
  List<Difference> beyond(Changes narrower) {
    Set<List<Outcome>> known = narrower.list.stream().map(Difference::kind).collect(toSet());
    return list.stream().filter(each -> !known.contains(each.kind())).toList();
  }
}
