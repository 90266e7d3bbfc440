package org.authzforceconflict.internal.decision;

import com.google.common.collect.ImmutableSet;
import jakarta.xml.bind.JAXBElement;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.FunctionType;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;

/**
 * The check of a comparison between two attributes. It covers the plain cases, reads its arguments
 * in the engine's order, and compares by the values' own {@code equals} and {@code compareTo}, as
 * the engine's functions do.
 */
record PairCheck(Side left, Side right, Form form, @Nullable Order order) implements Check {
  /** The datatypes whose equal values have equal hash codes, and whose comparison cannot fail. */
  private static final ImmutableSet<String> PLAIN =
      ImmutableSet.of(Xacml.STRING, Xacml.ANY_URI, Xacml.BOOLEAN);

  /** An attribute's whole bag, or if {@code lone} its one and only value. */
  record Side(AttributeReader reader, String datatype, boolean lone, boolean mustBePresent) {
    /** Null where the engine's expression fails. */
    AttributeValue @Nullable [] read(Evaluation evaluation) {
      AttributeValue[] values = reader.read(evaluation);
      return values == null || (lone && values.length != 1) || (mustBePresent && values.length == 0)
          ? null
          : values;
    }
  }

  enum Form {
    /** Some value of the left equals one of the right. */
    SHARES,
    /**
     * The same by {@code any-of}, which reads the right first, and the left only if that has a
     * value.
     */
    ANY_OF,
    /**
     * The same by {@code any-of-any}, which stops at an empty left, and can fail at an empty right.
     */
    ANY_OF_ANY,
    SUBSET,
    /** Of two integers. */
    ORDER
  }

  /** Empty for any other test. */
  static Optional<Check> of(Formula.Opaque test, Engine engine, Readers readers) {
    if (!(test.xacml() instanceof ApplyType call)
        || test.reads().stream().anyMatch(readers.entanglement()::touches)) {
      return Optional.empty();
    }
    List<ExpressionType> arguments =
        call.getExpressions().stream().<ExpressionType>map(JAXBElement::getValue).toList();
    String inner =
        arguments.size() == 3 && arguments.get(0) instanceof FunctionType function
            ? engine.standardName(function.getFunctionId())
            : "";
    List<ExpressionType> operands = arguments.subList(inner.isEmpty() ? 0 : 1, arguments.size());
    List<Side> sides =
        operands.stream().flatMap(operand -> side(operand, engine, readers).stream()).toList();
    return operands.size() == 2
            && sides.size() == 2
            && sides.get(0).datatype.equals(sides.get(1).datatype)
        ? Optional.ofNullable(
            of(engine.standardName(call.getFunctionId()), inner, sides.get(0), sides.get(1)))
        : Optional.empty();
  }

  private static @Nullable Check of(String name, String inner, Side left, Side right) {
    String type = Xacml.shortName(left.datatype);
    boolean lone = left.lone && right.lone;
    boolean bags = !left.lone && !right.lone;
    if (!inner.isEmpty()) {
      Form form =
          name.equals("any-of") && left.lone && !right.lone
              ? Form.ANY_OF
              : name.equals("any-of-any") && bags ? Form.ANY_OF_ANY : null;
      return form != null && inner.equals(type + "-equal") && PLAIN.contains(left.datatype)
          ? new PairCheck(left, right, form, null)
          : null;
    }
    if (left.datatype.equals(Xacml.INTEGER)) {
      return Arrays.stream(Order.values())
          .filter(order -> lone && name.equals("integer-" + order.functionSuffix()))
          .findFirst()
          .map(order -> new PairCheck(left, right, Form.ORDER, order))
          .orElse(null);
    }
    boolean shares =
        name.equals(type + (lone ? "-equal" : bags ? "-at-least-one-member-of" : "-is-in"))
            && (left.lone || bags);
    boolean subset = bags && name.equals(type + "-subset");
    return shares || subset
        ? new PairCheck(left, right, shares ? Form.SHARES : Form.SUBSET, null)
        : null;
  }

  private static Optional<Side> side(ExpressionType operand, Engine engine, Readers readers) {
    ExpressionType bag =
        operand instanceof ApplyType call && call.getExpressions().size() == 1
            ? call.getExpressions().get(0).getValue()
            : operand;
    if (!(bag instanceof AttributeDesignatorType designator)
        || !(PLAIN.contains(designator.getDataType())
            || designator.getDataType().equals(Xacml.INTEGER))) {
      return Optional.empty();
    }
    boolean fits =
        !(operand instanceof ApplyType call)
            || engine
                .standardName(call.getFunctionId())
                .equals(Xacml.shortName(designator.getDataType()) + "-one-and-only");
    return fits
        ? Optional.of(
            new Side(
                readers.of(AttributeKey.of(designator)),
                designator.getDataType(),
                operand instanceof ApplyType,
                designator.isMustBePresent()))
        : Optional.empty();
  }

  @Override
  public Truth test(Evaluation evaluation) {
    AttributeValue[] first = (form == Form.ANY_OF ? right : left).read(evaluation);
    if (first == null) {
      return Truth.ERROR;
    }
    if (first.length == 0 && (form == Form.ANY_OF || form == Form.ANY_OF_ANY)) {
      return Truth.FALSE;
    }
    AttributeValue[] second = (form == Form.ANY_OF ? left : right).read(evaluation);
    if (second == null || (form == Form.ANY_OF_ANY && second.length == 0 && first.length > 1)) {
      return Truth.ERROR;
    }
    if (order != null) {
      return Truth.of(order.holds(((IntegerValue) first[0]).compareTo((IntegerValue) second[0])));
    }
    // Large bags are for the engine's hash tables.
    if ((long) first.length * second.length > 1_000) {
      return Truth.ERROR;
    }
    boolean all = form == Form.SUBSET;
    for (AttributeValue value : first) {
      if (Arrays.asList(second).contains(value) != all) {
        return Truth.of(!all);
      }
    }
    return Truth.of(all);
  }
}
