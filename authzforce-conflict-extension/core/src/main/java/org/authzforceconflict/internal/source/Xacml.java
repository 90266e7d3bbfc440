package org.authzforceconflict.internal.source;

import static java.util.stream.Collectors.joining;

import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;

/** Identifiers from the XACML standard. */
public final class Xacml {
  public static final String NAMESPACE_PREFIX = "urn:oasis:names:tc:xacml:";
  public static final String NAMESPACE = NAMESPACE_PREFIX + "3.0:core:schema:wd-17";
  public static final String SCHEMA_TYPE = "http://www.w3.org/2001/XMLSchema#";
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

  private Xacml() {}

  /** The text of an AttributeValue. */
  public static String text(AttributeValueType value) {
    return value.getContent().stream().map(Object::toString).collect(joining());
  }

  /** The last part of a URN or URL: {@code string-equal} for the function of that name. */
  public static String shortName(String id) {
    int cut = Math.max(id.lastIndexOf(':'), Math.max(id.lastIndexOf('/'), id.lastIndexOf('#')));
    return cut == id.length() - 1 ? id : id.substring(cut + 1);
  }
}
