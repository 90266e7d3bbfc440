package org.authzforceconflict.internal.engine;

import static java.util.Objects.requireNonNullElseGet;

import com.google.common.collect.ImmutableMap;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.SingleNamedAttributeProvider;
import org.ow2.authzforce.core.pdp.api.expression.Expression;
import org.ow2.authzforce.core.pdp.api.expression.ExpressionFactory;
import org.ow2.authzforce.core.pdp.api.expression.GenericAttributeProviderBasedAttributeDesignatorExpression;
import org.ow2.authzforce.core.pdp.api.expression.XPathCompilerProxy;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;
import org.ow2.authzforce.core.pdp.api.value.AttributeDatatype;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactory;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactoryRegistry;
import org.ow2.authzforce.core.pdp.api.value.Bags;
import org.ow2.authzforce.core.pdp.impl.StandardEnvironmentAttribute;
import org.ow2.authzforce.core.pdp.impl.StandardResourceAttribute;
import org.ow2.authzforce.core.pdp.impl.StandardSubjectAttribute;

/**
 * Reads a standard attribute in another datatype than the standard's, which the engine refuses to
 * compile. It is for the commands, never for a PDP.
 */
public final class AnyDatatype extends ForwardingExpressions {
  private static final ImmutableMap<AttributeFqn, String> FIXED = fixedDatatypes();

  private final AttributeValueFactoryRegistry datatypes;

  AnyDatatype(ExpressionFactory strict, AttributeValueFactoryRegistry datatypes) {
    super(strict);
    this.datatypes = datatypes;
  }

  private static ImmutableMap<AttributeFqn, String> fixedDatatypes() {
    ImmutableMap.Builder<AttributeFqn, String> fixed = ImmutableMap.builder();
    Stream.of(StandardSubjectAttribute.values())
        .forEach(each -> fixed.put(each.getFQN(), each.getDatatype().getId()));
    Stream.of(StandardResourceAttribute.values())
        .forEach(each -> fixed.put(each.getFQN(), each.getDatatype().getId()));
    Stream.of(StandardEnvironmentAttribute.values())
        .forEach(each -> fixed.put(each.getFQN(), each.getDatatype().getId()));
    return fixed.buildKeepingLast();
  }

  /** The datatype that the engine insists on, if an attribute is read in another. */
  public static Optional<String> expected(AttributeKey attribute) {
    return Optional.ofNullable(FIXED.get(attribute.fqn()))
        .filter(datatype -> !datatype.equals(attribute.datatype()));
  }

  @Override
  public Expression<?> getInstance(
      ExpressionType expression,
      @Nullable Deque<String> chain,
      Optional<XPathCompilerProxy> xpath) {
    if (expression instanceof AttributeDesignatorType designator
        && expected(AttributeKey.of(designator)).isPresent()) {
      AttributeValueFactory<?> factory = datatypes.getExtension(designator.getDataType());
      if (factory != null) {
        return fromRequest(
            AttributeKey.of(designator), factory.getDatatype(), designator.isMustBePresent());
      }
    }
    return strict.getInstance(expression, chain, xpath);
  }

  private static <V extends AttributeValue> Expression<?> fromRequest(
      AttributeKey attribute, AttributeDatatype<V> type, boolean mustBePresent) {
    AttributeFqn name = attribute.fqn();
    return new GenericAttributeProviderBasedAttributeDesignatorExpression<>(
        name,
        mustBePresent,
        type.getBagDatatype(),
        new SingleNamedAttributeProvider<V>() {
          @Override
          public AttributeDesignatorType getProvidedAttribute() {
            return attribute.designator(false);
          }

          @Override
          public AttributeBag<V> get(
              EvaluationContext context, Optional<EvaluationContext> multiple) {
            try {
              return requireNonNullElseGet(
                  context.getNamedAttributeValue(name, type),
                  () -> Bags.emptyAttributeBag(type, null));
            } catch (IndeterminateEvaluationException otherDatatype) {
              return Bags.emptyAttributeBag(type, otherDatatype);
            }
          }
        });
  }
}
