package org.authzforceconflict.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.key;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.value;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Formula.Quantifier;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.testing.InMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ow2.authzforce.core.pdp.api.value.StringValue;

/**
 * Which formula an expression becomes. That each means what the engine does is for
 * FunctionTableTest.
 */
class TranslatorTest {
  private static final String A = value("string", "a");
  private static final String B = value("string", "b");
  private static final String ROLES = bag(ROLE, false);
  private static final String HAS_A = apply("string-is-in", A, ROLES);
  private static final String TIME = "resource/opens:time";

  private static Formula translate(String expression) {
    return InMemory.rule("", condition(expression)).condition();
  }

  private static Formula roles(Quantifier quantifier, String... words) {
    return new Formula.Compare(
        key(ROLE),
        false,
        quantifier,
        ValueTest.OneOf.of(Arrays.stream(words).map(StringValue::new).toList()));
  }

  @Test
  void aTargetIsAnAndOfOrsOfAnds() {
    assertThat(InMemory.rule("").target()).isEqualTo(Formula.Constant.TRUE);
    Formula a = roles(Quantifier.SOME, "a");
    Formula b = roles(Quantifier.SOME, "b");
    Formula c = roles(Quantifier.SOME, "c");
    String both = match("string-equal", "b", ROLE, false) + match("string-equal", "c", ROLE, false);
    assertThat(
            InMemory.rule(anyOf(match("string-equal", "a", ROLE, false), both) + is(ROLE, "c"))
                .target())
        .isEqualTo(
            new Formula.And(
                List.of(new Formula.Or(List.of(a, new Formula.And(List.of(b, c)))), c)));
  }

  @Test
  void aMatchKeepsItsIssuerAndMustBePresentAndHasItsConstantFirst() {
    assertThat(InMemory.rule(anyOf(match("integer-less-than", 8, HOUR + "@hr", true))).target())
        .isEqualTo(
            new Formula.Compare(
                key(HOUR + "@hr"),
                true,
                Quantifier.SOME,
                new ValueTest.Comparison(Order.GREATER, InMemory.value("integer", "8"))));
  }

  @Test
  void waysToSayOneThingAreOneFormula() {
    assertThat(
            Stream.of(
                    HAS_A,
                    apply("any-of", functionArgument("string-equal"), A, ROLES),
                    apply("string-at-least-one-member-of", ROLES, apply("string-bag", A)),
                    apply(
                        "string-is-in",
                        apply("string-normalize-to-lower-case", value("string", "A")),
                        ROLES),
                    apply("boolean-equal", HAS_A, value("boolean", true)),
                    apply("and", value("boolean", true), HAS_A))
                .map(TranslatorTest::translate))
        .containsOnly(roles(Quantifier.SOME, "a"));
  }

  @Test
  void bagFunctionsBecomeQuantifiers() {
    String ab = apply("string-bag", A, B);
    Formula all = roles(Quantifier.ALL, "a", "b");
    Formula a = roles(Quantifier.SOME, "a");
    Formula b = roles(Quantifier.SOME, "b");
    assertThat(translate(apply("string-subset", ROLES, ab))).isEqualTo(all);
    assertThat(translate(apply("string-subset", ab, ROLES)))
        .isEqualTo(new Formula.And(List.of(a, b)));
    assertThat(translate(apply("string-set-equals", ROLES, ab)))
        .isEqualTo(new Formula.And(List.of(all, a, b)));
    assertThat(translate(apply("all-of", functionArgument("string-equal"), A, ROLES)))
        .isEqualTo(roles(Quantifier.ALL, "a"));
    assertThat(translate(apply("string-equal", only(ROLE), A)))
        .isEqualTo(roles(Quantifier.ONLY, "a"));
  }

  @Test
  void anyOfAnyRequiresABagThatComesAfterSeveralConstants() {
    String equal = functionArgument("string-equal");
    assertThat(translate(apply("any-of-any", equal, apply("string-bag", A, B), ROLES)).operands())
        .map(each -> ((Formula.Atom) each).mustBePresent())
        .containsExactly(true, true);
    assertThat(translate(apply("any-of-any", equal, ROLES, apply("string-bag", A, B))).operands())
        .map(each -> ((Formula.Atom) each).mustBePresent())
        .containsExactly(false, false);
  }

