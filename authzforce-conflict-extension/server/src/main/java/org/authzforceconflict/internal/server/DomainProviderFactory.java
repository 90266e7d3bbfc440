package org.authzforceconflict.internal.server;

import java.net.URI;
import java.nio.file.Path;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.Engine;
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
    Path folder = Path.of(URI.create(environment.replacePlaceholders("${PARENT_DIR}")));
    Domain domain = Domain.at(folder, store.getKey(), store.getValue());
    return new Provider(
        domain,
        Engine.hosted(expressions, algorithms, maxReferenceDepth),
        Boolean.TRUE.equals(settings.refuseNewConflicts));
  }

  private static final class Provider extends BaseStaticPolicyProvider {
    private final Domain domain;
    private final Engine engine;
    private final boolean refuseNewConflicts;

    Provider(Domain domain, Engine engine, boolean refuseNewConflicts) {
      super(engine.maxReferenceDepth());
      this.domain = domain;
      this.engine = engine;
      this.refuseNewConflicts = refuseNewConflicts;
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
      Snapshot snapshot = domain.compile(wanted, engine, null).orElse(null);
      if (snapshot == null) {
        return null;
      }
      StaticTopLevelPolicyElementEvaluator evaluator =
          snapshot.rootEvaluator(snapshot.tree().root());
      if (chain == null) {
        domain.putInForce(new Domain.InForce(wanted, snapshot, refuseNewConflicts));
      } else {
        evaluator
            .getPolicyRefsMetadata()
            .ifPresent(below -> joinPolicyRefChains(chain, below.getLongestPolicyRefChain()));
      }
      return evaluator;
    }

    @Override
    public void close() {}
  }
}
