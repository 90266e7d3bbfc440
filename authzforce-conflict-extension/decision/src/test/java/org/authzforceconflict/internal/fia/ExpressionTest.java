package org.authzforceconflict.internal.fia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
  private static final ChildIds CHILDREN =
      new ChildIds(List.of("a", "b", "c", "urn:x:d-1", "two words", "NA"), false);
  private static final List<String> PIECES =
      List.of(
          "a",
          "b",
          "c",
          "urn:x:d-1",
          "\"two words\"",
          "\"NA\"",
          "NA",
          "PERMIT",
          "+",
          "-",
          "&",
          ">",
          "!",
          "¬",
          "▷",
          "−",
          "(",
          ")",
          ",",
          "*",
          "deny-overrides(",
          "only-one-applicable(",
          "permits(",
          "project(",
          "subject/role",
          "in",
          "{",
          "}",
          "[",
          "]",
          "=",
          "<=",
          "1",
          "2.5",
          "time(",
          "\"09:00:00\"",
          "\"",
          "\\",
          ":",
          "...",
          "\n",
          "é",
          "9e999");

  private static Expr parse(String text) {
    return ExpressionParser.expression(text, CHILDREN);
  }

  private static String print(Expr expression) {
    return ExpressionPrinter.of(CHILDREN).print(expression);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a > b + c & !a          | a > (b + (c & (!a)))
          a - b + c               | (a - b) + c
          a + b - c               | (a + b) - c
          ¬a ▷ b − c              | !a > b - c
          permits(a + b)          | (a + b) & PERMIT
          """)
  void binding(String text, String same) {
    assertThat(parse(text)).isEqualTo(parse(same));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a - (b + c)",
        "(a > b) & !(c - a)",
        "urn:x:d-1 + \"two words\" + \"NA\" + NA",
        "denies(a) > first-applicable(*, b)",
        "project(a, subject/role in {\"x\", \"y \\\"z\\\"\"}, environment/current-time in"
            + " [time(\"09:00:00Z\"), time(\"17:00:00Z\")), \"http://c\"/urn:n <= -2.5, action/ok"
            + " in {true})"
      })
  void printsAsWritten(String text) {
    assertThat(print(parse(text))).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a + bb                                  | column 5: unknown id "bb"; did you mean b?
          d-1                                     | did you mean urn:x:d-1?
          a-b                                     | to subtract, put spaces around the minus
          a b                                     | column 3: expected an operator or the end, found 'b'
          (a + b                                  | column 7: expected ')', found the end
          a + *                                   | column 5: * must be a whole argument
          deny-override(*)                        | did you mean deny-overrides?
          only-one-applicable(!a)                 | goes by Targets
          a + "b                                  | column 5: this quote is never closed
          project(a, role = 1)                    | column 17: expected '/'
          project(a, subject/n in {1, "x"})       | column 29: this value is of type string
          project(a, subject/t > time("noon"))    | "noon" is not a valid time
          """)
  void errorsPointAtTheColumn(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(ExpressionException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c > a + b                       | 0 1 | a + b
          a & b                           | 0   | NA
          !(a - b)                        | 0   | !a
          !b - a                          | 0   | NA
          !(!a + !b)                      | 1   | b
          project(b, subject/n = 1) + a   | 0   | a
          c > deny-overrides(*)           | 0 1 | deny-overrides(a, b)
          deny-unless-permit(*)           | 0   | deny-unless-permit(a)
          a > permit-unless-deny(b)       | 2   | PERMIT
          only-one-applicable(a, b)       | 0   | only-one-applicable(a, b)
          """)
  void resultants(String text, String members, String expected) {
    assertThat(
            print(
                Resultant.onClass(
                    parse(text),
                    Splitter.on(' ').splitToStream(members).map(Integer::valueOf).toList(),
                    CHILDREN.size())))
        .isEqualTo(expected);
  }

  @Test
  void longChainsAreFlatAndDeepOnesRefused() {
    assertThat(parse("a" + " + b".repeat(100_000)).operands()).hasSize(100_001);
    for (String deep :
        List.of("!".repeat(500) + "a", "(".repeat(500), "a" + " + b - c".repeat(500))) {
      assertThatThrownBy(() -> parse(deep)).hasMessageContaining("nested more than 100 deep");
    }
    assertThatThrownBy(() -> parse(" ".repeat(1_000_001)))
        .hasMessageContaining("the limit is 1000000");
  }

  /**
   * Any text is either refused with a column, or prints as something that parses back to the same.
   */
  @Test
  void fuzzing() {
    Random random = new Random(7);
    List<String> seeds =
        List.of(
            "a + ! b & ( c - a ) > deny-overrides( * , b )",
            "project( a , subject/role in { 1 , 1 } , subject/role in [ 2.5 , 2.5 ] )",
            "{ a , b , ... } : permits( a ) - NA");
    int parsed = 0;
    for (int i = 0; i < Seeds.scaled(30_000); i++) {
      List<String> tokens = new ArrayList<>(Splitter.on(' ').splitToList(seeds.get(i % 3)));
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        int at = random.nextInt(tokens.size());
        if (random.nextBoolean()) {
          tokens.remove(at);
        }
        if (random.nextBoolean()) {
          tokens.add(at, PIECES.get(random.nextInt(PIECES.size())));
        }
      }
      String text = String.join(random.nextInt(5) == 0 ? "" : " ", tokens);
      Resolution resolution;
      try {
        resolution = ExpressionParser.resolution(i % 3 == 2 ? text : "{}: " + text, CHILDREN);
      } catch (ExpressionException e) {
        assertThat(e).hasMessageContaining("column ");
        continue;
      }
      parsed++;
      assertThat(
              ExpressionParser.resolution(
                  ExpressionPrinter.of(CHILDREN).print(resolution), CHILDREN))
          .as(text)
          .isEqualTo(resolution);
    }
    assertThat(parsed).isGreaterThan(1_000);
  }
}
