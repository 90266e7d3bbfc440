package org.authzforceconflict.internal.decision;

import java.util.Optional;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.policy.StaticTopLevelPolicyElementEvaluator;

/**
 * A policy of ours that another provider's policy refers to. It takes no shortcut, since we do not
 * know what the policies around it read, and one read can change what the next finds.
 */
public final class Referenced extends ForwardingEvaluator {
  public Referenced(StaticTopLevelPolicyElementEvaluator policy) {
    super(policy);
  }

  @Override
  public DecisionResult evaluate(
      EvaluationContext context, Optional<EvaluationContext> multiple, boolean skipTarget) {
    return policy.evaluate(withoutShortcuts(context, multiple), multiple, skipTarget);
  }

  @Override
  public boolean isApplicableByTarget(
      EvaluationContext context, Optional<EvaluationContext> multiple)
      throws IndeterminateEvaluationException {
    return policy.isApplicableByTarget(withoutShortcuts(context, multiple), multiple);
  }

  private static Evaluation withoutShortcuts(
      EvaluationContext context, Optional<EvaluationContext> multiple) {
    Evaluation evaluation = Evaluation.of(context, multiple);
    evaluation.takeNoShortcut();
    return evaluation;
  }
}
