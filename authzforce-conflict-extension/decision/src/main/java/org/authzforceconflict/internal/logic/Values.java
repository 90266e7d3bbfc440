package org.authzforceconflict.internal.logic;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactoryRegistry;
import org.ow2.authzforce.core.pdp.api.value.BaseTimeValue;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.DurationValue;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;
import org.ow2.authzforce.core.pdp.api.value.SimpleValue;
import org.ow2.authzforce.core.pdp.api.value.StandardAttributeValueFactories;
import org.ow2.authzforce.core.pdp.api.value.StringValue;

/** Helpers for AuthzForce's attribute values. */
public final class Values {
  private static final AttributeValueFactoryRegistry STANDARD =
      StandardAttributeValueFactories.getRegistry(false, Optional.of(BigInteger.ONE.shiftLeft(64)));

  private Values() {}

  /**
   * Parses a value of a standard datatype; integers may have any size.
   *
   * @throws IllegalArgumentException if the text is no such value
   */
  public static AttributeValue parse(String datatype, String text) {
    return STANDARD.getExtension(datatype).getInstance(List.of(text), Map.of(), Optional.empty());
  }

  public static Datatype<? extends AttributeValue> datatype(String standardId) {
    return STANDARD.getExtension(standardId).getDatatype();
  }

  public static boolean isStandard(String datatype) {
    return STANDARD.getExtension(datatype) != null;
  }

  public static boolean isText(String datatype) {
    return datatype.equals(Xacml.STRING) || datatype.equals(Xacml.ANY_URI);
  }

  public static boolean isNumber(String datatype) {
    return datatype.equals(Xacml.INTEGER) || datatype.equals(Xacml.DOUBLE);
  }

  public static boolean isTemporal(String datatype) {
    return datatype.equals(Xacml.DATE)
        || datatype.equals(Xacml.TIME)
        || datatype.equals(Xacml.DATE_TIME);
  }

  /** The value as XACML writes it. */
  public static String text(AttributeValue value) {
    return value instanceof SimpleValue<?> simple
        ? simple.printXML()
        : value.getContent().stream().map(Object::toString).collect(joining());
  }

  /**
   * Whether two values of a datatype can be equal and yet hash, compare or fall in a range
   * differently. {@code 18:00:00Z} and {@code 18:00:00.000Z} have different hash codes, and {@code
   * 01:00:00+02:00} equals {@code 23:00:00Z} but is a day earlier in {@code time-in-range}.
   */
  public static boolean goesBySpelling(String datatype) {
    return isTemporal(datatype) || datatype.endsWith("Duration");
  }

  /** Whether the value is of a datatype that {@link #goesBySpelling}. */
  public static boolean goesBySpelling(AttributeValue value) {
    return value instanceof BaseTimeValue || value instanceof DurationValue;
  }

  /**
   * Whether the engine's {@code is-in} and set functions, which look values up by hash code, agree
   * with its equality on a datatype.
   */
  public static boolean hashesReliably(String datatype) {
    return !goesBySpelling(datatype) || datatype.equals(Xacml.DATE);
  }

  /**
   * Equal for two values only if no test tells them apart. Unless the datatype {@link
   * #goesBySpelling}, it is equal for all equal values.
   */
  public static Object key(AttributeValue value) {
    if (value instanceof StringValue string) {
      return string.getUnderlyingValue();
    }
    // The engine has three kinds of integer, with different hash codes.
    if (value instanceof IntegerValue integer) {
      return integer.getUnderlyingValue().bigIntegerValue();
    }
    return goesBySpelling(value) ? text(value) : value;
  }

  /**
   * Orders two values of one datatype as the engine does. For times, swapping the two need not give
   * the opposite.
   *
   * @throws IllegalArgumentException for a time with a zone and one without, too close to order
   */
  @SuppressWarnings("unchecked") // Both values have the same datatype.
  public static int compare(AttributeValue left, AttributeValue right) {
    return left instanceof IntegerValue
        ? ((BigInteger) key(left)).compareTo((BigInteger) key(right))
        : ((Comparable<Object>) left).compareTo(right);
  }

  /**
   * Equal for two strings that are equal when case is ignored. The engine upper-cases whole
   * strings, so one character can become several: ß is SS.
   */
  public static String fold(String text) {
    return text.toUpperCase(Locale.ENGLISH);
  }

  /** The text in double quotes, with quotes and backslashes escaped. */
  public static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
