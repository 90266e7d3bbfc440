package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multiset;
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
  private static final int SAMPLE = 256;

  /** The most attributes that one level files children under. */
  private static final int VIEWS = 256;

  /** A lookup costs about as much as checking this many rules, or entering this many policies. */
  private static final double RULES_PER_LOOKUP = 4;

  private static final double POLICIES_PER_LOOKUP = 0.9;

  /**
   * Below the top, a child with more keys than this is not filed again, to keep the index small.
   */
  private static final int INNER_KEYS = 8;

  private static final Split[] NO_SPLITS = {};

  private final Split[] splits;
  private final int[] always;

  private CandidateIndex(Split[] splits, int[] always) {
    this.splits = splits;
    this.always = always;
  }

  /** What all levels of one index are made from. */
  private record Source(List<Guard> guards, Readers readers, double worthwhile) {}

  static CandidateIndex of(List<Guard> guards, boolean rules, Readers readers) {
    return of(
        IntStream.range(0, guards.size()).filter(child -> !guards.get(child).never()).toArray(),
        Set.of(),
        new Source(guards, readers, rules ? RULES_PER_LOOKUP : POLICIES_PER_LOOKUP));
  }

  private static CandidateIndex of(int[] children, Set<AttributeKey> known, Source source) {
    if (children.length < Math.max(2, source.worthwhile) || known.size() >= DEPTH) {
      return new CandidateIndex(NO_SPLITS, children);
    }
    List<Guard> guards = source.guards;
    int[] left = children;
    List<Split> splits = new ArrayList<>();
    for (Guard.View view : bestFirst(children, known, guards)) {
      Map<Integer, Guard.Keys> keyed = keysFor(view, left, known, guards);
      Set<AttributeKey> nowKnown = Sets.union(known, Set.of(view.attribute())).immutableCopy();
      Optional<Buckets> buckets =
          gain(keyed.values()) < source.worthwhile
              ? Optional.empty()
              : Buckets.of(view.matching(), keyed, bucket -> of(bucket, nowKnown, source));
      if (buckets.isPresent()) {
        boolean needed =
            keyed.keySet().stream()
                .anyMatch(child -> readsNext(guards.get(child), known, view.attribute()));
        splits.add(new Split(source.readers.of(view.attribute()), needed, buckets.get(), keyed));
        left = Arrays.stream(left).filter(child -> !keyed.containsKey(child)).toArray();
      }
    }
    return new CandidateIndex(splits.toArray(Split[]::new), left);
  }

  /** The views that several children need, by what a lookup gains among a sample of them. */
  private static List<Guard.View> bestFirst(
      int[] children, Set<AttributeKey> known, List<Guard> guards) {
    ListMultimap<Guard.View, Guard.Keys> samples =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    Multiset<Guard.View> users = HashMultiset.create();
    for (int child : children) {
      guards
          .get(child)
          .needs()
          .forEach(
              (view, keys) -> {
                if (mayFile(view, keys, known) && users.add(view, 1) < SAMPLE) {
                  samples.put(view, keys);
                }
              });
    }
    Map<Guard.View, Double> gains =
        Maps.toMap(
            Sets.filter(samples.keySet(), view -> users.count(view) > 1),
            view -> gain(samples.get(view)) * users.count(view) / samples.get(view).size());
    return gains.keySet().stream()
        .sorted(Comparator.comparingDouble(view -> -requireNonNull(gains.get(view))))
        .limit(VIEWS)
        .toList();
  }

  private static Map<Integer, Guard.Keys> keysFor(
      Guard.View view, int[] children, Set<AttributeKey> known, List<Guard> guards) {
    Map<Integer, Guard.Keys> keyed = new LinkedHashMap<>();
    for (int child : children) {
      Guard.Keys keys = guards.get(child).needs().get(view);
      if (keys != null && mayFile(view, keys, known)) {
        keyed.put(child, keys);
      }
    }
    return keyed;
  }

  private static boolean mayFile(Guard.View view, Guard.Keys keys, Set<AttributeKey> known) {
    return known.isEmpty()
        || (!known.contains(view.attribute()) && keys.keys().size() <= INNER_KEYS);
  }

  /** How many children a lookup rules out, on average. */
  private static double gain(Collection<Guard.Keys> children) {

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
