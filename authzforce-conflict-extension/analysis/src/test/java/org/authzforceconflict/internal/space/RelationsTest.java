package org.authzforceconflict.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.key;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.witness.Witness;
import org.authzforceconflict.testing.Agreement;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One attribute against another, held against the stock engine. */
class RelationsTest {

  private static List<List<String>> bags(List<String> values) {
    List<List<String>> bags =
        new ArrayList<>(List.of(List.of(), List.of(values.get(0), values.get(0))));
    if (values.size() == 4) {
      bags.addAll(List.of(values.subList(0, 3), values));
    }
    for (int i = 0; i < values.size(); i++) {
      bags.add(List.of(values.get(i)));
      bags.add(List.of(values.get(i), values.get((i + 1) % values.size())));
    }
    return bags;
  }

  private static BruteForce everyMixOf(List<String> attributes, List<List<String>> bags) {
    return BruteForce.of(attributes, Collections.nCopies(attributes.size(), bags));
  }

  /**
   * Further rules say which values a request has, so that the diagrams have one place for it or
   * none.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "string",
        "anyURI",
        "boolean",
        "integer",
        "double",
        "hexBinary",
        "base64Binary",
        "x500Name",
        "rfc822Name"
      })
  void everyFormOnAwkwardValues(String type) {
    List<String> attributes = List.of("subject/a:" + type, "resource/b:" + type);
    List<String> tests = new ArrayList<>();
    for (boolean required : List.of(false, true)) {
      tests.addAll(TwoAttributes.tests(type, attributes.get(0), attributes.get(1), required));
    }
    for (List<String> values : Lists.partition(Awkward.values(type), 7)) {
      List<String> all = new ArrayList<>(tests);
      for (String attribute : attributes) {
        all.addAll(TwoAttributes.counts(type, attribute));
        values.forEach(
            text -> all.add(apply(type + "-is-in", value(type, text), bag(attribute, false))));
      }
      List<List<String>> bags = bags(values);
      BruteForce requests = everyMixOf(attributes, bags);
      SymbolicModel model = SymbolicModel.of(Rules.of(all), requests.vocabulary(), Way.SOLVER);
      Rules.assertUnderstood(model);
      Agreement.ofDiagrams(
          model,
          model.tree().root(),
          requests,
          n -> List.of(bags.get(n / bags.size()), bags.get(n % bags.size())));
    }
  }

  private static String randomTest(
      Random random, String type, List<String> attributes, List<String> constants) {
    List<String> order = new ArrayList<>(attributes);
    Collections.shuffle(order, random);
    List<String> functions = TwoAttributes.functions(type);
    String function = functions.get(random.nextInt(functions.size()));
    String constant = value(type, constants.get(random.nextInt(constants.size())));
    List<String> forms =
        TwoAttributes.tests(type, order.get(0), order.get(1), random.nextInt(5) == 0);
    String test =
        switch (random.nextInt(7)) {
          case 3 ->
              apply(
                  TwoAttributes.functions("integer").get(random.nextInt(5)),
                  apply(type + "-bag-size", bag(order.get(0), false)),
                  value("integer", random.nextInt(2, 4)));
          case 0 -> apply(type + "-is-in", constant, bag(order.get(0), false));
          case 1 -> apply(function, only(order.get(0)), constant);
          case 2 -> apply(function, only(order.get(0)), only(order.get(1)));
          default -> forms.get(random.nextInt(forms.size()));
        };
    return random.nextInt(3) == 0 ? apply("not", test) : test;
  }

  private static List<String> randomRules(
      Random random, String type, List<String> attributes, List<String> values) {
    return Stream.generate(
            () ->
                apply(
                    "and",
                    Stream.generate(
                            () -> randomTest(random, type, attributes, values.subList(1, 3)))
                        .limit(random.nextInt(1, 3))
                        .toArray(String[]::new)))
        .limit(4)
        .toList();
  }

  /**
   * No class of any request is missed, and the engine confirms every class and conflict that is
   * listed.
   */
  @ParameterizedTest
  @CsvSource({
    "string, x a b y",
    "integer, 0 1 3 2",
    "double, -1 -0.0 0.0 NaN",
    "boolean, true true false false"
  })
  void randomPoliciesAreExact(String type, String spaced) {
    List<String> values = List.of(spaced.split(" "));
    List<String> attributes =
        List.of("subject/a:" + type, "resource/b:" + type, "resource/c:" + type);
    BruteForce all = everyMixOf(attributes, bags(values));
    BruteForce lone =
        everyMixOf(attributes, bags(values).stream().filter(each -> each.size() < 2).toList());
    AtomicInteger seen = new AtomicInteger();
    Seeds.run(
        10,
        random -> {
          boolean several = random.nextBoolean();
          Analysis analysis =
              Analysis.of(
                  Rules.of(randomRules(random, type, attributes, values)),
                  several ? all.vocabulary() : new Vocabulary(Set.of(), Set.of("a", "b", "c")),
                  random.nextInt(3) == 0 ? Way.SOLVER : Way.DIAGRAMS);
          Parent root = analysis.tree().root();
          Agreement.ofDiagrams(analysis.model(), root, several ? all : lone, n -> n);
          assertThat(analysis.listing(root).isExact()).isTrue();
          seen.addAndGet(Rules.assertConfirmed(analysis));
        });
    assertThat(seen).hasValueGreaterThan(10);
  }

