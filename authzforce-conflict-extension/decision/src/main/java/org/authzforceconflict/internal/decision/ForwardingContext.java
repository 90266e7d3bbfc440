package org.authzforceconflict.internal.decision;

import com.google.common.collect.ImmutableCollection;
import java.time.Instant;
import java.util.Iterator;
import java.util.Map;
import net.sf.saxon.s9api.XdmNode;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.expression.AttributeSelectorExpression;
import org.ow2.authzforce.core.pdp.api.expression.VariableReference;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.Bag;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.Value;

/** An evaluation context that passes every call on to another. */
public abstract class ForwardingContext implements EvaluationContext {
  private final EvaluationContext context;

  protected ForwardingContext(EvaluationContext context) {
    this.context = context;
  }

  @Override
  public Instant getCreationTimestamp() {
    return context.getCreationTimestamp();
  }

  @Override
  public <V extends AttributeValue> @Nullable AttributeBag<V> getNamedAttributeValue(
      AttributeFqn name, Datatype<V> datatype) throws IndeterminateEvaluationException {
    return context.getNamedAttributeValue(name, datatype);
  }

  @Override
  public Iterator<Map.Entry<AttributeFqn, AttributeBag<?>>> getNamedAttributes() {
    return context.getNamedAttributes();
  }

  @Override
  public boolean putNamedAttributeValue(
      AttributeFqn name, AttributeBag<?> values, boolean override) {
    return context.putNamedAttributeValue(name, values, override);
  }

  @Override
  public <V extends AttributeValue> @Nullable Bag<V> getAttributeSelectorResult(
      AttributeSelectorExpression<V> selector) throws IndeterminateEvaluationException {
    return context.getAttributeSelectorResult(selector);
  }

  @Override
  public <V extends AttributeValue> boolean putAttributeSelectorResultIfAbsent(
      AttributeSelectorExpression<V> selector, Bag<V> result)
      throws IndeterminateEvaluationException {
    return context.putAttributeSelectorResultIfAbsent(selector, result);
  }

  @Override
  public @Nullable XdmNode getAttributesContent(String category) {
    return context.getAttributesContent(category);
  }

  @Override
  public <V extends Value> @Nullable V getVariableValue(String id, Datatype<V> datatype)
      throws IndeterminateEvaluationException {
    return context.getVariableValue(id, datatype);
  }

  @Override
  public ImmutableCollection<Map.Entry<VariableReference<?>, Value>> getVariables() {
    return context.getVariables();
  }

  @Override
  public boolean putVariableIfAbsent(VariableReference<?> variable, Value value) {
    return context.putVariableIfAbsent(variable, value);
  }

  @Override
  public Map.@Nullable Entry<VariableReference<?>, Value> removeVariable(String id) {
    return context.removeVariable(id);
  }

  @Override
  public @Nullable Object getOther(String key) {
    return context.getOther(key);
  }

  @Override
  public boolean containsKey(String key) {
    return context.containsKey(key);
  }

  @Override
  public void putOther(String key, Object value) {
    context.putOther(key, value);
  }

  @Override
  public @Nullable Object remove(String key) {
    return context.remove(key);
  }

  @Override
  public boolean isApplicablePolicyIdListRequested() {
    return context.isApplicablePolicyIdListRequested();
  }

  @Override
  public <L extends Listener> @Nullable L putListener(Class<L> type, L listener) {
    return context.putListener(type, listener);
  }

  @Override
  public <L extends Listener> @Nullable L getListener(Class<L> type) {
    return context.getListener(type);
  }
}
