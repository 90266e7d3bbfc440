package org.authzforceconflict.internal.cells;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.Calendars;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.BaseTimeValue;

/**
 * The cells of one attribute. Each has a sample value, and every value passes and fails the same
 * tests as some sample. It is immutable.
 *
 * <p>Numbers that are compared by order have their cells in ascending order. Otherwise each
 * constant that is tested for equality, a <i>word</i>, has a cell of its own, and these come last
 * in the order of their first use. So one more word adds a cell and renumbers none.
 */
public final class Cells {
  /** Sampling times costs the square of this. */
  private static final int MAX_TEMPORAL_TESTS = 400;

  /** Equality alone needs far fewer samples. */
  private static final int MAX_TEMPORAL_EQUALITIES = 2_000;

  private final ImmutableSet<ValueTest> tests;
  private final List<AttributeValue> samples;
  private final boolean ordered;
  private final int firstWord;
  private final Set<Object> constants;
  private final Map<Object, Integer> byKey = new HashMap<>();

  /**
   * For each test that is followed by trying it on the samples: the cells where it is true, and an
   * error.
   */
  private final Map<ValueTest, Map<Truth, BitSet>> tried = new LinkedHashMap<>();

  private Cells(
      Set<ValueTest> tests,
      List<AttributeValue> samples,
      boolean ordered,
      int firstWord,
      Set<ValueTest> toTry) {
    this.tests = ImmutableSet.copyOf(tests);
    this.samples = List.copyOf(samples);
    this.ordered = ordered;
    this.firstWord = firstWord;
    this.constants =
        ordered ? constants(tests).stream().map(Values::key).collect(toSet()) : Set.of();
    for (int cell = ordered ? 0 : firstWord; cell < samples.size(); cell++) {
      byKey.put(Values.key(samples.get(cell)), cell);
    }
    for (ValueTest test : toTry) {
      Map<Truth, BitSet> cells = Map.of(Truth.TRUE, new BitSet(), Truth.ERROR, new BitSet());
      for (int cell = 0; cell < samples.size(); cell++) {
        BitSet set = cells.get(truthOn(test, samples.get(cell)));
        if (set != null) {
          set.set(cell);
        }
      }
      tried.put(test, cells);
    }
  }

  public static Cells of(Engine engine, String datatype, Set<ValueTest> tests) {
    Map<Object, AttributeValue> words = new LinkedHashMap<>();
    Set<ValueTest> others = new LinkedHashSet<>();
    for (ValueTest test : tests) {
      // Equal times that are written differently can fare differently, so none has a cell to
      // itself.
      if (test instanceof ValueTest.OneOf set && !Values.goesBySpelling(datatype)) {
        set.byKey().forEach(words::putIfAbsent);
      } else {
        others.add(test);
      }
    }
    if (Values.isNumber(datatype) && !others.isEmpty()) {
      List<AttributeValue> samples = NumberSamples.of(engine, constants(tests));
      return new Cells(tests, samples, true, samples.size(), Set.of());
    }
    List<String> candidates = new ArrayList<>();
    IntStream.rangeClosed(0, words.size())
        .mapToObj(n -> PlainSamples.nth(datatype, n))
        .filter(
            text ->
                engine
                    .value(datatype, text)
                    .filter(value -> !words.containsKey(Values.key(value)))
                    .isPresent())
        .findFirst()
        .ifPresent(candidates::add);
    if (Values.goesBySpelling(datatype)) {
      candidates = temporalSamples(datatype, others);
    } else if (Values.isText(datatype) && !others.isEmpty()) {
      candidates.addAll(TextSamples.of(others, words.values().stream().map(Values::text).toList()));
    } else {
      candidates.addAll(NameSamples.of(engine, datatype, others));
    }
    Map<List<Integer>, AttributeValue> distinct = new LinkedHashMap<>();
    candidates.stream()
        .distinct()
        .flatMap(text -> engine.value(datatype, text).stream())
        .filter(value -> !words.containsKey(Values.key(value)))
        .forEach(value -> distinct.putIfAbsent(signature(value, others), value));
    return new Cells(
        tests,
        List.copyOf(Lists.newArrayList(Iterables.concat(distinct.values(), words.values()))),
        false,
        distinct.size(),
        others);
  }

  /** Samples for dates, times and durations. {@code tests} is emptied if they are too many. */
  private static List<String> temporalSamples(String datatype, Set<ValueTest> tests) {
    boolean ordered = !tests.stream().allMatch(ValueTest.OneOf.class::isInstance);
    if (constants(tests).size() > (ordered ? MAX_TEMPORAL_TESTS : MAX_TEMPORAL_EQUALITIES)) {
      tests.clear();
    }
    return ordered && !tests.isEmpty()
        ? TemporalSamples.of(
            datatype, constants(tests), tests.stream().anyMatch(FunctionTest::isTimeRange))
        : TemporalSamples.forEquality(datatype, constants(tests));
  }

