package org.authzforceconflict.internal.pdp;

import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.authzforceconflict.internal.model.Pin;
import org.authzforceconflict.internal.model.PolicyName;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** A {@code pin} element of the provider in pdp.xml, which JAXB fills in. */
@XmlAccessorType(XmlAccessType.FIELD)
@XmlType(name = "Pin", namespace = PdpConfiguration.NAMESPACE)
public final class PinSetting {
  @XmlAttribute(required = true)
  String kind = "";

  @XmlAttribute(required = true)
  String id = "";

  @XmlAttribute @Nullable String version;
  @XmlAttribute boolean top;

  Pin toPin() {
    return new Pin(
        new PolicyName(
            kind.equals("Policy")
                ? TopLevelPolicyElementType.POLICY
                : TopLevelPolicyElementType.POLICY_SET,
            id),
        top,
        version == null ? null : new PolicyVersion(version));
  }
}
