package org.authzforceconflict.internal.source;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UnsupportedEncodingException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/**
 * Makes XML of a file's bytes. It never reads anything outside the bytes, and except in a PDP's own
 * files it refuses any DTD.
 */
public final class XmlParser extends DefaultHandler2 {
  private static final Set<String> MIXED =
      Set.of("AttributeValue", "AttributeAssignment", "Content");
  private static final String TOO_DEEP =
      "elements are nested more than " + Limits.XML_DEPTH + " deep";
  private static final SAXParserFactory FACTORY = newFactory();

  private final Deque<XmlElement> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private final Map<String, QName> plainNames = new HashMap<>();
  private final Map<String, String> strings = new HashMap<>();
  private Map<String, String> prefixes = Map.of();
  private Locator locator = new LocatorImpl();
  private @Nullable XmlElement root;

  private final boolean stored;
  private int tooDeepLine;

  record Parsed(XmlElement root, Optional<Problem> tooDeep) {}

  private XmlParser(boolean stored) {
    this.stored = stored;
  }

  public static XmlElement parse(Path file, byte[] bytes) {
    return parse(file, bytes, false).root();
  }

  /** A {@code stored} file is a PDP's own. It may have any depth, and a DTD written in it. */
  static Parsed parse(Path file, byte[] bytes, boolean stored) {
    XmlParser handler = new XmlParser(stored);
    try {
      SAXParser parser;
      synchronized (FACTORY) {
        parser = FACTORY.newSAXParser();
      }
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", handler);
      parser.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
      parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      parser.parse(new ByteArrayInputStream(bytes), handler);
    } catch (Refusal e) {
      throw new InputException(
          new Location(file, handler.locator.getLineNumber()), String.valueOf(e.getMessage()));
    } catch (SAXParseException e) {
      throw new InputException(
          new Location(file, Math.max(1, e.getLineNumber())),
          "malformed XML: " + explain(e, bytes));
    } catch (UnsupportedEncodingException e) {
      throw new InputException(new Location(file, 1), "unknown encoding " + e.getMessage());
    } catch (SAXException | IOException e) {
      throw new InputException(
          new Location(file, Math.max(1, handler.locator.getLineNumber())),
          "malformed XML: " + e.getMessage());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    return new Parsed(
        requireNonNull(handler.root),
        handler.tooDeepLine == 0
            ? Optional.empty()
            : Optional.of(new Problem(new Location(file, handler.tooDeepLine), TOO_DEEP)));
  }

  private static String explain(SAXParseException failure, byte[] bytes) {
    String message = String.valueOf(failure.getMessage());
    if (bytes.length == 0) {
      return "the file is empty";
    }
    return message.contains("UTF-8 sequence")
        ? "the file is not UTF-8. Save it as UTF-8, or name its encoding in the first line, as in"
            + " <?xml version=\"1.0\" encoding=\"windows-1252\"?>"
        : message;
  }

  private static SAXParserFactory newFactory() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      return factory;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    if (!stored) {
      throw new Refusal("a DOCTYPE is not allowed: DTDs and entities are never loaded");
    }
    if (systemId != null) {
      throw outside(systemId);
    }
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    throw outside(name);
  }

  private static Refusal outside(String what) {
    return new Refusal(
        "the DOCTYPE takes "
            + what
            + " from outside this file, which is never loaded; write it in, as xmllint --noent"
            + " --loaddtd --dropdtd does");
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    if (prefixes.isEmpty()) {
      prefixes = new LinkedHashMap<>();
    }
    prefixes.put(prefix, uri);
  }

  @Override
  public void startElement(String uri, String localName, String qualified, Attributes attributes)
      throws SAXException {
    if (open.size() >= Limits.XML_DEPTH && tooDeepLine == 0) {
      if (!stored) {
        throw new Refusal(TOO_DEEP);
      }
      tooDeepLine = locator.getLineNumber();
    }
    XmlElement element = new XmlElement(uri, localName, locator.getLineNumber());
    element.prefixes = prefixes;
    prefixes = Map.of();
    for (int i = 0; i < attributes.getLength(); i++) {
      QName name =
          attributes.getURI(i).isEmpty()
              ? plainNames.computeIfAbsent(attributes.getLocalName(i), QName::new)
              : new QName(attributes.getURI(i), attributes.getLocalName(i));
      element.attributes.put(name, strings.computeIfAbsent(attributes.getValue(i), value -> value));
    }
    XmlElement parent = open.peek();
    if (parent == null) {
      root = element;
    } else {
      flushText(parent, true);
      parent.content.add(element);
    }
    open.push(element);
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    text.append(characters, start, length);
  }

  @Override
  public void endElement(String uri, String localName, String qualified) {
    XmlElement element = open.pop();
    flushText(element, !element.content.isEmpty());
  }

  private void flushText(XmlElement into, boolean besideElement) {
    if (text.isEmpty()) {
      return;
    }
    boolean layout =
        besideElement
            && into.namespace.startsWith(Xacml.NAMESPACE_PREFIX)
            && !MIXED.contains(into.name)
            && text.chars().allMatch(c -> c <= ' ');
    if (!layout) {
      into.content.add(text.toString());
    }
    text.setLength(0);
  }

  private static final class Refusal extends SAXException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }
}
