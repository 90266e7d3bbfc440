package org.authzforceconflict.internal.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;

/**
 * Recognises the comparisons of two attributes that are understood for one value each: of dates,
 * and of integers plus or minus a constant.
 */
record LoneComparisons(Operands operands) {
  /**
   * @param overflows where working it out fails although the attribute has one value
   */
  private record Term(Operands.Read read, long shift, Formula overflows) {}

  Optional<Meaning> of(ApplyType call) {
    List<Term> terms =
        Operands.of(call).stream().flatMap(argument -> term(argument).stream()).toList();
    if (terms.size() != 2 || call.getExpressions().size() != 2) {
      return Optional.empty();
    }
    Term left = terms.get(0);
    Term right = terms.get(1);
    String datatype = left.read.key().datatype();
    boolean dates =
        (datatype.equals(Xacml.DATE) || datatype.equals(Xacml.DATE_TIME))
            && !left.read.key().equals(right.read.key());
    Pairing below =
        new Pairing(
            Pairing.Kind.BELOW, left.read.key(), right.read.key(), 0, left.shift, right.shift);
    if (!datatype.equals(right.read.key().datatype()) || !(dates || below.isShifted())) {
      return Optional.empty();
    }
    List<Meaning.Case> cases =
        Stream.of(left.read.fails(), right.read.fails(), left.overflows, right.overflows)
            .map(when -> new Meaning.Case(when, Truth.ERROR))
            .toList();
    String name = operands.name(call);
    String type = Xacml.shortName(datatype);
    if (name.equals(type + "-equal")) {
      return Optional.of(
          Meaning.of(
              cases,
              List.of(new Meaning.Step(below.as(Pairing.Kind.SHARES), Truth.TRUE)),
              Truth.FALSE));
    }
    return Arrays.stream(Order.values())
        .filter(order -> name.equals(type + "-" + order.functionSuffix()))
        .findFirst()
        .map(order -> dates ? ofDates(cases, order, below) : ofSums(cases, order, below));
  }

  /** Two that are neither equal nor one before the other cannot be ordered. */
  private static Meaning ofDates(List<Meaning.Case> cases, Order order, Pairing below) {
    return Meaning.mayFail(
        cases,
        Stream.of(
                new Meaning.Step(below, Truth.of(order.holds(-1))),
                new Meaning.Step(below.swapped(), Truth.of(order.holds(1))),
                new Meaning.Step(below.as(Pairing.Kind.SHARES), Truth.of(order.holds(0))))
            .sorted(Comparator.comparing(step -> step.result() != Truth.TRUE))
            .toList(),
        Truth.ERROR);
  }

  private static Meaning ofSums(List<Meaning.Case> cases, Order order, Pairing below) {
    Order strict = order.holds(0) ? order.negated() : order;
    return Meaning.of(
        cases,
        List.of(
            new Meaning.Step(
                strict == Order.LESS ? below : below.swapped(), Truth.of(strict == order))),
        Truth.of(strict != order));
  }

  private Optional<Operands.Read> lone(ExpressionType argument) {
    return operands.read(argument).filter(read -> read.lone() && read.key().issuer() == null);
  }

  private Optional<Term> term(ExpressionType argument) {
    if (!(argument instanceof ApplyType call) || call.getExpressions().size() != 2) {
      return lone(argument).map(read -> new Term(read, 0, Formula.Constant.FALSE));
    }
    boolean adds = operands.name(call).equals("integer-add");
    if (!(adds || operands.name(call).equals("integer-subtract")) || operands.hasLargeIntegers()) {
      return Optional.empty();
    }
    for (int at = 0; at < (adds ? 2 : 1); at++) {
      Optional<Operands.Read> read = lone(Operands.of(call).get(at));
      if (read.isPresent()
          && operands.constant(Operands.of(call).get(1 - at)).orElse(null)
              instanceof IntegerValue constant) {
        long shift = (adds ? 1L : -1L) * constant.getUnderlyingValue().intValue();
        return Optional.of(
            new Term(
                read.get(),
                shift,
                adds || shift == 0 ? Formula.Constant.FALSE : overflows(read.get().key(), shift)));
      }
    }
    return Optional.empty();
  }

  /** The engine's addition wraps, and its subtraction fails. */
  private static Formula overflows(AttributeKey attribute, long shift) {
    return new Formula.Compare(
        attribute,
        false,
        Formula.Quantifier.ONLY,
        new ValueTest.Comparison(
            shift > 0 ? Order.GREATER : Order.LESS,
            IntegerValue.valueOf(
                (int) ((shift > 0 ? Integer.MAX_VALUE : Integer.MIN_VALUE) - shift))));
  }
}
