package org.authzforceconflict.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.key;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.parameter;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.Premises.Basis;
import org.authzforceconflict.internal.space.Premises.Cardinality;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The vocabulary, as docs/semantics.md has it. */
class PremisesTest {
  private static final String TIME = "environment/" + Xacml.CLOCK + "time:time";
  private static final Vocabulary NOTHING =
      new Vocabulary(Set.of(), Set.of(), Set.of(), Vocabulary.Stance.NOTHING);

  /** Each side is the content of a policy. */
  private static Premises premises(Vocabulary vocabulary, String... sides) {
    return new Premises(
        Arrays.stream(sides)
            .map(side -> InMemory.snapshot(policy("root", "deny-overrides(*)", "", side)).tree())
            .toList(),
        vocabulary,
        InMemory.pdp().engine(),
        Meanings.NONE);
  }

  private static Cardinality cardinality(Vocabulary vocabulary, String... sides) {
    return Iterables.getOnlyElement(premises(vocabulary, sides).cardinalities().values());
  }

  private static String matching(String attribute) {
    return rule("r", "Deny", is(attribute, Awkward.values(Xml3.typeOf(attribute)).get(0)));
  }

  private static String when(String test) {
    return rule("r", "Deny", "", condition(test));
  }

  private static String asBag(String attribute) {
    String type = Xml3.typeOf(attribute);
    return when(
        apply(type + "-is-in", value(type, Awkward.values(type).get(0)), bag(attribute, false)));
  }

