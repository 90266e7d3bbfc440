package org.authzforceconflict.internal.request;

import java.util.function.Supplier;
import org.authzforceconflict.internal.decision.Evaluation;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;

/** A request that can be evaluated again and again, each time from scratch. */
public interface Evaluations {
  /** Throws if the PDP refuses the request before it comes to any policy. */
  Supplier<Evaluation> evaluations() throws IndeterminateEvaluationException;
}
