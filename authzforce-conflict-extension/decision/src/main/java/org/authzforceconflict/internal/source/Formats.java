package org.authzforceconflict.internal.source;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Tells the forms of policy files apart, those that a PDP refuses too. */
public final class Formats {
  private static final ImmutableSet<String> LEGACY_NAMESPACES =
      ImmutableSet.of(
          Xacml.NAMESPACE_PREFIX + "1.0:policy",
          Xacml.NAMESPACE_PREFIX + "2.0:policy:schema:os",
          Xacml.NAMESPACE_PREFIX + "2.0:policy:schema:cd:04",
          Xacml.NAMESPACE_PREFIX + "2.0:policy:schema:cd");

  /** The file in which the commands and the console keep the conflicts that are as meant. */
  public static final String ACCEPTED = "accepted-conflicts.json";

  /** The file of what is true of the requests, and should be of the decisions. */
  public static final String SPEC = "conflicts.yaml";

  private Formats() {}

  /** Where the spec of the policies in a file or folder is looked for. */
  public static Path specFor(Path policies) {
    return Files.isDirectory(policies) ? policies.resolve(SPEC) : Path.of(policies + "." + SPEC);
  }

  /** Whether a file beside the policies is one of ours, and so is passed over without a word. */
  public static boolean isOurs(Path file) {
    return file.toString().endsWith(ACCEPTED)
        || file.endsWith(SPEC)
        || file.toString().endsWith("." + SPEC);
  }

  /** Whether a file in a folder is worth opening. */
  public static boolean accepts(Path file) {
    return Stream.of(".xml", ".xacml", ".json")
        .anyMatch(Ascii.toLowerCase(file.toString())::endsWith);
  }

  public static boolean isJson(Path file) {
    return Ascii.toLowerCase(file.toString()).endsWith(".json");
  }

  /** Other JSON files need not even be well-formed. */
  public static boolean isJsonPolicy(byte[] bytes) {
    return roughly(bytes).contains("\"combinerId\"");
  }

  /** A file's text, with its ASCII right in any encoding. */
  public static String roughly(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
  }

  /** Whether an element is of XACML 1.x or 2.0. */
  public static boolean isLegacy(XmlElement element) {
    return LEGACY_NAMESPACES.contains(element.namespace);
  }
}
