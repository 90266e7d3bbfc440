package org.authzforceconflict.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.logic.Calendars;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.Rfc822NameValue;

/** Recognises the standard functions that test one value against constants. */
final class ValueTests {
  /** The longest constant whose every part we list, for a test with the attribute as the part. */
  private static final int LONGEST_WHOLE = 100;

  private ValueTests() {}

  /**
   * The test that a call stands for, if we understand it exactly.
   *
   * @param name the function's short name, or empty if it is not a standard one
   * @param constants its other arguments, in order
   * @param position where the attribute's value goes among the arguments
   */
  static Optional<ValueTest> of(
      String functionId, String name, List<AttributeValue> constants, int position) {
    try {
      if (!constants.stream().allMatch(Calendars::isOrdinary)) {
        return Optional.empty();
      }
      if (name.equals("time-in-range")
          && position == 0
          && constants.size() == 2
          && Calendars.hasZone(constants.get(0)) == Calendars.hasZone(constants.get(1))) {
        return Optional.of(new FunctionTest(FunctionTest.Kind.TIME_RANGE, functionId, constants));
      }
      int dash = name.indexOf('-');
      return dash < 0 || constants.size() != 1
          ? Optional.empty()
          : Optional.ofNullable(
              binary(
                  functionId,
                  name.substring(0, dash),
                  name.substring(dash + 1),
                  constants.get(0),
                  position == 0));
    } catch (IllegalArgumentException | ClassCastException refused) {
      return Optional.empty();
    } // Compiling the policy reports it.
  }

  private static @Nullable ValueTest binary(
      String functionId,
      String type,
      String operation,
      AttributeValue constant,
      boolean valueFirst) {
    if (operation.equals("equal")) {
      return ValueTest.OneOf.of(List.of(constant));
    }
    String datatype = Xacml.datatypeNamed(type).orElse("");
    if (Values.isNumber(datatype) || Values.isTemporal(datatype)) {
      return Arrays.stream(Order.values())
          .filter(order -> order.functionSuffix().equals(operation))
          .findFirst()
          .map(
              order ->
                  new ValueTest.Comparison(
                      valueFirst ? order : order.swapped(),
                      constant,
                      !valueFirst && Values.isTemporal(datatype)))
          .orElse(null);
    }
    if (Values.isText(datatype)) {
      return text(functionId, operation, constant, valueFirst, type.equals("string"));
    }
    if (!operation.equals("match") || valueFirst) {
      return null;
    }
    if (type.equals("x500Name")) {
      return new FunctionTest(FunctionTest.Kind.X500_MATCH, functionId, List.of(constant));
    }
    FunctionTest test =
        new FunctionTest(FunctionTest.Kind.RFC822_MATCH, functionId, List.of(constant));
    test.test(new Rfc822NameValue("a@example.org")); // Throws if the pattern is malformed.
    return test;
  }

  private static @Nullable ValueTest text(
      String functionId,
      String operation,
      AttributeValue constant,
      boolean valueFirst,
      boolean isString) {
    String text = Values.text(constant);
    if (operation.equals("equal-ignore-case")) {
      boolean simple = text.chars().noneMatch(c -> Character.isSurrogate((char) c));
      return simple ? new ValueTest.Text(ValueTest.Text.Relation.EQUALS_IGNORING_CASE, text) : null;
    }
    if (valueFirst && (!isString || text.length() > LONGEST_WHOLE)) {
      return null;
    }
    return switch (operation) {
      case "starts-with" ->
          new ValueTest.Text(
              valueFirst ? ValueTest.Text.Relation.STARTS : ValueTest.Text.Relation.STARTS_WITH,
              text);
      case "ends-with" ->
          new ValueTest.Text(
              valueFirst ? ValueTest.Text.Relation.ENDS : ValueTest.Text.Relation.ENDS_WITH, text);
      case "contains" ->
          new ValueTest.Text(
              valueFirst ? ValueTest.Text.Relation.IS_PART_OF : ValueTest.Text.Relation.CONTAINS,
              text);
      case "regexp-match" ->
          valueFirst
              ? null
              : new FunctionTest(FunctionTest.Kind.REGEX, functionId, List.of(constant));
      default -> null;
    };
  }
}
