package org.authzforceconflict.internal.fia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.key;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.function.Predicate;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Formula.Quantifier;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintParserTest {
  private static List<Constraint> parse(String text) {
    return new ConstraintParser(new Tokens("," + text)).constraints();
  }

  /** The last two columns are values that fit, and values that do not. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          = "a"                     | string  | a          | A
          in {"a", "b"}             | string  | a b        | c
          = true                    | boolean | true       | false
          = -3                      | integer | -3         | 3
          = 1e2                     | double  | 100        | 1
          < 8                       | integer | 7          | 8
          <= 8                      | integer | 8          | 9
          > -0.5                    | double  | 0          | -0.5
          >= 9999999999             | integer | 9999999999 | 1410065407
          in [8, 18)                | integer | 8 17       | 7 18
          in (8, 18]                | integer | 9 18       | 8 19
          >= time("09:00:00Z")      | time    | 09:00:00Z  | 08:59:59Z
          in {anyURI("urn:a")}      | anyURI  | urn:a      | urn:b
          """)
  void theValuesGiveTheDatatype(String test, String type, String fitting, String others) {
    Constraint constraint = Iterables.getOnlyElement(parse("resource/v " + test));
    assertThat(constraint.attribute()).isEqualTo(key("resource/v:" + type));
    Predicate<String> fits =
        text ->
            constraint.tests().stream()
                .allMatch(
                    each ->
                        each.test(Values.parse(constraint.attribute().datatype(), text))
                            == Truth.TRUE);
    assertThat(Splitter.on(' ').split(fitting)).allMatch(fits);
    assertThat(Splitter.on(' ').split(others)).noneMatch(fits);
  }

  @Test
  void bareWordsStandForStandardIdsAndQuotedOnesForThemselves() {
    assertThat(parse("subject/subject-id = \"a\", \"subject\"/\"subject-id\" = 1"))
        .map(Constraint::attribute)
        .containsExactly(
            new AttributeKey(
                new AttributeName(Xacml.SUBJECT, Xacml.SUBJECT_ID), Xacml.STRING, null),
            new AttributeKey(new AttributeName("subject", "subject-id"), Xacml.INTEGER, null));
  }

  @Test
  void everyValueMustFitSoNoneIsRequired() {
    Constraint constraint = parse("environment/hour < 8").get(0);
    assertThat(constraint.formula())
        .isEqualTo(
            new Formula.Compare(key(HOUR), false, Quantifier.ALL, constraint.tests().get(0)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          action/                | expected an attribute id, found the end
          action/v is 1          | expected in, =, <, <=, > or >=, found 'is'
          action/v in 1          | expected a set in braces or a range in brackets
          action/v in {}         | expected a value
          action/v in {1         | expected '}', found the end
          action/v in [1, 2}     | expected ']' or ')'
          action/v in [1, 2.0]   | this value is of type double, but the one before it is of type integer
          action/v < "a"         | only numbers, dates and times have ranges
          action/v = -"a"        | expected a number
          action/v = read        | expected a value
          action/v = date(2026)  | expected a value in double quotes
          action/v = date("1-1") | "1-1" is not a valid date
          action/v = 1,          | expected an attribute
          """)
  void faults(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(ExpressionException.class)
        .hasMessageContaining(message);
  }
}
