package org.authzforceconflict.internal.engine;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeSelectorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.VariableDefinition;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.NamedAttributeProvider;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlgRegistry;
import org.ow2.authzforce.core.pdp.api.expression.Expression;
import org.ow2.authzforce.core.pdp.api.expression.ExpressionFactory;
import org.ow2.authzforce.core.pdp.api.expression.FunctionExpression;
import org.ow2.authzforce.core.pdp.api.func.FirstOrderFunction;
import org.ow2.authzforce.core.pdp.api.policy.PolicyProvider;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactoryRegistry;
import org.ow2.authzforce.core.pdp.api.value.Bag;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.Value;
import org.ow2.authzforce.core.pdp.impl.CloseableNamedAttributeProviderRegistry;
import org.ow2.authzforce.core.pdp.impl.IndividualDecisionRequestContext;
import org.ow2.authzforce.core.pdp.impl.StandardEnvironmentAttributeProvider;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * The AuthzForce configuration that policies are compiled with. Compiling is not thread-safe,
 * because the expression factory keeps the variables of the policy at hand; parsing a value is.
 */
public final class Engine {
  private static final AttributeName NO_ATTRIBUTE = new AttributeName("", "");

  private final ExpressionFactory expressions;
  private final CombiningAlgRegistry algorithms;
  private final int maxReferenceDepth;
  private final @Nullable TolerantExpressions tolerant;

  /** The categories whose attributes the PDP takes from policies' variables; null if unknown. */
  private final @Nullable Set<String> variableCategories;

  /** The attribute providers of an attribute; null if the host does not show them. */
  private final @Nullable Function<AttributeFqn, List<NamedAttributeProvider>> providers;

  private final boolean plainProviders;
  private final Optional<HostParts> host;
  private final Supplier<Boolean> suppliesClock = Suppliers.memoize(this::askTheTime);
  private final Supplier<Object> dialect = Suppliers.memoize(this::findDialect);
  private final Map<String, String> standardNames = new ConcurrentHashMap<>();

  private Engine(
      ExpressionFactory expressions,
      CombiningAlgRegistry algorithms,
      int maxReferenceDepth,
      @Nullable TolerantExpressions tolerant,
      @Nullable Set<String> variableCategories,
      @Nullable Function<AttributeFqn, List<NamedAttributeProvider>> providers,
      boolean plainProviders,
      Optional<HostParts> host) {
    this.providers = providers;
    this.plainProviders = plainProviders;
    this.host = host;
    this.variableCategories = variableCategories;
    this.expressions = expressions;
    this.algorithms = algorithms;
    this.maxReferenceDepth = maxReferenceDepth;
    this.tolerant = tolerant;
  }

  /** The engine of a PDP, which refuses what that PDP does not support. */
  public static Engine hosted(
      ExpressionFactory expressions,
      CombiningAlgRegistry algorithms,
      int maxReferenceDepth,
      boolean plainProviders) {
    Optional<HostParts> host = HostParts.share(expressions);
    return new Engine(
        new SharedDesignators(expressions, host),
        algorithms,
        maxReferenceDepth,
        null,
        null,
        host.isEmpty() ? null : name -> HostParts.providersOf(host.get().providers(), name),
        plainProviders,
        host);
  }

  /**
   * An engine that compiles unknown extensions into parts that throw {@link NotRunnableException}.
   */
  static Engine tolerant(
      ExpressionFactory expressions,
      CombiningAlgRegistry algorithms,
      AttributeValueFactoryRegistry datatypes,
      Optional<CloseableNamedAttributeProviderRegistry> providers,
      Set<String> variableCategories) {
    ExpressionFactory shared =
        new SharedDesignators(new AnyDatatype(expressions, datatypes), Optional.empty());
    return new Engine(
        shared,
        algorithms,
        PolicyProvider.UNLIMITED_POLICY_REF_DEPTH,
        new TolerantExpressions(shared, datatypes),
        variableCategories,
        name -> HostParts.providersOf(providers, name),
        false,
        Optional.empty());
  }

