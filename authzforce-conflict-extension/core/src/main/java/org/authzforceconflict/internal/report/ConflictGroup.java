package org.authzforceconflict.internal.report;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.model.Element;

/**
 * Conflicts that an administrator would read as one: the same clash in several parents, or one
 * child against many of its siblings.
 *
 * @param against the child that they share, if that is what they have in common
 */
record ConflictGroup(List<RatedConflict> conflicts, Optional<Element> against) {
  private static final int MANY = 4;

  /** Groups conflicts of one severity, keeping their order. */
  static List<ConflictGroup> of(List<RatedConflict> rated) {
    Multiset<List<Element>> shares = HashMultiset.create();
    rated.forEach(each -> sides(each).forEach(shares::add));
    ListMultimap<Object, RatedConflict> groups = LinkedListMultimap.create();
    for (RatedConflict each : rated) {
      List<Element> side =
          each.severity() == Severity.DEFAULT
              ? List.of(each.conflict().parent(), each.loser())
              : Collections.max(sides(each), Comparator.comparingInt(shares::count));
      groups.put(
          shares.count(side) >= (each.severity() == Severity.DEFAULT ? 2 : MANY)
              ? new Side(side.get(0), side.get(1))
              : clash(each),
          each);
    }
    return groups.keySet().stream()
        .map(
            key -> {
              List<RatedConflict> members = List.copyOf(groups.get(key));
              return new ConflictGroup(
                  members,
                  key instanceof Side side && members.size() > 1
                      ? Optional.of(side.child)
                      : Optional.empty());
            })
        .toList();
  }

  private record Side(Element parent, Element child) {}

  private static List<List<Element>> sides(RatedConflict each) {
    return List.of(
        List.of(each.conflict().parent(), each.conflict().deny()),
        List.of(each.conflict().parent(), each.conflict().permit()));
  }

  /**
   * The condition without the Targets above. Conflicts that have no condition of their own share
   * nothing.
   */
  private static Object clash(RatedConflict each) {
    List<List<String>> cases =
        each.conflict().evidence().condition().cases().stream()
            .map(
                phrases ->
                    phrases.stream().filter(phrase -> !each.scope().contains(phrase)).toList())
            .toList();
    return cases.contains(List.<String>of())
        ? each.conflict().key()
        : List.of(cases, each.conflict().evidence().proof().isConfirmed());
  }
}
