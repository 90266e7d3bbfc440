package org.authzforceconflict.internal.server;

import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import java.util.function.Consumer;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.pap.dao.flatfile.xmlns.StaticFlatFileDaoPolicyProviderDescriptor;

/** The provider's type in a domain's pdp.xml. The Server insists on a subtype of its own. */
@XmlAccessorType(XmlAccessType.FIELD)
@XmlType(name = PdpConfiguration.SERVER_PROVIDER, namespace = PdpConfiguration.SERVER_NAMESPACE)
public final class DomainSettings extends StaticFlatFileDaoPolicyProviderDescriptor {
  private static final long serialVersionUID = 1;

  private static final String EXCEPT_DEFAULTS = "except-defaults";

  /** A Boolean, or {@link #EXCEPT_DEFAULTS}. */
  @XmlAttribute @Nullable String refuseNewConflicts;

  @XmlAttribute @Nullable Boolean refuseBrokenProperties;

  @XmlAttribute @Nullable Boolean analyze;

  @XmlAttribute @Nullable Boolean plainProviders;

  /** Set only by {@link DomainCheck}: it gets the root, and nothing is put in force. */
  transient @Nullable Consumer<Policies> trial;

  /** For JAXB. */
  public DomainSettings() {}

  DomainSettings(String pattern, Consumer<Policies> trial) {
    super(pattern);
    this.trial = trial;
  }

  boolean refuseNewConflicts() {
    return refuseNewConflicts != null && !refuseNewConflicts.strip().matches("false|0");
  }

  /** Whether a conflict is let through if its loser is only a fallback. */
  boolean allowsDefaults() {
    return refuseNewConflicts != null && refuseNewConflicts.strip().equals(EXCEPT_DEFAULTS);
  }

  boolean refuseBrokenProperties() {
    return Boolean.TRUE.equals(refuseBrokenProperties);
  }

  boolean plainProviders() {
    return Boolean.TRUE.equals(plainProviders);
  }

  boolean analyze() {
    return !Boolean.FALSE.equals(analyze);
  }
}
