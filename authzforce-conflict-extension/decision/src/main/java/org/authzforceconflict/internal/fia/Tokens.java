package org.authzforceconflict.internal.fia;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.source.Limits;

/** Cuts an expression into tokens and hands them to the parsers. */
final class Tokens {
  static final Pattern BARE = Pattern.compile("[A-Za-z_][A-Za-z0-9_.:-]*");
  private static final Pattern NUMBER = Pattern.compile("[0-9]+(\\.[0-9]+)?([eE][+-]?[0-9]+)?");
  private static final Pattern SYMBOL =
      Pattern.compile("\\.\\.\\.|<=|>=|[-+&!>()<=*,{}\\[\\]:/¬−▷…]");
  private static final Map<String, String> SYNONYMS =
      Map.of("¬", "!", "−", "-", "▷", ">", "…", "...");

  enum Kind {
    WORD,
    QUOTED,
    NUMBER,
    SYMBOL,
    END
  }

  record Token(Kind kind, String text, int offset) {
    boolean is(String symbol) {
      return kind == Kind.SYMBOL && text.equals(symbol);
    }

    boolean isName() {
      return kind == Kind.WORD || kind == Kind.QUOTED;
    }
  }

  private final String text;
  private int position;
  private Token next;

  Tokens(String text) {
    if (text.length() > Limits.EXPRESSION_LENGTH) {
      throw new ExpressionException(
          "it has %d characters; the limit is %d"
              .formatted(text.length(), Limits.EXPRESSION_LENGTH));
    }
    this.text = text.stripTrailing();
    this.next = scan();
  }

  Token peek() {
    return next;
  }

  Token take() {
    Token taken = next;
    next = scan();
    return taken;
  }

  /** Takes the next token if it is this symbol. */
  boolean skip(String symbol) {
    boolean found = next.is(symbol);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String symbol) {
    if (!skip(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  Token name(String what) {
    if (!next.isName()) {
      throw expected(what);
    }
    return take();
  }

  ExpressionException expected(String what) {
    return error(
        next,
        "expected "
            + what
            + ", found "
            + (next.kind == Kind.END ? "the end" : "'" + next.text + "'"));
  }

  ExpressionException error(Token at, String reason) {
    return new ExpressionException(text, at.offset, reason);
  }

  private Token scan() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    int start = position;
    if (start == text.length()) {
      return new Token(Kind.END, "", start);
    }
    if (text.charAt(start) == '"') {
      return new Token(Kind.QUOTED, quoted(), start);
    }
    if (advance(BARE)) {
      return new Token(Kind.WORD, text.substring(start, position), start);
    }
    if (advance(NUMBER)) {
      return new Token(Kind.NUMBER, text.substring(start, position), start);
    }
    if (advance(SYMBOL)) {
      String symbol = text.substring(start, position);
      return new Token(Kind.SYMBOL, SYNONYMS.getOrDefault(symbol, symbol), start);
    }
    throw new ExpressionException(
        text,
        start,
        "unexpected '"
            + Character.toString(text.codePointAt(start))
            + "'; write an id with such characters in double quotes");
  }

  private boolean advance(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    boolean found = matcher.lookingAt();
    if (found) {
      position = matcher.end();
    }
    return found;
  }

  private String quoted() {
    Quoted quoted = Quoted.at(text, position);
    position = quoted.end();
    return quoted.value();
  }
}
