package org.authzforceconflict.internal.request;

import com.google.common.collect.Streams;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Attribute;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Attributes;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import org.json.JSONArray;
import org.json.JSONObject;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;

/**
 * Finds what the engine's readers get wrong in a valid request. Of a repeated category they let the
 * last value of each attribute win, and an XPath without a version makes them throw.
 */
final class RequestFaults {
  private static final String XPATH = StandardDatatypes.XPATH.getId();

  private RequestFaults() {}

  /** Why the request cannot be decided, if there is such a reason. */
  static Optional<String> first(RequestDocument document) {
    return document instanceof RequestDocument.InXml xml
        ? inXml(xml.request())
        : inJson(((RequestDocument.InJson) document).request().getJSONObject("Request"));
  }

  private static Optional<String> inXml(Request request) {
    Stream<String> withXPath =
        request.getAttributes().stream()
            .flatMap(category -> category.getAttributes().stream())
            .filter(
                attribute ->
                    attribute.getAttributeValues().stream()
                        .anyMatch(value -> value.getDataType().equals(XPATH)))
            .map(Attribute::getAttributeId);
    return repeated(request.getAttributes().stream().map(Attributes::getCategory))
        .or(
            () ->
                request.getRequestDefaults() == null
                    ? unversioned(withXPath, "RequestDefaults/XPathVersion")
                    : Optional.empty());
  }

  private static Optional<String> inJson(JSONObject request) {
    List<JSONObject> categories = objects(request, "Category").toList();
    Stream<String> withXPath =
        categories.stream()
            .flatMap(category -> objects(category, "Attribute"))
            .filter(attribute -> attribute.optString("DataType").equals(XPATH))
            .map(attribute -> attribute.optString("AttributeId"));
    return repeated(categories.stream().map(category -> category.optString("CategoryId")))
        .or(
            () ->
                request.has("XPathVersion")
                    ? Optional.empty()
                    : unversioned(withXPath, "XPathVersion"));
  }

  static Stream<JSONObject> objects(JSONObject holder, String member) {
    return holder.opt(member) instanceof JSONArray items
        ? Streams.stream(items).filter(JSONObject.class::isInstance).map(JSONObject.class::cast)
        : Stream.empty();
  }

  private static Optional<String> repeated(Stream<String> categories) {
    Set<String> seen = new HashSet<>();
    return categories
        .filter(category -> !seen.add(category))
        .findFirst()
        .map(
            category ->
                "the category "
                    + category
                    + " is there more than once, which asks for several decisions; send one request"
                    + " for each");
  }

  private static Optional<String> unversioned(Stream<String> attributes, String version) {
    return attributes
        .findFirst()
        .map(id -> "the attribute " + id + " is an XPath, but the request has no " + version);
  }
}
