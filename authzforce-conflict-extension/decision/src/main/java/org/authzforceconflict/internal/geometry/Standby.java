package org.authzforceconflict.internal.geometry;

import java.util.ServiceLoader;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.PdpExtension;
import org.ow2.authzforce.core.pdp.api.func.Function;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactory;

/**
 * AuthzForce does not start if two extensions on its class path have one id. So where another
 * GeoXACML extension is there, ours take ids that no policy uses.
 */
final class Standby {
  private static final boolean STANDS_ASIDE =
      ServiceLoader.load(PdpExtension.class).stream()
          .filter(
              provider -> !provider.type().getPackageName().equals(Standby.class.getPackageName()))
          .filter(
              provider ->
                  AttributeValueFactory.class.isAssignableFrom(provider.type())
                      || Function.class.isAssignableFrom(provider.type()))
          .map(provider -> provider.get().getId())
          .anyMatch(id -> id.equals(GeoXacml.GEOMETRY) || id.startsWith(GeoXacml.FUNCTION));

  private Standby() {}

  static String id(String standard) {
    return STANDS_ASIDE ? "urn:authzforce-conflict:unused:" + Xacml.shortName(standard) : standard;
  }
}
