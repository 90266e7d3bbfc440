package org.authzforceconflict.internal.decision;

import java.util.Optional;
import java.util.Set;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.policy.PolicyRefsMetadata;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.PrimaryPolicyMetadata;
import org.ow2.authzforce.core.pdp.api.policy.StaticTopLevelPolicyElementEvaluator;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** A policy that is another in all but how it is evaluated. */
public abstract class ForwardingEvaluator implements StaticTopLevelPolicyElementEvaluator {
  protected final StaticTopLevelPolicyElementEvaluator policy;

  protected ForwardingEvaluator(StaticTopLevelPolicyElementEvaluator policy) {
    this.policy = policy;
  }

  @Override
  public final DecisionResult evaluate(
      EvaluationContext context, Optional<EvaluationContext> multiple) {
    return evaluate(context, multiple, false);
  }

  @Override
  public boolean isApplicableByTarget(
      EvaluationContext context, Optional<EvaluationContext> multiple)
      throws IndeterminateEvaluationException {
    return policy.isApplicableByTarget(context, multiple);
  }

  @Override
  public final TopLevelPolicyElementType getPolicyElementType() {
    return policy.getPolicyElementType();
  }

  @Override
  public final String getPolicyId() {
    return policy.getPolicyId();
  }

  @Override
  public final PolicyVersion getPolicyVersion() {
    return policy.getPolicyVersion();
  }

  @Override
  public final PrimaryPolicyMetadata getPrimaryPolicyMetadata() {
    return policy.getPrimaryPolicyMetadata();
  }

  @Override
  public final Set<PrimaryPolicyMetadata> getEnclosedPolicies() {
    return policy.getEnclosedPolicies();
  }

  @Override
  public final Optional<PolicyRefsMetadata> getPolicyRefsMetadata() {
    return policy.getPolicyRefsMetadata();
  }

  @Override
  public final String toString() {
    return policy.toString();
  }
}
