package org.authzforceconflict.internal.server;

import java.util.Optional;
import java.util.function.Supplier;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.ForwardingEvaluator;
import org.authzforceconflict.internal.live.Metrics;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.policy.StaticTopLevelPolicyElementEvaluator;

/**
 * The root of a domain's PDP. It counts decisions, and lets the console see a request as the PDP
 * prepared it.
 */
final class DomainRoot extends ForwardingEvaluator {
  private static final ThreadLocal<Visit> VISIT = new ThreadLocal<>();

  private final Metrics metrics;

  private enum Visit {
    UNCOUNTED,
    INTERCEPTED
  }

  /** Ends a request before it is decided, so that no decision cache hears of it. */
  private static final class Intercepted extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Evaluation evaluation;

    Intercepted(Evaluation evaluation) {
      super(null, null, false, false);
      this.evaluation = evaluation;
    }
  }

  DomainRoot(StaticTopLevelPolicyElementEvaluator policy, Metrics metrics) {
    super(policy);
    this.metrics = metrics;
  }

  /** Asks a PDP for a decision that is nobody's access. */
  static <T> T uncounted(Supplier<T> askPdp) {
    return visit(Visit.UNCOUNTED, askPdp);
  }

  /**
   * The first evaluation that a PDP would start for a request; empty if it answers without the
   * policies.
   */
  static Optional<Evaluation> intercept(Supplier<?> askPdp) {
    try {
      Object unused = visit(Visit.INTERCEPTED, askPdp);
      return Optional.empty();
    } catch (Intercepted e) {
      return Optional.of(e.evaluation);
    }
  }

  private static <T> T visit(Visit visit, Supplier<T> askPdp) {
    VISIT.set(visit);
    try {
      return askPdp.get();
    } finally {
      VISIT.remove();
    }
  }

  @Override
  public DecisionResult evaluate(
      EvaluationContext context, Optional<EvaluationContext> multiple, boolean skipTarget) {
    Visit visit = VISIT.get();
    if (visit == Visit.INTERCEPTED) {
      throw new Intercepted(Evaluation.of(context, multiple));
    }
    DecisionResult result = policy.evaluate(context, multiple, skipTarget);
    return visit == null ? metrics.count(result) : result;
  }
}
