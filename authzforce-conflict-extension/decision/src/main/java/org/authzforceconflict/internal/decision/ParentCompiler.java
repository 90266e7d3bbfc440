package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Policy;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.engine.NotRunnableException;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.source.PolicyParts;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.Decidable;
import org.ow2.authzforce.core.pdp.api.combining.BaseCombiningAlg;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlg;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlgParameter;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlgRegistry;
import org.ow2.authzforce.core.pdp.api.expression.BasicImmutableXPathCompilerProxy;
import org.ow2.authzforce.core.pdp.api.expression.XPathCompilerProxy;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;
import org.ow2.authzforce.core.pdp.api.policy.StaticPolicyProvider;
import org.ow2.authzforce.core.pdp.impl.policy.PolicyEvaluators;
import org.ow2.authzforce.core.pdp.impl.rule.RuleEvaluator;
import org.ow2.authzforce.xacml.identifiers.XPathVersion;

/**
 * Has the engine compile one parent, and steps in as its algorithm registry to bind our algorithm
 * to the source.
 */
final class ParentCompiler implements CombiningAlgRegistry {
  private final Parent parent;
  private final Engine engine;
  private final Readers readers;
  private final List<Compiled> children;
  private final List<String> unsupported = new ArrayList<>();
  private @Nullable Combination combination;

  /** Let go once used, since the engine's evaluator may keep this compiler. */
  private @Nullable Combination like;

  /**
   * Makes a compiler for one use.
   *
   * @param childPolicies empty for a Policy, whose rules the engine compiles along with it
   * @param like the same set with a few other children, whose index may serve
   */
  ParentCompiler(
      Parent parent,
      List<Compiled> childPolicies,
      @Nullable CompiledParent like,
      Engine engine,
      Readers readers) {
    this.parent = parent;
    this.like = like == null ? null : like.combination();
    this.engine = engine;
    this.readers = readers;
    this.children = new ArrayList<>(childPolicies);
  }

  CompiledParent compile(StaticPolicyProvider references) {
    Parent.Frame frame = parent.frame();
    Optional<XPathCompilerProxy> xpath =
        Optional.ofNullable(frame.xpathVersion())
            .filter(version -> engine.expressions().isXPathEnabled())
            .map(
                version ->
                    new BasicImmutableXPathCompilerProxy(
                        XPathVersion.fromURI(version), frame.namespaces()));
    // A set that has a compiler hands its children that, and no namespaces.
    Map<String, String> namespaces = xpath.isPresent() ? Map.of() : frame.namespaces();
    Serializable xacml = frame.source().xacml();
    PolicyEvaluator evaluator;
    try {
      if (xacml instanceof Policy policy) {
        evaluator =
            PolicyEvaluators.getInstance(policy, engine.expressions(), this, xpath, namespaces);
      } else {
        // A vendor's algorithm may have parameters for each child, so the engine compiles such a
        // set whole.
        boolean whole = parent.integration().isEmpty() && isLoaded(parent.algorithmId());
        PolicySet set =
            (PolicySet)
                (whole ? xacml : PolicyParts.of(xacml).with(parent.algorithmId(), List.of()));
        evaluator =
            PolicyEvaluators.getInstanceStatic(
                set,
                engine.expressions(),
                whole ? engine.algorithms() : this,
                references,
                null,
                xpath,
                namespaces);
      }
    } finally {
      like = null;
      engine.forgetVariables();
      unsupported.addAll(engine.takeUnsupported());
    }
    return new CompiledParent(
        parent,
        combination == null ? List.copyOf(children) : combination.children(),
        evaluator,
        combination,
        FixedActions.of(parent, engine),
        readers,
        List.copyOf(unsupported));
  }

  private boolean isLoaded(String id) {
    return engine.algorithms().getExtension(id) != null;
  }

  @Override
  public <T extends Decidable> CombiningAlg<T> getAlgorithm(String id, Class<T> childType) {
    boolean missing = !parent.usesFia() && !isLoaded(id);
    if (missing && !engine.isTolerant()) {
      throw new IllegalArgumentException(
          "the combining algorithm " + id + " is not enabled in this PDP");
    }
    CombiningAlg<T> stock =
        missing || parent.usesFia() ? null : engine.algorithms().getAlgorithm(id, childType);
    return new BaseCombiningAlg<>(id, childType) {
      @Override
      public CombiningAlg.Evaluator getInstance(
          Iterable<CombiningAlgParameter<? extends T>> parameters, Iterable<? extends T> rules) {
        if (parent.holdsRules()) {
          addRules(rules);
        }
        if (missing) {
          return unrunnable("the combining algorithm " + id + " is not loaded");
        }
        if (parent.integration().isEmpty()) {
          return requireNonNull(stock).getInstance(parameters, rules);
        }
        Iterable<? extends T> elements =
            parent.holdsRules()
                ? rules
                : Lists.transform(children, child -> childType.cast(child.policy()));
        combination =
            new Combination(
                parent,
                parent.integration().get(),
                children,
                readers,
                like,
                stock == null
                    ? null
                    : Suppliers.memoize(() -> stock.getInstance(List.of(), elements)));
        return combination;
      }
    };
  }

  /** Pairs our rules with the engine's, which lack those that it dropped. */
  private void addRules(Iterable<? extends Decidable> kept) {
    Map<String, RuleEvaluator> byId = new HashMap<>();
    kept.forEach(rule -> byId.put(((RuleEvaluator) rule).getRuleId(), (RuleEvaluator) rule));
    for (Element child : parent.children()) {
      RuleElement rule = (RuleElement) child;
      children.add(new CompiledRule(rule, rule.isDropped() ? null : byId.get(rule.id()), readers));
    }
  }

  private CombiningAlg.Evaluator unrunnable(String reason) {
    unsupported.add(reason);
    return (context, multiple, actions, policies) -> {
      throw new NotRunnableException(reason);
    };
  }

  @Override
  public @Nullable CombiningAlg<?> getExtension(String id) {
    return engine.algorithms().getExtension(id);
  }

  @Override
  public Set<CombiningAlg<?>> getExtensions() {
    return engine.algorithms().getExtensions();
  }
}
