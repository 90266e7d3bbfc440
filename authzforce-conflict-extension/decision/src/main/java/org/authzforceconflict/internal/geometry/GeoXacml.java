package org.authzforceconflict.internal.geometry;

import javax.xml.namespace.QName;

/** Identifiers from GeoXACML 3.0. */
public final class GeoXacml {
  public static final String GEOMETRY = "urn:ogc:def:geoxacml:3.0:data-type:geometry";
  public static final String FUNCTION = "urn:ogc:def:geoxacml:3.0:function:geometry";
  public static final String ONE_AND_ONLY = FUNCTION + "-bag-one-and-only";
  public static final String BAG_SIZE = FUNCTION + "-bag-size";
  public static final String NAMESPACE = "http://www.opengis.net/geoxacml/3.0";
  public static final QName SRID = new QName(NAMESPACE, "srid");
  public static final QName ENCODING = new QName(NAMESPACE, "encoding");

  /** Longitude and latitude, in that order. */
  public static final int DEFAULT_SRID = -4326;

  private GeoXacml() {}
}
