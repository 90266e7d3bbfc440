package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * Finds, from a request's attributes, the children that may apply to it. Children whose guards need
 * the same attribute are filed under its values, and each bucket is indexed again by another
 * attribute.
 */
final class CandidateIndex {
  private static final int DEPTH = 3;

  /** A lookup costs about as much as checking this many children. */
  private static final int WORTHWHILE = 3;

  /**
   * Below the top, a child with more keys than this is not filed again, to keep the index small.
   */
  private static final int INNER_KEYS = 8;

  private final Split[] splits;
  private final int[] always;

  private CandidateIndex(Split[] splits, int[] always) {
    this.splits = splits;
    this.always = always;
  }

  static CandidateIndex of(List<Guard> guards, Readers readers) {
    return of(
        IntStream.range(0, guards.size()).filter(child -> !guards.get(child).never()).toArray(),
        guards,
        Set.of(),
        readers);
  }

  private static CandidateIndex of(
      int[] children, List<Guard> guards, Set<AttributeKey> known, Readers readers) {
    if (children.length <= WORTHWHILE || known.size() >= DEPTH) {
      return new CandidateIndex(new Split[0], children);
    }
    Map<Guard.View, Map<Integer, Guard.Keys>> byView = new LinkedHashMap<>();
    for (int child : children) {
      guards
          .get(child)
          .needs()
          .forEach(
              (view, keys) -> {
                if (!known.contains(view.attribute())
                    && (known.isEmpty() || keys.keys().size() <= INNER_KEYS)) {
                  byView.computeIfAbsent(view, unused -> new LinkedHashMap<>()).put(child, keys);
                }
              });
    }
    Map<Guard.View, Double> gains =
        Maps.toMap(byView.keySet(), view -> gain(requireNonNull(byView.get(view)).values()));
    Set<Integer> filed = new HashSet<>();
    List<Split> splits = new ArrayList<>();
    for (Guard.View view :
        byView.keySet().stream()
            .sorted(Comparator.comparingDouble(each -> -requireNonNull(gains.get(each))))
            .toList()) {
      Map<Integer, Guard.Keys> keyed = requireNonNull(byView.get(view));
      keyed.keySet().removeIf(filed::contains);
      if (gain(keyed.values()) < WORTHWHILE) {
        continue;
      }
      Set<AttributeKey> nowKnown = Sets.union(known, Set.of(view.attribute())).immutableCopy();
      Optional<Buckets> buckets =
          Buckets.of(view.matching(), keyed, bucket -> of(bucket, guards, nowKnown, readers));
      if (buckets.isPresent()) {
        boolean needed =
            keyed.keySet().stream()
                .anyMatch(child -> readsNext(guards.get(child), known, view.attribute()));
        splits.add(new Split(readers.of(view.attribute()), needed, buckets.get(), keyed));
        filed.addAll(keyed.keySet());
      }
    }
    return new CandidateIndex(
        splits.toArray(Split[]::new),
        Arrays.stream(children).filter(child -> !filed.contains(child)).toArray());
  }

  /** How many children a lookup rules out, on average. */
  private static double gain(Collection<Guard.Keys> children) {
    if (children.size() <= WORTHWHILE) {
      return 0;
    }
    Set<Object> distinct = new HashSet<>();
    long total = 0;
    for (Guard.Keys child : children) {
      distinct.addAll(child.keys());
      total += child.keys().size();
    }
    return children.size() - (double) total / Math.max(1, distinct.size());
  }

  private static boolean readsNext(Guard guard, Set<AttributeKey> known, AttributeKey attribute) {
    return guard.order().stream()
        .filter(each -> !known.contains(each))
        .findFirst()
        .filter(attribute::equals)
        .isPresent();
  }

  /** The positions of the candidates, ascending. The caller must not change the array. */
  int[] find(Evaluation evaluation) {
    int[] found = always;
    for (Split split : splits) {
      found = union(found, split.find(evaluation));
    }
    return found;
  }

  static int[] union(int[] a, int[] b) {
    if (a.length == 0 || b.length == 0) {
      return a.length == 0 ? b : a;
    }
    int[] merged = new int[a.length + b.length];
    int i = 0;
    int j = 0;
    int size = 0;
    while (i < a.length || j < b.length) {
      int next = j == b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
      merged[size++] = next;
      if (i < a.length && a[i] == next) {
        i++;
      }
      if (j < b.length && b[j] == next) {
        j++;
      }
    }
    return size == merged.length ? merged : Arrays.copyOf(merged, size);
  }

  /** The children that are filed under one attribute. */
  private static final class Split {
    private static final int[] NONE = {};

    private final AttributeReader reader;

    /**
     * Whether some child here would read the attribute anyway. If not, no provider is asked for it.
     */
    private final boolean needed;

    private final Buckets buckets;
    private final int[] all;
    private final int[] whenAbsent;
    private final int[] whenSeveral;

    Split(
        AttributeReader reader,
        boolean needed,
        Buckets buckets,
        Map<Integer, Guard.Keys> children) {
      this.reader = reader;
      this.needed = needed;
      this.buckets = buckets;
      this.all = Ints.toArray(children.keySet());
      this.whenAbsent = Ints.toArray(Maps.filterValues(children, Guard.Keys::whenAbsent).keySet());
      this.whenSeveral =
          Ints.toArray(Maps.filterValues(children, Guard.Keys::whenSeveral).keySet());
    }

    int[] find(Evaluation evaluation) {
      AttributeValue[] values;
      try {
        values = needed ? reader.read(evaluation) : reader.peek(evaluation);
      } catch (RuntimeException brokenProvider) {
        return all; // It fails the request only if a child that the engine would reach asks again.
      }
      if (values == null) {
        return all;
      }
      if (values.length == 0) {
        return whenAbsent;
      }
      int[] found = values.length == 1 ? NONE : whenSeveral;
      for (AttributeValue value : values) {
        found = buckets.addCandidates(value, found, evaluation);
      }
      return found;
    }
  }
}
