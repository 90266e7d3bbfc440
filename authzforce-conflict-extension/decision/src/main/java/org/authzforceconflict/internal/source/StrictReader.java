package org.authzforceconflict.internal.source;

import com.google.common.hash.HashCode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Accepts what the stock engine accepts: schema-valid XACML 3.0. A PDP reads in no other way. */
public enum StrictReader implements DocumentReader {
  /** Skips XML that is not XACML. */
  SHARED,
  /**
   * The same for the files of a PDP, which must load whatever the engine would. It takes files of
   * any size and depth, and a DTD that is written in the file.
   */
  STORED,
  /** The same for a folder that is kept for policies: XML that is not XACML is a fault there. */
  EXCLUSIVE;

  /** What one array can hold. */
  private static final int ANY_SIZE = Integer.MAX_VALUE - 8;

  private static final String ADOPT = "; conflicts adopt converts it";

  @Override
  public Optional<PolicyDocument> read(Path file, byte[] bytes, HashCode fingerprint) {
    if (Formats.isJson(file)) {
      if (Formats.isJsonPolicy(bytes)) {
        throw new InputException(Location.of(file), "the PDP reads no policy in JSON" + ADOPT);
      }
      return Optional.empty();
    }
    XmlParser.Parsed parsed = XmlParser.parse(file, bytes, this != SHARED);
    XmlElement root = parsed.root();
    if (holdsPolicy(file, root)) {
      requireCurrent(file, root);
      PolicyDocument document =
          document(file, root, List.of(), PolicyDocument.Form.AS_WRITTEN, fingerprint);
      return Optional.of(
          parsed
              .tooDeep()
              .map(reason -> document.engineOnly(document.root(), reason))
              .orElse(document));
    }
    if (this == EXCLUSIVE && !root.namespace.startsWith(Xacml.NAMESPACE_PREFIX)) {
      throw new InputException(
          new Location(file, root.line),
          "the root element is %s, which is not XACML; if this was a policy, put it back, and otherwise move it out of the folder"
              .formatted(root.name));
    }
    return Optional.empty();
  }

  @Override
  public byte[] bytes(Path file) {
    return Limits.read(file, this == SHARED ? Limits.FILE_BYTES : ANY_SIZE);
  }

  @Override
  public boolean isExclusive() {
    return this == EXCLUSIVE;
  }

  /**
   * Whether the root is a policy. A mistyped or wrapped one must not make a Deny vanish, so it is
   * refused; but a request's content may hold anything.
   */
  public static boolean holdsPolicy(Path file, XmlElement root) {
    if (root.isPolicy() || root.name.equals("Request")) {
      return root.isPolicy();
    }
    root.forEach(
        element -> {
          if (element.namespace.startsWith(Xacml.NAMESPACE_PREFIX)
              && (element.isPolicy() || element.name.equals("Rule"))) {
            throw new InputException(
                new Location(file, element.line),
                "this file holds a "
                    + element.name
                    + ", but its root element is "
                    + root.name
                    + ", not Policy or PolicySet");
          }
        });
    return false;
  }

  /** Refuses a policy that is not in the namespace of XACML 3.0. */
  public static void requireCurrent(Path file, XmlElement root) {
    if (!root.namespace.equals(Xacml.NAMESPACE)) {
      throw new InputException(
          new Location(file, root.line),
          "%s is in the namespace \"%s\", but XACML 3.0 is %s%s"
              .formatted(
                  root.name, root.namespace, Xacml.NAMESPACE, Formats.isLegacy(root) ? ADOPT : ""));
    }
  }

  /** Checks a tree of XACML 3.0 against the schema, and makes its document. */
  public static PolicyDocument document(
      Path file,
      XmlElement root,
      List<Problem> warnings,
      PolicyDocument.Form form,
      HashCode fingerprint) {
    return new PolicyDocument(
        file,
        SourceBuilder.build(file, root),
        XmlBinder.namespaces(root),
        List.copyOf(warnings),
        form,
        fingerprint);
  }
}
