package org.authzforceconflict.internal.logic;

import com.google.common.hash.HashCode;
import java.util.List;

/**
 * One XPath expression in a policy.
 *
 * @param cacheKey what the engine keeps an AttributeSelector's result under for the rest of a
 *     request: its category, path and context selector. Empty for an XPath value.
 * @param path as it is written
 * @param meaning equal for two that select the same, by their datatype, version, namespaces and
 *     variables too
 */
public record XPathUse(List<String> cacheKey, String path, HashCode meaning) {}