  @Test
  void anAnalysisThatGoesOnFromAnotherFindsWhatANewOneDoes() {
    List<String> attributes = List.of("subject/a:string", "resource/b:string", "resource/c:string");
    Seeds.run(
        5,
        random ->
            Rules.assertFollowsChanges(
                random,
                true,
                () -> randomTest(random, "string", attributes, List.of("a", "b", "c"))));
  }

  @ParameterizedTest
  @CsvSource({
    "string, string-regexp-match, '^EMP-[0-9]{4}$'",
    "x500Name, x500Name-match, O=b",
    "string, string-equal, u"
  })
  void twoDifferentValuesThatPassOneTestAreFound(String type, String function, String constant) {
    List<String> sides = List.of(only("subject/a:" + type), only("resource/b:" + type));
    String both =
        apply(
            "and",
            sides.stream()
                .map(
                    side ->
                        apply(
                            function,
                            value(type, constant),
                            function.equals("string-equal")
                                ? apply("string-normalize-space", side)
                                : side))
                .toArray(String[]::new));
    assertThat(
            Rules.conflicts(both, apply("not", apply(type + "-equal", sides.get(0), sides.get(1)))))
        .singleElement()
        .matches(conflict -> conflict.evidence().proof().isConfirmed());
  }

  /** The JDK compares two names by their canonical texts alone once it has made both. */
  @Test
  void aNameWithAFullwidthCommaIsDecidedAsByAStockEngineThatHasSeenAPlainOne() {
    String name = "subject/a:x500Name";
    Snapshot ours =
        Rules.of(List.of(apply("x500Name-equal", only(name), value("x500Name", "CN=a,O=b"))));
    BruteForce requests =
        everyMixOf(List.of(name), List.of(List.of("CN=c,O=b"), List.of("CN=a\uFF0CO=b")));
    assertThat(
            requests.results(ours.tree().root().frame().source().xacml()).stream()
                .map(result -> result.getDecision().value()))
        .containsExactly("NotApplicable", "Permit");
    assertThat(
            InMemory.decide(ours, new Witness(Map.of(key(name), List.of("CN=a\uFF0CO=b"))).toXml()))
        .isEqualTo("Permit");
  }

  @Test
  void constantsCarryOverAnEquality() {
    String a = only("subject/a:string");
    String b = only("resource/b:string");
    String both =
        apply("and", apply("string-equal", a, b), apply("string-equal", b, value("string", "x")));
    assertThat(Rules.conflicts(both, apply("not", apply("string-equal", a, value("string", "x")))))
        .isEmpty();
    assertThat(Rules.conflicts(both, apply("string-starts-with", value("string", "y"), a)))
        .isEmpty();
    assertThat(Rules.conflicts(both, apply("string-starts-with", value("string", "x"), a)))
        .singleElement()
        .extracting(conflict -> conflict.evidence().condition().toString())
        .asString()
        .contains("a equals b");
  }

  @Test
  void integersRunOutBetweenTwoBoundsAndDoublesDoNot() {
    for (String type : List.of("integer", "double")) {
      String a = only("subject/a:" + type);
      String b = only("resource/b:" + type);
      String less = type + "-less-than";
      String within = apply("and", apply(less, value(type, 5), a), apply(less, b, value(type, 7)));
      assertThat(Rules.conflicts(within, apply(less, a, b)))
          .hasSize(type.equals("double") ? 1 : 0)
          .allMatch(conflict -> conflict.evidence().proof().isConfirmed());
    }
  }

  @Test
  void aComparisonWrittenAnotherWayIsEquivalentAndAWiderOneIsNot() {
    String a = only("subject/level:integer");
    String b = only("resource/level:integer");
    Snapshot above = Rules.of(List.of(apply("integer-greater-than", a, b)));
    assertThat(
            Comparison.of(
                    above,
                    Rules.of(
                        List.of(
                            apply(
                                "and",
                                apply("integer-less-than-or-equal", b, a),
                                apply("not", apply("integer-equal", a, b))))),
                    Vocabulary.DEFAULT)
                .relation())
        .isEqualTo(Comparison.Relation.EQUIVALENT);
    Comparison wider =
        Comparison.of(
            above,
            Rules.of(List.of(apply("integer-less-than-or-equal", b, a))),
            Vocabulary.DEFAULT);
    assertThat(wider.relation()).isEqualTo(Comparison.Relation.MORE_PERMISSIVE);
    assertThat(wider.differences()).allMatch(each -> each.proof().isConfirmed());
  }
}
