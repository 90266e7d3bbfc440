package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Words;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/** Says what a test asks of a value, as the end of a sentence whose subject is the attribute. */
public final class TestWording {
  private static final Pattern PLAIN = Pattern.compile("[^\\s,\"]+");
  private static final int LISTED = 6;

  private TestWording() {}

  public static String of(ValueTest test, Truth truth) {
    boolean yes = truth == Truth.TRUE;
    if (test instanceof ValueTest.OneOf set) {
      return "is " + (yes ? list(set.byKey().values()) : none(set.byKey().values()));
    }
    if (test instanceof ValueTest.Comparison comparison) {
      String bound = value(comparison.bound());
      return truth == Truth.ERROR
          ? "cannot be compared with " + bound + " (a time zone on one side only, or a leap second)"
          : (yes ? comparison.order() : comparison.order().negated()).symbol() + " " + bound;
    }
    if (test instanceof ValueTest.Text text) {
      String value = value(text.text());
      return switch (text.relation()) {
        case STARTS_WITH -> (yes ? "starts with " : "does not start with ") + value;
        case ENDS_WITH -> (yes ? "ends with " : "does not end with ") + value;
        case CONTAINS -> (yes ? "contains " : "does not contain ") + value;
        case EQUALS_IGNORING_CASE -> (yes ? "is " : "is not ") + value + " (in any case)";
        case STARTS -> (yes ? "is" : "is not") + " the start of " + value;
        case ENDS -> (yes ? "is" : "is not") + " the end of " + value;
        case IS_PART_OF -> (yes ? "is" : "is not") + " part of " + value;
      };
    }
    FunctionTest function = (FunctionTest) test;
    Optional<FunctionTest.Rewritten> source = function.source();
    if (source.isPresent()) {
      return source.get().change() + " " + of(source.get().test(), truth);
    }
    return function.kind() == FunctionTest.Kind.TIME_RANGE
        ? (yes ? "is" : "is not")
            + " between "
            + function.pattern()
            + " and "
            + value(function.constants().get(1))
        : (yes ? "matches " : "does not match ") + value(function.pattern());
  }

  /** "not a", "neither a nor b", or "none of {a, b, c}": "not a or b" could be read in two ways. */
  public static String none(Collection<AttributeValue> values) {
    List<String> texts = values.stream().map(TestWording::value).toList();
    return texts.size() == 1
        ? "not " + texts.get(0)
        : texts.size() == 2
            ? "neither " + String.join(" nor ", texts)
            : "none of {" + Words.some(texts, LISTED) + "}";
  }

  /** The values joined by "or", and counted if there are many. */
  public static String list(Collection<AttributeValue> values) {
    int shown = values.size() > LISTED + 1 ? LISTED : values.size();
    return values.stream().limit(shown).map(TestWording::value).collect(joining(" or "))
        + (shown < values.size() ? " or " + (values.size() - shown) + " more" : "");
  }

  public static String value(AttributeValue value) {
    return value(Values.text(value));
  }

  /** In quotes if it is empty or holds white space or a comma. */
  public static String value(String text) {
    return PLAIN.matcher(text).matches()
        ? text
        : Values.quote(text).replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t");
  }
}