  @ParameterizedTest
  @CsvSource({
    "integer-equal, 0, false, TRUE, FALSE, FALSE",
    "integer-equal, 1, true, ERROR, TRUE, FALSE",
    "integer-greater-than, 1, false, FALSE, FALSE, TRUE",
    "integer-less-than, 2, false, TRUE, TRUE, FALSE"
  })
  void sizesAreNoneOneOrMore(
      String function, int size, boolean required, Truth none, Truth one, Truth several) {
    assertThat(
            translate(
                apply(
                    function,
                    apply("string-bag-size", bag(ROLE, required)),
                    value("integer", size))))
        .isEqualTo(new Formula.Count(key(ROLE), none, one, several));
  }

  @Test
  void nOfStillCountsTheArgumentsThatAreConstantlyFalse() {
    assertThat(
            translate(
                apply(
                    "n-of",
                    value("integer", 2),
                    value("boolean", false),
                    HAS_A,
                    apply("string-is-in", B, ROLES))))
        .isEqualTo(
            new Formula.AtLeast(
                2, List.of(roles(Quantifier.SOME, "a"), roles(Quantifier.SOME, "b")), 1));
  }

  static Stream<String> opaque() {
    return Stream.of(
        apply("string-equal", only(ROLE), only(RESOURCE)),
        apply(
            "integer-equal",
            apply("integer-add", only(HOUR), value("integer", 1)),
            value("integer", 3)),
        apply("integer-equal", apply("string-bag-size", ROLES), value("integer", 2)),
        apply("integer-equal", apply("string-bag-size", ROLES), value("integer", 5)),
        apply("time-is-in", value("time", "09:00:00Z"), bag(TIME, false)),
        apply("time-less-than", only(TIME), value("time", "23:59:60Z")),
        apply("time-in-range", only(TIME), value("time", "09:00:00Z"), value("time", "17:00:00")),
        apply("date-equal", only("resource/day:date"), value("date", "10000-01-01")),
        apply("string-equal-ignore-case", only(ROLE), value("string", "𐐀")),
        apply("string-regexp-match", only(ROLE), A),
        apply("vendor-function", ROLES));
  }

  @ParameterizedTest
  @MethodSource("opaque")
  void whatIsNotUnderstoodIsOpaqueAndKnownByItsText(String expression) {
    Formula formula = translate(expression);
    assertThat(formula)
        .isInstanceOf(Formula.Opaque.class)
        .isEqualTo(translate(expression.replace("><Apply", ">\n<Apply")));
    assertThat(formula.reads()).isNotEmpty();
    assertThat(formula)
        .isNotEqualTo(
            translate(expression.replace("MustBePresent=\"false\"", "MustBePresent=\"true\"")));
  }

  @Test
  void allUsesOfAVariableShareItsFormula() {
    String use = "<VariableReference VariableId=\"v\"/>";
    Parent root =
        InMemory.snapshot(
                policy(
                    "p",
                    "deny-overrides",
                    "",
                    "<VariableDefinition VariableId=\"v\">" + HAS_A + "</VariableDefinition>",
                    rule("yes", "Permit", "", condition(use)),
                    rule("no", "Deny", "", condition(apply("not", use)))))
            .tree()
            .root();
    Formula shared = ((RuleElement) root.children().get(0)).condition();
    assertThat(((Formula.Shared) shared).definition()).isEqualTo(roles(Quantifier.SOME, "a"));
    assertThat(((RuleElement) root.children().get(1)).condition())
        .isEqualTo(new Formula.Not(shared));
    assertThat(root.frame().variablesFail()).isEqualTo(new Formula.Fails(shared));
  }

  @Test
  void anObligationFailsWhereItsExpressionDoes() {
    assertThat(
            Stream.of(A, ROLES, bag(ROLE, true), only(ROLE))
                .map(each -> InMemory.rule("", obligation("o", "Deny", each)).actions().fail()))
        .containsExactly(
            Formula.Constant.FALSE,
            Formula.Constant.FALSE,
            new Formula.Count(key(ROLE), Truth.TRUE, Truth.FALSE, Truth.FALSE),
            new Formula.Count(key(ROLE), Truth.TRUE, Truth.FALSE, Truth.TRUE));
  }
}
