package org.authzforceconflict.internal.space;

import static org.authzforceconflict.internal.logic.Truth.FALSE;
import static org.authzforceconflict.internal.logic.Truth.TRUE;

import jakarta.xml.bind.JAXBElement;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import org.authzforceconflict.internal.cells.PlainSamples;
import org.authzforceconflict.internal.cells.Universe;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * Recognises the arguments that are an attribute.
 *
 * @param steady the attributes that the policies read in one way only, so that no reading empties
 *     them for another
 */
record Operands(Engine engine, Set<AttributeKey> steady) {
  /** An attribute's whole bag, or if {@code lone} its one and only value. */
  record Read(AttributeKey key, boolean lone, boolean mustBePresent) {
    Formula fails() {
      return lone
          ? new Formula.Count(key, TRUE, FALSE, TRUE)
          : mustBePresent ? isEmpty() : Formula.Constant.FALSE;
    }

    Formula isEmpty() {
      return new Formula.Count(key, TRUE, FALSE, FALSE);
    }

    Formula hasOne() {
      return new Formula.Count(key, FALSE, TRUE, FALSE);
    }

    Formula hasSeveral() {
      return new Formula.Count(key, FALSE, FALSE, TRUE);
    }
  }

  static List<ExpressionType> of(ApplyType call) {
    return call.getExpressions().stream().<ExpressionType>map(JAXBElement::getValue).toList();
  }

  /** Empty unless the function is standard, or is GeoXACML's for a bag's one value or its size. */
  String name(ApplyType call) {
    String id = call.getFunctionId();
    return (id.equals(GeoXacml.ONE_AND_ONLY) || id.equals(GeoXacml.BAG_SIZE))
            && engine.returnType(id).isPresent()
        ? Xacml.shortName(id)
        : engine.standardName(id);
  }

  Optional<AttributeValue> constant(ExpressionType argument) {
    return argument instanceof AttributeValueType value && Values.isStandard(value.getDataType())
        ? engine.constant(value).map(AttributeValue.class::cast)
        : Optional.empty();
  }

  /** The engine does not then compare or add all integers by value. */
  boolean hasLargeIntegers() {
    String large = Long.toString(1L << Integer.SIZE);
    return engine.value(Xacml.INTEGER, large).map(Values::text).equals(Optional.of(large));
  }

  /**
   * Whether a {@link Universe} can hold an attribute's values. Equal times can differ in other
   * tests.
   */
  static boolean isPlain(AttributeKey key) {
    return key.issuer() == null && !key.name().isClock() && !Values.goesBySpelling(key.datatype());
  }

  Optional<Read> read(ExpressionType argument) {
    return argument instanceof ApplyType call
            && call.getExpressions().size() == 1
            && name(call).endsWith("-one-and-only")
        ? read(of(call).get(0), true)
        : read(argument, false);
  }

  private boolean isKnown(String datatype) {
    return Values.isStandard(datatype)
        || (datatype.equals(GeoXacml.GEOMETRY)
            && engine.value(datatype, PlainSamples.nth(datatype, 0)).isPresent());
  }

  private Optional<Read> read(ExpressionType bag, boolean lone) {
    return bag instanceof AttributeDesignatorType designator
            && isKnown(designator.getDataType())
            && (steady.contains(AttributeKey.of(designator))
                || AttributeKey.of(designator).name().selector() != null)
        ? Optional.of(new Read(AttributeKey.of(designator), lone, designator.isMustBePresent()))
        : Optional.empty();
  }
}
