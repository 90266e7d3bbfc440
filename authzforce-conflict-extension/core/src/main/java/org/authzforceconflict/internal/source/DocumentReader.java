package org.authzforceconflict.internal.source;

import com.google.common.base.Ascii;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads one file as a policy document. */
public enum DocumentReader {
  /** Accepts what the stock engine accepts: schema-valid XACML 3.0. */
  STRICT,
  /** Also converts older XACML and AuthzForce's JSON form, and mends harmless faults. */
  TOLERANT;

  private static final String ADOPT = "; conflicts adopt converts it";

  /**
   * Returns the document, or nothing if the file is sound but holds no policy, as a request does.
   *
   * @throws InputException if it is or may be a policy, and cannot be read
   */
  public Optional<PolicyDocument> read(Path file, byte[] bytes) {
    boolean json = isJson(file);
    if (json && !JsonPolicies.isOne(bytes)) {
      return Optional.empty();
    }
    if (json && this == STRICT) {
      throw new InputException(Location.of(file), "the PDP reads no policy in JSON" + ADOPT);
    }
    XmlElement root = json ? JsonPolicies.read(file, bytes) : XmlParser.parse(file, bytes);
    if (!root.isPolicy()) {
      refuseHiddenPolicy(file, root);
      return Optional.empty();
    }
    List<Problem> warnings = new ArrayList<>();
    boolean legacy = LegacyXacml.NAMESPACES.contains(root.namespace);
    if (legacy && this == TOLERANT) {
      LegacyXacml.convert(file, root, warnings);
    }
    if (!root.namespace.equals(Xacml.NAMESPACE)) {
      throw new InputException(
          new Location(file, root.line),
          "%s is in the namespace \"%s\", but XACML 3.0 is %s%s"
              .formatted(root.name, root.namespace, Xacml.NAMESPACE, legacy ? ADOPT : ""));
    }
    PolicyDocument.Form form =
        this == STRICT
            ? PolicyDocument.Form.AS_WRITTEN
            : Mending.apply(file, root, json || legacy, warnings);
    return Optional.of(
        new PolicyDocument(
            file,
            SourceBuilder.build(file, root),
            XmlBinder.namespaces(root),
            List.copyOf(warnings),
            form,
            PolicyDocument.fingerprintOf(bytes)));
  }

  /**
   * A mistyped or wrapped root must not make a Deny vanish. A request's content may hold anything.
   */
  private static void refuseHiddenPolicy(Path file, XmlElement root) {
    root.forEach(
        element -> {
          if (!root.name.equals("Request")
              && element.namespace.startsWith(Xacml.NAMESPACE_PREFIX)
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
  }

  public static boolean isJson(Path file) {
    return Ascii.toLowerCase(file.toString()).endsWith(".json");
  }

  /** Whether a file in a folder is worth opening. */
  public static boolean accepts(Path file) {
    return Stream.of(".xml", ".xacml", ".json")
        .anyMatch(Ascii.toLowerCase(file.toString())::endsWith);
  }
}
