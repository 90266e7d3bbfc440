package org.authzforceconflict.internal.engine;

import com.google.common.collect.MapMaker;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.expression.Expression;
import org.ow2.authzforce.core.pdp.api.expression.ExpressionFactory;
import org.ow2.authzforce.core.pdp.api.expression.XPathCompilerProxy;
import org.ow2.authzforce.core.pdp.impl.expression.ApplyExpressions;

/**
 * Compiles equal designators once, if it can for all PDPs. The engine builds and validates a DOM
 * tree for each, which is most of its time to load policies.
 */
final class SharedDesignators extends ForwardingExpressions {
  private static final ConcurrentMap<List<Object>, Expression<?>> COMPILED =
      new MapMaker().weakValues().makeMap();

  private final Optional<HostParts> host;

  /** Stands for this PDP in the key of a designator that is its own. */
  private final Object own = new Object();

  SharedDesignators(ExpressionFactory strict, Optional<HostParts> host) {
    super(strict);
    this.host = host;
  }

  @Override
  public Expression<?> getInstance(
      ExpressionType expression,
      @Nullable Deque<String> chain,
      Optional<XPathCompilerProxy> xpath) {
    if (expression instanceof AttributeDesignatorType designator) {
      return COMPILED.computeIfAbsent(
          List.of(
              host.flatMap(parts -> parts.bearingOn(designator)).orElse(own),
              designator.getCategory(),
              designator.getAttributeId(),
              designator.getDataType(),
              Optional.ofNullable(designator.getIssuer()),
              designator.isMustBePresent()),
          key -> strict.getInstance(expression, chain, xpath));
    }
    return expression instanceof ApplyType apply
        ? ApplyExpressions.newInstance(apply, this, chain, xpath)
        : strict.getInstance(expression, chain, xpath);
  }
}