  private static List<Integer> signature(AttributeValue value, Set<ValueTest> tests) {
    List<Integer> signature = new ArrayList<>();
    // A range depends on the PDP's zone only for one of the two kinds of time, so they share no
    // cell.
    if (Calendars.hasZone(value) && tests.stream().anyMatch(FunctionTest::isTimeRange)) {
      signature.add(-1);
    }
    int number = 0;
    for (ValueTest test : tests) {
      Truth truth = truthOn(test, value);
      if (truth != Truth.FALSE) {
        signature.add(number + truth.code());
      }
      number += 3;
    }
    return signature;
  }

  /**
   * A test's value. The JDK throws when it asks whether a leap second equals a time in another
   * zone. A request that gets a decision has not reached such a test, so any value will do for it.
   */
  static Truth truthOn(ValueTest test, AttributeValue value) {
    try {
      return test.test(value);
    } catch (IllegalArgumentException engineFault) {
      return Truth.FALSE;
    }
  }

  static List<AttributeValue> constants(Set<ValueTest> tests) {
    return tests.stream()
        .flatMap(
            test -> {
              if (test instanceof ValueTest.OneOf set) {
                return set.byKey().values().stream();
              }
              return test instanceof ValueTest.Comparison comparison
                  ? Stream.of(comparison.bound())
                  : ((FunctionTest) test).constants().stream();
            })
        .toList();
  }

  /** These cells of dateTimes, but for those that only a leap second is in. */
  public Cells withoutLeapSeconds() {
    List<AttributeValue> plain =
        samples.stream()
            .filter(sample -> ((BaseTimeValue<?>) sample).getUnderlyingValue().getSecond() != 60)
            .toList();
    return plain.size() == size()
        ? this
        : new Cells(tests, plain, false, plain.size(), tried.keySet());
  }

  /** Gives the cell of any date or time. */
  public ToIntFunction<AttributeValue> byTests() {
    Map<List<Integer>, Integer> cells =
        Maps.uniqueIndex(
            IntStream.range(0, size()).iterator(), cell -> signature(sample(cell), patterns()));
    return value -> requireNonNull(cells.get(signature(value, patterns())));
  }

  /** The tests that these cells were cut for, whether or not they could be followed. */
  public Set<ValueTest> tests() {
    return tests;
  }

  public int size() {
    return samples.size();
  }

  public AttributeValue sample(int cell) {
    return samples.get(cell);
  }

  public boolean isOrdered() {
    return ordered;
  }

  /** Whether a cell of ordered numbers is a constant of some test, and not the gap between two. */
  public boolean isConstant(int cell) {
    return constants.contains(Values.key(sample(cell)));
  }

  /** The cells from this one on are words. */
  public int firstWord() {
    return firstWord;
  }

  /** The tests, other than of words and of ordered numbers, that the cells follow. */
  public Set<ValueTest> patterns() {
    return Collections.unmodifiableSet(tried.keySet());
  }

  /** Whether a test is the same throughout each cell. One that is not must be treated as opaque. */
  public boolean follows(ValueTest test) {
    return ordered
        || tried.containsKey(test)
        || (test instanceof ValueTest.OneOf set
            && byKey.keySet().containsAll(set.byKey().keySet()));
  }

  /** The value of one of the {@link #patterns} in a cell. */
  public Truth truth(ValueTest pattern, int cell) {
    Map<Truth, BitSet> known = requireNonNull(tried.get(pattern));
    return requireNonNull(known.get(Truth.ERROR)).get(cell)
        ? Truth.ERROR
        : Truth.of(requireNonNull(known.get(Truth.TRUE)).get(cell));
  }

  /** The cells where a test that they follow has this value. */
  public BitSet where(ValueTest test, Truth truth) {
    BitSet cells = new BitSet();
    Map<Truth, BitSet> known = tried.get(test);
    if (truth == Truth.FALSE) {
      cells.set(0, size());
      cells.andNot(where(test, Truth.TRUE));
      cells.andNot(where(test, Truth.ERROR));
    } else if (known != null) {
      cells.or(requireNonNull(known.get(truth)));
    } else if (truth == Truth.TRUE && test instanceof ValueTest.OneOf set) {
      set.byKey().keySet().forEach(key -> cells.set(requireNonNull(byKey.get(key))));
    } else if (truth == Truth.TRUE && test instanceof ValueTest.Comparison comparison) {
      int bound = requireNonNull(byKey.get(Values.key(comparison.bound())));
      cells.set(0, bound, comparison.order().holds(-1));
      cells.set(bound, comparison.order().holds(0));
      cells.set(bound + 1, size(), comparison.order().holds(1));
    }
    return cells;
  }

  /**
   * Whether these are the earlier cells and more, where each new one fares in the earlier tests as
   * cell 0 does.
   */
  public boolean extend(Cells earlier) {
    int old = earlier.size();
    if (ordered != earlier.ordered
        || size() < old
        || !samples.subList(0, old).equals(earlier.samples)
        || !tried.keySet().containsAll(earlier.tried.keySet())) {
      return false;
    }
    return size() == old
        || (!ordered
            && earlier.firstWord > 0
            && earlier.tried.keySet().stream()
                .allMatch(
                    test ->
                        samples.subList(old, size()).stream()
                            .allMatch(
                                value -> truthOn(test, value) == truthOn(test, samples.get(0)))));
  }
}
