package org.authzforceconflict.internal.decision;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.policy.StaticTopLevelPolicyElementEvaluator;

/**
 * One document as the engine compiled it. Its result is remembered for the request as the engine
 * would, but by identity: see {@link Evaluation}.
 */
final class StockEvaluator extends ForwardingEvaluator {
  private static final AtomicLong COUNT = new AtomicLong();

  private final String key = StockEvaluator.class.getName() + ":" + COUNT.incrementAndGet();
  private final String keyWithinTarget = key + ":within";
  private final boolean asRoot;

  StockEvaluator(StaticTopLevelPolicyElementEvaluator policy) {
    this(policy, false);
  }

  private StockEvaluator(StaticTopLevelPolicyElementEvaluator policy, boolean asRoot) {
    super(policy);
    this.asRoot = asRoot;
  }

  /** As {@link ParentEvaluator#asRoot}. */
  StockEvaluator asRoot() {
    return new StockEvaluator(policy, true);
  }

  @Override
  public DecisionResult evaluate(
      EvaluationContext context, Optional<EvaluationContext> multiple, boolean skipTarget) {
    Evaluation evaluation = Evaluation.of(context, multiple);
    if (asRoot) {
      return policy.evaluate(evaluation, multiple, false);
    }
    String place = skipTarget ? keyWithinTarget : key;
    if (evaluation.getOther(place) instanceof DecisionResult known) {
      return known;
    }
    int kept = evaluation.keptByEngine();
    DecisionResult result = policy.evaluate(evaluation, multiple, skipTarget);
    if (evaluation.keptByEngine() != kept) {
      evaluation.putOther(place, result);
    }
    return result;
  }
}
