package org.authzforceconflict.internal.engine;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import jakarta.xml.bind.JAXBElement;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeSelectorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.FunctionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.VariableDefinition;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.VariableReferenceType;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.expression.ConstantExpression;
import org.ow2.authzforce.core.pdp.api.expression.Expression;
import org.ow2.authzforce.core.pdp.api.expression.ExpressionFactory;
import org.ow2.authzforce.core.pdp.api.expression.FunctionExpression;
import org.ow2.authzforce.core.pdp.api.expression.VariableReference;
import org.ow2.authzforce.core.pdp.api.expression.XPathCompilerProxy;
import org.ow2.authzforce.core.pdp.api.func.Function;
import org.ow2.authzforce.core.pdp.api.func.FunctionCall;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactoryRegistry;
import org.ow2.authzforce.core.pdp.api.value.BooleanValue;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;
import org.ow2.authzforce.core.pdp.api.value.StringValue;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * Compiles what the engine can, and stands in for a whole Match, Condition, variable or assignment
 * that uses an extension which is not there. The rest of the policy can then still be replayed.
 */
final class TolerantExpressions extends ForwardingExpressions {
  private final AttributeValueFactoryRegistry datatypes;
  private final Map<String, Unrunnable> variables = new LinkedHashMap<>();
  private final Set<String> unsupported = new LinkedHashSet<>();

  TolerantExpressions(ExpressionFactory strict, AttributeValueFactoryRegistry datatypes) {
    super(strict);
    this.datatypes = datatypes;
  }

  List<String> takeUnsupported() {
    List<String> taken = List.copyOf(unsupported);
    unsupported.clear();
    return taken;
  }

  @Override
  public Expression<?> getInstance(
      ExpressionType expression,
      @Nullable Deque<String> chain,
      Optional<XPathCompilerProxy> xpath) {
    String reason = obstacle(expression, xpath);
    return reason == null
        ? strict.getInstance(expression, chain, xpath)
        : new Unrunnable("", reason);
  }

  @Override
  public ConstantExpression<? extends AttributeValue> getInstance(
      AttributeValueType value, Optional<XPathCompilerProxy> xpath) {
    String reason = obstacle(value, xpath);
    return reason == null ? strict.getInstance(value, xpath) : new UnknownValue(reason);
  }

  @Override
  public @Nullable VariableReference<?> addVariable(
      VariableDefinition variable,
      @Nullable Deque<String> chain,
      Optional<XPathCompilerProxy> xpath) {
    String reason = obstacle(variable.getExpression().getValue(), xpath);
    return reason == null
        ? strict.addVariable(variable, chain, xpath)
        : variables.putIfAbsent(
            variable.getVariableId(), new Unrunnable(variable.getVariableId(), reason));
  }

  @Override
  public VariableReference<?> getVariableExpression(String id) {
    return variables.containsKey(id) ? variables.get(id) : strict.getVariableExpression(id);
  }

  @Override
  public ImmutableList<VariableReference<?>> getVariableExpressions() {
    return ImmutableList.<VariableReference<?>>builder()
        .addAll(strict.getVariableExpressions())
        .addAll(variables.values())
        .build();
  }

  @Override
  public VariableReference<?> removeVariable(String id) {
    return variables.containsKey(id) ? variables.remove(id) : strict.removeVariable(id);
  }

  /**
   * Only a Match asks for functions here: first its own, then the {@code any-of} that applies it.
   */
  @Override
  public FunctionExpression getFunction(String id) {
    FunctionExpression known = strict.getFunction(id);
    if (known == null) {
      return new FunctionExpression(new Unrunnable(id, unknownFunction(id)));
    }
    return id.equals(StandardFunction.ANY_OF.getId())
        ? new FunctionExpression(new TolerantAnyOf(known.getValue().orElseThrow()))
        : known;
  }

