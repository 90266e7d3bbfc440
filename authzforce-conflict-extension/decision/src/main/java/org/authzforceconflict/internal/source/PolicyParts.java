package org.authzforceconflict.internal.source;

import java.io.Serializable;
import java.util.List;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AdviceExpressions;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DefaultsType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ObligationExpressions;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Policy;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Target;
import org.jspecify.annotations.Nullable;

/**
 * What a JAXB Policy and PolicySet have in common, so that code need not treat them apart.
 *
 * @param items the children, variables and combiner parameters, in order
 */
public record PolicyParts(
    Serializable original,
    @Nullable DefaultsType defaults,
    Target target,
    List<Serializable> items,
    @Nullable ObligationExpressions obligations,
    @Nullable AdviceExpressions advice) {

  public static PolicyParts of(Serializable xacml) {
    if (xacml instanceof Policy policy) {
      return new PolicyParts(
          policy,
          policy.getPolicyDefaults(),
          policy.getTarget(),
          policy.getCombinerParametersAndRuleCombinerParametersAndVariableDefinitions(),
          policy.getObligationExpressions(),
          policy.getAdviceExpressions());
    }
    PolicySet set = (PolicySet) xacml;
    return new PolicyParts(
        set,
        set.getPolicySetDefaults(),
        set.getTarget(),
        set.getPolicySetsAndPoliciesAndPolicySetIdReferences(),
        set.getObligationExpressions(),
        set.getAdviceExpressions());
  }

  public @Nullable String description() {
    return original instanceof Policy policy
        ? policy.getDescription()
        : ((PolicySet) original).getDescription();
  }

  /** A copy of the original with another algorithm and other items. */
  public Serializable with(String algorithm, List<Serializable> newItems) {
    return original instanceof Policy policy
        ? copy(policy.getPolicyId(), policy.getVersion(), algorithm, newItems)
        : copy(
            ((PolicySet) original).getPolicySetId(),
            ((PolicySet) original).getVersion(),
            algorithm,
            newItems);
  }

  /** A copy of the original with another id and version, and other items. */
  public Serializable with(String id, String version, List<Serializable> newItems) {
    return copy(
        id,
        version,
        original instanceof Policy policy
            ? policy.getRuleCombiningAlgId()
            : ((PolicySet) original).getPolicyCombiningAlgId(),
        newItems);
  }

  /** A PolicySet for every request, with nothing but these items. */
  public static PolicySet bareSet(
      String id, String version, String algorithm, List<Serializable> items) {
    return new PolicySet(
        null, null, null, new Target(List.of()), items, null, null, id, version, algorithm, null);
  }

  private Serializable copy(
      String id, String version, String algorithm, List<Serializable> newItems) {
    if (original instanceof Policy policy) {
      return new Policy(
          policy.getDescription(),
          policy.getPolicyIssuer(),
          defaults,
          target,
          newItems,
          obligations,
          advice,
          id,
          version,
          algorithm,
          policy.getMaxDelegationDepth());
    }
    PolicySet set = (PolicySet) original;
    return new PolicySet(
        set.getDescription(),
        set.getPolicyIssuer(),
        defaults,
        target,
        newItems,
        obligations,
        advice,
        id,
        version,
        algorithm,
        set.getMaxDelegationDepth());
  }
}
