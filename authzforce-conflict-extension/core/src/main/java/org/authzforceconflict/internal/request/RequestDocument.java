package org.authzforceconflict.internal.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.XPathPrefixes;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlBinder;
import org.authzforceconflict.internal.source.XmlElement;
import org.authzforceconflict.internal.source.XmlParser;
import org.authzforceconflict.internal.wire.Bounds;
import org.authzforceconflict.internal.wire.PlainJson;
import org.authzforceconflict.internal.wire.PlainXml;
import org.json.JSONObject;

/** A XACML request as a user wrote it, in XML or in the JSON Profile. */
public sealed interface RequestDocument {
  /** A request in XML, with the prefixes that its XPath values may use. */
  record InXml(Request request, Map<String, String> namespaces) implements RequestDocument {
    @Override
    public List<AttributeKey> attributes() {
      return request.getAttributes().stream()
          .flatMap(
              category ->
                  category.getAttributes().stream()
                      .flatMap(
                          attribute ->
                              attribute.getAttributeValues().stream()
                                  .map(
                                      value ->
                                          new AttributeKey(
                                              new AttributeName(
                                                  category.getCategory(),
                                                  attribute.getAttributeId()),
                                              value.getDataType(),
                                              attribute.getIssuer()))))
          .distinct()
          .toList();
    }
  }

  /**
   * A request in the JSON Profile.
   *
   * @param request with all shorthand written out
   * @param written as the user wrote it
   */
  record InJson(JSONObject request, String written) implements RequestDocument {
    @Override
    public List<AttributeKey> attributes() {
      return RequestFaults.objects(request.getJSONObject("Request"), "Category")
          .flatMap(
              category ->
                  RequestFaults.objects(category, "Attribute")
                      .map(
                          attribute ->
                              new AttributeKey(
                                  new AttributeName(
                                      category.optString("CategoryId"),
                                      attribute.optString("AttributeId")),
                                  attribute.optString("DataType", Xacml.STRING),
                                  attribute.optString("Issuer", null))))
          .toList();
    }
  }

  /** Those that it has values for. */
  List<AttributeKey> attributes();

  /** Reads either form; the first character tells which. */
  static RequestDocument read(Path file, byte[] bytes) {
    if (Json.looksLike(bytes)) {
      JsonElement json = Json.parse(file, bytes);
      String written = json.toString();
      return new InJson(JsonRequests.read(file, json), written);
    }
    return of(file, XmlParser.parse(file, bytes));
  }

  /**
   * Like {@link #read} but quick; empty unless the request is plain, and has no shorthand to write
   * out.
   */
  static Optional<RequestDocument> ifPlain(byte[] bytes) {
    return Json.looksLike(bytes)
        ? PlainJson.read(bytes, Bounds.DEFAULT)
            .filter(JsonRequests::isWrittenOut)
            .map(json -> new InJson(json, new String(bytes, UTF_8)))
        : PlainXml.read(bytes, Bounds.DEFAULT).map(request -> new InXml(request, Map.of()));
  }

  static RequestDocument of(Path file, XmlElement root) {
    if (!root.name.equals("Request") || !root.namespace.equals(Xacml.NAMESPACE)) {
      throw new InputException(
          new Location(file, root.line),
          "not a XACML 3.0 request: expected Request in the namespace "
              + Xacml.NAMESPACE
              + ", found "
              + root.name
              + " in \""
              + root.namespace
              + "\"");
    }
    XPathPrefixes.check(file, root);
    return new InXml((Request) XmlBinder.bind(file, root), XmlBinder.namespaces(root));
  }
}