  public ExpressionFactory expressions() {
    return tolerant == null ? expressions : tolerant;
  }

  public CombiningAlgRegistry algorithms() {
    return algorithms;
  }

  /** Negative if there is no limit. */
  public int maxReferenceDepth() {
    return maxReferenceDepth;
  }

  public boolean isTolerant() {
    return tolerant != null;
  }

  /** What was tolerated since the last call. */
  public List<String> takeUnsupported() {
    return tolerant == null ? List.of() : tolerant.takeUnsupported();
  }

  /** The short name of a standard function in the engine's own implementation; otherwise empty. */
  public String standardName(String functionId) {
    return standardNames.computeIfAbsent(
        functionId,
        id -> {
          FunctionExpression function = expressions.getFunction(id);
          boolean standard =
              id.startsWith(Xacml.NAMESPACE_PREFIX)
                  && function != null
                  && function
                      .getValue()
                      .orElseThrow()
                      .getClass()
                      .getName()
                      .startsWith("org.ow2.authzforce.core.pdp.");
          return standard ? Xacml.shortName(id) : "";
        });
  }

  /** Empty for a function that the engine does not have. */
  public Optional<Datatype<?>> returnType(String functionId) {
    return Optional.ofNullable(expressions.getFunction(functionId))
        .map(function -> function.getValue().orElseThrow().getReturnType());
  }

  /** None unless it is a first-order function. */
  public List<? extends Datatype<?>> parameterTypes(String functionId) {
    FunctionExpression function = expressions.getFunction(functionId);
    return function != null
            && function.getValue().orElseThrow() instanceof FirstOrderFunction<?> firstOrder
        ? firstOrder.getParameterTypes()
        : List.of();
  }

  /** The value of an expression that the engine works out at load time, if it is one. */
  public Optional<Value> constant(ExpressionType expression) {
    try {
      return expressions
          .getInstance(withoutXPath(expression), null, Optional.empty())
          .getValue()
          .map(Value.class::cast);
    } catch (RuntimeException refused) {
      return Optional.empty();
    } // Compiling the policy reports it.
  }

  /** Whether the engine has all that an expression needs, and finds no fault in it. */
  public boolean compiles(ExpressionType expression) {
    try {
      expressions.getInstance(withoutXPath(expression), null, Optional.empty());
      return true;
    } catch (RuntimeException refused) {
      return false;
    }
  }

  /**
   * The expression with an attribute in place of each part that needs an XPath compiler. Neither is
   * a constant, so the engine folds what is around them alike.
   */
  private static ExpressionType withoutXPath(ExpressionType expression) {
    if (expression instanceof AttributeSelectorType selector) {
      return new AttributeKey(NO_ATTRIBUTE, selector.getDataType(), "").designator(false);
    }
    if (!(expression instanceof ApplyType apply)) {
      return expression;
    }
    if (apply.getFunctionId().equals(StandardFunction.XPATH_NODE_COUNT.getId())) {
      return Xacml.apply(
          Xacml.FUNCTION + "string-bag-size",
          List.of(new AttributeKey(NO_ATTRIBUTE, Xacml.STRING, "").designator(false)));
    }
    return Xacml.apply(
        apply.getFunctionId(),
        apply.getExpressions().stream()
            .map(argument -> withoutXPath(argument.getValue()))
            .toList());
  }

  /** Parses a value as a request's would be, if the engine can. */
  public Optional<AttributeValue> value(String datatype, String text) {
    return constant(new AttributeValueType(List.of(text), datatype, Map.of()))
        .map(AttributeValue.class::cast);
  }

  /** A datatype that the engine has. */
  @SuppressWarnings("unchecked") // The values of a designator are attribute values.
  public Datatype<? extends AttributeValue> datatype(String id) {
    return Values.isStandard(id)
        ? Values.datatype(id)
        : (Datatype<? extends AttributeValue>)
            designator(new AttributeKey(NO_ATTRIBUTE, id, ""))
                .getReturnType()
                .getTypeParameter()
                .orElseThrow();
  }

