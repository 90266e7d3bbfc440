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
import java.util.Set;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * Finds, from a request's attributes, the children that may apply to it. Where they are many, those
 * whose guards need the same attribute are filed under its values, and each bucket is indexed again
 * by another attribute. A {@link Sieve} takes those that are left.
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
   * A lookup by equality must rule out this share of its children, or they are better off in a
   * sieve.
   */
  private static final double SELECTIVE = 0.75;

  /**
   * Below the top, a child with more keys than this is not filed again, to keep the index small.
   */
  private static final int INNER_KEYS = 8;

  /** A sieve takes up to this many terms in one word, which no lookup by equality beats. */
  private static final int FEW_TERMS = Long.SIZE;

  private final Split[] splits;
  private final int[] left;
  private final Set<AttributeKey> known;
  private final Source source;

  /**
   * Whether each bucket of the only split has the children that are left too, so that it can decide
   * alone.
   */
  private final boolean bucketsAreWhole;

  /** It is made at the first request for it, and threads may race to do so. */
  private @Nullable Sieve sieve;

  private record Source(Candidates candidates, double worthwhile) {}

  /** Some children under one attribute. */
  private record Filing(Guard.View view, Map<Integer, Guard.Keys> keyed) {}

  static CandidateIndex of(Candidates candidates, boolean rules) {
    List<Guard> guards = candidates.guards();
    return new CandidateIndex(
        IntStream.range(0, guards.size()).filter(child -> !guards.get(child).never()).toArray(),
        Set.of(),
        new Source(candidates, rules ? RULES_PER_LOOKUP : POLICIES_PER_LOOKUP));
  }

  /** {@code known} are the attributes that the levels above have looked up. */
  private CandidateIndex(int[] children, Set<AttributeKey> known, Source source) {
    this.known = known;
    this.source = source;
    List<Guard> guards = source.candidates.guards();
    int[] unfiled = children;
    List<Filing> filings = new ArrayList<>();
    boolean mayFile = children.length >= Math.max(2, source.worthwhile) && known.size() < DEPTH;
    for (Guard.View view : mayFile ? bestFirst(children, known, guards) : List.<Guard.View>of()) {
      boolean siftable = view.matching() == Guard.Matching.EXACT;
      if (siftable && source.candidates.terms(unfiled) <= FEW_TERMS) {
        continue;
      }
      Map<Integer, Guard.Keys> keyed = keysFor(view, unfiled, known, guards);
      if (gain(keyed.values())
              >= Math.max(source.worthwhile, siftable ? SELECTIVE * keyed.size() : 0)
          && Buckets.fit(view.matching(), keyed)) {
        filings.add(new Filing(view, keyed));
        unfiled = Arrays.stream(unfiled).filter(child -> !keyed.containsKey(child)).toArray();
      }
    }
    this.left = unfiled;
    this.bucketsAreWhole = filings.size() == 1 && source.candidates.terms(left) <= FEW_TERMS / 2;
    this.splits = filings.stream().map(this::split).toArray(Split[]::new);
  }

  private Split split(Filing filing) {
    AttributeKey attribute = filing.view.attribute();
    Set<AttributeKey> nowKnown = Sets.union(known, Set.of(attribute)).immutableCopy();
    return new Split(
        source.candidates.readers().of(attribute),
        readNext(Ints.toArray(filing.keyed.keySet()), attribute),
        Buckets.of(
            filing.view.matching(),
            filing.keyed,
            bucket ->
                new CandidateIndex(
                    bucketsAreWhole ? union(bucket, left) : bucket, nowKnown, source)),
        filing.keyed);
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

  /**
   * Whether one of some children would read an attribute anyway. If not, no provider is asked for
   * it.
   */
  private boolean readNext(int[] children, AttributeKey attribute) {
    return Arrays.stream(children)
        .anyMatch(
            child ->
                source.candidates.guards().get(child).order().stream()
                    .filter(each -> !known.contains(each))
                    .findFirst()
                    .filter(attribute::equals)
                    .isPresent());
  }

  private Sieve sieve() {
    Sieve made = sieve;
    if (made == null) {
      made = new Sieve(left, source.candidates, attribute -> readNext(left, attribute));
      sieve = made;
    }
    return made;
  }

  /** The positions of the candidates, ascending. The caller must not change the array. */
  int[] find(Evaluation evaluation) {
    int[] found = sieve().find(evaluation);
    for (Split split : splits) {
      found = union(found, split.find(evaluation));
    }
    return found;
  }

  /** The parent's verdict. Where one sieve has all the candidates, that gives it. */
  Verdict combine(Combiner combiner, Evaluation evaluation) {
    List<Buckets.Bucket> buckets =
        splits.length == 0 ? List.of() : bucketsAreWhole ? splits[0].ofLoneValue(evaluation) : null;
    if (buckets == null || buckets.size() > 1) {
      return combiner.combine(find(evaluation), evaluation);
    }
    return buckets.isEmpty()
        ? sieve().combine(combiner, evaluation)
        : buckets.get(0).index().combine(combiner, evaluation);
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

    /** Null unless the attribute has just one value. */
    @Nullable List<Buckets.Bucket> ofLoneValue(Evaluation evaluation) {
      AttributeValue[] values = reader.forIndex(evaluation, needed);
      return values == null || values.length != 1 ? null : buckets.of(values[0]);
    }

    int[] find(Evaluation evaluation) {
      AttributeValue[] values = reader.forIndex(evaluation, needed);
      if (values == null) {
        return all;
      }
      if (values.length == 0) {
        return whenAbsent;
      }
      int[] found = values.length == 1 ? NONE : whenSeveral;
      for (AttributeValue value : values) {
        for (Buckets.Bucket bucket : buckets.of(value)) {
          found =
              union(
                  found,
                  bucket.children().length == 1
                      ? bucket.children()
                      : bucket.index().find(evaluation));
        }
      }
      return found;
    }
  }
}
