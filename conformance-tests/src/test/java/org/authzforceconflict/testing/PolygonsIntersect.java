package org.authzforceconflict.testing;

import java.util.regex.Matcher;
import org.ow2.authzforce.core.pdp.api.func.EqualTypeMatchFunction;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;
import org.ow2.authzforce.core.pdp.api.value.StringValue;

/** A vendor function: whether two geometries, written as WKT strings, meet. */
public final class PolygonsIntersect extends EqualTypeMatchFunction<StringValue> {
  public static final String ID = "urn:example:polygons-intersect";

  public PolygonsIntersect() {
    super(ID, StandardDatatypes.STRING, (Matcher<StringValue>) PolygonsIntersect::intersect);
  }

  private static boolean intersect(StringValue first, StringValue second) {
    try {
      org.locationtech.jts.io.WKTReader reader = new org.locationtech.jts.io.WKTReader();
      return reader
          .read(first.getUnderlyingValue())
          .intersects(reader.read(second.getUnderlyingValue()));
    } catch (org.locationtech.jts.io.ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
