package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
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
import org.authzforceconflict.internal.model.Parent;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * Finds, from a request's attributes, the children that may apply to it. Where they are many, those
 * whose guards need the same attribute are filed under its values, and each bucket is indexed again
 * by another attribute. A {@link Sieve} takes those that are left.
 */
final class CandidateIndex {
  private static final int[] NONE = {};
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

  /** Which children are filed under which attribute, and which under none. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Layout(List<Filing> filings, int[] left) {}

  static CandidateIndex of(Candidates candidates, boolean rules) {
    return of(new Source(candidates, rules ? RULES_PER_LOOKUP : POLICIES_PER_LOOKUP));
  }

  private static CandidateIndex of(Source source) {
    List<Guard> guards = source.candidates.guards();
    return of(
        IntStream.range(0, guards.size()).filter(child -> !guards.get(child).never()).toArray(),
        Set.of(),
        source);
  }

  /** {@code known} are the attributes that the levels above have looked up. */
  private static CandidateIndex of(int[] children, Set<AttributeKey> known, Source source) {
    return new CandidateIndex(layout(children, known, source), known, source);
  }

  private CandidateIndex(Layout layout, Set<AttributeKey> known, Source source) {
    this.known = known;
    this.source = source;
    this.left = layout.left;
    this.bucketsAreWhole =
        layout.filings.size() == 1 && source.candidates.terms(left) <= FEW_TERMS / 2;
    this.splits = layout.filings.stream().map(Split::new).toArray(Split[]::new);
  }

  /**
   * The index of a parent that has other children at a few positions. They stay filed under the
   * attributes that they were, if they still need those.
   */
  CandidateIndex with(Parent parent, List<Compiled> children, int[] changed) {
    Candidates before = source.candidates;
    Source next = new Source(before.with(parent, children, changed), source.worthwhile);
    Filing[] filings = Arrays.stream(splits).map(split -> split.filing).toArray(Filing[]::new);
    for (int child : changed) {
      Guard was = before.guards().get(child);
      Guard now = next.candidates.guards().get(child);
      if (was.never() != now.never()) {
        return of(next);
      }
      for (int i = 0; i < filings.length; i++) {
        Optional<Filing> moved = filings[i].with(child, was, now);
        if (moved.isEmpty()) {
          return of(next);
        }
        filings[i] = moved.get();
      }
    }
    return new CandidateIndex(new Layout(List.of(filings), left), known, next);
  }

  private static Layout layout(int[] children, Set<AttributeKey> known, Source source) {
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
        filings.add(Filing.of(view, keyed));
        unfiled = Arrays.stream(unfiled).filter(child -> !keyed.containsKey(child)).toArray();
      }
    }
    return new Layout(filings, unfiled);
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
      found = Positions.union(found, split.find(evaluation));
    }
    return found;
  }

  /** The parent's verdict. Where one sieve has all the candidates, that gives it. */
  Verdict combine(Combiner combiner, Evaluation evaluation) {
    int[] buckets =
        splits.length == 0 ? NONE : bucketsAreWhole ? splits[0].ofLoneValue(evaluation) : null;
    if (buckets == null || buckets.length > 1) {
      return combiner.combine(find(evaluation), evaluation);
    }
    return buckets.length == 0
        ? sieve().combine(combiner, evaluation)
        : splits[0].index(buckets[0]).combine(combiner, evaluation);
  }

  /** A filing, ready to look a request up. */
  private final class Split {
    private final Filing filing;
    private final Buckets buckets;
    private final AttributeReader reader;
    private final boolean needed;

    /**
     * A bucket is indexed at the first request for it, so that a change to one child of thousands
     * stays cheap. An index is safe to publish by its final fields, so threads may race to do so.
     */
    private final @Nullable CandidateIndex[] indexes;

    Split(Filing filing) {
      this.filing = filing;
      this.buckets = filing.buckets();
      this.reader = source.candidates.readers().of(filing.view().attribute());
      this.needed = readNext(filing.all(), filing.view().attribute());
      this.indexes = new CandidateIndex[buckets.size()];
    }

    CandidateIndex index(int bucket) {
      CandidateIndex index = indexes[bucket];
      if (index == null) {
        int[] children = buckets.children(bucket);
        index =
            of(
                bucketsAreWhole ? Positions.union(children, left) : children,
                Sets.union(known, Set.of(filing.view().attribute())).immutableCopy(),
                source);
        indexes[bucket] = index;
      }
      return index;
    }

    /** The buckets; null unless the attribute has just one value. */
    int @Nullable [] ofLoneValue(Evaluation evaluation) {
      AttributeValue[] values = reader.forIndex(evaluation, needed);
      return values == null || values.length != 1 ? null : buckets.of(values[0]);
    }

    int[] find(Evaluation evaluation) {
      AttributeValue[] values = reader.forIndex(evaluation, needed);
      if (values == null) {
        return filing.all();
      }
      if (values.length == 0) {
        return filing.whenAbsent();
      }
      int[] found = values.length == 1 ? NONE : filing.whenSeveral();
      for (AttributeValue value : values) {
        for (int bucket : buckets.of(value)) {
          int[] children = buckets.children(bucket);
          found =
              Positions.union(
                  found, children.length == 1 ? children : index(bucket).find(evaluation));
        }
      }
      return found;
    }
  }
}
