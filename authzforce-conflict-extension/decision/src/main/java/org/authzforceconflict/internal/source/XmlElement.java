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
public final class XmlElement {
  public String namespace;
  public String name;
  public final int line;
  public final Map<QName, String> attributes = new LinkedHashMap<>(4);

  /** Strings and elements, in order. */
  public final List<Object> content = new ArrayList<>(0);

  public Map<String, String> prefixes = Map.of();

  public XmlElement(String namespace, String name, int line) {
    this.namespace = namespace;
    this.name = name;
    this.line = line;
  }

  public @Nullable String attribute(String localName) {
    return attributes.get(new QName(localName));
  }

  public XmlElement set(String localName, String value) {
    attributes.put(new QName(localName), value);
    return this;
  }

  public void setIfAbsent(String localName, String value) {
    attributes.putIfAbsent(new QName(localName), value);
  }

  /** Removes an attribute, and returns its value. */
  public @Nullable String take(String localName) {
    return attributes.remove(new QName(localName));
  }

  public void setText(String text) {
    content.clear();
    content.add(text);
  }

  /** Appends an element in this one's namespace and on its line, and returns that. */
  public XmlElement add(String childName) {
    XmlElement child = new XmlElement(namespace, childName, line);
    content.add(child);
    return child;
  }

  /** Moves the content into a new child, and returns that. */
  public XmlElement wrapContent(String childName) {
    List<Object> moved = List.copyOf(content);
    content.clear();
    XmlElement child = add(childName);
    child.content.addAll(moved);
    return child;
  }

  /** The content with its tags, without namespaces. */
  public String markup() {
    return content.stream()
        .map(
            item ->
                item instanceof XmlElement child
                    ? child.attributes.entrySet().stream()
                            .map(
                                each ->
                                    " "
                                        + each.getKey().getLocalPart()
                                        + "=\""
                                        + Xml.escape(each.getValue())
                                        + "\"")
                            .collect(joining("", "<" + child.name, ">"))
                        + child.markup()
                        + "</"
                        + child.name
                        + ">"
                    : (String) item)
        .collect(joining());
  }

  public List<XmlElement> children() {
    List<XmlElement> children = new ArrayList<>(content.size());
    for (Object item : content) {
      if (item instanceof XmlElement child) {
        children.add(child);
      }
    }
    return children;
  }

  public boolean isPolicy() {
    return name.equals("Policy") || name.equals("PolicySet");
  }

  /** The text of this element and of all elements inside it. */
  public String text() {
    return content.stream()
        .map(item -> item instanceof XmlElement child ? child.text() : (String) item)
        .collect(joining());
  }

  /** Visits this element, then everything inside it. */
  public void forEach(Consumer<XmlElement> visitor) {
    visitor.accept(this);
    for (Object item : content) {
      if (item instanceof XmlElement child) {
        child.forEach(visitor);
      }
    }
  }
}