  private @Nullable String obstacle(ExpressionType expression, Optional<XPathCompilerProxy> xpath) {
    if (expression instanceof ApplyType apply) {
      String reason = functionObstacle(apply.getFunctionId());
      for (JAXBElement<? extends ExpressionType> argument : apply.getExpressions()) {
        String inner = obstacle(argument.getValue(), xpath);
        reason = reason == null ? inner : reason;
      }
      return reason;
    }
    if (expression instanceof FunctionType function) {
      return functionObstacle(function.getFunctionId());
    }
    if (expression instanceof AttributeDesignatorType designator) {
      return datatypeObstacle(designator.getDataType());
    }
    if (expression instanceof AttributeSelectorType selector) {
      String reason = datatypeObstacle(selector.getDataType());
      return reason == null ? xpathObstacle(selector, selector.getPath(), xpath) : reason;
    }
    if (expression instanceof AttributeValueType value) {
      return value.getDataType().equals(StandardDatatypes.XPATH.getId())
          ? xpathObstacle(value, Xacml.text(value), xpath)
          : valueObstacle(value);
    }
    Unrunnable variable = variables.get(((VariableReferenceType) expression).getVariableId());
    return variable == null ? null : variable.reason;
  }

  private @Nullable String functionObstacle(String id) {
    return strict.getFunction(id, StandardDatatypes.STRING) == null ? unknownFunction(id) : null;
  }

  private String unknownFunction(String id) {
    return note("the function " + id + " is not loaded");
  }

  private @Nullable String datatypeObstacle(String id) {
    return datatypes.getExtension(id) == null
        ? note("the datatype " + id + " is not loaded")
        : null;
  }

  /** Another GeoXACML extension may read geometries that ours does not. */
  private @Nullable String valueObstacle(AttributeValueType value) {
    String reason = datatypeObstacle(value.getDataType());
    if (reason == null && value.getDataType().equals(GeoXacml.GEOMETRY)) {
      try {
        strict.getInstance(value, Optional.empty());
      } catch (IllegalArgumentException e) {
        return note("a geometry cannot be read (" + Throwables.getRootCause(e).getMessage() + ")");
      }
    }
    return reason;
  }

  private @Nullable String xpathObstacle(
      ExpressionType expression, String path, Optional<XPathCompilerProxy> xpath) {
    if (xpath.isEmpty()) {
      return note("the XPath " + path + " is in a policy that names no XPathVersion");
    }
    try {
      strict.getInstance(expression, null, xpath);
      return null;
    } catch (IllegalArgumentException e) {
      return note(
          "the XPath "
              + path
              + " does not compile ("
              + Throwables.getRootCause(e).getMessage()
              + ")");
    }
  }

  private String note(String reason) {
    unsupported.add(reason);
    return reason;
  }

  private static final class UnknownValue extends ConstantExpression<StringValue> {
    private final String reason;

    UnknownValue(String reason) {
      super(StandardDatatypes.STRING, StringValue.EMPTY);
      this.reason = reason;
    }
  }

  private record TolerantAnyOf(Function<?> anyOf) implements Function<BooleanValue> {
    @Override
    public String getId() {
      return anyOf.getId();
    }

    @Override
    public Datatype<BooleanValue> getReturnType() {
      return StandardDatatypes.BOOLEAN;
    }

    @Override
    @SuppressWarnings("unchecked") // any-of is a Boolean function.
    public FunctionCall<BooleanValue> newCall(List<Expression<?>> arguments) {
      for (Expression<?> argument : arguments) {
        Object inner =
            argument instanceof FunctionExpression function
                ? function.getValue().orElseThrow()
                : argument;
        if (inner instanceof Unrunnable unrunnable) {
          return unrunnable;
        }
        if (inner instanceof UnknownValue value) {
          return new Unrunnable("", value.reason);
        }
      }
      return (FunctionCall<BooleanValue>) anyOf.newCall(arguments);
    }
  }
}
