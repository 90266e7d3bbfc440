package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Preconditions;
import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ObjectFactory;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Policy;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.model.PolicyName;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Words;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlg;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlgRegistry;
import org.ow2.authzforce.core.pdp.api.policy.BaseStaticPolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;
import org.ow2.authzforce.core.pdp.api.policy.PolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.api.policy.StaticPolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.StaticTopLevelPolicyElementEvaluator;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;
import org.ow2.authzforce.core.pdp.impl.combining.ImmutableCombiningAlgRegistry;
import org.ow2.authzforce.core.pdp.impl.policy.PolicyEvaluators;
import org.ow2.authzforce.core.pdp.impl.rule.RuleEvaluator;

/**
 * Policies that only the engine could load, compiled as its own provider would. They are decided at
 * its speed, and cannot be analysed.
 */
public final class StockPolicies implements Policies {
  private final Outline outline;
  private final Engine engine;
  private final Others others;
  private final List<Problem> obstacles;
  private final CombiningAlgRegistry algorithms;
  private final Map<Path, StockEvaluator> compiled = new HashMap<>();
  private final Set<Path> open = new HashSet<>();
  private final Supplier<StockEvaluator> root = Suppliers.memoize(this::compileRoot);

  /**
   * Another policy provider of the PDP, for the policies that no document may be expected to hold.
   */
  public interface Others {
    Others NONE = name -> Optional.empty();

    Optional<StaticPolicyProvider> providerOf(PolicyName name);
  }

  StockPolicies(Outline outline, Engine engine, Others others, List<Problem> obstacles) {
    this.outline = outline;
    this.engine = engine;
    this.others = others;
    this.obstacles = obstacles;
    this.algorithms = withFia(engine);
    // The suspects come first, so that a fault that the engine shares is found at once. But how the
    // engine counts references against a limit depends on the order, so with one its own is kept.
    Set<Path> suspects =
        engine.maxReferenceDepth() >= 0
            ? Set.of()
            : obstacles.stream().map(each -> each.location().file()).collect(toSet());
    References references = new References(engine.maxReferenceDepth());
    synchronized (engine) {
      outline.files().documents().stream()
          .sorted(Comparator.comparing(document -> !suspects.contains(document.file())))
          .forEach(document -> compile(document, references, null));
    }
  }

  /** Under our provider the FIA algorithms need not be listed in the PDP's configuration. */
  private static CombiningAlgRegistry withFia(Engine engine) {
    Map<String, CombiningAlg<?>> all = new HashMap<>();
    Stream.concat(
            engine.algorithms().getExtensions().stream(),
            Stream.of(
                new FiaAlgorithm<>(PolicyEvaluator.class, engine),
                new FiaAlgorithm<>(RuleEvaluator.class, engine)))
        .forEach(algorithm -> all.put(algorithm.getId(), algorithm));
    return new ImmutableCombiningAlgRegistry(Set.copyOf(all.values()));
  }

  private StockEvaluator compile(
      PolicyDocument document, References references, @Nullable Deque<String> chain) {
    StockEvaluator done = compiled.get(document.file());
    if (done != null) {
      if (chain != null && !chain.isEmpty()) {
        done.getPolicyRefsMetadata()
            .ifPresent(
                below -> references.joinPolicyRefChains(chain, below.getLongestPolicyRefChain()));
      }
      return done;
    }
    Preconditions.checkArgument(
        open.add(document.file()), "circular reference to %s", document.root().id());
    done = evaluator(document, document.root().xacml(), references, chain);
    open.remove(document.file());
    compiled.put(document.file(), done);
    return done;
  }

  private StockEvaluator evaluator(
      PolicyDocument document,
      Serializable xacml,
      References references,
      @Nullable Deque<String> chain) {
    try {
      return new StockEvaluator(
          xacml instanceof Policy policy
              ? PolicyEvaluators.getInstance(
                  policy, engine.expressions(), algorithms, Optional.empty(), document.namespaces())
              : PolicyEvaluators.getInstanceStatic(
                  (PolicySet) xacml,
                  engine.expressions(),
                  algorithms,
                  references,
                  chain,
                  Optional.empty(),
                  document.namespaces()));
    } catch (RuntimeException e) {
      Throwable cause = Throwables.getRootCause(e);
      throw cause instanceof InputException below
          ? below
          : new InputException(
              document.at(document.root().line()),
              "AuthzForce refuses " + document.root().id() + ": " + cause.getMessage());
    } finally {
      engine.forgetVariables();
    }
  }

  private StockEvaluator compileRoot() {
    PolicyDocument top = outline.root();
    if (outline.tops().size() == 1) {
      return rootEvaluator(top);
    }
    ObjectFactory elements = new ObjectFactory();
    List<Serializable> children =
        top.root()
            .references()
            .<Serializable>map(
                to ->
                    to.kind() == TopLevelPolicyElementType.POLICY
                        ? elements.createPolicyIdReference(to.xacml())
                        : elements.createPolicySetIdReference(to.xacml()))
            .toList();
    synchronized (engine) {
      // The step from an implicit root does not count towards the PDP's depth of references.
      return evaluator(
              top,
              PolicyParts.of(top.root().xacml()).with(top.root().algorithm(), children),
              new References(PolicyProvider.UNLIMITED_POLICY_REF_DEPTH),
              null)
          .asRoot();
    }
  }

  /** Why there is no snapshot. */
  public List<Problem> obstacles() {
    return obstacles;
  }

  /** For the log. */
  public String warning() {
    return "these policies are decided at the stock engine's speed, and not analysed: "
        + Words.some(obstacles.stream().map(Problem::toString).toList(), 3);
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public Engine engine() {
    return engine;
  }

  @Override
  public StaticTopLevelPolicyElementEvaluator rootEvaluator() {
    return root.get();
  }

  @Override
  public StockEvaluator rootEvaluator(PolicyDocument document) {
    return childEvaluator(document).asRoot();
  }

  @Override
  public StockEvaluator childEvaluator(PolicyDocument document) {
    return requireNonNull(compiled.get(document.file()));
  }

  private final class References extends BaseStaticPolicyProvider {
    References(int maxDepth) {
      super(maxDepth);
    }

    @Override
    protected @Nullable StaticTopLevelPolicyElementEvaluator getPolicy(
        String id, Optional<PolicyVersionPatterns> versions)
        throws IndeterminateEvaluationException {
      return find(new PolicyName(TopLevelPolicyElementType.POLICY, id), versions, null);
    }

    @Override
    protected @Nullable StaticTopLevelPolicyElementEvaluator getPolicySet(
        String id, Optional<PolicyVersionPatterns> versions, @Nullable Deque<String> chain)
        throws IndeterminateEvaluationException {
      return find(new PolicyName(TopLevelPolicyElementType.POLICY_SET, id), versions, chain);
    }

    private @Nullable StaticTopLevelPolicyElementEvaluator find(
        PolicyName name, Optional<PolicyVersionPatterns> versions, @Nullable Deque<String> chain)
        throws IndeterminateEvaluationException {
      Optional<PolicyDocument> document = outline.find(name.kind(), name.id(), versions);
      if (document.isPresent()) {
        return compile(document.get(), this, chain);
      }
      Optional<StaticPolicyProvider> other = others.providerOf(name);
      return other.isEmpty() ? null : other.get().get(name.kind(), name.id(), versions, chain);
    }

    @Override
    public void close() {}
  }
}
