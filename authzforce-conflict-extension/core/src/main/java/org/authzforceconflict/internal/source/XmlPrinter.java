package org.authzforceconflict.internal.source;

import com.google.common.collect.Maps;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Prints what JAXB marshals, with XACML as the default namespace. It indents only where white space
 * means nothing.
 */
final class XmlPrinter extends DefaultHandler {
  private static final Set<String> VERBATIM =
      Set.of("AttributeValue", "AttributeAssignment", "Content");

  private final StringBuilder out = new StringBuilder(Xml.DECLARATION);
  private final Map<String, String> prefixes;
  private final Deque<String> namespaces = new ArrayDeque<>();

  /** How many of the open elements are a value or inside one. */
  private int verbatim;

  private boolean tagOpen;
  private boolean hasChildren;

  XmlPrinter(Map<String, String> prefixes) {
    this.prefixes = new TreeMap<>(Maps.filterKeys(prefixes, prefix -> !prefix.isEmpty()));
  }

  String text() {
    return out + "\n";
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes) {
    closeTag();
    if (verbatim == 0 && !namespaces.isEmpty()) {
      newLine();
    }
    out.append('<').append(name);
    if (!uri.equals(namespaces.peek())) {
      attribute("xmlns", uri);
    }
    if (namespaces.isEmpty()) {
      prefixes.forEach((prefix, namespace) -> attribute("xmlns:" + prefix, namespace));
    }
    for (int i = 0; i < attributes.getLength(); i++) {
      String namespace = attributes.getURI(i);
      String prefix =
          namespace.isEmpty()
              ? ""
              : namespace.equals(XMLConstants.XML_NS_URI) ? "xml:" : "a" + i + ":";
      if (prefix.startsWith("a")) {
        attribute("xmlns:a" + i, namespace);
      }
      attribute(prefix + attributes.getLocalName(i), attributes.getValue(i));
    }
    namespaces.push(uri);
    verbatim += verbatim > 0 || VERBATIM.contains(name) ? 1 : 0;
    tagOpen = true;
    hasChildren = false;
  }

  @Override
  public void characters(char[] text, int start, int length) {
    closeTag();
    out.append(Xml.escapeText(new String(text, start, length)));
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    namespaces.pop();
    if (verbatim == 0 && hasChildren) {
      newLine();
    }
    out.append(tagOpen ? "/>" : "</" + name + ">");
    verbatim = Math.max(0, verbatim - 1);
    tagOpen = false;
    hasChildren = true;
  }

  private void attribute(String name, String value) {
    out.append(' ').append(name).append("=\"").append(Xml.escape(value)).append('"');
  }

  private void closeTag() {
    out.append(tagOpen ? ">" : "");
    tagOpen = false;
  }

  private void newLine() {
    out.append('\n').append("  ".repeat(namespaces.size()));
  }
}
