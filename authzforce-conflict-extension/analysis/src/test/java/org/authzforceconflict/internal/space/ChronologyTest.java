package org.authzforceconflict.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.cells.Timeline;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.witness.Witness;
import org.authzforceconflict.testing.Agreement;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/** Dates against each other, held against the stock engine. */
@Tag("awkward")
class ChronologyTest {
  private static final List<String> DATES =
      List.of(
          "2030-01-01",
          "2030-01-02",
          "2030-01-03",
          "2030-01-02Z",
          "2030-01-02+02:00",
          "2030-01-02-14:00",
          "2030-01-04Z",
          "0001-01-01+14:00",
          "-0001-12-31");
  private static final List<String> DATE_TIMES =
      List.of(
          "2030-01-02T00:00:00Z",
          "2030-01-02T00:00:00.2Z",
          "2030-01-02T01:00:00.3+01:00",
          "2030-01-02T14:00:00",
          "2030-01-02T14:00:00.1",
          "2030-01-01T09:59:59",
          "2030-01-03T04:00:00.1Z",
          "0001-01-01T00:00:00+14:00",
          "-0001-12-31T23:00:00");
  private static final List<String> LEAP_SECONDS =
      List.of("2030-01-01T23:59:60.5Z", "2030-01-01T23:59:60+01:00", "2030-01-01T23:59:60");
  private static final Vocabulary ONE_EACH = new Vocabulary(Set.of(), Set.of("a", "b", "c"));

  private static List<String> values(String type) {
    return type.equals("date") ? DATES : DATE_TIMES;
  }

  private static List<String> attributes(String type) {
    return List.of("subject/a:" + type, "resource/b:" + type, "resource/c:" + type);
  }

  private static String randomTest(Random random, String type) {
    List<String> sides = new ArrayList<>(attributes(type).stream().map(Xml3::only).toList());
    Collections.shuffle(sides, random);
    if (random.nextInt(3) == 0) {
      sides.set(random.nextInt(2), value(type, values(type).get(random.nextInt(7))));
    }
    return apply(Rules.pick(random, TwoAttributes.functions(type)), sides.get(0), sides.get(1));
  }

  private static BruteForce everyMix(String type, List<String> values) {
    List<List<String>> bags =
        Stream.concat(Stream.of(List.<String>of()), values.stream().map(List::of)).toList();
    return BruteForce.of(attributes(type), Collections.nCopies(3, bags));
  }

  @ParameterizedTest
  @ValueSource(strings = {"date", "dateTime"})
  void theTimelineOrdersItsValuesAsTheEngineDoes(String type) {
    String datatype = Xacml.datatypeNamed(type).orElseThrow();
    Cells cells =
        Cells.of(
            InMemory.pdp().engine(),
            datatype,
            Set.of(
                new ValueTest.Comparison(Order.LESS, InMemory.value(type, values(type).get(4)))));
    Timeline timeline = Timeline.of(datatype, cells, 3, 1_000).orElseThrow();
    List<AttributeValue> all =
        IntStream.range(0, timeline.size())
            .mapToObj(n -> InMemory.value(type, timeline.text(n)))
            .toList();
    for (int one = 0; one < all.size(); one++) {
      for (Order order : List.of(Order.LESS, Order.GREATER)) {
        ValueTest test = new ValueTest.Comparison(order, all.get(one));
        assertThat(timeline.comparedTo(one, order == Order.LESS ? -1 : 1).stream().toArray())
            .isEqualTo(
                IntStream.range(0, all.size())
                    .filter(other -> test.test(all.get(other)) == Truth.TRUE)
                    .toArray());
      }
      assertThat(timeline.comparedTo(one, 0).stream()).containsExactly(one);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"date", "dateTime"})
  void randomPoliciesAreExact(String type) {
    BruteForce requests = everyMix(type, values(type));
    AtomicInteger conflicts = new AtomicInteger();
    Seeds.run(
        10,
        random -> {
          Analysis analysis =
              Analysis.of(
                  Rules.of(
                      Stream.generate(
                              () -> Rules.conjunction(random, () -> randomTest(random, type)))
                          .limit(4)
                          .toList()),
                  ONE_EACH,
                  random.nextInt(3) == 0 ? Way.SOLVER : Way.DIAGRAMS);
          Rules.assertUnderstood(analysis.model());
          Agreement.ofDiagrams(analysis.model(), analysis.tree().root(), requests, n -> n);
          conflicts.addAndGet(Rules.assertConfirmed(analysis));
        });
    assertThat(conflicts).hasPositiveValue();
  }

  @Test
  void withoutTheGuessThereIsAPlaceForEveryLeapSecond() {
    BruteForce requests =
        everyMix(
            "dateTime",
            ImmutableList.copyOf(Iterables.concat(DATE_TIMES.subList(0, 4), LEAP_SECONDS)));
    Seeds.run(
        5,
        random -> {
          SymbolicModel model =
              SymbolicModel.of(
                  Rules.of(Stream.generate(() -> randomTest(random, "dateTime")).limit(8).toList()),
                  ONE_EACH.lifted());
          Agreement.ofDiagrams(model, model.tree().root(), requests, n -> n);
        });
  }

  /** On the engine, a leap second can make each of three dateTimes less than the next. */
  @ParameterizedTest
  @ValueSource(strings = {"date", "dateTime"})
  void orderCarriesOverUnlessThereIsALeapSecond(String type) {
    List<String> sides = attributes(type).stream().map(Xml3::only).toList();
    String less = type + "-less-than";
    String chain =
        apply(
            "and",
            apply(less, sides.get(0), sides.get(1)),
            apply(less, sides.get(1), sides.get(2)));
    String back = apply(less, sides.get(2), sides.get(0));
    Analysis analysis = Analysis.of(Rules.of(List.of(chain, back)), ONE_EACH);
    assertThat(analysis.conflicts()).isEmpty();
    assertThat(analysis.hiddenConflicts().guesses())
        .isEqualTo(type.equals("date") ? List.of() : List.of(Guess.Plain.DATE_TIMES));
    assertThat(
            Rules.compare(back, apply(type + "-greater-than", sides.get(0), sides.get(2)), ONE_EACH)
                .relation())
        .isEqualTo(Comparison.Relation.EQUIVALENT);
    if (type.equals("dateTime")) {
      List<String> names = attributes(type);
      assertThat(
              InMemory.decide(
                  Rules.of(List.of(apply("and", chain, back))),
                  request(
                      names.get(0),
                      LEAP_SECONDS.get(0),
                      names.get(1),
                      DATE_TIMES.get(1),
                      names.get(2),
                      DATE_TIMES.get(2))))
          .isEqualTo("Permit");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"date", "dateTime"})
  void aWitnessSetsTheClockThatAnAttributeIsComparedWith(String type) {
    String now = only("environment/" + Xacml.CLOCK + type + ":" + type);
    String expiry = only("resource/expiry:" + type);
    String valid = apply(type + "-less-than", now, expiry);
    Witness witness =
        Rules.witness(
            valid,
            apply(
                type + "-less-than",
                expiry,
                value(type, values(type).get(0).replace("2030", "1999"))));
    assertThat(InMemory.decide(Rules.of(List.of(valid)), witness.toXml())).isEqualTo("Permit");
    assertThat(Rules.conflicts(valid, apply(type + "-greater-than-or-equal", now, expiry)))
        .isEmpty();
  }

  @Test
  void anAnalysisFollowsChanges() {
    Seeds.run(
        5,
        random -> Rules.assertFollowsChanges(random, true, () -> randomTest(random, "dateTime")));
  }
}
