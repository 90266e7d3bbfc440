package org.authzforceconflict.internal.logic;

import com.google.common.collect.ImmutableMap;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/** A test of one attribute value against constants. */
public sealed interface ValueTest
    permits ValueTest.OneOf, ValueTest.Comparison, ValueTest.Text, FunctionTest {
  Truth test(AttributeValue value);

  /**
   * Equality with any of some constants.
   *
   * @param byKey the constants, each under its {@link Values#key}
   */
  record OneOf(ImmutableMap<Object, AttributeValue> byKey) implements ValueTest {
    public static OneOf of(Collection<? extends AttributeValue> values) {
      ImmutableMap.Builder<Object, AttributeValue> byKey = ImmutableMap.builder();
      values.forEach(value -> byKey.put(Values.key(value), value));
      return new OneOf(byKey.buildKeepingLast());
    }

    @Override
    public Truth test(AttributeValue value) {
      return Truth.of(
          Values.goesBySpelling(value)
              ? byKey.values().stream().anyMatch(value::equals)
              : byKey.containsKey(Values.key(value)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof OneOf set && byKey.equals(set.byKey);
    }

    /** A key mostly has the hash code of its value, and in the map's the two would cancel out. */
    @Override
    public int hashCode() {
      return byKey.keySet().hashCode();
    }
  }

  /**
   * The value against a bound: {@code value < bound} and so on.
   *
   * @param boundFirst whether a date or time is compared as {@code bound > value}, which can give
   *     another result. It is false for numbers.
   */
  record Comparison(Order order, AttributeValue bound, boolean boundFirst) implements ValueTest {
    public Comparison(Order order, AttributeValue bound) {
      this(order, bound, false);
    }

    @Override
    public Truth test(AttributeValue value) {
      try {
        return Truth.of(
            boundFirst
                ? order.swapped().holds(Values.compare(bound, value))
                : order.holds(Values.compare(value, bound)));
      } catch (IllegalArgumentException unordered) {
        return Truth.ERROR;
      }
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Comparison that
          && order == that.order
          && boundFirst == that.boundFirst
          && Values.key(bound).equals(Values.key(that.bound));
    }

    @Override
    public int hashCode() {
      return Objects.hash(order, boundFirst, Values.key(bound));
    }
  }

  /** A test of a string or URI against a piece of text. */
  record Text(Relation relation, String text) implements ValueTest {
    /** How the value stands to the text. */
    public enum Relation {
      STARTS_WITH,
      ENDS_WITH,
      CONTAINS,
      EQUALS_IGNORING_CASE,
      STARTS,
      ENDS,
      IS_PART_OF
    }

    @Override
    public Truth test(AttributeValue value) {
      String string = Values.text(value);
      return Truth.of(
          switch (relation) {
            case STARTS_WITH -> string.startsWith(text);
            case ENDS_WITH -> string.endsWith(text);
            case CONTAINS -> string.contains(text);
            case EQUALS_IGNORING_CASE -> Values.fold(string).equals(Values.fold(text));
            case STARTS -> text.startsWith(string);
            case ENDS -> text.endsWith(string);
            case IS_PART_OF -> text.contains(string);
          });
    }
  }
}
