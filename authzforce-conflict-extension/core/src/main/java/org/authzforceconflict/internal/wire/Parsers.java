package org.authzforceconflict.internal.wire;

import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** The JDK's own XML parser, set up for what a client sends. */
final class Parsers {
  /** As in AuthzForce Server, unless it is set otherwise. */
  static final int DEPTH = 100;

  private Parsers() {}

  static XMLReader withoutDtd() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      XMLReader parser = factory.newSAXParser().getXMLReader();
      parser.setProperty("jdk.xml.maxElementDepth", DEPTH);
      parser.setErrorHandler(new DefaultHandler()); // The default prints.
      return parser;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException(e);
    }
  }
}
