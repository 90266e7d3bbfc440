package org.authzforceconflict.internal.server;

import java.net.URI;
import java.nio.file.Path;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.Referenced;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.live.PolicyStore;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.EnvironmentProperties;
import org.ow2.authzforce.core.pdp.api.XmlUtils;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlgRegistry;
import org.ow2.authzforce.core.pdp.api.expression.ExpressionFactory;
import org.ow2.authzforce.core.pdp.api.policy.BaseStaticPolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.CloseablePolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.PolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.api.policy.StaticTopLevelPolicyElementEvaluator;
import org.ow2.authzforce.pap.dao.flatfile.FlatFileDaoPolicyProvider;

/**
 * Makes the provider of one PDP of a domain. The Server builds a new PDP for each change, and one
 * to try each upload.
 */
public final class DomainProviderFactory extends CloseablePolicyProvider.Factory<DomainSettings> {
  @Override
  public Class<DomainSettings> getJaxbClass() {
    return DomainSettings.class;
  }

  @Override
  public CloseablePolicyProvider<?> getInstance(
      DomainSettings settings,
      XmlUtils.XmlnsFilteringParserFactory parsers,
      int maxReferenceDepth,
      ExpressionFactory expressions,
      CombiningAlgRegistry algorithms,
      EnvironmentProperties environment,
      Optional<PolicyProvider<?>> others) {
    Map.Entry<Path, String> store =
        FlatFileDaoPolicyProvider.validateConf(
            environment.replacePlaceholders(settings.getPolicyLocationPattern()));
    Engine engine =
        Engine.hosted(expressions, algorithms, maxReferenceDepth, settings.plainProviders());
    Consumer<Policies> trial = settings.trial;
    if (trial != null) {
      Loader alone =
          wanted ->
              new PolicyStore(store.getKey(), store.getValue())
                  .load(wanted, engine, null, null)
                  .map(
                      policies -> {
                        trial.accept(policies);
                        return policies.rootEvaluator();
                      });
      return new Provider(engine, alone, alone);
    }
    Path folder = Path.of(URI.create(environment.replacePlaceholders("${PARENT_DIR}")));
    Domain domain = Domain.at(folder, store.getKey(), store.getValue());
    return new Provider(
        engine,
        wanted ->
            domain
                .compileRoot(wanted, engine, settings)
                .map(policies -> new DomainRoot(policies.rootEvaluator(), domain.metrics())),
        wanted ->
            domain
                .compile(wanted, engine, null)
                .map(policies -> new Referenced(policies, policies.outline().root())));
  }

  private interface Loader {
    Optional<StaticTopLevelPolicyElementEvaluator> load(PolicyStore.Wanted wanted);
  }

  private static final class Provider extends BaseStaticPolicyProvider {
    private final Loader roots;
    private final Loader references;

    Provider(Engine engine, Loader roots, Loader references) {
      super(engine.maxReferenceDepth());
      this.roots = roots;
      this.references = references;
    }

    /** The Server stores only policy sets. */
    @Override
    protected @Nullable StaticTopLevelPolicyElementEvaluator getPolicy(
        String id, Optional<PolicyVersionPatterns> versions) {
      return null;
    }

    /**
     * Without a chain of references this is the root of the domain's PDP: the one that tries an
     * upload has the upload as its root.
     */
    @Override
    protected @Nullable StaticTopLevelPolicyElementEvaluator getPolicySet(
        String id, Optional<PolicyVersionPatterns> versions, @Nullable Deque<String> chain) {
      PolicyStore.Wanted wanted = new PolicyStore.Wanted(id, versions);
      if (chain == null) {
        return roots.load(wanted).orElse(null);
      }
      Optional<StaticTopLevelPolicyElementEvaluator> evaluator = references.load(wanted);
      evaluator
          .flatMap(StaticTopLevelPolicyElementEvaluator::getPolicyRefsMetadata)
          .ifPresent(below -> joinPolicyRefChains(chain, below.getLongestPolicyRefChain()));
      return evaluator.orElse(null);
    }

    @Override
    public void close() {}
  }
}