  /** Lets {@link #constant} see a variable, until {@link #forgetVariables}. */
  public void define(VariableDefinition variable) {
    try {
      expressions.addVariable(
          new VariableDefinition(
              Xacml.element(withoutXPath(variable.getExpression().getValue())),
              variable.getVariableId()),
          null,
          Optional.empty());
    } catch (RuntimeException refused) {
      /* Then no expression that uses it counts as constant. */
    }
  }

  /**
   * The factory keeps the variables of a policy that it refused, and would refuse the next for it.
   */
  public void forgetVariables() {
    expressions()
        .getVariableExpressions()
        .forEach(variable -> expressions().removeVariable(variable.getVariableId()));
  }

  /** The values of an attribute, from the request or an attribute provider. It never fails. */
  public Expression<?> designator(AttributeKey attribute) {
    return expressions.getInstance(attribute.designator(false), null, Optional.empty());
  }

  /**
   * False if it is known that no attribute provider serves an attribute, so that reading it asks
   * nobody.
   */
  public boolean mayProvide(AttributeKey attribute) {
    return providers == null || !providers.apply(attribute.fqn()).isEmpty();
  }

  /** The same, but for the engine's own clock. */
  public boolean mayAskExtension(AttributeKey attribute) {
    return providers == null
        || !providers.apply(attribute.fqn()).stream()
            .allMatch(StandardEnvironmentAttributeProvider.class::isInstance);
  }

  /** Whether the PDP's owner vouches that its attribute providers change nothing in a request. */
  public boolean hasPlainProviders() {
    return plainProviders;
  }

  /**
   * Whether what another engine compiled of policies with these attributes can run in this one's
   * PDP. A Server makes a PDP for each change, and closes the attribute providers of the last.
   */
  public boolean compilesLike(Engine other, Set<AttributeKey> attributes) {
    return other == this
        || (host.isPresent()
            && settings().equals(other.settings())
            && attributes.stream().noneMatch(each -> mayProvide(each) || other.mayProvide(each)));
  }

  private Object settings() {
    return List.of(
        host.map(HostParts::settings),
        expressions.isXPathEnabled(),
        maxReferenceDepth,
        algorithms.getExtensions().stream()
            .map(each -> List.of(each.getId(), each.getClass()))
            .collect(toSet()));
  }

  /** Whether the PDP is known to take the attributes of a category from policies' variables. */
  public boolean servesVariables(String category) {
    return variableCategories != null && variableCategories.contains(category);
  }

  /** A host does not show us its providers, so there any category of the user's own may be. */
  public boolean mayServeVariables(String category) {
    return variableCategories == null
        ? !category.startsWith(Xacml.NAMESPACE_PREFIX)
        : servesVariables(category);
  }

  /** Whether the PDP fills in the current date and time when a policy reads one that is missing. */
  public boolean suppliesClock() {
    return suppliesClock.get();
  }

  private boolean askTheTime() {
    AttributeKey time =
        new AttributeKey(
            new AttributeName(Xacml.ENVIRONMENT, Xacml.CLOCK + "time"), Xacml.TIME, null);
    try {
      return designator(time)
                  .evaluate(
                      new IndividualDecisionRequestContext(Map.of(), null, false, Optional.empty()),
                      Optional.empty())
              instanceof Bag<?> bag
          && !bag.isEmpty();
    } catch (IndeterminateEvaluationException | RuntimeException refused) {
      return false;
    }
  }

  /** Equal for two engines that read every policy alike. */
  public Object dialect() {
    return dialect.get();
  }

  private Object findDialect() {
    return List.of(
        expressions.isXPathEnabled(),
        value(Xacml.INTEGER, "4294967296").map(Values::text),
        value(Xacml.INTEGER, "18446744073709551616").map(Values::text));
  }
}
