package org.authzforceconflict.internal.engine;

import com.google.common.collect.ImmutableList;
import java.util.Deque;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.VariableDefinition;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.expression.ConstantExpression;
import org.ow2.authzforce.core.pdp.api.expression.Expression;
import org.ow2.authzforce.core.pdp.api.expression.ExpressionFactory;
import org.ow2.authzforce.core.pdp.api.expression.FunctionExpression;
import org.ow2.authzforce.core.pdp.api.expression.VariableReference;
import org.ow2.authzforce.core.pdp.api.expression.XPathCompilerProxy;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.Datatype;

/** An expression factory that passes every call on to another. */
abstract class ForwardingExpressions implements ExpressionFactory {
  final ExpressionFactory strict;

  ForwardingExpressions(ExpressionFactory strict) {
    this.strict = strict;
  }

  @Override
  public boolean isXPathEnabled() {
    return strict.isXPathEnabled();
  }

  @Override
  public Expression<?> getInstance(
      ExpressionType expression,
      @Nullable Deque<String> chain,
      Optional<XPathCompilerProxy> xpath) {
    return strict.getInstance(expression, chain, xpath);
  }

  @Override
  public ConstantExpression<? extends AttributeValue> getInstance(
      AttributeValueType value, Optional<XPathCompilerProxy> xpath) {
    return strict.getInstance(value, xpath);
  }

  @Override
  public @Nullable VariableReference<?> addVariable(
      VariableDefinition variable,
      @Nullable Deque<String> chain,
      Optional<XPathCompilerProxy> xpath) {
    return strict.addVariable(variable, chain, xpath);
  }

  @Override
  public VariableReference<?> getVariableExpression(String id) {
    return strict.getVariableExpression(id);
  }

  @Override
  public ImmutableList<VariableReference<?>> getVariableExpressions() {
    return strict.getVariableExpressions();
  }

  @Override
  public VariableReference<?> removeVariable(String id) {
    return strict.removeVariable(id);
  }

  @Override
  public FunctionExpression getFunction(String id) {
    return strict.getFunction(id);
  }

  @Override
  public FunctionExpression getFunction(String id, Datatype<? extends AttributeValue> innerType) {
    return strict.getFunction(id, innerType);
  }
}
