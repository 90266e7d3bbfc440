package org.authzforceconflict.internal.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.PdpExtension;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlg;
import org.ow2.authzforce.core.pdp.api.func.Function;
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

/**
 * AuthzForce outside any host: the standard features, XPath, and every extension on the class path.
 */
public final class StandalonePdp {
  private final AttributeValueFactoryRegistry datatypes;
  private final CloseableNamedAttributeProviderRegistry providers;
  private final Engine engine;

  @SuppressWarnings("unchecked") // The engine's own factory for integers.
  public StandalonePdp() {
    Set<AttributeValueFactory<?>> factories =
        new HashSet<>(
            StandardAttributeValueFactories.getRegistry(true, Optional.empty()).getExtensions());
    extensions(AttributeValueFactory.class).forEach(factories::add);
    datatypes = new ImmutableAttributeValueFactoryRegistry(factories);

    FunctionRegistry standard =
        StandardFunction.getRegistry(
            true,
            (StringParseableValue.Factory<IntegerValue>) datatypes.getExtension(Xacml.INTEGER));
    Set<Function<?>> functions = new HashSet<>(standard.getNonGenericFunctions());
    extensions(Function.class).forEach(functions::add);

    Set<CombiningAlg<?>> algorithms =
        new HashSet<>(StandardCombiningAlgorithm.REGISTRY.getExtensions());
    extensions(CombiningAlg.class).forEach(algorithms::add);

    try {
      providers =
          new CloseableNamedAttributeProviderRegistry(
              List.of(StandardEnvironmentAttributeProvider.DEFAULT_FACTORY), datatypes, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    engine =
        Engine.tolerant(
            new DepthLimitingExpressionFactory(
                datatypes,
                new ImmutableFunctionRegistry(functions, standard.getGenericFunctionFactories()),
                -1,
                true,
                false,
                Optional.of(providers)),
            new ImmutableCombiningAlgRegistry(algorithms),
            datatypes);
  }

  private static <T extends PdpExtension> List<T> extensions(Class<T> type) {
    return PdpExtensions.getNonJaxbBoundExtensionIDs(type).stream()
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
    providers.beginIndividualDecisionRequest(context, Optional.empty());
    return context;
  }
}
