package org.authzforceconflict.testing;

import java.util.Map;
import javax.xml.namespace.QName;
import net.sf.saxon.s9api.ItemType;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmItem;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.internal.geometry.Topology;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.ow2.authzforce.core.pdp.api.func.EqualTypeMatchFunction;
import org.ow2.authzforce.core.pdp.api.value.AttributeDatatype;
import org.ow2.authzforce.core.pdp.api.value.SimpleValue;
import org.ow2.authzforce.core.pdp.api.value.StringContentOnlyValueFactory;

/** A host's own GeoXACML extension. Unlike ours, it takes an invalid polygon. */
public final class OwnGeoXacml extends SimpleValue<Geometry> {
  private static final AttributeDatatype<OwnGeoXacml> TYPE =
      new AttributeDatatype<>(
          OwnGeoXacml.class, GeoXacml.GEOMETRY, GeoXacml.FUNCTION, ItemType.STRING);

  /** The datatype. */
  public static final class Factory extends StringContentOnlyValueFactory<OwnGeoXacml> {
    public Factory() {
      super(TYPE);
    }

    @Override
    public OwnGeoXacml parse(String text) {
      try {
        return new OwnGeoXacml(new WKTReader().read(text));
      } catch (ParseException e) {
        throw new IllegalArgumentException(e);
      }
    }
  }

  /** One function. */
  public static final class Intersects extends EqualTypeMatchFunction<OwnGeoXacml> {
    public Intersects() {
      super(
          Topology.INTERSECTS.functionId(),
          TYPE,
          (EqualTypeMatchFunction.Matcher<OwnGeoXacml>)
              (one, other) -> one.value.intersects(other.value));
    }
  }

  /** Another. */
  public static final class Contains extends EqualTypeMatchFunction<OwnGeoXacml> {
    public Contains() {
      super(
          Topology.CONTAINS.functionId(),
          TYPE,
          (EqualTypeMatchFunction.Matcher<OwnGeoXacml>)
              (one, other) -> one.value.contains(other.value));
    }
  }

  private OwnGeoXacml(Geometry geometry) {
    super(geometry);
  }

  @Override
  public String printXML() {
    return value.toText();
  }

  @Override
  public Map<QName, String> getXmlAttributes() {
    return Map.of();
  }

  @Override
  public XdmItem getXdmItem() {
    return new XdmAtomicValue(printXML());
  }
}
