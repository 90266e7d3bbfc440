package org.authzforceconflict.internal.pdp;

import org.authzforceconflict.internal.decision.FiaAlgorithm;
import org.ow2.authzforce.core.pdp.impl.rule.RuleEvaluator;

/** The FIA algorithm for policies. */
public final class RuleCombiningFia extends FiaAlgorithm<RuleEvaluator> {
  public RuleCombiningFia() {
    super(RuleEvaluator.class);
  }
}
