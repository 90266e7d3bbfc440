package org.authzforceconflict.internal.pdp;

import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.xmlns.pdp.ext.AbstractPolicyProvider;

/** The {@code ConflictPolicyProvider} type of pdp.xml, which JAXB fills in. */
@XmlAccessorType(XmlAccessType.FIELD)
@XmlType(name = "ConflictPolicyProvider", namespace = PdpConfiguration.NAMESPACE)
public final class ProviderSettings extends AbstractPolicyProvider {
  @XmlAttribute(required = true)
  String location = "";

  @XmlAttribute @Nullable String root;
  @XmlAttribute @Nullable String export;
  @XmlAttribute String watch = "events";
  @XmlAttribute boolean analyze = true;

  @XmlAttribute boolean refuseBrokenProperties;

  @XmlAttribute boolean plainProviders;

  @XmlElement(name = "pin", namespace = PdpConfiguration.NAMESPACE)
  List<PinSetting> pins = new ArrayList<>();
}
