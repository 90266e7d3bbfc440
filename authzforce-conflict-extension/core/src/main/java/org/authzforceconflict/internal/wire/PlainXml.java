package org.authzforceconflict.internal.wire;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import javax.xml.XMLConstants;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Attribute;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Attributes;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.Locator2;

/**
 * Reads a plain XML request as the engine's unmarshaller would, without its schema validation. That
 * is a request in UTF-8 for one decision, with nothing but categories, attributes and text values.
 */
public final class PlainXml extends DefaultHandler2 {
  private static final List<String> ELEMENTS =
      List.of("Request", "Attributes", "Attribute", "AttributeValue");
  private static final int MOST_PREFIXES = 4;

  /** Making a parser costs more than reading a request. */
  private static final Queue<PlainXml> IDLE = new ArrayBlockingQueue<>(64);

  private final XMLReader parser = Parsers.withoutDtd();
  private final StringBuilder text = new StringBuilder();
  private final Set<String> categoryIds = new HashSet<>();
  private final List<Attributes> categories = new ArrayList<>();
  private List<Attribute> attributes = new ArrayList<>();
  private List<AttributeValueType> values = new ArrayList<>();
  private Bounds bounds = Bounds.DEFAULT;
  private @Nullable Locator locator;
  private int depth;
  private int prefixes;
  private boolean listsPolicies;
  private String category = "";
  private String id = "";
  private @Nullable String issuer;
  private boolean echoed;
  private String datatype = "";

  private PlainXml() {}

  private static PlainXml create() throws SAXException {
    PlainXml reader = new PlainXml();
    reader.parser.setContentHandler(reader);
    reader.parser.setProperty("http://xml.org/sax/properties/lexical-handler", reader);
    // Or it would keep every prefix that any client has sent.
    reader.parser.setFeature("jdk.xml.resetSymbolTable", true);
    return reader;
  }

  /** Empty unless the request is plain and valid. */
  public static Optional<Request> read(byte[] bytes, Bounds bounds) {
    if (!Bounds.mayBePlain(bytes)) {
      return Optional.empty();
    }
    try {
      PlainXml reader = IDLE.poll();
      reader = reader == null ? create() : reader;
      try {
        return Optional.of(reader.parse(bytes, bounds));
      } finally {
        IDLE.offer(reader);
      }
    } catch (NotPlain | SAXException | IOException forStock) {
      return Optional.empty();
    }
  }

  private Request parse(byte[] bytes, Bounds within) throws IOException, SAXException {
    bounds = within;
    depth = 0;
    prefixes = 0;
    text.setLength(0);
    categoryIds.clear();
    categories.clear();
    parser.parse(new InputSource(new ByteArrayInputStream(bytes)));
    return new Request(null, new ArrayList<>(categories), null, listsPolicies, false);
  }

  @Override
  public void setDocumentLocator(Locator where) {
    locator = where;
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    NotPlain.unless(
        ++prefixes <= MOST_PREFIXES
            && prefix.length() < Bounds.LEAST_LIMIT
            && uri.length() < bounds.chars()
            && Bounds.isId(uri));
  }

  @Override
  public void startElement(
      String namespace, String name, String written, org.xml.sax.Attributes given) {
    NotPlain.unless(
        depth < ELEMENTS.size()
            && name.equals(ELEMENTS.get(depth))
            && namespace.equals(Xacml.NAMESPACE));
    skipSpace();
    prefixes = 0;
    int expected =
        switch (depth++) {
          case 0 -> startRequest(given);
          case 1 -> {
            category = required(given, "Category");
            NotPlain.unless(Bounds.isId(category) && categoryIds.add(category));
            attributes = new ArrayList<>();
            yield 1;
          }
          case 2 -> {
            id = required(given, "AttributeId");
            NotPlain.unless(Bounds.isId(id));
            issuer = given.getIndex("", "Issuer") < 0 ? null : required(given, "Issuer");
            echoed = flag(given, "IncludeInResult");
            values = new ArrayList<>(1);
            yield issuer == null ? 2 : 3;
          }
          default -> {
            datatype = required(given, "DataType");
            NotPlain.unless(Bounds.isDatatype(datatype));
            yield 1;
          }
        };
    NotPlain.unless(given.getLength() == expected);
  }

  /** Returns how many attributes it knew. */
  private int startRequest(org.xml.sax.Attributes given) {
    NotPlain.unless(
        locator instanceof Locator2 start
            && start.getXMLVersion().equals("1.0")
            && start.getEncoding().equalsIgnoreCase("UTF-8")
            && !flag(given, "CombinedDecision"));
    listsPolicies = flag(given, "ReturnPolicyIdList");
    String hint = given.getValue(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "schemaLocation");
    if (hint == null) {
      return 2;
    }
    List<String> pair = Splitter.on(' ').omitEmptyStrings().splitToList(hint);
    NotPlain.unless(
        hint.length() < bounds.chars()
            && pair.size() == 2
            && pair.get(0).equals(Xacml.NAMESPACE)
            && Bounds.isId(pair.get(1)));
    return 3;
  }

  private String required(org.xml.sax.Attributes given, String name) {
    String value = given.getValue("", name);
    NotPlain.unless(value != null && value.length() < bounds.chars());
    return requireNonNull(value);
  }

  private boolean flag(org.xml.sax.Attributes given, String name) {
    String value = required(given, name);
    NotPlain.unless(value.equals("true") || value.equals("false"));
    return value.equals("true");
  }

  @Override
  public void characters(char[] chars, int start, int length) {
    NotPlain.unless(text.append(chars, start, length).length() < bounds.chars());
  }

  private boolean isSpace() {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > ' ') {
        return false;
      }
    }
    return true;
  }

  private void skipSpace() {
    NotPlain.unless(isSpace());
    text.setLength(0);
  }

  @Override
  public void endElement(String namespace, String name, String written) {
    if (--depth == ELEMENTS.size() - 1) {
      // What becomes of white space alone depends on how the host feeds its unmarshaller.
      NotPlain.unless(text.isEmpty() || !isSpace());
      add(
          values,
          new AttributeValueType(
              text.isEmpty() ? List.of() : List.<Serializable>of(text.toString()), datatype, null));
      text.setLength(0);
      return;
    }
    skipSpace();
    switch (depth) {
      case 2 -> {
        NotPlain.unless(!values.isEmpty());
        add(attributes, new Attribute(values, id, issuer, echoed));
      }
      case 1 -> add(categories, new Attributes(null, attributes, category, null));
      default -> NotPlain.unless(!categories.isEmpty());
    }
  }

  private <T> void add(List<T> siblings, T child) {
    siblings.add(child);
    NotPlain.unless(siblings.size() < bounds.children());
  }

  @Override
  public void processingInstruction(String target, String data) {
    throw new NotPlain();
  }

  @Override
  public void comment(char[] chars, int start, int length) {
    NotPlain.unless(depth < ELEMENTS.size() && length < bounds.chars());
  }

  @Override
  public void startCDATA() {
    throw new NotPlain();
  }
}
