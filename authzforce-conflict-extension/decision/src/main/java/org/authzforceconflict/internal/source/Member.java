package org.authzforceconflict.internal.source;

import oasis.names.tc.xacml._3_0.core.schema.wd_17.IdReferenceType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Rule;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** A child as it is written inside its parent. */
public sealed interface Member permits PolicySource, Member.InlineRule, Member.Reference {
  int line();

  /** A Rule. */
  record InlineRule(Rule xacml, int line) implements Member {}

  /** A PolicyIdReference or PolicySetIdReference. */
  record Reference(TopLevelPolicyElementType kind, IdReferenceType xacml, int line)
      implements Member {
    public String id() {
      return xacml.getValue();
    }

    public boolean asksForVersion() {
      return xacml.getVersion() != null
          || xacml.getEarliestVersion() != null
          || xacml.getLatestVersion() != null;
    }

    /** The versions that fit. {@code document} holds the reference. */
    public PolicyVersionPatterns versions(PolicyDocument document) {
      try {
        return new PolicyVersionPatterns(
            xacml.getVersion(), xacml.getEarliestVersion(), xacml.getLatestVersion());
      } catch (IllegalArgumentException e) {
        throw new InputException(
            document.at(line), "bad versions in the reference to " + id() + ": " + e.getMessage());
      }
    }
  }
}
