package org.authzforceconflict.internal.source;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import jakarta.xml.bind.JAXBElement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeSelectorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.FunctionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ObjectFactory;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.VariableReferenceType;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;

/** Identifiers from the XACML standard. */
public final class Xacml {
  public static final String NAMESPACE_PREFIX = "urn:oasis:names:tc:xacml:";
  public static final String NAMESPACE = NAMESPACE_PREFIX + "3.0:core:schema:wd-17";
  public static final String SCHEMA_TYPE = "http://www.w3.org/2001/XMLSchema#";

  /** What the ids of the two durations started with before XACML 3.0. */
  public static final String OLD_DURATIONS =
      "http://www.w3.org/TR/2002/WD-xquery-operators-20020816#";

  public static final String STRING = SCHEMA_TYPE + "string";
  public static final String ANY_URI = SCHEMA_TYPE + "anyURI";
  public static final String BOOLEAN = SCHEMA_TYPE + "boolean";
  public static final String INTEGER = SCHEMA_TYPE + "integer";
  public static final String DOUBLE = SCHEMA_TYPE + "double";
  public static final String DATE = SCHEMA_TYPE + "date";
  public static final String TIME = SCHEMA_TYPE + "time";
  public static final String DATE_TIME = SCHEMA_TYPE + "dateTime";
  public static final String SUBJECT = NAMESPACE_PREFIX + "1.0:subject-category:access-subject";
  public static final String RESOURCE = NAMESPACE_PREFIX + "3.0:attribute-category:resource";
  public static final String ACTION = NAMESPACE_PREFIX + "3.0:attribute-category:action";
  public static final String ENVIRONMENT = NAMESPACE_PREFIX + "3.0:attribute-category:environment";
  public static final String SUBJECT_ID = NAMESPACE_PREFIX + "1.0:subject:subject-id";

  /** The start of the ids of current-time, current-date and current-dateTime. */
  public static final String CLOCK = NAMESPACE_PREFIX + "1.0:environment:current-";

  public static final String FUNCTION = NAMESPACE_PREFIX + "1.0:function:";

  public static final String FIA_FOR_POLICIES =
      "urn:authzforce-conflict:policy-combining-algorithm:fia";
  public static final String FIA_FOR_RULES = "urn:authzforce-conflict:rule-combining-algorithm:fia";

  private static final ImmutableMap<String, String> DATATYPES =
      Maps.uniqueIndex(
          Iterables.transform(StandardDatatypes.MANDATORY_SET, Datatype::getId), Xacml::shortName);

  /** The categories that XACML 1.x and 2.0 have an element for, by its name. */
  public static final ImmutableMap<String, String> OLD_CATEGORIES =
      ImmutableMap.of(
          "Subject", SUBJECT, "Resource", RESOURCE, "Action", ACTION, "Environment", ENVIRONMENT);

  private Xacml() {}

  /** The id of the standard datatype called {@code string}, {@code x500Name} and so on. */
  public static Optional<String> datatypeNamed(String shortName) {
    return Optional.ofNullable(DATATYPES.get(shortName));
  }

  public static ApplyType apply(String functionId, List<? extends ExpressionType> arguments) {
    return new ApplyType(
        null,
        arguments.stream().<JAXBElement<? extends ExpressionType>>map(Xacml::element).toList(),
        functionId);
  }

  /** An expression as the XML element that it is. */
  public static JAXBElement<? extends ExpressionType> element(ExpressionType expression) {
    ObjectFactory elements = Xacml3JaxbHelper.XACML_3_0_OBJECT_FACTORY;
    if (expression instanceof ApplyType apply) {
      return elements.createApply(apply);
    }
    if (expression instanceof AttributeValueType value) {
      return elements.createAttributeValue(value);
    }
    if (expression instanceof AttributeDesignatorType designator) {
      return elements.createAttributeDesignator(designator);
    }
    if (expression instanceof AttributeSelectorType selector) {
      return elements.createAttributeSelector(selector);
    }
    return expression instanceof FunctionType function
        ? elements.createFunction(function)
        : elements.createVariableReference((VariableReferenceType) expression);
  }

  public static AttributeValueType value(String datatype, String text) {
    return new AttributeValueType(List.of(text), datatype, Map.of());
  }

  /**
   * The text of an AttributeValue, with any markup in it written out, so that different values
   * differ.
   */
  public static String text(AttributeValueType value) {
    return value.getContent().stream().map(Xacml::markup).collect(joining());
  }

  private static String markup(@Nullable Object item) {
    if (item instanceof org.w3c.dom.Element element) {
      org.w3c.dom.NamedNodeMap attributes = element.getAttributes();
      return IntStream.range(0, attributes.getLength())
              .mapToObj(attributes::item)
              .filter(each -> !XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(each.getNamespaceURI()))
              .map(
                  each ->
                      " "
                          + new QName(each.getNamespaceURI(), each.getLocalName())
                          + "=\""
                          + Xml.escape(each.getNodeValue())
                          + "\"")
              .sorted()
              .collect(
                  joining(
                      "", "<" + new QName(element.getNamespaceURI(), element.getLocalName()), ">"))
          + IntStream.range(0, element.getChildNodes().getLength())
              .mapToObj(i -> markup(element.getChildNodes().item(i)))
              .collect(joining())
          + "</>";
    }
    // JAXB binds XACML's own elements even here.
    return item instanceof org.w3c.dom.Node node
        ? Xml.escapeText(node.getTextContent())
        : item instanceof String text ? text : Xml.print(requireNonNull(item));
  }

  /** The last part of a URN or URL: {@code string-equal} for the function of that name. */
  public static String shortName(String id) {
    int cut = Math.max(id.lastIndexOf(':'), Math.max(id.lastIndexOf('/'), id.lastIndexOf('#')));
    return cut == id.length() - 1 ? id : id.substring(cut + 1);
  }
}
