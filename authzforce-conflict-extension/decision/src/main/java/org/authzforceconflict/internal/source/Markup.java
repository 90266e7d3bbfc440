package org.authzforceconflict.internal.source;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.Text;

/** Prints an element that stands inside a value, with every name in its own namespace. */
final class Markup {
  private Markup() {}

  static void print(Element element, XmlTags tags) {
    print(element, Map.of(), tags);
  }

  private static void print(Element element, Map<String, String> inherited, XmlTags tags) {
    Map<String, String> written = new TreeMap<>(inherited);
    List<Node> attributes = new ArrayList<>();
    NamedNodeMap all = element.getAttributes();
    for (int i = 0; i < all.getLength(); i++) {
      Node attribute = all.item(i);
      if (XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(attribute.getNamespaceURI())) {
        written.put(
            attribute.getPrefix() == null ? "" : attribute.getLocalName(),
            attribute.getNodeValue());
      } else {
        attributes.add(attribute);
      }
    }
    tags.start(name(element), written);
    for (Node attribute : attributes) {
      tags.attribute(name(attribute), attribute.getNodeValue(), written);
      declareMentioned(attribute.getNodeValue(), written, tags);
    }
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Text text) {
        declareMentioned(text.getData(), written, tags);
      }
    }
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element inner) {
        print(inner, written, tags);
      } else if (child instanceof Text text) {
        tags.characters(text.getData());
      }
    }
    tags.end(false);
  }

  /** Text can use a prefix too, as in {@code xsi:type="g:PointType"}. */
  private static void declareMentioned(String text, Map<String, String> written, XmlTags tags) {
    written.forEach(
        (prefix, namespace) -> {
          if (!prefix.isEmpty() && text.contains(prefix + ":")) {
            tags.declare(prefix, namespace);
          }
        });
  }

  private static QName name(Node node) {
    return new QName(
        Strings.nullToEmpty(node.getNamespaceURI()),
        node.getLocalName() == null ? node.getNodeName() : node.getLocalName());
  }
}
