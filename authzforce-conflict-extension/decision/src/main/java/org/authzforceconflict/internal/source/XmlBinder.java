package org.authzforceconflict.internal.source;

import com.google.common.base.Throwables;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.UnmarshallerHandler;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.XMLConstants;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.LocatorImpl;

/** Checks an element tree against the XACML 3.0 schema and binds it to AuthzForce's JAXB model. */
public final class XmlBinder {
  private final UnmarshallerHandler handler;
  private final LocatorImpl locator = new LocatorImpl();
  private final AttributesImpl attributes = new AttributesImpl();

  private XmlBinder() throws JAXBException {
    handler = Xacml3JaxbHelper.createXacml3Unmarshaller().getUnmarshallerHandler();
  }

  public static Object bind(Path file, XmlElement root) {
    try {
      XmlBinder binder = new XmlBinder();
      try {
        binder.handler.setDocumentLocator(binder.locator);
        binder.handler.startDocument();
        binder.emit(root);
        binder.handler.endDocument();
      } catch (SAXException e) {
        throw new InputException(
            new Location(file, binder.locator.getLineNumber()), "not valid XACML 3.0: " + plain(e));
      }
      return binder.handler.getResult();
    } catch (JAXBException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * The prefixes that XPath expressions in the document may use. Where it matters, {@link
   * XPathPrefixes} has seen to it that each has one meaning.
   */
  public static Map<String, String> namespaces(XmlElement root) {
    Map<String, String> namespaces = new LinkedHashMap<>();
    root.forEach(element -> element.prefixes.forEach(namespaces::putIfAbsent));
    return Map.copyOf(namespaces);
  }

  private static String plain(SAXException failure) {
    return String.valueOf(Throwables.getRootCause(failure).getMessage())
        .replaceFirst("^cvc-[\\w.-]+: ", "")
        .replace("\"" + Xacml.NAMESPACE + "\":", "")
        .replace("'{", "'")
        .replace("}'", "'");
  }

  private void emit(XmlElement element) throws SAXException {
    locator.setLineNumber(element.line);
    for (Map.Entry<String, String> prefix : element.prefixes.entrySet()) {
      handler.startPrefixMapping(prefix.getKey(), prefix.getValue());
    }
    attributes.clear();
    element.attributes.forEach(
        (name, value) -> {
          // A schema location is only a hint, and we never follow it.
          if (!name.getNamespaceURI().equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)
              || name.getLocalPart().equals("type")) {
            attributes.addAttribute(
                name.getNamespaceURI(), name.getLocalPart(), name.getLocalPart(), "CDATA", value);
          }
        });
    handler.startElement(element.namespace, element.name, element.name, attributes);
    for (Object item : element.content) {
      if (item instanceof XmlElement child) {
        emit(child);
      } else {
        char[] text = ((String) item).toCharArray();
        handler.characters(text, 0, text.length);
      }
    }
    locator.setLineNumber(element.line);
    handler.endElement(element.namespace, element.name, element.name);
    for (String prefix : element.prefixes.keySet()) {
      handler.endPrefixMapping(prefix);
    }
  }
}
