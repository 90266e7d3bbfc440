package org.authzforceconflict.internal.pdp;

import java.util.Optional;
import org.authzforceconflict.internal.decision.ForwardingEvaluator;
import org.authzforceconflict.internal.live.Metrics;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.policy.StaticTopLevelPolicyElementEvaluator;

/** A root that counts its decisions. */
final class CountingRoot extends ForwardingEvaluator {
  private final Metrics metrics;

  CountingRoot(StaticTopLevelPolicyElementEvaluator policy, Metrics metrics) {
    super(policy);
    this.metrics = metrics;
  }

  @Override
  public DecisionResult evaluate(
      EvaluationContext context, Optional<EvaluationContext> multiple, boolean skipTarget) {
    return metrics.count(policy.evaluate(context, multiple, skipTarget));
  }
}
