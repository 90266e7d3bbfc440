package org.authzforceconflict.internal.engine;

import java.util.List;
import java.util.Optional;
import net.sf.saxon.s9api.QName;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.expression.Expression;
import org.ow2.authzforce.core.pdp.api.expression.VariableReference;
import org.ow2.authzforce.core.pdp.api.func.Function;
import org.ow2.authzforce.core.pdp.api.func.FunctionCall;
import org.ow2.authzforce.core.pdp.api.value.BooleanValue;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;

/** Stands in for an expression, variable or function that the engine cannot compile. */
final class Unrunnable
    implements VariableReference<BooleanValue>, Function<BooleanValue>, FunctionCall<BooleanValue> {
  final String reason;
  private final String id;

  Unrunnable(String id, String reason) {
    this.id = id;
    this.reason = reason;
  }

  @Override
  public BooleanValue evaluate(
      @Nullable EvaluationContext context, Optional<EvaluationContext> multiple) {
    throw new NotRunnableException(reason);
  }

  @Override
  public Datatype<BooleanValue> getReturnType() {
    return StandardDatatypes.BOOLEAN;
  }

  @Override
  public Optional<BooleanValue> getValue() {
    return Optional.empty();
  }

  @Override
  public String getVariableId() {
    return id;
  }

  @Override
  public QName getXPathVariableName() {
    return new QName(id);
  }

  @Override
  public String getId() {
    return id;
  }

  @Override
  public FunctionCall<BooleanValue> newCall(List<Expression<?>> arguments) {
    return this;
  }
}
