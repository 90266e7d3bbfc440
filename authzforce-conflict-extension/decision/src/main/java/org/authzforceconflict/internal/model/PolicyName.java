package org.authzforceconflict.internal.model;

import org.authzforceconflict.internal.source.PolicyDocument;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** What all versions of a policy share. A Policy and a PolicySet may have the same id. */
public record PolicyName(TopLevelPolicyElementType kind, String id) {
  public static PolicyName of(PolicyDocument document) {
    return new PolicyName(document.root().kind(), document.root().id());
  }

  /** {@code Policy} or {@code PolicySet}. */
  public String tag() {
    return kind == TopLevelPolicyElementType.POLICY ? "Policy" : "PolicySet";
  }
}
