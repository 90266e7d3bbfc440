package org.authzforceconflict.internal.request;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Xacml;
import org.json.JSONArray;
import org.json.JSONObject;
import org.ow2.authzforce.xacml.json.model.XacmlJsonUtils;

/** Writes out the shorthand of the JSON Profile, which AuthzForce's own reader does not take. */
public final class JsonRequests {
  private static final String SUBJECTS = Xacml.NAMESPACE_PREFIX + "1.0:subject-category:";
  private static final Map<String, String> CATEGORIES =
      Map.of(
          "AccessSubject",
          Xacml.SUBJECT,
          "Action",
          Xacml.ACTION,
          "Resource",
          Xacml.RESOURCE,
          "Environment",
          Xacml.ENVIRONMENT,
          "RecipientSubject",
          SUBJECTS + "recipient-subject",
          "IntermediarySubject",
          SUBJECTS + "intermediary-subject",
          "Codebase",
          SUBJECTS + "codebase",
          "RequestingMachine",
          SUBJECTS + "requesting-machine");

  private JsonRequests() {}

  static JSONObject read(Path file, JsonElement document) {
    if (!(document instanceof JsonObject outer)
        || !(outer.get("Request") instanceof JsonObject request)) {
      throw new InputException(
          Location.of(file), "not a XACML request: expected an object with the member \"Request\"");
    }
    List<JsonElement> categories = new ArrayList<>(Json.items(request.get("Category")));
    new TreeMap<>(CATEGORIES)
        .forEach(
            (shorthand, id) ->
                Json.items(request.remove(shorthand))
                    .forEach(
                        category -> {
                          if (category instanceof JsonObject object) {
                            object.addProperty("CategoryId", id);
                          }
                          categories.add(category);
                        }));
    categories.stream()
        .filter(JsonElement::isJsonObject)
        .forEach(category -> expand(category.getAsJsonObject()));
    request.add(
        "Category",
        Json.value(
            categories.isEmpty() ? List.of(Json.object("CategoryId", Xacml.SUBJECT)) : categories));
    return valid(file, outer.toString(), "not a valid JSON Profile request: ");
  }

  /** A request as AuthzForce's REST services read it, which is without any shorthand. */
  public static JSONObject asServed(Path file, String text) {
    return valid(
        file,
        text,
        "AuthzForce answers this with 400, since it reads no shorthand of the JSON Profile: ");
  }

  /** Whether {@link #read} would change nothing in a valid request that shows in its response. */
  static boolean isWrittenOut(JSONObject json) {
    return RequestFaults.objects(json.getJSONObject("Request"), "Category")
        .allMatch(
            category ->
                category.getString("CategoryId").contains(":")
                    && RequestFaults.objects(category, "Attribute")
                        .allMatch(
                            attribute ->
                                !attribute.optBoolean("IncludeInResult")
                                    && (attribute.has("DataType")
                                        ? attribute.getString("DataType").contains(":")
                                        : attribute.get("Value") instanceof String)
                                    && (attribute.get("Value") instanceof JSONArray items
                                        ? Iterables.all(items, String.class::isInstance)
                                        : attribute.get("Value") instanceof String)));
  }

  private static JSONObject valid(Path file, String text, String complaint) {
    JSONObject json = new JSONObject(text);
    try {
      XacmlJsonUtils.REQUEST_SCHEMA.validate(json);
    } catch (org.everit.json.schema.ValidationException e) {
      throw new InputException(Location.of(file), complaint + e.getAllMessages().get(0));
    }
    return json;
  }

  private static void expand(JsonObject category) {
    if (category.get("CategoryId") instanceof JsonPrimitive id) {
      category.addProperty(
          "CategoryId", CATEGORIES.getOrDefault(id.getAsString(), id.getAsString()));
    }
    List<JsonElement> attributes = Json.items(category.remove("Attribute"));
    if (!attributes.isEmpty()) {
      category.add("Attribute", Json.value(attributes));
    }
    for (JsonElement item : attributes) {
      if (item instanceof JsonObject attribute
          && Json.items(attribute.get("Value")).stream().allMatch(JsonElement::isJsonPrimitive)) {
        List<JsonPrimitive> values =
            Json.items(attribute.get("Value")).stream()
                .map(JsonElement::getAsJsonPrimitive)
                .toList();
        String type =
            attribute.get("DataType") instanceof JsonPrimitive given
                ? given.getAsString()
                : infer(values);
        attribute.addProperty("DataType", Xacml.datatypeNamed(type).orElse(type));
        if (!values.isEmpty()) {
          attribute.add("Value", Json.value(Lists.transform(values, JsonPrimitive::getAsString)));
        }
      }
    }
  }

  public static String infer(List<JsonPrimitive> values) {
    if (values.stream().allMatch(JsonPrimitive::isNumber)) {
      return values.stream().allMatch(value -> value.getAsString().matches("-?\\d+"))
          ? "integer"
          : "double";
    }
    return values.stream().allMatch(JsonPrimitive::isBoolean) ? "boolean" : "string";
  }
}
