package org.authzforceconflict.internal.condition;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.authzforceconflict.internal.condition.Condition.Clause;
import org.authzforceconflict.internal.condition.Condition.Word;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Formula.Quantifier;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.StringValue;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * Turns the clauses of one condition into a formula. A test of an attribute that is read in two
 * datatypes holds if it does in either.
 */
final class Binder {
  private final Terms terms;
  private final String text;
  private final List<ExpressionException> warnings = new ArrayList<>();
  private final Set<AttributeKey> told = new HashSet<>();

  Binder(Terms terms, String text) {
    this.terms = terms;
    this.text = text;
  }

  Terms.Bound bind(Clause clause) {
    return new Terms.Bound(formula(clause), List.copyOf(warnings));
  }

  private Formula formula(Clause clause) {
    if (clause instanceof Condition.Not not) {
      return Formula.not(formula(not.operand()));
    }
    if (clause instanceof Condition.All all) {
      return Formula.and(all.operands().stream().map(this::formula).toList());
    }
    if (clause instanceof Condition.Any any) {
      return Formula.or(any.operands().stream().map(this::formula).toList());
    }
    if (clause instanceof Condition.Ordered ordered) {
      return compare(ordered.attribute(), Quantifier.SOME, key -> comparisons(key, ordered));
    }
    Condition.Test test = (Condition.Test) clause;
    Word attribute = test.attribute();
    return switch (test.verb()) {
      case INCLUDES -> compare(attribute, Quantifier.SOME, key -> equalities(key, test));
      case IS -> compare(attribute, Quantifier.ONLY, key -> equalities(key, test));
      case IS_ABSENT -> absent(attribute);
      case STARTS_WITH ->
          compare(
              attribute,
              Quantifier.SOME,
              key -> {
                checkText(key, attribute);
                return List.of(
                    new ValueTest.Text(
                        ValueTest.Text.Relation.STARTS_WITH, test.operands().get(0).text()));
              });
      case MATCHES ->
          compare(
              attribute,
              Quantifier.SOME,
              key -> {
                checkText(key, attribute);
                return List.of(regex(key, test.operands().get(0)));
              });
      case SHARES -> shares(attribute, test.operands().get(0));
    };
  }

  private List<AttributeKey> keys(Word attribute) {
    List<AttributeKey> keys = at(attribute, () -> Terms.testable(terms.named(attribute.text())));
    for (AttributeKey key : keys) {
      if (key.issuer() != null && !attribute.text().endsWith(")") && told.add(key)) {
        warnings.add(
            fault(
                attribute,
                "%s means only its values from %s, since the policies read no others; write %s to say so"
                    .formatted(
                        attribute.text(), key.issuer(), Condition.word(terms.names().of(key)))));
      }
    }
    return keys;
  }

  private Formula absent(Word attribute) {
    List<AttributeKey> keys = keys(attribute);
    if (terms.engine().suppliesClock()
        && keys.stream().anyMatch(key -> key.name().isClock() && key.issuer() == null)) {
      throw fault(
          attribute,
          attribute.text()
              + " is always there: where a request lacks it, conditions see the PDP's clock");
    }
    return Formula.and(keys.stream().map(Sizes::none).toList());
  }

  /** {@code tests} gives those of which a value must pass one. */
  private Formula compare(
      Word attribute, Quantifier quantifier, Function<AttributeKey, List<ValueTest>> tests) {
    List<Formula> either = new ArrayList<>();
    List<ExpressionException> faults = new ArrayList<>();
    for (AttributeKey key : keys(attribute)) {
      try {
        either.add(
            Formula.or(
                Lists.transform(
                    tests.apply(key), test -> new Formula.Compare(key, false, quantifier, test))));
      } catch (ExpressionException e) {
        faults.add(e);
      }
    }
    if (either.isEmpty()) {
      throw faults.get(0);
    }
    return Formula.or(either);
  }

  private List<ValueTest> equalities(AttributeKey key, Condition.Test test) {
    if (!test.inAnyCase()) {
      return List.of(oneOf(key, test.operands()));
    }
    checkText(key, test.attribute());
    return Lists.transform(
        test.operands(),
        word -> new ValueTest.Text(ValueTest.Text.Relation.EQUALS_IGNORING_CASE, word.text()));
  }

