package org.authzforceconflict.internal.space;

import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.DoubleValue;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;

/**
 * Recognises a constant that is compared with a bag's size, or with an attribute plus or minus a
 * constant.
 */
record Arithmetic(Operands operands) {
  /** A witness may need a bag of this size. */
  private static final int LARGEST_BAG = 1_000;

  /**
   * How a sum comes out for one value. The values that give equal ones are next to each other.
   *
   * @param beyond whether it has overflowed, and to which side; or is NaN
   * @param sign of its comparison with the constant
   */
  private record Sum(int beyond, int sign, boolean fails) {}

  Optional<Meaning> of(ApplyType call) {
    List<ExpressionType> arguments = Operands.of(call);
    String name = operands.name(call);
    for (int at = 0; arguments.size() == 2 && at < 2; at++) {
      Optional<AttributeValue> constant = operands.constant(arguments.get(1 - at));
      Optional<IntPredicate> holds = comparison(name, at == 0 ? 1 : -1);
      if (holds.isPresent()
          && constant.isPresent()
          && arguments.get(at) instanceof ApplyType inner
          && (constant.get() instanceof DoubleValue || !operands.hasLargeIntegers())) {
        return operands.name(inner).endsWith("-bag-size")
            ? size(inner, constant.get(), holds.get())
            : sum(inner, constant.get(), holds.get());
      }
    }
    return Optional.empty();
  }

  /**
   * A comparison of numbers, as a test of the sign of comparing its other argument with the
   * constant.
   */
  private static Optional<IntPredicate> comparison(String name, int direction) {
    String suffix = name.replaceFirst("^(integer|double)-", "");
    if (suffix.equals("equal")) {
      return Optional.of(sign -> sign == 0);
    }
    return Arrays.stream(Order.values())
        .filter(order -> order.functionSuffix().equals(suffix))
        .findFirst()
        .map(order -> sign -> order.holds(direction * sign));
  }

  private Optional<Meaning> size(ApplyType call, AttributeValue constant, IntPredicate holds) {
    Optional<Operands.Read> bag =
        Operands.of(call).stream()
            .findFirst()
            .flatMap(operands::read)
            .filter(read -> !read.lone() && Operands.isPlain(read.key()));
    int bound =
        constant instanceof IntegerValue integer
            ? integer.getUnderlyingValue().intValue()
            : Integer.MAX_VALUE;
    if (bag.isEmpty() || bound > LARGEST_BAG) {
      return Optional.empty();
    }
    LongFunction<Truth> with = size -> Truth.of(holds.test(Long.compare(size, bound)));
    Operands.Read read = bag.get();
    List<Meaning.Step> steps = new ArrayList<>();
    for (int size = bound + 1; size >= Math.max(bound, 3); size--) {
      if (with.apply(size) != with.apply(size - 1)) {
        steps.add(new Meaning.Step(Pairing.atLeast(read.key(), size), with.apply(size)));
      }
    }
    if (!steps.isEmpty() && !Values.isStandard(read.key().datatype())) {
      return Optional.empty();
    }
    return Optional.of(
        Meaning.of(
            List.of(
                new Meaning.Case(read.fails(), Truth.ERROR),
                new Meaning.Case(read.isEmpty(), with.apply(0)),
                new Meaning.Case(read.hasOne(), with.apply(1))),
            steps,
            with.apply(2)));
  }

  private Optional<Meaning> sum(ApplyType call, AttributeValue bound, IntPredicate holds) {
    List<ExpressionType> arguments = Operands.of(call);
    String name = operands.name(call);
    for (int at = 0;
        name.matches("(integer|double)-(add|subtract)") && arguments.size() == 2 && at < 2;
        at++) {
      Optional<Operands.Read> read = operands.read(arguments.get(at)).filter(Operands.Read::lone);
      AttributeValue constant = operands.constant(arguments.get(1 - at)).orElse(null);
      boolean adds = name.endsWith("add");
      int own = adds || at == 0 ? 1 : -1;
      int other = adds || at == 1 ? 1 : -1;
      if (read.isPresent()
          && constant instanceof IntegerValue term
          && bound instanceof IntegerValue limit) {
        return Optional.of(
            pieces(
                read.get(),
                holds,
                Integer.MIN_VALUE,
                Integer.MAX_VALUE,
                number -> IntegerValue.valueOf((int) number),
                number -> {
                  // The engine's addition wraps, and its subtraction fails.
                  long exact = own * number + (long) other * term.getUnderlyingValue().intValue();
                  int beyond = Long.signum(exact - Ints.saturatedCast(exact));
                  return new Sum(
                      beyond,
                      Integer.compare((int) exact, limit.getUnderlyingValue().intValue()),
                      beyond != 0 && !adds);
                }));
      }
      if (read.isPresent()
          && constant instanceof DoubleValue term
          && bound instanceof DoubleValue limit
          && Double.isFinite(term.getUnderlyingValue())) {
        return Optional.of(
            pieces(
                read.get(),
                holds,
                ordinal(Double.NEGATIVE_INFINITY),
                ordinal(Double.POSITIVE_INFINITY) + 1,
                number -> new DoubleValue(nth(number)),
                number -> {
                  double value = own * nth(number) + other * term.getUnderlyingValue();
                  return new Sum(
                      Double.isNaN(value) ? 1 : 0,
                      Integer.signum(Double.compare(value, limit.getUnderlyingValue())),
                      false);
                }));
      }
    }
    return Optional.empty();
  }

  /** A double's place in the engine's order. NaN comes after infinity. */
  private static long ordinal(double value) {
    long bits = Double.doubleToLongBits(value);
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  private static double nth(long ordinal) {
    return ordinal > ordinal(Double.POSITIVE_INFINITY)
        ? Double.NaN
        : Double.longBitsToDouble(ordinal < 0 ? ordinal ^ Long.MAX_VALUE : ordinal);
  }

  /** Finds by bisection the runs of values on which the test has one result. */
  private static Meaning pieces(
      Operands.Read read,
      IntPredicate holds,
      long first,
      long last,
      LongFunction<AttributeValue> value,
      LongFunction<Sum> sum) {
    LongFunction<Truth> result =
        number ->
            sum.apply(number).fails ? Truth.ERROR : Truth.of(holds.test(sum.apply(number).sign));
    List<Meaning.Case> cases =
        new ArrayList<>(List.of(new Meaning.Case(read.fails(), Truth.ERROR)));
    for (long from = first; !sum.apply(from).equals(sum.apply(last)); ) {
      long next = last;
      while (from + 1 < next) {
        long middle = LongMath.mean(from, next);
        if (sum.apply(middle).equals(sum.apply(from))) {
          from = middle;
        } else {
          next = middle;
        }
      }
      if (result.apply(from) != result.apply(next)) {
        ValueTest within =
            Values.text(value.apply(next)).length() < Values.text(value.apply(from)).length()
                ? new ValueTest.Comparison(Order.LESS, value.apply(next))
                : new ValueTest.Comparison(Order.AT_MOST, value.apply(from));
        cases.add(
            new Meaning.Case(
                new Formula.Compare(read.key(), false, Formula.Quantifier.ONLY, within),
                result.apply(from)));
      }
      from = next;
    }
    return Meaning.of(cases, List.of(), result.apply(last));
  }
}
