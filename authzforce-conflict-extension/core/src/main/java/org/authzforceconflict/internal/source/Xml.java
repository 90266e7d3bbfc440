package org.authzforceconflict.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.xml.XmlEscapers;
import jakarta.xml.bind.JAXBException;
import java.nio.file.Path;
import java.util.Map;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;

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
    try {
      XmlPrinter printer = new XmlPrinter(prefixes);
      Xacml3JaxbHelper.XACML_3_0_JAXB_CONTEXT.createMarshaller().marshal(xacml, printer);
      return printer.text();
    } catch (JAXBException e) {
      throw new IllegalStateException(e);
    }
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
