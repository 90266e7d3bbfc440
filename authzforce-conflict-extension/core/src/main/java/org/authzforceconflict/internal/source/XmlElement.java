package org.authzforceconflict.internal.source;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * An XML element with its line. It is mutable so that a reader can mend a tree before binding it.
 */
final class XmlElement {
  String namespace;
  String name;
  final int line;
  final Map<QName, String> attributes = new LinkedHashMap<>(4);

  /** Strings and elements, in order. */
  final List<Object> content = new ArrayList<>(0);

  Map<String, String> prefixes = Map.of();

  XmlElement(String namespace, String name, int line) {
    this.namespace = namespace;
    this.name = name;
    this.line = line;
  }

  @Nullable String attribute(String localName) {
    return attributes.get(new QName(localName));
  }

  List<XmlElement> children() {
    List<XmlElement> children = new ArrayList<>(content.size());
    for (Object item : content) {
      if (item instanceof XmlElement child) {
        children.add(child);
      }
    }
    return children;
  }

  boolean isPolicy() {
    return name.equals("Policy") || name.equals("PolicySet");
  }

  /** The text of this element and of all elements inside it. */
  String text() {
    return content.stream()
        .map(item -> item instanceof XmlElement child ? child.text() : (String) item)
        .collect(joining());
  }

  /** Visits this element, then everything inside it. */
  void forEach(Consumer<XmlElement> visitor) {
    visitor.accept(this);
    for (Object item : content) {
      if (item instanceof XmlElement child) {
        child.forEach(visitor);
      }
    }
  }
}
