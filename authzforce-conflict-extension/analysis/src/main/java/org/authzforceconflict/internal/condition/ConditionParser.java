package org.authzforceconflict.internal.condition;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.internal.condition.Condition.Clause;
import org.authzforceconflict.internal.condition.Condition.Verb;
import org.authzforceconflict.internal.condition.Condition.Word;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.fia.Quoted;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Words;

/** Parses one condition. {@code not} binds tightest, then {@code and}. */
final class ConditionParser {
  static final Pattern BARE = Pattern.compile("[A-Za-z0-9_.:/+-]++");
  private static final Pattern SYMBOL = Pattern.compile("[<>]=?|[(){},]");
  private static final String VERBS =
      "includes, in, is, <, <=, >, >=, starts with, matches or shares a value with";

  /** People write these for absent, and as a value each would be one that no request has. */
  private static final Set<String> FOR_ABSENT = Set.of("missing", "empty", "null", "unset");

  private enum Kind {
    BARE,
    QUOTED,
    SYMBOL,
    END
  }

  private final String text;
  private int position;
  private Kind kind = Kind.END;
  private Word next = new Word("", 0);

  ConditionParser(String text) {
    if (text.length() > Limits.EXPRESSION_LENGTH) {
      throw new ExpressionException(
          "a condition has %d characters; the limit is %d"
              .formatted(text.length(), Limits.EXPRESSION_LENGTH));
    }
    this.text = text.stripTrailing();
  }

  /** Whether a value must be quoted although it has only plain characters. */
  static boolean isReserved(String word) {
    return Set.of("not", "absent", "present").contains(word) || FOR_ABSENT.contains(word);
  }

  Clause whole() {
    take();
    Clause clause = any(0);
    if (kind != Kind.END) {
      throw expected("and, or or the end");
    }
    return clause;
  }

  private Clause any(int depth) {
    return new Condition.Any(
        separated("or", () -> new Condition.All(separated("and", () -> single(depth)))));
  }

  private <T> List<T> separated(String separator, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (skip(separator));
    return List.copyOf(items);
  }

  private Clause single(int depth) {
    if (depth > Limits.EXPRESSION_DEPTH) {
      throw fault(next.offset(), "this is nested more than " + Limits.EXPRESSION_DEPTH + " deep");
    }
    if (skip("not")) {
      return new Condition.Not(single(depth + 1));
    }
    if (!skip("(")) {
      return test(word("an attribute"));
    }
    Clause inner = any(depth + 1);
    if (!skip(")")) {
      throw expected("and, or or ')'");
    }
    return inner;
  }

  private Clause test(Word attribute) {
    for (Order order : Order.values()) {
      if (skip(order.symbol())) {
        return new Condition.Ordered(attribute, order, word("a value"));
      }
    }
    if (skip("in")) {
      expect("{");
      List<Word> values = separated(",", () -> word("a value"));
      expect("}");
      return new Condition.Test(attribute, Verb.INCLUDES, values, inAnyCase());
    }
    if (kind == Kind.BARE && next.text().equals("does")) {
      throw misplacedNot();
    }
    Verb verb = verb();
    Clause absent = new Condition.Test(attribute, Verb.IS_ABSENT, List.of(), false);
    if (verb == Verb.IS && skip("absent")) {
      return absent;
    }
    if (verb == Verb.IS && skip("present")) {
      return new Condition.Not(absent);
    }
    if (kind == Kind.BARE && next.text().equals("not")) {
      throw misplacedNot();
    }
    if (verb == Verb.IS && kind == Kind.BARE && FOR_ABSENT.contains(next.text())) {
      throw fault(next.offset(), "write is absent, or put a value of this name in double quotes");
    }
    return new Condition.Test(
        attribute,
        verb,
        List.of(word(verb == Verb.SHARES ? "an attribute" : "a value")),
        (verb == Verb.IS || verb == Verb.INCLUDES) && inAnyCase());
  }

  private ExpressionException misplacedNot() {
    return fault(next.offset(), "not goes before the attribute, as in: not role includes clerk");
  }

  private boolean inAnyCase() {
    boolean found = skip("in");
    if (found) {
      List.of("any", "case").forEach(this::expect);
    }
    return found;
  }

  private Verb verb() {
    if (skip("starts")) {
      expect("with");
      return Verb.STARTS_WITH;
    }
    if (skip("shares")) {
      List.of("a", "value", "with").forEach(this::expect);
      return Verb.SHARES;
    }
    return Stream.of(Verb.INCLUDES, Verb.IS, Verb.MATCHES)
        .filter(verb -> skip(Words.id(verb)))
        .findFirst()
        .orElseThrow(() -> expected(VERBS));
  }

  private Word word(String what) {
    if (kind != Kind.BARE && kind != Kind.QUOTED) {
      throw expected(what);
    }
    return take();
  }

  private boolean skip(String keyword) {
    boolean found = kind != Kind.QUOTED && next.text().equals(keyword);
    if (found) {
      take();
    }
    return found;
  }

  private void expect(String keyword) {
    if (!skip(keyword)) {
      throw expected("'" + keyword + "'");
    }
  }

  private ExpressionException expected(String what) {
    return fault(
        next.offset(),
        "expected " + what + ", found " + (kind == Kind.END ? "the end" : "'" + next.text() + "'"));
  }

  private ExpressionException fault(int offset, String reason) {
    return new ExpressionException(text, offset, reason);
  }

  /** Returns the next token, and reads the one after it. */
  private Word take() {
    Word taken = next;
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    int start = position;
    kind =
        start == text.length()
            ? Kind.END
            : text.charAt(start) == '"' ? Kind.QUOTED : advance(BARE) ? Kind.BARE : Kind.SYMBOL;
    if (kind == Kind.SYMBOL && !advance(SYMBOL)) {
      String character = Character.toString(text.codePointAt(start));
      throw fault(
          start,
          "unexpected '"
              + character
              + "'; "
              + ("=!&|".contains(character)
                  ? "write is, includes, not, and, or"
                  : "put a name or value with such characters in double quotes"));
    }
    if (kind == Kind.QUOTED) {
      Quoted quoted = Quoted.at(text, start);
      position = quoted.end();
      next = new Word(quoted.value(), start);
    } else {
      next = new Word(text.substring(start, position), start);
    }
    return taken;
  }

  private boolean advance(Pattern token) {
    Matcher matcher = token.matcher(text).region(position, text.length());
    position = matcher.lookingAt() ? matcher.end() : position;
    return position > matcher.regionStart();
  }
}
