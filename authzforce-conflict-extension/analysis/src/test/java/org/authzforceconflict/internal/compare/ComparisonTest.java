package org.authzforceconflict.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A comparison finds the kinds of change that trying every request finds. */
@Tag("slow")
class ComparisonTest {
  private static final List<ValueDomain> DOMAINS =
      List.of(ValueDomain.ROLE, ValueDomain.ACTION, ValueDomain.HOUR);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void againstBruteForce(boolean exact) {
    BruteForce all = new BruteForce(DOMAINS);
    Set<Comparison.Relation> relations = new HashSet<>();
    Seeds.run(
        60,
        random -> {
          List<Snapshot> sides =
              sides(
                  random,
                  new RandomPolicies(
                      random,
                      DOMAINS,
                      exact ? RandomPolicies.Feature.FIA : RandomPolicies.Feature.OPAQUE));
          Set<List<Outcome>> expected = changes(sides, all);
          Comparison comparison = Comparison.of(sides.get(0), sides.get(1), all.vocabulary());
          relations.add(comparison.relation());
          assertThat(expected).allMatch(kinds(comparison)::contains);
          Changes solved =
              Sides.of(sides.get(0), sides.get(1), all.vocabulary().lifted(), Way.SOLVER)
                  .compared()
                  .changes();
          assertThat(solved.complete()).isTrue();
          assertThat(solved.list())
              .map(Difference::kind)
              .containsExactlyInAnyOrderElementsOf(kinds(comparison));
          assertThat(solved.list()).allMatch(each -> !exact || each.proof().isConfirmed());
          if (exact) {
            assertThat(kinds(comparison)).hasSameSizeAs(expected);
            assertThat(comparison.differences()).allMatch(each -> each.proof().isConfirmed());
          }
        });
    assertThat(relations).hasSize(4);
  }

  /** Nothing is declared, and the requests have several values where one would be guessed. */
  @Test
  @Tag("awkward")
  void awkwardValuesAndWrongGuessesHideNoChange() {
    Set<Comparison.Relation> relations = new HashSet<>();
    Seeds.run(
        60,
        random -> {
          List<ValueDomain> domains = Awkward.domains(random);
          List<Snapshot> sides =
              sides(
                  random, new RandomPolicies(random, domains, RandomPolicies.Feature.EITHER_SIDE));
          Comparison comparison = Comparison.of(sides.get(0), sides.get(1), Vocabulary.DEFAULT);
          relations.add(comparison.relation());
          assertThat(changes(sides, new BruteForce(domains))).allMatch(kinds(comparison)::contains);
        });
    assertThat(relations).hasSize(4);
  }

  @Test
  @Tag("awkward")
  void aComparisonHoldsForAPdpInAnyZone() {
    String attribute = "resource/at:time";
    List<String> bounds = List.of("00:00:00", "09:00:00", "12:00:00.0004", "17:00:00", "23:30:00");
    BruteForce all =
        new BruteForce(
            attribute,
            IntStream.range(0, 48)
                .mapToObj(n -> "%02d:%s:00".formatted(n / 2, n % 2 == 0 ? "00" : "30"))
                .flatMap(
                    time ->
                        Stream.of("", "Z", "+14:00", "-14:00").map(zone -> List.of(time + zone)))
                .toList());
    TimeZone own = TimeZone.getDefault();
    Multiset<Boolean> declined = HashMultiset.create();
    Seeds.run(
        30,
        random -> {
          Supplier<String> range =
              () -> {
                String zone = List.of("", "Z", "+01:00").get(random.nextInt(3));
                return apply(
                    "time-in-range",
                    only(attribute),
                    value("time", bounds.get(random.nextInt(5)) + zone),
                    value("time", bounds.get(random.nextInt(5)) + zone));
              };
          String shared = range.get();
          List<Snapshot> sides =
              Stream.of(shared, apply(random.nextBoolean() ? "and" : "or", shared, range.get()))
                  .map(test -> InMemory.snapshot(says("p", "Permit", "", condition(test))))
                  .toList();
          Comparison comparison = Comparison.of(sides.get(0), sides.get(1), Vocabulary.DEFAULT);
          declined.add(comparison.proviso().isPresent());
          try {
            for (String zone :
                List.of("UTC", "America/New_York", "Asia/Kolkata", "GMT-12", "GMT+13")) {
              TimeZone.setDefault(TimeZone.getTimeZone(zone));
              assertThat(changes(sides, all)).as(zone).allMatch(kinds(comparison)::contains);
            }
          } finally {
            TimeZone.setDefault(own);
          }
        });
    assertThat(declined.elementSet()).hasSize(2);
  }

  private static List<Snapshot> sides(Random random, RandomPolicies generator) {
    String shared = generator.policySet("shared", 0, List.of());
    return Stream.generate(
            () ->
                InMemory.snapshot(
                    set(
                        "root",
                        List.of("deny-overrides", "permit-overrides", "first-applicable")
                            .get(random.nextInt(3)),
                        "",
                        shared,
                        random.nextBoolean() ? generator.randomPolicy("own") : "")))
        .limit(2)
        .toList();
  }

  /** The kinds of change that some request shows on the engine's own evaluators. */
  private static Set<List<Outcome>> changes(List<Snapshot> sides, BruteForce all) {
    Set<List<Outcome>> found = new HashSet<>();
    for (int i = 0; i < all.size(); i++) {
      int request = i;
      List<Verdict> both =
          sides.stream()
              .map(
                  side ->
                      side.decide(
                          side.tree().root(), Evaluation.onStockEngine(all.context(request))))
              .toList();
      List<Outcome> kind = both.stream().map(verdict -> verdict.outcome().reported()).toList();
      if (kind.get(0) != kind.get(1)
          || !Set.copyOf(both.get(0).actions()).equals(Set.copyOf(both.get(1).actions()))) {
        found.add(kind);
      }
    }
    return found;
  }

  private static List<List<Outcome>> kinds(Comparison comparison) {
    return Lists.transform(comparison.differences(), each -> List.of(each.before(), each.after()));
  }
}
