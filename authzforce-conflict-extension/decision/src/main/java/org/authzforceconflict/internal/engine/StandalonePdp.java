package org.authzforceconflict.internal.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.PdpExtension;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlg;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactory;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactoryRegistry;
import org.ow2.authzforce.core.pdp.api.value.ImmutableAttributeValueFactoryRegistry;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;
import org.ow2.authzforce.core.pdp.api.value.StandardAttributeValueFactories;
import org.ow2.authzforce.core.pdp.api.value.StringParseableValue;
import org.ow2.authzforce.core.pdp.impl.CloseableNamedAttributeProviderRegistry;
import org.ow2.authzforce.core.pdp.impl.IndividualDecisionRequestContext;
import org.ow2.authzforce.core.pdp.impl.PdpExtensions;
import org.ow2.authzforce.core.pdp.impl.StandardEnvironmentAttributeProvider;
import org.ow2.authzforce.core.pdp.impl.combining.ImmutableCombiningAlgRegistry;
import org.ow2.authzforce.core.pdp.impl.combining.StandardCombiningAlgorithm;
import org.ow2.authzforce.core.pdp.impl.expression.DepthLimitingExpressionFactory;
import org.ow2.authzforce.core.pdp.impl.func.FunctionRegistry;
import org.ow2.authzforce.core.pdp.impl.func.ImmutableFunctionRegistry;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/** AuthzForce outside any host, with XPath on. */
public final class StandalonePdp {
  private final AttributeValueFactoryRegistry datatypes;
  private final Optional<CloseableNamedAttributeProviderRegistry> providers;
  private final Engine engine;

  /** With the standard features, and every datatype, function and algorithm on the class path. */
  public StandalonePdp() {
    this(everyDatatype());
  }

  private StandalonePdp(AttributeValueFactoryRegistry datatypes) {
    this(datatypes, Optional.of(clock(datatypes)), id -> true, Set.of());
  }

  /** {@code enabled} picks among the functions and algorithms on the class path. */
  @SuppressWarnings("unchecked") // The engine's own factory for integers.
  StandalonePdp(
      AttributeValueFactoryRegistry datatypes,
      Optional<CloseableNamedAttributeProviderRegistry> providers,
      Predicate<String> enabled,
      Set<String> variableCategories) {
    this.datatypes = datatypes;
    this.providers = providers;
    FunctionRegistry standard =
        StandardFunction.getRegistry(
            true,
            (StringParseableValue.Factory<IntegerValue>) datatypes.getExtension(Xacml.INTEGER));
    Set<org.ow2.authzforce.core.pdp.api.func.Function<?>> functions =
        new HashSet<>(standard.getNonGenericFunctions());
    extensions(org.ow2.authzforce.core.pdp.api.func.Function.class, enabled)
        .forEach(functions::add);
    Set<CombiningAlg<?>> algorithms =
        new HashSet<>(StandardCombiningAlgorithm.REGISTRY.getExtensions());
    extensions(CombiningAlg.class, enabled).forEach(algorithms::add);
    this.engine =
        Engine.tolerant(
            new DepthLimitingExpressionFactory(
                datatypes,
                new ImmutableFunctionRegistry(functions, standard.getGenericFunctionFactories()),
                -1,
                true,
                false,
                providers),
            new ImmutableCombiningAlgRegistry(algorithms),
            datatypes,
            providers,
            variableCategories);
  }

  private static AttributeValueFactoryRegistry everyDatatype() {
    Set<AttributeValueFactory<?>> factories =
        new HashSet<>(
            StandardAttributeValueFactories.getRegistry(true, Optional.empty()).getExtensions());
    extensions(AttributeValueFactory.class, id -> true).forEach(factories::add);
    return new ImmutableAttributeValueFactoryRegistry(factories);
  }

  private static CloseableNamedAttributeProviderRegistry clock(
      AttributeValueFactoryRegistry datatypes) {
    try {
      return new CloseableNamedAttributeProviderRegistry(
          List.of(StandardEnvironmentAttributeProvider.DEFAULT_FACTORY), datatypes, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T extends PdpExtension> List<T> extensions(
      Class<T> type, Predicate<String> enabled) {
    return PdpExtensions.getNonJaxbBoundExtensionIDs(type).stream()
        .filter(enabled)
        .map(id -> PdpExtensions.getExtension(type, id))
        .toList();
  }

  public Engine engine() {
    return engine;
  }

  public AttributeValueFactoryRegistry datatypes() {
    return datatypes;
  }

  /** A new context for a request, as the PDP would start one. */
  public EvaluationContext begin(DecisionRequest request) throws IndeterminateEvaluationException {
    EvaluationContext context =
        new IndividualDecisionRequestContext(
            request.getNamedAttributes(),
            request.getExtraContentsByCategory(),
            request.isApplicablePolicyIdListReturned(),
            Optional.of(request.getCreationTimestamp()));
    if (providers.isPresent()) {
      providers.get().beginIndividualDecisionRequest(context, Optional.empty());
    }
    return context;
  }
}
