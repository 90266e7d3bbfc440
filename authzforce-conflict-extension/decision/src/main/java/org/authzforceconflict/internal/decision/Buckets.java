package org.authzforceconflict.internal.decision;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.Values;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * The children that are filed under one attribute, by the values that they need. The buckets are
 * numbered, and know their children only by position. It is immutable.
 */
final class Buckets {
  private static final int[] NONE = {};

  private final Guard.Matching matching;

  /** The children of each bucket, ascending. */
  private final int[][] members;

  /** The bucket of each key, as an array of one. Keys with the same children share theirs. */
  private final Map<Object, int[]> byKey;

  /** The lengths that prefixes have, ascending. */
  private final int[] lengths;

  /** Bucket i holds the ranges that reach into the values from {@code starts[i]} to the next. */
  private final double[] starts;

  private Buckets(
      Guard.Matching matching, List<int[]> members, Map<Object, int[]> byKey, double[] starts) {
    this.matching = matching;
    this.members = members.toArray(int[][]::new);
    this.byKey = byKey;
    this.starts = starts;
    this.lengths =
        matching == Guard.Matching.PREFIX
            ? byKey.keySet().stream()
                .mapToInt(prefix -> ((String) prefix).length())
                .distinct()
                .sorted()
                .toArray()
            : NONE;
  }

  /** False if the children's ranges overlap too much for filing to pay. */
  static boolean fit(Guard.Matching matching, Map<Integer, Guard.Keys> children) {
    if (matching != Guard.Matching.RANGE) {
      return true;
    }
    double[] starts = starts(children);
    return ranges(children)
            .mapToLong(
                range ->
                    Math.max(0, bucketOf(starts, range.high()) - bucketOf(starts, range.low()) + 1))
            .sum()
        <= 16L * children.size();
  }

  /** Files children, which are given by position, ascending. */
  static Buckets of(Guard.Matching matching, Map<Integer, Guard.Keys> children) {
    if (matching == Guard.Matching.RANGE) {
      return ofRanges(children);
    }
    Map<Object, List<Integer>> lists = new HashMap<>();
    children.forEach(
        (child, keys) ->
            keys.keys()
                .forEach(
                    key -> lists.computeIfAbsent(key, unused -> new ArrayList<>()).add(child)));
    List<int[]> members = new ArrayList<>();
    Map<List<Integer>, int[]> shared = new HashMap<>();
    Map<Object, int[]> byKey = Maps.newHashMapWithExpectedSize(lists.size());
    lists.forEach(
        (key, list) ->
            byKey.put(
                key, shared.computeIfAbsent(list, unused -> add(Ints.toArray(list), members))));
    return new Buckets(matching, members, byKey, new double[0]);
  }

  /** The buckets that one value is in. The caller must not change the array. */
  int[] of(AttributeValue value) {
    return switch (matching) {
      case EXACT -> byKey.getOrDefault(Values.key(value), NONE);
      case IGNORING_CASE -> byKey.getOrDefault(Values.fold(Values.text(value)), NONE);
      case PREFIX -> ofPrefixes(Values.text(value));
      case RANGE -> new int[] {bucketOf(starts, Guard.number(value))};
    };
  }

  private int[] ofPrefixes(String text) {
    int[] found = NONE;
    for (int i = 0; i < lengths.length && lengths[i] <= text.length(); i++) {
      found = Positions.union(found, byKey.getOrDefault(text.substring(0, lengths[i]), NONE));
    }
    return found;
  }

  int size() {
    return members.length;
  }

  /** The caller must not change the array. */
  int[] children(int bucket) {
    return members[bucket];
  }

  /**
   * These buckets with one child filed under other keys. Empty if all must be filed again: ranges
   * would need other bounds, and each move leaves buckets behind that no key leads to.
   */
  Optional<Buckets> moving(int child, Set<Object> from, Set<Object> to) {
    if (from.equals(to)) {
      return Optional.of(this);
    }
    if (matching == Guard.Matching.RANGE || members.length > 2 * byKey.size()) {
      return Optional.empty();
    }
    List<int[]> all = new ArrayList<>(Arrays.asList(members));
    Map<Object, int[]> moved = new HashMap<>(byKey);
    for (Object key : Sets.symmetricDifference(from, to)) {
      int[] bucket = moved.remove(key);
      int[] before = bucket == null ? NONE : members[bucket[0]];
      int[] after =
          to.contains(key)
              ? Positions.union(before, new int[] {child})
              : Arrays.stream(before).filter(other -> other != child).toArray();
      if (after.length > 0) {
        moved.put(key, add(after, all));
      }
    }
    return Optional.of(new Buckets(matching, all, moved, starts));
  }

  private static int[] add(int[] children, List<int[]> members) {
    members.add(children);
    return new int[] {members.size() - 1};
  }

  private static Stream<Guard.Range> ranges(Map<Integer, Guard.Keys> children) {
    return children.values().stream()
        .flatMap(keys -> keys.keys().stream())
        .map(Guard.Range.class::cast);
  }

  private static double[] starts(Map<Integer, Guard.Keys> children) {
    return DoubleStream.concat(
            DoubleStream.of(Double.NEGATIVE_INFINITY),
            ranges(children).mapToDouble(Guard.Range::low))
        .distinct()
        .sorted()
        .toArray();
  }

  /** NaN sorts last here, as it does on the engine. */
  private static int bucketOf(double[] starts, double number) {
    int at = Arrays.binarySearch(starts, number);
    return at >= 0 ? at : -at - 2;
  }

  private static Buckets ofRanges(Map<Integer, Guard.Keys> children) {
    double[] starts = starts(children);
    List<Set<Integer>> lists =
        Stream.<Set<Integer>>generate(LinkedHashSet::new).limit(starts.length).toList();
    children.forEach(
        (child, keys) -> {
          for (Object key : keys.keys()) {
            Guard.Range range = (Guard.Range) key;
            IntStream.rangeClosed(bucketOf(starts, range.low()), bucketOf(starts, range.high()))
                .forEach(i -> lists.get(i).add(child));
          }
        });
    return new Buckets(
        Guard.Matching.RANGE, Lists.transform(lists, Ints::toArray), Map.of(), starts);
  }
}
