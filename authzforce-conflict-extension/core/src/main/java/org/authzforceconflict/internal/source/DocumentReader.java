package org.authzforceconflict.internal.source;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads one file as a policy document. */
public enum DocumentReader {
  /** Accepts what the stock engine accepts: schema-valid XACML 3.0. */
  STRICT;

  /**
   * Returns the document, or nothing if the file is sound but holds no policy, as a request does.
   *
   * @throws InputException if it is or may be a policy, and cannot be read
   */
  public Optional<PolicyDocument> read(Path file, byte[] bytes) {
    XmlElement root = XmlParser.parse(file, bytes);
    if (!root.isPolicy()) {
      return Optional.empty();
    }
    if (!root.namespace.equals(Xacml.NAMESPACE)) {
      throw new InputException(
          new Location(file, root.line),
          "%s is in the namespace \"%s\", but XACML 3.0 is %s"
              .formatted(root.name, root.namespace, Xacml.NAMESPACE));
    }
    return Optional.of(
        new PolicyDocument(
            file,
            SourceBuilder.build(file, root),
            XmlBinder.namespaces(root),
            List.of(),
            PolicyDocument.Form.AS_WRITTEN,
            PolicyDocument.fingerprintOf(bytes)));
  }

  /** Whether a file in a folder is worth opening. */
  public boolean accepts(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    return name.endsWith(".xml") || name.endsWith(".xacml");
  }
}
