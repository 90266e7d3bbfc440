package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.Map;
import java.util.Optional;

/**
 * The children that one level of a {@link CandidateIndex} files under one attribute.
 *
 * @param whenAbsent those that are not ruled out if it has no value; likewise {@code whenSeveral}
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and stays within its index.
record Filing(Guard.View view, Buckets buckets, int[] all, int[] whenAbsent, int[] whenSeveral) {

  /** Files children, which are given by position, ascending. */
  static Filing of(Guard.View view, Map<Integer, Guard.Keys> children) {
    return new Filing(
        view,
        Buckets.of(view.matching(), children),
        Ints.toArray(children.keySet()),
        Ints.toArray(Maps.filterValues(children, Guard.Keys::whenAbsent).keySet()),
        Ints.toArray(Maps.filterValues(children, Guard.Keys::whenSeveral).keySet()));
  }

  /** This filing when a child has another guard; empty if all must be filed again. */
  Optional<Filing> with(int child, Guard before, Guard after) {
    if (!Positions.has(all, child)) {
      return Optional.of(this);
    }
    Guard.Keys from = requireNonNull(before.needs().get(view));
    Guard.Keys to = after.needs().get(view);
    return to == null
            || to.whenAbsent() != from.whenAbsent()
            || to.whenSeveral() != from.whenSeveral()
        ? Optional.empty()
        : buckets
            .moving(child, from.keys(), to.keys())
            .map(moved -> new Filing(view, moved, all, whenAbsent, whenSeveral));
  }
}
