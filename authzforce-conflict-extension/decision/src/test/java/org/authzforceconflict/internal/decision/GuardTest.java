package org.authzforceconflict.internal.decision;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.key;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Set;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.model.Provision;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ow2.authzforce.core.pdp.api.value.StringValue;

class GuardTest {
  private static final Guard.View ROLES = new Guard.View(key(ROLE), Guard.Matching.EXACT);
  private static final String IS_A = apply("string-equal", only(ROLE), value("string", "a"));

  private static Guard guard(String target, String... rest) {
    return Guard.ofRule(InMemory.rule(target, rest), Entanglement.NONE);
  }

  private static Guard.Keys words(String... words) {
    return new Guard.Keys(Set.of((Object[]) words), false, false);
  }

  @Test
  void alternativesNeedOnlyWhatAllOfThemNeed() {
    assertThat(guard(is(ROLE, "a", "b")).needs()).containsExactly(entry(ROLES, words("a", "b")));
    String a = match("string-equal", "a", ROLE, false);
    String read = match("string-equal", "read", ACTION, false);
    assertThat(guard(anyOf(a + read, a)).needs()).containsExactly(entry(ROLES, words("a")));
    assertThat(guard(anyOf(a, read)).needs()).isEmpty();
  }

  @Test
  void twoRequiredValuesAreNotIntersectedSinceABagCanHoldBoth() {
    assertThat(guard(is(ROLE, "a", "b") + is(ROLE, "c")).needs())
        .containsExactly(entry(ROLES, words("c")));
  }

  @Test
  void whereATestFailsTheRuleIsLetThrough() {
    assertThat(guard(anyOf(match("string-equal", "a", ROLE, true))).needs())
        .containsExactly(entry(ROLES, new Guard.Keys(Set.of("a"), true, false)));
    assertThat(guard("", condition(IS_A)).needs())
        .containsExactly(entry(ROLES, new Guard.Keys(Set.of("a"), true, true)));
  }

  @Test
  void aConditionCountsOnlyUnderATargetThatCannotFail() {
    assertThat(guard(anyOf(match("string-equal", "read", ACTION, false)), condition(IS_A)).needs())
        .containsKey(ROLES);
    assertThat(guard(anyOf(match("string-equal", "read", ACTION, true)), condition(IS_A)).needs())
        .doesNotContainKey(ROLES);
  }

  @Test
  void twoBoundsAreOneClosedRangeThatSaysNothingOfSeveralValues() {
    assertThat(
            guard(
                    anyOf(
                        match("integer-less-than", 8, HOUR, false)
                            + match("integer-greater-than", 18, HOUR, false)))
                .needs()
                .values())
        .containsExactly(new Guard.Keys(Set.of(new Guard.Range(8, 18)), false, true));
  }

  @Test
  void negationsAllOfAndTimesNeedNothing() {
    assertThat(
            List.of(
                guard("", condition(apply("not", IS_A))),
                guard(
                    "",
                    condition(
                        apply(
                            "all-of",
                            functionArgument("string-equal"),
                            value("string", "a"),
                            bag(ROLE, false)))),
                guard(is("resource/opens:time", "12:00:00Z"))))
        .allMatch(guard -> guard.needs().isEmpty() && !guard.never());
  }

  @Test
  void aDroppedRuleNeverAppliesAndAnEntangledOneAlwaysMay() {
    assertThat(guard(is(ROLE, "a"), condition(value("boolean", false)))).isEqualTo(Guard.NEVER);
    assertThat(
            Guard.ofRule(
                InMemory.rule(is(ACTION, "read") + is(ROLE, "a")),
                new Entanglement(Set.of(key(ROLE).name()), Provision.NONE)))
        .isEqualTo(Guard.OPEN);
  }

  @ParameterizedTest
  @CsvSource({
    "^/a/b, /a/b",
    "^/a/b$, /a/b",
    "^/a/b+, /a/b",
    "^/a/b?, /a/",
    "^/a/b*, /a/",
    "^ab{0}, a",
    "^a\\.b, a.b",
    "^a\\.?, a",
    "^a.b, a",
    "^a\\d, a",
    "/a, ''",
    "^a|b, ''",
    "^(a), ''"
  })
  void thePrefixOfARegularExpression(String regex, String prefix) {
    assertThat(Guard.prefix(regex)).isEqualTo(prefix);
  }

  @Test
  void everyMatchOnTheEngineStartsWithThePrefix() {
    List<String> pieces =
        List.of("a", "b", "a?", "b*", "a+", "b{0}", "\\.", "\\.?", ".", "|", "(a|b)", "[a|]");
    List<String> letters = List.of("", "a", "b", ".");
    List<String> texts =
        Lists.cartesianProduct(letters, letters, letters).stream()
            .map(each -> String.join("", each))
            .distinct()
            .toList();
    Seeds.run(
        200,
        random -> {
          String regex =
              random.ints(3, 0, pieces.size()).mapToObj(pieces::get).collect(joining("", "^", ""));
          ValueTest test =
              new FunctionTest(
                  FunctionTest.Kind.REGEX,
                  Xml3.function("string-regexp-match"),
                  List.of(new StringValue(regex)));
          assertThat(texts)
              .as(regex)
              .noneMatch(
                  text ->
                      test.test(new StringValue(text)) == Truth.TRUE
                          && !text.startsWith(Guard.prefix(regex)));
        });
  }
}