  /** In one of two datatypes, the values that are not of it are left out. */
  private ValueTest oneOf(AttributeKey key, List<Word> words) {
    List<AttributeValue> values = new ArrayList<>();
    for (Word word : words) {
      if (suits(key, word)
          || terms.keys(key.name()).stream().noneMatch(other -> suits(other, word))) {
        values.add(constant(key, word));
      }
      if (Values.isText(key.datatype())) {
        terms
            .near(key.name(), word.text())
            .ifPresent(
                near ->
                    warnings.add(
                        fault(
                            word,
                            "no policy mentions the value %s for %s; did you mean %s?"
                                .formatted(
                                    Condition.word(word.text()),
                                    terms.names().of(key.name()),
                                    Condition.word(near)))));
      }
    }
    return ValueTest.OneOf.of(values.isEmpty() ? List.of(constant(key, words.get(0))) : values);
  }

  private boolean suits(AttributeKey key, Word word) {
    return terms.engine().value(key.datatype(), word.text()).isPresent();
  }

  private List<ValueTest> comparisons(AttributeKey key, Condition.Ordered ordered) {
    if (!Values.isNumber(key.datatype()) && !Values.isTemporal(key.datatype())) {
      throw unsuitable(key, ordered.attribute(), "only numbers, dates and times have an order");
    }
    AttributeValue bound = constant(key, ordered.bound());
    return key.datatype().equals(Xacml.TIME)
        ? TimesOfDay.ranges(ordered.order(), bound)
        : List.of(new ValueTest.Comparison(ordered.order(), bound));
  }

  private AttributeValue constant(AttributeKey key, Word word) {
    return at(word, () -> terms.constant(key, word.text()));
  }

  private void checkText(AttributeKey key, Word attribute) {
    if (!Values.isText(key.datatype())) {
      throw unsuitable(key, attribute, "this test is for strings and URIs");
    }
  }

  private ValueTest regex(AttributeKey key, Word pattern) {
    StandardFunction function =
        key.datatype().equals(Xacml.STRING)
            ? StandardFunction.STRING_REGEXP_MATCH
            : StandardFunction.ANYURI_REGEXP_MATCH;
    try {
      Limits.checkRegex(pattern.text());
      return new FunctionTest(
          FunctionTest.Kind.REGEX, function.getId(), List.of(new StringValue(pattern.text())));
    } catch (IllegalArgumentException e) {
      throw fault(
          pattern,
          "not a regular expression of XACML: "
              + Words.withoutJava(String.valueOf(Throwables.getRootCause(e).getMessage())));
    }
  }

  private Formula shares(Word first, Word second) {
    List<Formula> either = new ArrayList<>();
    for (AttributeKey left : keys(first)) {
      keys(second).stream()
          .filter(right -> right.datatype().equals(left.datatype()))
          .forEach(right -> either.add(shares(left, right)));
    }
    if (either.isEmpty()) {
      throw unsuitable(
          keys(second).get(0),
          second,
          "it must have the datatype of "
              + first.text()
              + ", which is "
              + Xacml.shortName(keys(first).get(0).datatype()));
    }
    return Formula.or(either);
  }

  private Formula shares(AttributeKey left, AttributeKey right) {
    return left.equals(right)
        ? Formula.not(Sizes.none(left))
        : new Formula.Opaque(
            Hashing.sha256().hashUnencodedChars("a condition: " + List.of(left, right)),
            "\""
                + terms.names().of(left)
                + " shares a value with "
                + terms.names().of(right)
                + "\"",
            List.of(left, right),
            Set.of(),
            List.of(),
            Xacml.apply(
                Values.datatype(left.datatype()).getFunctionIdPrefix() + "-at-least-one-member-of",
                List.of(left.designator(false), right.designator(false))));
  }

  private ExpressionException unsuitable(AttributeKey key, Word attribute, String why) {
    return fault(
        attribute,
        "%s has the datatype %s, and %s"
            .formatted(attribute.text(), Xacml.shortName(key.datatype()), why));
  }

  private <T> T at(Word word, Supplier<T> lookUp) {
    try {
      return lookUp.get();
    } catch (ExpressionException e) {
      throw fault(word, e.reason());
    }
  }

  private ExpressionException fault(Word word, String reason) {
    return new ExpressionException(text, word.offset(), reason);
  }
}
