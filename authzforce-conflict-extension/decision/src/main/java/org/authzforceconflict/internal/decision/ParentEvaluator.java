package org.authzforceconflict.internal.decision;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Suppliers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.authzforceconflict.internal.model.Parent;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.policy.BasePrimaryPolicyMetadata;
import org.ow2.authzforce.core.pdp.api.policy.PolicyRefsMetadata;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.PrimaryPolicyMetadata;
import org.ow2.authzforce.core.pdp.api.policy.StaticTopLevelPolicyElementEvaluator;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** A compiled parent as the engine sees it. */
final class ParentEvaluator implements StaticTopLevelPolicyElementEvaluator {
  private final Parent parent;
  private final CompiledParent compiled;
  private final boolean asRoot;
  private final Supplier<Optional<PolicyRefsMetadata>> references =
      Suppliers.memoize(this::findReferences);

  private record References(
      Set<PrimaryPolicyMetadata> getRefPolicies, List<String> getLongestPolicyRefChain)
      implements PolicyRefsMetadata {}

  ParentEvaluator(Parent parent, CompiledParent compiled) {
    this(parent, compiled, false);
  }

  private ParentEvaluator(Parent parent, CompiledParent compiled, boolean asRoot) {
    this.parent = parent;
    this.compiled = compiled;
    this.asRoot = asRoot;
  }

  /**
   * This evaluator, but never skipping its Target. The engine tells the root from a provider that
   * reloads to skip it, which would open the root's policies to every request.
   */
  ParentEvaluator asRoot() {
    return new ParentEvaluator(parent, compiled, true);
  }

  @Override
  public DecisionResult evaluate(EvaluationContext context, Optional<EvaluationContext> multiple) {
    return evaluate(context, multiple, false);
  }

  @Override
  public DecisionResult evaluate(
      EvaluationContext context, Optional<EvaluationContext> multiple, boolean skipTarget) {
    Evaluation evaluation = Evaluation.of(context, multiple);
    if (asRoot) {
      return compiled.decideAfresh(evaluation).toResult();
    }
    return (skipTarget ? compiled.decideWithinTarget(evaluation) : compiled.decide(evaluation))
        .toResult();
  }

  @Override
  public boolean isApplicableByTarget(
      EvaluationContext context, Optional<EvaluationContext> multiple)
      throws IndeterminateEvaluationException {
    return compiled.matchesTarget(Evaluation.of(context, multiple));
  }

  @Override
  public TopLevelPolicyElementType getPolicyElementType() {
    return parent.kind();
  }

  @Override
  public String getPolicyId() {
    return parent.id();
  }

  @Override
  public PolicyVersion getPolicyVersion() {
    return parent.metadata().getVersion();
  }

  @Override
  public PrimaryPolicyMetadata getPrimaryPolicyMetadata() {
    return parent.metadata();
  }

  @Override
  public Set<PrimaryPolicyMetadata> getEnclosedPolicies() {
    return parent
        .frame()
        .source()
        .withInline()
        .map(source -> new BasePrimaryPolicyMetadata(source.kind(), source.id(), source.version()))
        .collect(toSet());
  }

  @Override
  public Optional<PolicyRefsMetadata> getPolicyRefsMetadata() {
    return references.get();
  }

  private Optional<PolicyRefsMetadata> findReferences() {
    Set<PrimaryPolicyMetadata> all = new LinkedHashSet<>();
    List<String> longest = List.of();
    for (int i = 0; i < parent.children().size(); i++) {
      if (compiled.child(i) instanceof CompiledParent child) {
        Optional<PolicyRefsMetadata> below = child.policy().getPolicyRefsMetadata();
        below.ifPresent(metadata -> all.addAll(metadata.getRefPolicies()));
        List<String> chain =
            below.map(PolicyRefsMetadata::getLongestPolicyRefChain).orElse(List.of());
        if (parent.refersTo(i)) {
          all.add(child.policy().getPrimaryPolicyMetadata());
          chain = Verdict.concat(List.of(child.policy().getPolicyId()), chain);
        }
        longest = chain.size() > longest.size() ? chain : longest;
      }
    }
    return all.isEmpty() ? Optional.empty() : Optional.of(new References(all, longest));
  }

  @Override
  public String toString() {
    return parent.metadata().toString();
  }
}
