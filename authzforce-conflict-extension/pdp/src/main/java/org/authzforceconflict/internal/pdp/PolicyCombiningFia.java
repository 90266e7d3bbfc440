package org.authzforceconflict.internal.pdp;

import org.authzforceconflict.internal.decision.FiaAlgorithm;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;

/** The FIA algorithm for policy sets. */
public final class PolicyCombiningFia extends FiaAlgorithm<PolicyEvaluator> {
  public PolicyCombiningFia() {
    super(PolicyEvaluator.class);
  }
}
