package org.authzforceconflict.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.json.JSONArray;
import org.json.JSONObject;

/**
 * Reads a plain request of the JSON Profile, as AuthzForce's REST services would. That is strict
 * JSON for one decision, with nothing but categories, attributes and simple values.
 */
public final class PlainJson {
  private static final Pattern NUMBER =
      Pattern.compile("0|-?[1-9]\\d{0,17}(\\.\\d{1,17})?|0\\.\\d{1,17}");

  private final JsonReader json;
  private final Bounds bounds;
  private final Set<String> categoryIds = new HashSet<>();

  private interface Part {
    Object read() throws IOException;
  }

  private interface Members {
    Object read(String name) throws IOException;
  }

  private PlainJson(String text, Bounds bounds) {
    this.json = new JsonReader(new StringReader(text));
    this.bounds = bounds;
    json.setStrictness(Strictness.STRICT);
  }

  /** Empty unless the request is plain and valid. */
  public static Optional<JSONObject> read(byte[] bytes, Bounds bounds) {
    // Our reader would skip a byte order mark, and theirs does not.
    if (!Bounds.mayBePlain(bytes) || bytes[0] < 0) {
      return Optional.empty();
    }
    try {
      return Optional.of(new PlainJson(new String(bytes, UTF_8), bounds).document());
    } catch (NotPlain | IOException | IllegalStateException forStock) {
      return Optional.empty();
    }
  }

  private JSONObject document() throws IOException {
    JSONObject document = object(name -> name.equals("Request") ? request() : unknown(), "Request");
    NotPlain.unless(json.peek() == JsonToken.END_DOCUMENT);
    return document;
  }

  private JSONObject request() throws IOException {
    return object(
        name ->
            switch (name) {
              case "ReturnPolicyIdList" -> json.nextBoolean();
              case "CombinedDecision" -> json.nextBoolean() ? unknown() : false;
              case "Category" -> array(this::category);
              default -> unknown();
            },
        "Category");
  }

  private JSONObject category() throws IOException {
    return object(
        name ->
            switch (name) {
              case "CategoryId" -> text(id -> Bounds.isId(id) && categoryIds.add(id));
              case "Attribute" -> array(this::attribute);
              default -> unknown();
            },
        "CategoryId");
  }

  private JSONObject attribute() throws IOException {
    return object(
        name ->
            switch (name) {
              case "AttributeId" -> text(Bounds::isId);
              case "DataType" -> text(Bounds::isDatatype);
              case "Issuer" -> text(any -> true);
              case "IncludeInResult" -> json.nextBoolean();
              case "Value" -> json.peek() == JsonToken.BEGIN_ARRAY ? values() : value();
              default -> unknown();
            },
        "AttributeId",
        "Value");
  }

  private JSONArray values() throws IOException {
    JSONArray values = array(this::value);
    values.forEach(
        value -> NotPlain.unless(value instanceof Boolean == values.get(0) instanceof Boolean));
    return values;
  }

  private Object value() throws IOException {
    if (json.peek() == JsonToken.NUMBER) {
      String number = json.nextString();
      NotPlain.unless(number.length() < bounds.chars() && NUMBER.matcher(number).matches());
      return JSONObject.stringToValue(number);
    }
    return json.peek() == JsonToken.BOOLEAN ? json.nextBoolean() : text(any -> true);
  }

  private String text(Predicate<String> fits) throws IOException {
    NotPlain.unless(json.peek() == JsonToken.STRING);
    String text = json.nextString();
    NotPlain.unless(text.length() < bounds.chars() && fits.test(text));
    return text;
  }

  private JSONObject object(Members members, String... required) throws IOException {
    JSONObject object = new JSONObject();
    json.beginObject();
    while (json.hasNext()) {
      String name = json.nextName();
      NotPlain.unless(name.length() < bounds.chars() && !object.has(name));
      object.put(name, members.read(name));
    }
    json.endObject();
    for (String name : required) {
      NotPlain.unless(object.has(name) && object.length() < bounds.children());
    }
    return object;
  }

  private JSONArray array(Part item) throws IOException {
    JSONArray array = new JSONArray();
    json.beginArray();
    while (json.hasNext()) {
      array.put(item.read());
    }
    json.endArray();
    NotPlain.unless(!array.isEmpty() && array.length() < bounds.children());
    return array;
  }

  private static Object unknown() {
    throw new NotPlain();
  }
}
