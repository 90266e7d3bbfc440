package org.authzforceconflict.internal.pdp;

import org.authzforceconflict.internal.decision.FiaAlgorithm;
import org.authzforceconflict.internal.engine.CoreVersion;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;

/** The FIA algorithm for policy sets. */
public final class PolicyCombiningFia extends FiaAlgorithm<PolicyEvaluator> {
  public PolicyCombiningFia() {
    super(PolicyEvaluator.class);
    CoreVersion.check(); // The engine makes this as it starts, whatever its configuration says.
  }
}
