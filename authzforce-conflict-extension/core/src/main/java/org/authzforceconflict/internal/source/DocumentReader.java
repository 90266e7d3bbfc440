package org.authzforceconflict.internal.source;

import com.google.common.base.Ascii;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one file as a policy document. */
public enum DocumentReader {
  /** Accepts what the stock engine accepts: schema-valid XACML 3.0. */
  STRICT,
  /** As strict, for a folder that is kept for policies: XML that is not XACML is a fault there. */
  EXCLUSIVE,
  /** Also converts older XACML and AuthzForce's JSON form, and mends harmless faults. */
  TOLERANT;

  private static final String ADOPT = "; conflicts adopt converts it";
  private static final Pattern OBJECT_START = Pattern.compile("\\{\\s*(\"|$)");

  /**
   * Returns the document, or nothing if the file is sound but holds no policy, as a request does.
   *
   * @throws InputException if it is or may be a policy, and cannot be read
   */
  public Optional<PolicyDocument> read(Path file, byte[] bytes) {
    boolean json = isJson(file);
    if (json && !JsonPolicies.isOne(bytes)) {
      if (this == TOLERANT && isCutShort(bytes)) {
        throw new InputException(
            Location.of(file), "this JSON is empty or cut short, and may have been a policy");
      }
      return Optional.empty();
    }
    if (json && this != TOLERANT) {
      throw new InputException(Location.of(file), "the PDP reads no policy in JSON" + ADOPT);
    }
    XmlElement root = json ? JsonPolicies.read(file, bytes) : XmlParser.parse(file, bytes);
    if (!root.isPolicy()) {
      refuseHiddenPolicy(file, root);
      if (this == EXCLUSIVE && !root.namespace.startsWith(Xacml.NAMESPACE_PREFIX)) {
        throw new InputException(
            new Location(file, root.line),
            "the root element is %s, which is not XACML; if this was a policy, put it back, and otherwise move it out of the folder"
                .formatted(root.name));
      }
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
        this != TOLERANT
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

  private static boolean isCutShort(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "").strip();
    return text.isEmpty() || (OBJECT_START.matcher(text).lookingAt() && !text.endsWith("}"));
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
