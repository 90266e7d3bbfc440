package org.authzforceconflict.internal.condition;

import java.util.List;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.Values;

/**
 * A condition as it was typed. Its names and values mean nothing until {@link Terms} binds them.
 */
public record Condition(String text, Clause clause) {
  /** Every request meets it. */
  public static final Condition ANY = new Condition("", new All(List.of()));

  /** Throws {@link ExpressionException} with the column of a fault. */
  public static Condition parse(String text) {
    return new Condition(text, new ConditionParser(text).whole());
  }

  /** Like {@link #parse}, but a blank text is {@link #ANY}. */
  public static Condition parseOrAny(String text) {
    return text.isBlank() ? ANY : parse(text);
  }

  /** A name or value as it must be typed. */
  public static String word(String text) {
    return ConditionParser.BARE.matcher(text).matches() && !ConditionParser.isReserved(text)
        ? text
        : Values.quote(text);
  }

  /** On one line. */
  @Override
  public String toString() {
    return text.strip().replaceAll("\\s*\\R\\s*", " ");
  }

  sealed interface Clause {}

  record Not(Clause operand) implements Clause {}

  record All(List<Clause> operands) implements Clause {}

  record Any(List<Clause> operands) implements Clause {}

  /** {@code operands} are values, or for {@link Verb#SHARES} an attribute. */
  record Test(Word attribute, Verb verb, List<Word> operands, boolean inAnyCase)
      implements Clause {}

  record Ordered(Word attribute, Order order, Word bound) implements Clause {}

  enum Verb {
    INCLUDES,
    IS,
    IS_ABSENT,
    STARTS_WITH,
    MATCHES,
    SHARES
  }

  /** A name or value without its quotes, and where it starts. */
  record Word(String text, int offset) {}
}
