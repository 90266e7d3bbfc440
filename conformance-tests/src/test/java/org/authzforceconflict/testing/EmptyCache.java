package org.authzforceconflict.testing;

import jakarta.xml.bind.annotation.XmlType;
import org.ow2.authzforce.core.pdp.api.DecisionCache;
import org.ow2.authzforce.core.pdp.api.EnvironmentProperties;
import org.ow2.authzforce.core.pdp.api.value.AttributeValueFactoryRegistry;
import org.ow2.authzforce.xmlns.pdp.ext.AbstractDecisionCache;

/** A decision cache that never remembers anything. */
public final class EmptyCache extends DecisionCache.Factory<EmptyCache.Settings> {
  /** It has no settings. */
  @XmlType(name = "EmptyCache", namespace = "urn:example:tests")
  public static final class Settings extends AbstractDecisionCache {}

  @Override
  public Class<Settings> getJaxbClass() {
    return Settings.class;
  }

  @Override
  public DecisionCache getInstance(
      Settings settings,
      AttributeValueFactoryRegistry datatypes,
      EnvironmentProperties environment) {
    return (DecisionCache)
        java.lang.reflect.Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {DecisionCache.class},
            (cache, method, arguments) -> method.getReturnType() == boolean.class ? false : null);
  }
}
