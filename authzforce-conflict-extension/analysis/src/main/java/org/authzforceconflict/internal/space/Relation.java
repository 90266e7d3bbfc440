package org.authzforceconflict.internal.space;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.AttributeKey;

/**
 * Something that holds between two attributes' values, or of one's number of values. It is false if
 * both have none.
 *
 * @param size for {@link Kind#AT_LEAST}, three or more; otherwise 0
 */
public record Relation(Kind kind, AttributeKey left, AttributeKey right, int size) {
  /** Every comparison of two attributes that we understand is made of these. */
  public enum Kind {
    /** Some value of the left equals some value of the right. */
    SHARES,
    /** Some value of the left is less than some value of the right. */
    BELOW,
    /** Some value of the left equals no value of the right. */
    EXCEEDS,
    /** The left, which is the right too, has so many values or more. They need not differ. */
    AT_LEAST
  }

  Relation(Kind kind, AttributeKey left, AttributeKey right) {
    this(kind, left, right, 0);
  }

  static Relation atLeast(AttributeKey bag, int size) {
    return new Relation(Kind.AT_LEAST, bag, bag, size);
  }

  /** The same for either order. */
  static Relation shares(AttributeKey one, AttributeKey other) {
    List<AttributeKey> both =
        Stream.of(one, other)
            .sorted(
                Comparator.comparing((AttributeKey key) -> key.name().category())
                    .thenComparing(key -> key.name().id()))
            .toList();
    return new Relation(Kind.SHARES, both.get(0), both.get(1));
  }

  List<AttributeKey> sides() {
    return List.of(left, right);
  }

  /** In words. {@code isBag} tells the attributes that some test takes as a bag. */
  String phrase(boolean holds, AttributeNames names, Predicate<AttributeKey> isBag) {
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
              lone
                  ? (holds ? "%s < %s" : "%s >= %s")
                  : holds ? "some %s < some %s" : "no %s < any %s";
          case EXCEEDS -> holds ? "%s has a value that %s lacks" : "%s has no value that %s lacks";
          case AT_LEAST -> "%s has " + (holds ? "at least " : "fewer than ") + size + " values";
        };
    return pattern.formatted(names.of(left), names.of(right));
  }
}
