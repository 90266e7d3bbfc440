package org.authzforceconflict.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.xml.XmlEscapers;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Helpers for writing XML. */
public final class Xml {
  public static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

  private Xml() {}

  /** A document that someone typed or pasted, as UTF-8 whatever encoding its declaration names. */
  public static byte[] toUtf8(String typed) {
    return typed.replaceFirst("^\uFEFF?\\s*<\\?xml[^>]*\\?>", "").getBytes(UTF_8);
  }

  /** Throws {@link InputException} unless the bytes are well-formed XML without a DTD. */
  public static void checkWellFormed(Path file, byte[] bytes) {
    XmlParser.parse(file, bytes);
  }

  /** Escapes text for an element, leaving quotes and {@code >} readable. */
  public static String escapeText(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace("]]>", "]]&gt;")
        .replace("\r", "&#13;");
  }

  /** An element of the XACML model as an indented document. */
  public static String print(Object xacml) {
    return print(xacml, Map.of());
  }

  /** The same, with prefixes declared for the XPath expressions in it. */
  public static String print(Object xacml, Map<String, String> prefixes) {
    return XmlPrinter.print(xacml, prefixes, XmlTags.Room.ANY);
  }

  /**
   * The same, or empty if it would be larger than this, or nested too deep to be read again. It
   * stops as soon as that is clear.
   *
   * @param size the characters, and for each element a fifth of the square of its depth. The
   *     engine's time to load follows that, as it tries out each Apply with all that is inside it.
   */
  public static Optional<String> printWithin(int size, Object xacml, Map<String, String> prefixes) {
    try {
      return Optional.of(
          XmlPrinter.print(xacml, prefixes, new XmlTags.Room(size, Limits.XML_DEPTH)));
    } catch (XmlTags.NoRoomException e) {
      return Optional.empty();
    }
  }

  /**
   * The default namespace of a document with these prefixes, once it is XACML 3.0; empty if it has
   * none.
   */
  public static String defaultNamespace(Map<String, String> prefixes) {
    return prefixes.containsValue(Xacml.NAMESPACE)
        ? prefixes.getOrDefault("", "")
        : Xacml.NAMESPACE;
  }

  /** Whether XML 1.0 can hold every character of a text. */
  public static boolean canHold(String text) {
    return text.codePoints()
        .allMatch(
            c ->
                c == '\t'
                    || c == '\n'
                    || c == '\r'
                    || (c >= ' ' && c != 0xFFFE && c != 0xFFFF && (c < 0xD800 || c > 0xDFFF)));
  }

  /** Escapes text for an attribute or an element. */
  public static String escape(String text) {
    return XmlEscapers.xmlAttributeEscaper().escape(text);
  }
}
