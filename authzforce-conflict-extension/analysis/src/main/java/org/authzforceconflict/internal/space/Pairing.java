package org.authzforceconflict.internal.space;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Values;

/**
 * Something that holds between two attributes' values, or of one's number of values.
 *
 * @param size for {@link Kind#AT_LEAST}, three or more; otherwise 0
 * @param leftShift what is added to an integer first, wrapping as the engine does
 */
record Pairing(
    Kind kind, AttributeKey left, AttributeKey right, int size, long leftShift, long rightShift)
    implements Relation {
  /** Every comparison of two attributes that we understand is made of these. */
  enum Kind {
    /** Some value of the left equals some value of the right. */
    SHARES,
    /** Some value of the left is less than some value of the right. */
    BELOW,
    /** Some value of the left equals no value of the right. */
    EXCEEDS,
    /** The left, which is the right too, has so many values or more. They need not differ. */
    AT_LEAST
  }

  Pairing(Kind kind, AttributeKey left, AttributeKey right) {
    this(kind, left, right, 0, 0, 0);
  }

  static Pairing atLeast(AttributeKey bag, int size) {
    return new Pairing(Kind.AT_LEAST, bag, bag, size, 0, 0);
  }

  /** The same for either order. */
  static Pairing shares(AttributeKey one, AttributeKey other) {
    return new Pairing(Kind.SHARES, one, other).as(Kind.SHARES);
  }

  /** Another relation between the same two. */
  Pairing as(Kind other) {
    Pairing written = new Pairing(other, left, right, size, leftShift, rightShift);
    Comparator<AttributeKey> order =
        Comparator.comparing((AttributeKey key) -> key.name().category())
            .thenComparing(key -> key.name().id());
    return other == Kind.SHARES && order.compare(left, right) > 0 ? written.swapped() : written;
  }

  Pairing swapped() {
    return new Pairing(kind, right, left, size, rightShift, leftShift);
  }

  boolean isShifted() {
    return leftShift != 0 || rightShift != 0;
  }

  @Override
  public List<AttributeKey> sides() {
    return List.of(left, right);
  }

  @Override
  public List<AttributeKey> needs() {
    return kind == Kind.EXCEEDS ? List.of(left) : sides();
  }

  @Override
  public String phrase(boolean holds, AttributeNames names, Predicate<AttributeKey> isBag) {
    boolean lone = !isBag.test(left) && !isBag.test(right);
    String pattern =
        switch (kind) {
          case SHARES ->
              lone
                  ? (holds ? "%s equals %s" : "%s does not equal %s")
                  : !isBag.test(left)
                      ? (holds ? "%2$s includes %1$s" : "%2$s does not include %1$s")
                      : !isBag.test(right)
                          ? (holds ? "%s includes %s" : "%s does not include %s")
                          : holds ? "%s shares a value with %s" : "%s shares no value with %s";
          case BELOW ->
              Values.isTemporal(left.datatype())
                  ? (holds ? "%s is before %s" : "%s is not before %s")
                  : lone
                      ? (holds ? "%s < %s" : "%s >= %s")
                      : holds ? "some %s < some %s" : "no %s < any %s";
          case EXCEEDS -> holds ? "%s has a value that %s lacks" : "%s has no value that %s lacks";
          case AT_LEAST -> "%s has " + (holds ? "at least " : "fewer than ") + size + " values";
        };
    return pattern.formatted(
        names.of(left) + shift(leftShift), names.of(right) + shift(rightShift));
  }

  private static String shift(long shift) {
    return shift == 0 ? "" : (shift < 0 ? " - " : " + ") + Math.abs(shift);
  }
}