  /** The last three columns: as it is, treated as a bag, and when nothing is assumed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          subject/~1.0:subject:subject-id                  | one STANDARD     | one GUESSED      | several UNASSUMED
          resource/~1.0:resource:resource-id               | one STANDARD     | one GUESSED      | several UNASSUMED
          action/~1.0:action:action-id                     | one STANDARD     | one GUESSED      | several UNASSUMED
          environment/~1.0:environment:current-time        | one STANDARD     | one GUESSED      | several UNASSUMED
          environment/~1.0:environment:current-date        | one STANDARD     | one GUESSED      | several UNASSUMED
          environment/~1.0:environment:current-dateTime    | one STANDARD     | one GUESSED      | several UNASSUMED
          subject/~2.0:subject:role                        | several STANDARD | several STANDARD | several STANDARD
          resource/~2.0:resource:resource-parent           | several STANDARD | several STANDARD | several STANDARD
          resource/~2.0:resource:resource-ancestor         | several STANDARD | several STANDARD | several STANDARD
          resource/~2.0:resource:resource-ancestor-or-self | several STANDARD | several STANDARD | several STANDARD
          subject/team                                     | several GUESSED  | several GUESSED  | several GUESSED
          resource/owner                                   | one GUESSED      | several GUESSED  | several UNASSUMED
          resource/resource-id                             | one GUESSED      | several GUESSED  | several UNASSUMED
          """)
  void defaultsAndDeclarations(String name, String usual, String bagged, String unassumed) {
    String attribute =
        name.replace("~", Xacml.NAMESPACE_PREFIX)
            + ":"
            + (name.contains("current-") ? name.replaceFirst(".*current-", "") : "string");
    assertThat(
            Stream.of(
                    cardinality(Vocabulary.DEFAULT, matching(attribute)),
                    cardinality(Vocabulary.DEFAULT, asBag(attribute)),
                    cardinality(NOTHING, matching(attribute)))
                .map(each -> (each.several() ? "several " : "one ") + each.basis()))
        .containsExactly(usual, bagged, unassumed);

    String id = key(attribute).name().id();
    assertThat(
            List.of(
                cardinality(new Vocabulary(Set.of(id), Set.of()), matching(attribute)),
                cardinality(
                    Vocabulary.DEFAULT, parameter("multi-valued", id) + matching(attribute))))
        .containsOnly(new Cardinality(true, Basis.DECLARED));
    assertThat(
            List.of(
                cardinality(
                    new Vocabulary(Set.of(), Set.of(Xacml.shortName(id))), asBag(attribute)),
                cardinality(NOTHING, parameter("single-valued", id) + asBag(attribute))))
        .containsOnly(new Cardinality(false, Basis.DECLARED));
  }

  @ParameterizedTest
  @CsvSource({
    "integer-equal, 1, false, false",
    "integer-equal, 0, false, false",
    "integer-greater-than, 0, false, false",
    "integer-greater-than, 1, false, true",
    "integer-greater-than-or-equal, 2, false, true",
    "integer-equal, 1, true, false",
    "integer-greater-than, 1, true, true"
  })
  void onlySinglingOutSizesAboveOneMakesABag(
      String function, int size, boolean required, boolean several) {
    assertThat(
            cardinality(
                Vocabulary.DEFAULT,
                when(
                    apply(
                        function,
                        apply("string-bag-size", bag(RESOURCE, required)),
                        value("integer", size)))))
        .isEqualTo(new Cardinality(several, Basis.GUESSED));
  }

  @Test
  void aTargetMakesABagOnlyByRequiringTwoDifferentValues() {
    assertThat(
            Stream.of(
                    is(RESOURCE, "a") + is(RESOURCE, "b"),
                    is(RESOURCE, "a") + is(RESOURCE, "a"),
                    is(RESOURCE, "a", "b"))
                .map(
                    target -> cardinality(Vocabulary.DEFAULT, rule("r", "Deny", target)).several()))
        .containsExactly(true, false, false);
  }

  @Test
  void oneAndOnlyMakesNoBag() {
    assertThat(
            cardinality(
                    Vocabulary.DEFAULT,
                    when(apply("string-equal", only(RESOURCE), value("string", "a"))))
                .several())
        .isFalse();
  }

  @Test
  void theUserOverrulesThePolicyAndBothWaysMeansSeveral() {
    assertThat(
            cardinality(
                    new Vocabulary(Set.of(), Set.of("role")),
                    parameter("multi-valued", "role") + matching(ROLE))
                .several())
        .isFalse();
    assertThat(
            cardinality(new Vocabulary(Set.of("role"), Set.of("role")), matching(ROLE)).several())
        .isTrue();
  }

  @Test
  void oneSideOfAChangeCanWidenButNotNarrow() {
    String single = parameter("single-valued", "role") + matching(ROLE);
    assertThat(cardinality(Vocabulary.DEFAULT, single, single))
        .isEqualTo(new Cardinality(false, Basis.DECLARED));
    assertThat(cardinality(Vocabulary.DEFAULT, matching(ROLE), single))
        .isEqualTo(new Cardinality(true, Basis.GUESSED));
    assertThat(
            cardinality(
                Vocabulary.DEFAULT, single, parameter("multi-valued", "role") + matching(ROLE)))
        .isEqualTo(new Cardinality(true, Basis.DECLARED));
  }

  @Test
  void aClaimOfAbsenceLiftsTheGuessesButKeepsTheStandards() {
    Guess guess = new Guess.OneValue(key(RESOURCE).name());
    assertThat(premises(Vocabulary.DEFAULT, matching(RESOURCE)).guesses()).containsExactly(guess);
    Premises cautious =
        premises(
            Vocabulary.DEFAULT.lifted(),
            rule(
                "r",
                "Deny",
                is(RESOURCE, "a") + is("subject/" + Xacml.SUBJECT_ID + ":string", "a")));
    assertThat(cautious.guesses()).isEmpty();
    assertThat(cautious.lifted()).containsExactly(guess);
    assertThat(cautious.cardinalities().values())
        .containsExactly(
            new Cardinality(true, Basis.UNASSUMED), new Cardinality(false, Basis.STANDARD));
    assertThat(
            cardinality(Vocabulary.DEFAULT.granting(List.of(guess)).lifted(), matching(RESOURCE)))
        .isEqualTo(new Cardinality(false, Basis.DECLARED));
  }

  @ParameterizedTest
  @EnumSource
  void aGuessAboutTimeIsMadeOnlyWhereThePoliciesDependOnIt(Guess.Time guess) {
    String opens = "subject/opens:time";
    String dependent =
        guess == Guess.Time.ZONE
            ? when(
                apply(
                    "time-in-range",
                    only(opens),
                    value("time", "09:00:00"),
                    value("time", "17:00:00")))
            : rule("r", "Deny", is(TIME, "09:00:00"));
    Premises guessing = premises(Vocabulary.DEFAULT, dependent);
    Premises cautious = premises(Vocabulary.DEFAULT.lifted(), dependent);
    Premises declared = premises(Vocabulary.DEFAULT.granting(List.of(guess)).lifted(), dependent);
    Premises unrelated = premises(Vocabulary.DEFAULT, rule("r", "Deny", is(opens, "09:00:00")));
    List<Premises> all = List.of(guessing, cautious, declared, unrelated);
    assertThat(all)
        .map(Premises::guesses)
        .containsExactly(List.of(guess), List.of(), List.of(), List.of());
    assertThat(all).map(each -> each.takes(guess)).containsExactly(true, false, true, false);
    assertThat(all).map(each -> each.lifts(guess)).containsExactly(false, true, false, false);
  }
}
