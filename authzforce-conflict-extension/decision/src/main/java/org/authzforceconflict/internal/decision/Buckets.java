package org.authzforceconflict.internal.decision;

import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.Values;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/** The children that are filed under one attribute, by the values that they need. */
interface Buckets {
  /** Those that one value is in. */
  List<Bucket> of(AttributeValue value);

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

  /**
   * Files the children.
   *
   * @param children by position, ascending
   * @param inner indexes the children of one bucket
   */
  static Buckets of(
      Guard.Matching matching,
      Map<Integer, Guard.Keys> children,
      Function<int[], CandidateIndex> inner) {
    if (matching == Guard.Matching.RANGE) {
      return ranges(children, inner);
    }
    Map<Object, List<Integer>> lists = new HashMap<>();
    children.forEach(
        (child, keys) ->
            keys.keys()
                .forEach(
                    key -> lists.computeIfAbsent(key, unused -> new ArrayList<>()).add(child)));
    Map<List<Integer>, List<Bucket>> shared = new HashMap<>();
    Map<Object, List<Bucket>> byKey = Maps.newHashMapWithExpectedSize(lists.size());
    lists.forEach(
        (key, list) ->
            byKey.put(
                key,
                shared.computeIfAbsent(
                    list, unused -> List.of(new Bucket(Ints.toArray(list), inner)))));
    return switch (matching) {
      case EXACT -> value -> byKey.getOrDefault(Values.key(value), List.of());
      case IGNORING_CASE -> value -> byKey.getOrDefault(Values.fold(Values.text(value)), List.of());
      default -> prefixes(byKey);
    };
  }

  private static Buckets prefixes(Map<Object, List<Bucket>> byPrefix) {
    int[] lengths =
        byPrefix.keySet().stream()
            .mapToInt(prefix -> ((String) prefix).length())
            .distinct()
            .sorted()
            .toArray();
    return value -> {
      String text = Values.text(value);
      List<Bucket> found = List.of();
      for (int i = 0; i < lengths.length && lengths[i] <= text.length(); i++) {
        found =
            Verdict.concat(found, byPrefix.getOrDefault(text.substring(0, lengths[i]), List.of()));
      }
      return found;
    };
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

  /**
   * Bucket i holds the ranges that reach into the values from {@code starts[i]} to the next start.
   */
  private static Buckets ranges(
      Map<Integer, Guard.Keys> children, Function<int[], CandidateIndex> inner) {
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
    List<List<Bucket>> buckets =
        lists.stream().map(list -> List.of(new Bucket(Ints.toArray(list), inner))).toList();
    return value -> buckets.get(bucketOf(starts, Guard.number(value)));
  }

  /**
   * The children under one key. They are indexed at the first request for it, so that a change to
   * one child of thousands stays cheap.
   */
  final class Bucket {
    private final int[] children;
    private final Function<int[], CandidateIndex> indexer;

    /** An index is safe to publish by its final fields, so threads may race to set this. */
    private @Nullable CandidateIndex index;

    private Bucket(int[] children, Function<int[], CandidateIndex> indexer) {
      this.children = children;
      this.indexer = indexer;
    }

    int[] children() {
      return children;
    }

    CandidateIndex index() {
      CandidateIndex known = index;
      if (known == null) {
        known = indexer.apply(children);
        index = known;
      }
      return known;
    }
  }
}
