package org.authzforceconflict.internal.witness;

import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.space.Sketch;

/**
 * Writes a witness in XACML 3.0. The engine takes only one meaning for a prefix in a document, so
 * all are declared at the top.
 */
final class RequestXml {
  private final Map<String, String> prefixes = new LinkedHashMap<>();
  private final Map<String, StringBuilder> categories = new LinkedHashMap<>();

  /** What goes before the name of one of XACML's elements. */
  private final String own;

  private RequestXml(boolean prefixed) {
    this.own = prefixed ? "xacml:" : "";
    if (prefixed) {
      prefixes.put(Xacml.NAMESPACE, "xacml");
    }
  }

  static String of(Map<AttributeKey, List<String>> values) {
    Map<String, Content> contents = Content.of(values);
    RequestXml request = new RequestXml(contents.values().stream().anyMatch(Content::hasBareNames));
    if (values.keySet().stream().anyMatch(key -> key.datatype().equals(GeoXacml.GEOMETRY))) {
      request.prefixes.put(GeoXacml.NAMESPACE, "geoxacml");
    }
    contents.forEach(request::add);
    Maps.filterKeys(values, key -> key.name().selector() == null).forEach(request::add);
    return request.toXml();
  }

  private StringBuilder category(String id) {
    return categories.computeIfAbsent(id, unused -> new StringBuilder());
  }

  private void add(String category, Content content) {
    category(category)
        .append(
            "    <%1$sContent>%2$s</%1$sContent>\n"
                .formatted(own, content.toXml(own.isEmpty() ? Xacml.NAMESPACE : "", prefixes)));
  }

  private void add(AttributeKey key, List<String> texts) {
    StringBuilder xml = category(key.name().category());
    xml.append("    <" + own + "Attribute AttributeId=\"" + Xml.escape(key.name().id()))
        .append(key.issuer() == null ? "" : "\" Issuer=\"" + Xml.escape(key.issuer()))
        .append("\" IncludeInResult=\"false\">\n");
    for (String text : texts) {
      AttributeValueType value = Sketch.toXacml(key.datatype(), text);
      String srid = value.getOtherAttributes().get(GeoXacml.SRID);
      xml.append("      <" + own + "AttributeValue DataType=\"" + Xml.escape(key.datatype()))
          .append(srid == null ? "\">" : "\" geoxacml:srid=\"" + srid + "\">")
          .append(Xml.escape(Xacml.text(value)))
          .append("</" + own + "AttributeValue>\n");
    }
    xml.append("    </" + own + "Attribute>\n");
  }

  private String toXml() {
    if (categories.isEmpty()) {
      categories.put(Xacml.SUBJECT, new StringBuilder()); // The schema wants one.
    }
    StringBuilder xml =
        new StringBuilder(
            "<" + own + "Request" + (own.isEmpty() ? " xmlns=\"" + Xacml.NAMESPACE + "\"" : ""));
    prefixes.forEach(
        (namespace, prefix) ->
            xml.append(" xmlns:" + prefix + "=\"" + Xml.escape(namespace) + "\""));
    xml.append(" ReturnPolicyIdList=\"false\" CombinedDecision=\"false\">\n");
    categories.forEach(
        (category, inside) ->
            xml.append("  <" + own + "Attributes Category=\"" + Xml.escape(category) + "\">\n")
                .append(inside)
                .append("  </" + own + "Attributes>\n"));
    return xml.append("</" + own + "Request>").toString();
  }
}
