package org.authzforceconflict.internal.geometry;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.namespace.QName;
import net.sf.saxon.s9api.ItemType;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmItem;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.expression.XPathCompilerProxy;
import org.ow2.authzforce.core.pdp.api.value.AttributeDatatype;
import org.ow2.authzforce.core.pdp.api.value.SimpleValue;

/** A value of the geometry datatype. It goes back into a response as it was written. */
public final class GeometryValue extends SimpleValue<Shape> {
  static final AttributeDatatype<GeometryValue> TYPE =
      new AttributeDatatype<>(
          GeometryValue.class,
          Standby.id(GeoXacml.GEOMETRY),
          Standby.id(GeoXacml.FUNCTION),
          ItemType.STRING);

  private final String text;
  private final Map<QName, String> attributes;

  /** The datatype, as an extension. */
  public static final class Factory extends SimpleValue.BaseFactory<GeometryValue> {
    public Factory() {
      super(TYPE);
    }

    @Override
    public Set<Class<? extends Serializable>> getSupportedInputTypes() {
      return Set.of(String.class);
    }

    @Override
    public GeometryValue getInstance(
        Serializable input,
        @Nullable Map<QName, String> attributes,
        Optional<XPathCompilerProxy> xpath) {
      if (!(input instanceof String text)) {
        throw new IllegalArgumentException("a geometry must be text, in WKT or WKB");
      }
      return new GeometryValue(text, attributes == null ? Map.of() : Map.copyOf(attributes));
    }
  }

  private GeometryValue(String text, Map<QName, String> attributes) {
    super(Shape.parse(text, attributes));
    this.text = text;
    this.attributes = attributes;
  }

  @Override
  public String printXML() {
    return text;
  }

  @Override
  public Map<QName, String> getXmlAttributes() {
    return attributes;
  }

  @Override
  public XdmItem getXdmItem() {
    return new XdmAtomicValue(text);
  }
}
