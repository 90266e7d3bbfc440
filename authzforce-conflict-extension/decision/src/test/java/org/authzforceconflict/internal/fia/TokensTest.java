package org.authzforceconflict.internal.fia;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokensTest {
  private static List<Tokens.Token> scan(String text) {
    Tokens tokens = new Tokens(text);
    List<Tokens.Token> all = new ArrayList<>();
    while (tokens.peek().kind() != Tokens.Kind.END) {
      all.add(tokens.take());
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          urn:a-b.c_1    | WORD urn:a-b.c_1
          a -b           | WORD a; SYMBOL -; WORD b
          -2.5e-3        | SYMBOL -; NUMBER 2.5e-3
          1e             | NUMBER 1; WORD e
          <=>=< =        | SYMBOL <=; SYMBOL >=; SYMBOL <; SYMBOL =
          ¬−▷…           | SYMBOL !; SYMBOL -; SYMBOL >; SYMBOL ...
          "a + b""+"     | QUOTED a + b; QUOTED +
          "\\d"          | QUOTED \\d
          """)
  void theLongestTokenIsTaken(String text, String expected) {
    assertThat(
            scan(text).stream()
                .map(token -> token.kind() + " " + token.text())
                .collect(joining("; ")))
        .isEqualTo(expected);
  }

  @Test
  void quotedTextComesBackAsItWas() {
    Seeds.run(
        200,
        random -> {
          String text =
              random
                  .ints(random.nextInt(6), 0, 5)
                  .mapToObj(List.of("\"", "\\", " ", "\n", "é")::get)
                  .collect(joining());
          assertThat(scan(" " + Values.quote(text) + "\n"))
              .containsExactly(new Tokens.Token(Tokens.Kind.QUOTED, text, 1));
        });
  }

  @Test
  void aQuotedSymbolIsNoSymbol() {
    Tokens tokens = new Tokens("\"+\" +");
    assertThat(tokens.skip("+")).isFalse();
    assertThat(tokens.name("an id").text()).isEqualTo("+");
    assertThatThrownBy(() -> tokens.name("an id"))
        .hasMessageStartingWith("column 5: expected an id, found '+'");
  }

  @Test
  void aFaultIsShownInItsLineWhateverTheLayoutBeforeTheExpression() {
    assertThatThrownBy(() -> scan("\n   a +\n\tb 𐐀 c\n d"))
        .isInstanceOf(ExpressionException.class)
        .hasMessage(
            """
            line 2, column 4: unexpected '𐐀'; write an id with such characters in double quotes
                 b 𐐀 c
                   ^\
            """);
    assertThatThrownBy(() -> scan("a \"b\\\""))
        .hasMessageStartingWith("column 3: this quote is never closed");
  }

  @Test
  void theLimitOnLengthIsExact() {
    String longest = "a".repeat(Limits.EXPRESSION_LENGTH);
    assertThat(scan(longest)).hasSize(1);
    assertThatThrownBy(() -> scan(longest + "a"))
        .hasMessage("it has 1000001 characters; the limit is 1000000");
  }
}
