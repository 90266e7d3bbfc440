package org.authzforceconflict.internal.source;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;

/**
 * The text of one XML document, written tag by tag. It declares the prefixes that names need, and
 * gives each one meaning throughout, because with XPath on the engine refuses a second.
 */
final class XmlTags {
  /**
   * How large a document may get, and how deep.
   *
   * @param size as {@link Xml#printWithin} counts it
   */
  record Room(long size, int depth) {
    static final Room ANY = new Room(Long.MAX_VALUE, Integer.MAX_VALUE);
  }

  /** The document has outgrown its room. */
  static final class NoRoomException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** An element that has not ended, with the prefixes that it declares. */
  private record Open(String name, Map<String, String> declared) {}

  private final StringBuilder out = new StringBuilder(Xml.DECLARATION);
  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<String, String> atRoot;
  private final Map<String, String> taken;
  private final Room room;
  private long nesting;
  private boolean tagOpen;
  private boolean changedDefault;

  private XmlTags(Map<String, String> atRoot, Room room) {
    this.atRoot = atRoot;
    this.taken = new TreeMap<>(atRoot);
    this.room = room;
  }

  /** A document whose root declares a default namespace, unless that is empty, and prefixes. */
  static XmlTags withDefault(String namespace, Map<String, String> prefixes, Room room) {
    Map<String, String> atRoot = new TreeMap<>(prefixes);
    atRoot.put("", namespace);
    return new XmlTags(atRoot, room);
  }

  String text() {
    return out + "\n";
  }

  /** Whether an element has another default namespace than the root. */
  boolean changedDefault() {
    return changedDefault;
  }

  /**
   * Starts an element.
   *
   * @param written the prefixes that its author had in scope, which are kept where they can be
   */
  void start(QName name, Map<String, String> written) {
    closeTag();
    String namespace = name.getNamespaceURI();
    boolean unprefixed =
        namespace.isEmpty()
            || namespace.equals(written.getOrDefault("", atRoot.get("")))
            || (namespace.equals(bound("")) && !written.containsValue(namespace));
    String prefix = unprefixed ? "" : prefix(namespace, written);
    open.push(new Open(qualified(prefix, name), new HashMap<>(0)));
    out.append('<').append(open.element().name);
    if (open.size() == 1) {
      atRoot.forEach(this::declare);
    }
    declare(prefix, namespace);
    tagOpen = true;
    nesting += (long) open.size() * open.size() / 5;
    checkRoom();
  }

  void attribute(QName name, String value, Map<String, String> written) {
    String namespace = name.getNamespaceURI();
    String prefix = "";
    if (namespace.equals(XMLConstants.XML_NS_URI)) {
      prefix = XMLConstants.XML_NS_PREFIX;
    } else if (!namespace.isEmpty()) {
      prefix = prefix(namespace, written);
      declare(prefix, namespace);
    }
    append(qualified(prefix, name), value);
  }

  /** Binds a prefix on the element just started, unless it has that meaning there already. */
  void declare(String prefix, String namespace) {
    Map<String, String> declared = open.element().declared;
    if (!namespace.equals(bound(prefix)) && declared.putIfAbsent(prefix, namespace) == null) {
      taken.putIfAbsent(prefix, namespace);
      changedDefault |= prefix.isEmpty() && !namespace.equals(atRoot.get(""));
      append(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, namespace);
    }
  }

  void characters(String text) {
    closeTag();
    out.append(Xml.escapeText(text));
  }

  void newLine() {
    closeTag();
    out.append('\n').append("  ".repeat(open.size()));
  }

  void end(boolean onNewLine) {
    String name = open.pop().name;
    if (onNewLine) {
      newLine();
    }
    out.append(tagOpen ? "/>" : "</" + name + ">");
    tagOpen = false;
    checkRoom();
  }

  private String bound(String prefix) {
    for (Open element : open) {
      String namespace = element.declared.get(prefix);
      if (namespace != null) {
        return namespace;
      }
    }
    return "";
  }

  /**
   * The author's prefix for a namespace if that is free, else one that it has here, or a new one.
   */
  private String prefix(String namespace, Map<String, String> written) {
    return Stream.concat(
            Stream.of(written, taken)
                .flatMap(prefixes -> prefixes.entrySet().stream())
                .filter(each -> !each.getKey().isEmpty() && each.getValue().equals(namespace))
                .map(Map.Entry::getKey),
            Stream.iterate(1, n -> n + 1).map(n -> "ns" + n))
        .filter(prefix -> taken.getOrDefault(prefix, namespace).equals(namespace))
        .filter(prefix -> written.getOrDefault(prefix, namespace).equals(namespace))
        .findFirst()
        .orElseThrow();
  }

  private static String qualified(String prefix, QName name) {
    return prefix.isEmpty() ? name.getLocalPart() : prefix + ":" + name.getLocalPart();
  }

  private void append(String name, String value) {
    out.append(' ').append(name).append("=\"").append(Xml.escape(value)).append('"');
  }

  private void closeTag() {
    out.append(tagOpen ? ">" : "");
    tagOpen = false;
  }

  private void checkRoom() {
    if (out.length() + nesting >= room.size || open.size() > room.depth) {
      throw new NoRoomException();
    }
  }
}
