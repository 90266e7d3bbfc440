package org.authzforceconflict.internal.logic;

import com.google.common.base.Strings;
import com.google.common.hash.HashCode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeSelectorType;
import org.jspecify.annotations.Nullable;

/**
 * One XPath expression in a policy.
 *
 * @param cacheKey what the engine keeps an AttributeSelector's result under for the rest of a
 *     request: its category, path and context selector. Empty for an XPath value.
 * @param path as it is written
 * @param version null if its policy names none; the engine then refuses it
 * @param namespaces by prefix, those that it may use
 * @param meaning equal for two that select the same, by their datatype, version, namespaces and
 *     variables too
 */
public record XPathUse(
    List<String> cacheKey,
    String path,
    @Nullable String version,
    Map<String, String> namespaces,
    HashCode meaning) {
  public static List<String> cacheKey(AttributeSelectorType selector) {
    return List.of(
        selector.getCategory(),
        selector.getPath(),
        Strings.nullToEmpty(selector.getContextSelectorId()));
  }

  /** Its name as an attribute, if it is a selector that reads nothing but Content. */
  public Optional<AttributeName> attribute() {
    return cacheKey.isEmpty() || !cacheKey.get(2).isEmpty() || version == null || path.contains("$")
        ? Optional.empty()
        : Optional.of(new AttributeName(cacheKey.get(0), path, this));
  }
}
