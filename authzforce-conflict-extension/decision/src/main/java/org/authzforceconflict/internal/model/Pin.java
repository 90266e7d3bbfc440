package org.authzforceconflict.internal.model;

import org.authzforceconflict.internal.source.Xml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;

/**
 * What a PDP's configuration says of one policy, so that an accident in the folder is told from a
 * change even at start-up.
 *
 * @param top if true, the policy must be in force; if false, it applies only through a reference
 * @param version if not null, no older one may stand in for it
 */
public record Pin(PolicyName name, boolean top, @Nullable PolicyVersion version) {
  /** As it is written in pdp.xml. */
  public String toXml() {
    return "<conflict:pin kind=\"%s\" id=\"%s\"%s%s/>"
        .formatted(
            name.tag(),
            Xml.escape(name.id()),
            version == null ? "" : " version=\"" + version + "\"",
            top ? " top=\"true\"" : "");
  }
}
