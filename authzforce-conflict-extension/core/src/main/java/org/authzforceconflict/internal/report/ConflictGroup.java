package org.authzforceconflict.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.witness.Description;
import org.jspecify.annotations.Nullable;

/**
 * Conflicts with one cause, which an administrator reads and answers as one. They have one
 * severity, and all or none reach the root.
 *
 * @param shared the child or parent that they have in common, if that is their cause
 */
public record ConflictGroup(List<RatedConflict> conflicts, Cause cause, Optional<Element> shared) {
  private static final int MANY = 4;

  /** What holds a group together, in the order in which that is tried. */
  public enum Cause {
    /** They beat the fallbacks of one parent's children. */
    FALLBACKS,
    /** They have the same condition, apart from the Targets above them. */
    SAME_SHAPE,
    /** The same rules permit and deny, as when a policy is referred to from several places. */
    SAME_RULES,
    /** One child against many of its siblings. */
    ONE_CHILD,
    ALONE,
    /** Nothing is known of them but their severity. */
    UNEXAMINED
  }

  /** Groups conflicts that are in the order of their rank, and keeps that order. */
  static List<ConflictGroup> of(List<RatedConflict> ranked) {
    IdentityHashMap<RatedConflict, ConflictGroup> byFirst = new IdentityHashMap<>();
    for (List<RatedConflict> peers :
        ranked.stream()
            .collect(
                groupingBy(
                    each ->
                        List.of(
                            each.severity(),
                            each.touchesNobody(),
                            each.reachesRoot(),
                            each.acceptance().map(Acceptance::reason))))
            .values()) {
      List<RatedConflict> left =
          take(
              peers,
              Cause.UNEXAMINED,
              1,
              each -> each.examined() ? null : Cause.UNEXAMINED,
              byFirst);
      left =
          take(
              left,
              Cause.FALLBACKS,
              2,
              each -> each.rating() == Severity.DEFAULT ? each.conflict().parent() : null,
              byFirst);
      left = take(left, Cause.SAME_SHAPE, 2, ConflictGroup::shape, byFirst);
      left =
          take(
              left,
              Cause.SAME_RULES,
              2,
              each ->
                  List.of(
                      Set.copyOf(each.conflict().evidence().permitRules()),
                      Set.copyOf(each.conflict().evidence().denyRules())),
              byFirst);
      Multiset<Side> sides = HashMultiset.create();
      left.forEach(each -> sides.addAll(sides(each)));
      left =
          take(
              left,
              Cause.ONE_CHILD,
              MANY,
              each -> Collections.max(sides(each), Comparator.comparingInt(sides::count)),
              byFirst);
      left.forEach(
          each ->
              byFirst.put(each, new ConflictGroup(List.of(each), Cause.ALONE, Optional.empty())));
    }
    return ranked.stream().map(byFirst::get).filter(Objects::nonNull).toList();
  }

  /** Makes a group of those with one key, where they are enough, and returns the rest. */
  private static List<RatedConflict> take(
      List<RatedConflict> conflicts,
      Cause cause,
      int enough,
      Function<RatedConflict, @Nullable Object> key,
      IdentityHashMap<RatedConflict, ConflictGroup> byFirst) {
    Map<Object, List<RatedConflict>> byKey = new HashMap<>();
    conflicts.forEach(
        each ->
            Optional.ofNullable(key.apply(each))
                .ifPresent(
                    found -> byKey.computeIfAbsent(found, unused -> new ArrayList<>()).add(each)));
    Set<RatedConflict> taken = Sets.newIdentityHashSet();
    byKey.forEach(
        (common, members) -> {
          if (members.size() >= enough) {
            taken.addAll(members);
            byFirst.put(
                members.get(0),
                new ConflictGroup(
                    List.copyOf(members),
                    cause,
                    common instanceof Side side
                        ? Optional.of(side.child)
                        : common instanceof Parent parent
                            ? Optional.of(parent)
                            : Optional.empty()));
          }
        });
    return conflicts.stream().filter(each -> !taken.contains(each)).toList();
  }

  private record Side(Element parent, Element child) {}

  private static List<Side> sides(RatedConflict each) {
    return List.of(
        new Side(each.conflict().parent(), each.conflict().deny()),
        new Side(each.conflict().parent(), each.conflict().permit()));
  }

  /** Conflicts that have no condition of their own share nothing. */
  private static @Nullable Object shape(RatedConflict each) {
    Set<Set<String>> cases = each.ownCases().stream().map(Set::copyOf).collect(toSet());
    return cases.contains(Set.<String>of())
        ? null
        : List.of(cases, each.conflict().evidence().proof().isConfirmed());
  }

  /** How many conflicts some groups have. */
  public static int size(Stream<ConflictGroup> groups) {
    return groups.mapToInt(group -> group.conflicts().size()).sum();
  }

  /** The one that stands for all. */
  public RatedConflict first() {
    return conflicts.get(0);
  }

  public List<RatedConflict> others() {
    return conflicts.subList(1, conflicts.size());
  }

  /** What the others have in common with the first; empty if it is alone. */
  public String likeness(Names names) {
    String more = Words.count(conflicts.size() - 1, "more conflict");
    return switch (cause) {
      case FALLBACKS ->
          more + " in " + names.of(shared.orElseThrow()) + " with only a fallback to beat";
      case SAME_RULES -> more + " between the same rules";
      case SAME_SHAPE -> more + " under the same condition";
      case ONE_CHILD -> more + " of " + names.of(shared.orElseThrow());
      case ALONE, UNEXAMINED -> "";
    };
  }

  /** What tells one of the others from the first. */
  public String difference(RatedConflict other, Names names) {
    Conflict conflict = other.conflict();
    String pair =
        shared
            .filter(each -> cause == Cause.ONE_CHILD)
            .map(
                child ->
                    "with "
                        + names.of(
                            conflict.permit().equals(child) ? conflict.deny() : conflict.permit()))
            .orElse(names.of(conflict.permit()) + " against " + names.of(conflict.deny()));
    return pair
        + (conflict.parent() == first().conflict().parent()
            ? ""
            : " in " + names.withPlace(conflict.parent()))
        + (conflict.evidence().proof().isConfirmed() ? "" : " (possible)")
        + (cause == Cause.ONE_CHILD
            ? ": "
                + Description.sentence(other.ownCases().get(0))
                + (other.ownCases().size() > 1 ? "; and other cases" : "")
            : "");
  }
}
