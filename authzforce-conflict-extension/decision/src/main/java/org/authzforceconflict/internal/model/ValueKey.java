package org.authzforceconflict.internal.model;

import com.google.common.hash.HashCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xml;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** A digest of an AttributeValue that covers all that a datatype could read from it. */
final class ValueKey {
  private static final Pattern PREFIX = Pattern.compile("(?U)([\\w.-]++):?");

  private final List<@Nullable Object> parts = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  private ValueKey() {}

  /** {@code namespaces} are those of the document, for a vendor's value that holds a QName. */
  static HashCode of(AttributeValueType value, Map<String, String> namespaces) {
    ValueKey key = new ValueKey();
    key.parts.add(value.getDataType());
    key.content(
        value.getOtherAttributes(),
        value.getContent(),
        Values.isStandard(value.getDataType()) ? prefix -> null : namespaces::get);
    return Variables.digest(key.parts);
  }

  private void content(
      Map<QName, String> attributes, List<?> items, Function<String, @Nullable String> scope) {
    Map<String, String> sorted = new TreeMap<>();
    attributes.forEach((name, value) -> sorted.put(name.toString(), value));
    sorted.forEach(
        (name, value) -> {
          parts.addAll(List.of("attribute", name));
          text.append(value);
          endText(scope);
        });
    for (Object item : items) {
      if (item instanceof Element element) {
        endText(scope);
        element(element);
      } else if (item instanceof Node node) {
        text.append(node.getTextContent());
      } else if (item instanceof String piece) {
        text.append(piece);
      } else {
        // JAXB binds XACML's own elements even here.
        endText(scope);
        parts.addAll(List.of("xacml", Xml.print(item)));
      }
    }
    endText(scope);
    parts.add("end");
  }

  private void element(Element element) {
    parts.addAll(Arrays.asList("element", element.getNamespaceURI(), element.getLocalName()));
    Map<QName, String> attributes = new HashMap<>();
    for (int i = 0; i < element.getAttributes().getLength(); i++) {
      Node attribute = element.getAttributes().item(i);
      if (!XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(attribute.getNamespaceURI())) {
        attributes.put(
            new QName(attribute.getNamespaceURI(), attribute.getLocalName()),
            attribute.getNodeValue());
      }
    }
    List<Node> children = new ArrayList<>();
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      children.add(child);
    }
    content(attributes, children, element::lookupNamespaceURI);
  }

  /** Adds the text so far, and what each word before a colon in it means as a prefix. */
  private void endText(Function<String, @Nullable String> scope) {
    parts.addAll(List.of("text", text.toString()));
    PREFIX
        .matcher(text)
        .results()
        .filter(word -> word.group().endsWith(":"))
        .forEach(word -> parts.add(scope.apply(word.group(1))));
    text.setLength(0);
  }
}
