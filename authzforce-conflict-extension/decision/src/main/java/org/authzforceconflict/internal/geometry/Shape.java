package org.authzforceconflict.internal.geometry;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Preconditions;
import com.google.common.collect.Maps;
import com.google.common.io.BaseEncoding;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.namespace.QName;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/**
 * A valid geometry whose parts are all points, all lines or all polygons.
 *
 * @param srid its coordinate system
 * @param settings GeoXACML's other XML attributes on it, such as a precision
 */
public record Shape(Geometry geometry, int srid, Map<String, String> settings) {
  /**
   * Reads the content and XML attributes of an AttributeValue.
   *
   * @throws IllegalArgumentException if they are no such geometry
   */
  public static Shape parse(String text, Map<QName, String> attributes) {
    Map<String, String> settings = new HashMap<>();
    attributes.forEach(
        (name, value) -> {
          if (name.getNamespaceURI().equals(GeoXacml.NAMESPACE)) {
            settings.put(name.getLocalPart(), value.strip());
          } else {
            // Ignoring it would put the geometry in the wrong coordinate system.
            Preconditions.checkArgument(
                !name.getLocalPart().matches("(?i)srid|crs|srsName"),
                "the attribute %s of a geometry must be srid, in the namespace %s",
                name.getLocalPart(),
                GeoXacml.NAMESPACE);
          }
        });
    String written = settings.remove(GeoXacml.SRID.getLocalPart());
    Integer srid = written == null ? (Integer) GeoXacml.DEFAULT_SRID : Ints.tryParse(written);
    if (srid == null) {
      throw new IllegalArgumentException("the srid of a geometry must be a number, not " + written);
    }
    Geometry geometry =
        read(
            text.strip(),
            requireNonNullElse(settings.remove(GeoXacml.ENCODING.getLocalPart()), "WKT"));
    Preconditions.checkArgument(
        geometry.getSRID() == 0 || geometry.getSRID() == srid,
        "the geometry has the SRID %s, but its srid attribute says %s",
        geometry.getSRID(),
        srid);
    TopologyValidationError fault = new IsValidOp(geometry).getValidationError();
    Preconditions.checkArgument(fault == null, "the geometry is not valid: %s", fault);
    return new Shape(Rings.joined(geometry), srid, Map.copyOf(settings));
  }

  private static Geometry read(String text, String encoding) {
    try {
      if (encoding.equalsIgnoreCase("WKB")) {
        return ofOneKind(
            new WKBReader().read(BaseEncoding.base16().decode(text.toUpperCase(Locale.ROOT))));
      }
      Preconditions.checkArgument(
          encoding.equalsIgnoreCase("WKT"),
          "the encoding of a geometry must be WKT or WKB, not %s",
          encoding);
      StringReader rest = new StringReader(text);
      Geometry geometry = new WKTReader().read(rest);
      Preconditions.checkArgument(rest.read() < 0, "there is more text after the geometry");
      return ofOneKind(geometry);
    } catch (ParseException | IOException e) {
      throw new IllegalArgumentException("the geometry is not " + encoding + ": " + e.getMessage());
    } catch (StackOverflowError e) {
      throw new IllegalArgumentException("the geometry is nested too deep");
    }
  }

  private static Geometry ofOneKind(Geometry geometry) {
    if (!isCollection(geometry) || geometry.isEmpty()) {
      return geometry;
    }
    Geometry joined =
        geometry
            .getFactory()
            .buildGeometry(
                IntStream.range(0, geometry.getNumGeometries())
                    .mapToObj(geometry::getGeometryN)
                    .toList());
    Preconditions.checkArgument(
        !isCollection(joined),
        "a geometry collection must hold only points, only lines or only polygons");
    joined.setSRID(geometry.getSRID());
    return joined;
  }

  private static boolean isCollection(Geometry geometry) {
    return geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
  }

  /** Whether the coordinates of two mean the same. */
  boolean isComparableTo(Shape other) {
    return srid == other.srid && frame().equals(other.frame());
  }

  private Map<String, String> frame() {
    return Maps.filterKeys(settings, name -> !name.equals("allowTransformation"));
  }
}
