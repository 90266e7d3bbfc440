package org.authzforceconflict.internal.decision;

import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;

/** Something that gives a verdict: a child, or a part of an expression. */
interface Operand {
  Verdict decide(Evaluation evaluation);

  /** What the overriding algorithms go by, if this is a rule that the engine kept. */
  default @Nullable RuleKind rule() {
    return null;
  }

  /** The engine's view, if this is a policy or policy set. */
  default @Nullable PolicyEvaluator policy() {
    return null;
  }
}
