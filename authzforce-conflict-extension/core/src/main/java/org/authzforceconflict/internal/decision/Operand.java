package org.authzforceconflict.internal.decision;

import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;
import org.ow2.authzforce.core.pdp.impl.rule.RuleEvaluator;

/** Something that gives a verdict: a child, or a part of an expression. */
interface Operand {
  Verdict decide(Evaluation evaluation);

  /** The engine's evaluator, if this is a rule. */
  default @Nullable RuleEvaluator rule() {
    return null;
  }

  /** The engine's view, if this is a policy or policy set. */
  default @Nullable PolicyEvaluator policy() {
    return null;
  }
}
