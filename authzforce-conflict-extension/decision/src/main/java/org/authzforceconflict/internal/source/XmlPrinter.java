package org.authzforceconflict.internal.source;

import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.namespace.QName;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeSelectorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Content;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;
import org.w3c.dom.Element;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Prints what JAXB marshals. It indents only where white space means nothing.
 *
 * <p>Markup in a value is printed from its DOM. JAXB's events for it take each namespace from the
 * prefix, and the DOM that we bind has namespaces but no prefixes.
 */
final class XmlPrinter extends DefaultHandler {
  private static final Set<String> VERBATIM =
      Set.of("AttributeValue", "AttributeAssignment", "Content");

  private final XmlTags tags;

  /** For each open element, the elements in its value that are still to come. */
  private final Deque<Iterator<?>> markup = new ArrayDeque<>();

  private Iterator<?> nextMarkup = Collections.emptyIterator();

  /** How many of the open elements are a value or inside one. */
  private int verbatim;

  /** How many are in markup that has been printed already. */
  private int skipped;

  private boolean hasChildren;
  private boolean hasXPath;

  private XmlPrinter(XmlTags tags) {
    this.tags = tags;
  }

  /**
   * XACML is the default namespace, unless that would change what the document means: the engine
   * reads the unprefixed names of an XPath in the default namespace, and with XPath on it refuses a
   * document that has two.
   *
   * @param prefixes those of the document that the element comes from
   */
  static String print(Object xacml, Map<String, String> prefixes, XmlTags.Room room) {
    XmlPrinter plain = new XmlPrinter(XmlTags.withDefault(Xacml.NAMESPACE, prefixes, room));
    plain.marshal(xacml);
    String byDefault = Xml.defaultNamespace(prefixes);
    if (byDefault.equals(Xacml.NAMESPACE) || !(plain.hasXPath || plain.tags.changedDefault())) {
      return plain.tags.text();
    }
    XmlPrinter prefixed = new XmlPrinter(XmlTags.withDefault(byDefault, prefixes, room));
    prefixed.marshal(xacml);
    return prefixed.tags.text();
  }

  private void marshal(Object xacml) {
    try {
      Marshaller marshaller = Xacml3JaxbHelper.XACML_3_0_JAXB_CONTEXT.createMarshaller();
      marshaller.setListener(
          new Marshaller.Listener() {
            @Override
            public void beforeMarshal(Object source) {
              expect(source);
            }
          });
      marshaller.marshal(xacml, this);
    } catch (JAXBException e) {
      throw new IllegalStateException(e);
    }
  }

  private void expect(Object source) {
    List<?> content = List.of();
    if (source instanceof AttributeValueType value) {
      content = value.getContent();
      hasXPath |= StandardDatatypes.XPATH.getId().equals(value.getDataType());
    } else if (source instanceof Content document) {
      content = document.getContent();
    }
    hasXPath |= source instanceof AttributeSelectorType;
    nextMarkup = content.stream().filter(item -> !(item instanceof String)).iterator();
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes) {
    if (skipped > 0) {
      skipped++;
      return;
    }
    if (verbatim > 0
        && markup.element().hasNext()
        && markup.element().next() instanceof Element element) {
      Markup.print(element, tags);
      skipped = 1;
      return;
    }
    if (verbatim == 0 && !markup.isEmpty()) {
      tags.newLine();
    }
    tags.start(new QName(uri, name), Map.of());
    for (int i = 0; i < attributes.getLength(); i++) {
      tags.attribute(
          new QName(attributes.getURI(i), attributes.getLocalName(i)),
          attributes.getValue(i),
          Map.of());
    }
    markup.push(nextMarkup);
    nextMarkup = Collections.emptyIterator();
    verbatim += verbatim > 0 || VERBATIM.contains(name) ? 1 : 0;
    hasChildren = false;
  }

  @Override
  public void characters(char[] text, int start, int length) {
    if (skipped == 0) {
      tags.characters(new String(text, start, length));
    }
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    if (skipped > 0) {
      skipped--;
      return;
    }
    markup.pop();
    tags.end(verbatim == 0 && hasChildren);
    verbatim = Math.max(0, verbatim - 1);
    hasChildren = true;
  }
}
