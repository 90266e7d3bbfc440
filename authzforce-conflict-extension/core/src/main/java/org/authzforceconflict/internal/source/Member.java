package org.authzforceconflict.internal.source;

import oasis.names.tc.xacml._3_0.core.schema.wd_17.IdReferenceType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Rule;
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
  }
}
