package org.authzforceconflict.internal.cells;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.DoubleValue;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;

/**
 * Samples for integers and doubles that are compared by order: each constant, and a value in each
 * gap.
 */
final class NumberSamples {
  private NumberSamples() {}

  /** The samples in ascending order. */
  static List<AttributeValue> of(Engine engine, Collection<AttributeValue> constants) {
    SortedSet<AttributeValue> sorted = new TreeSet<>(Values::compare);
    sorted.addAll(constants);
    List<AttributeValue> samples = new ArrayList<>();
    AttributeValue below = null;
    for (AttributeValue constant : sorted) {
      between(engine, below, constant).ifPresent(samples::add);
      samples.add(constant);
      below = constant;
    }
    between(engine, below, null).ifPresent(samples::add);
    return samples;
  }

  private static Optional<AttributeValue> between(
      Engine engine, @Nullable AttributeValue low, @Nullable AttributeValue high) {
    AttributeValue near = requireNonNull(low == null ? high : low);
    Stream<AttributeValue> guesses;
    if (near instanceof IntegerValue integer) {
      // Parsed by the engine, so a value beyond its largest integer is refused or wraps out of the
      // gap.
      guesses =
          engine
              .value(
                  Xacml.INTEGER,
                  integer
                      .getUnderlyingValue()
                      .bigIntegerValue()
                      .add(BigInteger.valueOf(low == null ? -1 : 1))
                      .toString())
              .stream();
    } else {
      double from =
          low == null ? Double.NEGATIVE_INFINITY : ((DoubleValue) low).getUnderlyingValue();
      double to =
          high == null ? Double.POSITIVE_INFINITY : ((DoubleValue) high).getUnderlyingValue();
      // The engine puts -0.0 below 0.0, and NaN above everything.
      guesses =
          DoubleStream.of(
                  from + 1,
                  to - 1,
                  from / 2 + to / 2,
                  0.0,
                  -0.0,
                  Math.nextUp(from),
                  Math.nextDown(to),
                  Double.POSITIVE_INFINITY,
                  Double.NaN)
              .mapToObj(DoubleValue::new);
    }
    return guesses
        .filter(
            guess ->
                (low == null || Values.compare(low, guess) < 0)
                    && (high == null || Values.compare(guess, high) < 0))
        .findFirst();
  }
}
