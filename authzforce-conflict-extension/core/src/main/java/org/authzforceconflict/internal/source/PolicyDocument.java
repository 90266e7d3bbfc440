package org.authzforceconflict.internal.source;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One policy file, read.
 *
 * @param namespaces the prefixes that XPath expressions in it may use
 * @param warnings what a tolerant reading let pass
 * @param rewritten whether {@code root} differs from the file, which is older XACML, JSON or was
 *     mended
 */
public record PolicyDocument(
    Path file,
    PolicySource root,
    Map<String, String> namespaces,
    List<Problem> warnings,
    boolean rewritten) {
  public Location at(int line) {
    return new Location(file, line);
  }
}
