package org.authzforceconflict.internal.model;

import java.util.Map;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DefaultsType;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.jspecify.annotations.Nullable;

/**
 * What an inline policy inherits for its XPath expressions.
 *
 * @param version null if no set above it names one
 */
record XPathContext(@Nullable String version, Map<String, String> namespaces) {
  static XPathContext of(PolicyDocument document) {
    return new XPathContext(null, document.namespaces());
  }

  /**
   * The context in a policy set with these defaults. The engine keeps the outermost version, and
   * forgets the namespaces where a set names another.
   */
  XPathContext inSet(@Nullable DefaultsType defaults) {
    if (defaults == null || defaults.getXPathVersion().equals(version)) {
      return this;
    }
    return version == null
        ? new XPathContext(defaults.getXPathVersion(), namespaces)
        : new XPathContext(version, Map.of());
  }
}
