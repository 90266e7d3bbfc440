package org.authzforceconflict.internal.decision;

import java.util.Optional;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;

/**
 * A policy of ours that another provider's policy refers to. It takes no shortcut, since we do not
 * know what the policies around it read, and one read can change what the next finds.
 */
public final class Referenced extends ForwardingEvaluator {
  private static final String EVALUATION = Referenced.class.getName();

  public Referenced(Policies policies, PolicyDocument document) {
    super(policies.childEvaluator(document));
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

  /** All references of one request share it, since the engine keeps each policy's first result. */
  private static Evaluation withoutShortcuts(
      EvaluationContext context, Optional<EvaluationContext> multiple) {
    if (context.getOther(EVALUATION) instanceof Evaluation begun) {
      return begun;
    }
    Evaluation evaluation = Evaluation.of(context, multiple);
    evaluation.takeNoShortcut();
    context.putOther(EVALUATION, evaluation);
    return evaluation;
  }
}
