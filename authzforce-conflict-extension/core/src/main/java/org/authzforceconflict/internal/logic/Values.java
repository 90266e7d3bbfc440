package org.authzforceconflict.internal.logic;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactoryRegistry;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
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
   * Something to hash the value by. The engine has three kinds of integer, with different hash
   * codes.
   */
  public static Object key(AttributeValue value) {
    if (value instanceof StringValue string) {
      return string.getUnderlyingValue();
    }
    return value instanceof IntegerValue integer
        ? integer.getUnderlyingValue().bigIntegerValue()
        : value;
  }

  /**
   * Orders two values of one datatype as the engine does.
   *
   * @throws IllegalArgumentException for a time with a zone and one without, too close to order
   */
  @SuppressWarnings("unchecked") // Both values have the same datatype.
  public static int compare(AttributeValue left, AttributeValue right) {
    return ((Comparable<Object>) key(left)).compareTo(key(right));
  }

  /** A character's representative among those that equal it when case is ignored. */
  public static char fold(char c) {
    return Character.toLowerCase(Character.toUpperCase(c));
  }

  /** Equal for two strings that are equal when case is ignored. */
  public static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      folded.append(fold(text.charAt(i)));
    }
    return folded.toString();
  }

  /** The text in double quotes, with quotes and backslashes escaped. */
  public static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
