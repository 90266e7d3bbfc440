package org.authzforceconflict.internal.decision;

import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.Values;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/** The children that are filed under one attribute, by the values that they need. */
interface Buckets {
  /** The union of {@code found} and the candidates for one value. */
  int[] addCandidates(AttributeValue value, int[] found, Evaluation evaluation);

  /**
   * Files the children, unless their ranges overlap too much for that to pay.
   *
   * @param children by position, ascending
   * @param inner indexes the children of one bucket
   */
  static Optional<Buckets> of(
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
    Map<List<Integer>, Bucket> shared = new HashMap<>();
    Map<Object, Bucket> byKey = Maps.newHashMapWithExpectedSize(lists.size());
    lists.forEach(
        (key, list) ->
            byKey.put(
                key,
                shared.computeIfAbsent(list, unused -> new Bucket(Ints.toArray(list), inner))));
    return Optional.of(
        switch (matching) {
          case EXACT ->
              (value, found, evaluation) -> add(byKey.get(Values.key(value)), found, evaluation);
          case IGNORING_CASE ->
              (value, found, evaluation) ->
                  add(byKey.get(Values.fold(Values.text(value))), found, evaluation);
          default -> prefixes(byKey);
        });
  }

  private static Buckets prefixes(Map<Object, Bucket> byPrefix) {
    int[] lengths =
        byPrefix.keySet().stream()
            .mapToInt(prefix -> ((String) prefix).length())
            .distinct()
            .sorted()
            .toArray();
    return (value, before, evaluation) -> {
      String text = Values.text(value);
      int[] found = before;
      for (int i = 0; i < lengths.length && lengths[i] <= text.length(); i++) {
        found = add(byPrefix.get(text.substring(0, lengths[i])), found, evaluation);
      }
      return found;
    };
  }

  /**
   * Bucket i holds the ranges that reach into the values from {@code starts[i]} to the next start.
   */
  private static Optional<Buckets> ranges(
      Map<Integer, Guard.Keys> children, Function<int[], CandidateIndex> inner) {
    double[] starts =
        DoubleStream.concat(
                DoubleStream.of(Double.NEGATIVE_INFINITY),
                children.values().stream()
                    .flatMap(keys -> keys.keys().stream())
                    .mapToDouble(range -> ((Guard.Range) range).low()))
            .distinct()
            .sorted()
            .toArray();
    List<Set<Integer>> lists =
        Stream.<Set<Integer>>generate(LinkedHashSet::new).limit(starts.length).toList();
    long room = 16L * children.size();
    for (Map.Entry<Integer, Guard.Keys> child : children.entrySet()) {
      for (Object key : child.getValue().keys()) {
        Guard.Range range = (Guard.Range) key;
        for (int i = Arrays.binarySearch(starts, range.low());
            i < starts.length && starts[i] <= range.high();
            i++) {
          if (--room < 0) {
            return Optional.empty();
          }
          lists.get(i).add(child.getKey());
        }
      }
    }
    Bucket[] buckets =
        lists.stream().map(list -> new Bucket(Ints.toArray(list), inner)).toArray(Bucket[]::new);
    return Optional.of(
        (value, found, evaluation) -> {
          // NaN sorts last here, as it does on the engine.
          int at = Arrays.binarySearch(starts, Guard.number(value));
          return add(buckets[at >= 0 ? at : -at - 2], found, evaluation);
        });
  }

  /**
   * The children under one key. They are indexed at the first request for it, so that a change to
   * one child of thousands stays cheap.
   */
  final class Bucket {
    private final int[] children;
    private final Function<int[], CandidateIndex> indexer;

    /** An index has only final fields, so threads may race to set this. */
    private @Nullable CandidateIndex index;

    private Bucket(int[] children, Function<int[], CandidateIndex> indexer) {
      this.children = children;
      this.indexer = indexer;
    }

    private int[] find(Evaluation evaluation) {
      if (children.length == 1) {
        return children;
      }
      CandidateIndex known = index;
      if (known == null) {
        known = indexer.apply(children);
        index = known;
      }
      return known.find(evaluation);
    }
  }

  private static int[] add(@Nullable Bucket bucket, int[] found, Evaluation evaluation) {
    return bucket == null ? found : CandidateIndex.union(found, bucket.find(evaluation));
  }
}
