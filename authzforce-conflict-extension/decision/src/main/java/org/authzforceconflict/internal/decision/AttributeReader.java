package org.authzforceconflict.internal.decision;

import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Values;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.expression.Expression;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.Bag;
import org.ow2.authzforce.core.pdp.api.value.Datatype;

/** Reads one attribute for a request, once. */
final class AttributeReader {
  private static final AttributeValue[] NONE = {};

  private final int number;
  private final AttributeFqn name;
  private final Datatype<? extends AttributeValue> datatype;
  private final @Nullable Expression<?> designator;
  private final boolean mayBeProvided;

  /**
   * Makes a reader for an attribute of a standard datatype.
   *
   * @param designator reaches the attribute providers; null if they are out of reach
   */
  AttributeReader(
      int number,
      AttributeKey attribute,
      @Nullable Expression<?> designator,
      boolean mayBeProvided) {
    this.mayBeProvided = mayBeProvided;
    this.number = number;
    this.name = attribute.fqn();
    this.datatype = Values.datatype(attribute.datatype());
    this.designator = designator;
  }

  int number() {
    return number;
  }

  /** The values, from the request or a provider; null if they cannot be had. */
  AttributeValue @Nullable [] read(Evaluation evaluation) {
    AttributeValue[] values = peek(evaluation);
    if (values != null || designator == null) {
      return values;
    }
    try {
      return keep((Bag<?>) designator.evaluate(evaluation, evaluation.multiple()), evaluation);
    } catch (IndeterminateEvaluationException e) {
      return null;
    }
  }

  /**
   * The values, for ruling children out; null if they cannot be had, or only from a provider that
   * may not be asked. A provider that throws fails the request only if a child that the engine
   * would reach asks again.
   */
  AttributeValue @Nullable [] forIndex(Evaluation evaluation, boolean mayAsk) {
    try {
      return mayAsk || !mayBeProvided ? read(evaluation) : peek(evaluation);
    } catch (RuntimeException brokenProvider) {
      return null;
    }
  }

  /** The values if no provider has to be asked for them; otherwise null. */
  private AttributeValue @Nullable [] peek(Evaluation evaluation) {
    AttributeValue[] values = evaluation.cached(this);
    if (values != null) {
      return values;
    }
    try {
      Bag<?> bag = evaluation.getNamedAttributeValue(name, datatype);
      return bag == null ? null : keep(bag, evaluation);
    } catch (IndeterminateEvaluationException otherDatatype) {
      return NONE;
    }
  }

  private AttributeValue[] keep(Bag<?> bag, Evaluation evaluation) {
    int size = bag.size();
    AttributeValue[] values = size == 0 ? NONE : new AttributeValue[size];
    if (size == 1) {
      values[0] = bag.getSingleElement();
    } else if (size > 1) {
      int next = 0;
      for (AttributeValue value : bag) {
        values[next++] = value;
      }
    }
    evaluation.cache(this, values);
    return values;
  }
}
