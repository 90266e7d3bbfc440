package org.authzforceconflict.internal.json;

import com.google.common.base.Preconditions;
import com.google.common.base.Throwables;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.EncodedText;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON, strictly. */
public final class Json {
  private static final Pattern PLACE =
      Pattern.compile("(.*?) at line (\\d+) column (\\d+).*", Pattern.DOTALL);
  private static final Gson PRETTY =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().serializeNulls().create();

  private Json() {}

  /**
   * Whether the first character, after any byte-order mark and white space, opens an object or
   * array.
   */
  public static boolean looksLike(byte[] bytes) {
    for (byte b : bytes) {
      if (b > ' ') {
        return b == '{' || b == '[';
      }
    }
    return false;
  }

  /** Parses a file, or throws {@link InputException} with the line. */
  public static JsonElement parse(Path file, byte[] bytes) {
    JsonReader reader =
        new JsonReader(new StringReader(EncodedText.decode(file, bytes).withoutMark()));
    reader.setStrictness(Strictness.STRICT);
    reader.setNestingLimit(Limits.XML_DEPTH);
    try {
      JsonElement value = read(reader);
      Preconditions.checkState(
          reader.peek() == JsonToken.END_DOCUMENT); // A strict reader throws if anything follows.
      return value;
    } catch (IOException | JsonParseException e) {
      Matcher place = PLACE.matcher(String.valueOf(Throwables.getRootCause(e).getMessage()));
      if (!place.matches()) {
        throw new InputException(Location.of(file), "malformed JSON: " + e.getMessage());
      }
      String cause =
          place.group(1).startsWith("Use JsonReader") ? "unexpected character" : place.group(1);
      throw new InputException(
          new Location(file, Integer.parseInt(place.group(2))),
          "malformed JSON at column " + place.group(3) + ": " + cause);
    }
  }

  /** Gson's own tree lets the last of two members with one name win. */
  private static JsonElement read(JsonReader reader) throws IOException {
    if (reader.peek() == JsonToken.BEGIN_ARRAY) {
      JsonArray array = new JsonArray();
      for (reader.beginArray(); reader.hasNext(); ) {
        array.add(read(reader));
      }
      reader.endArray();
      return array;
    }
    if (reader.peek() != JsonToken.BEGIN_OBJECT) {
      return PRETTY.getAdapter(JsonElement.class).read(reader);
    }
    JsonObject object = new JsonObject();
    for (reader.beginObject(); reader.hasNext(); ) {
      String name = reader.nextName();
      if (object.has(name)) {
        throw new IOException(
            "\"" + name + "\" is there twice" + reader.toString().replaceFirst("^\\w+", ""));
      }
      object.add(name, read(reader));
    }
    reader.endObject();
    return object;
  }

  /**
   * An object of names and values in turn. A value is a string, number, Boolean, JSON value,
   * collection or null.
   */
  public static JsonObject object(@Nullable Object... namesAndValues) {
    JsonObject object = new JsonObject();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.add((String) namesAndValues[i], value(namesAndValues[i + 1]));
    }
    return object;
  }

  public static JsonElement value(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return value(optional.orElse(null));
    }
    if (value instanceof Stream<?> stream) {
      return value(stream.toList());
    }
    if (value instanceof Collection<?> items) {
      JsonArray array = new JsonArray(items.size());
      items.forEach(item -> array.add(value(item)));
      return array;
    }
    if (value instanceof Number number) {
      return new JsonPrimitive(number);
    }
    if (value instanceof Boolean truth) {
      return new JsonPrimitive(truth);
    }
    return value instanceof JsonElement element
        ? element
        : value == null ? JsonNull.INSTANCE : new JsonPrimitive(value.toString());
  }

  /** The items of an array; any other value as a list of one; nothing for null. */
  public static List<JsonElement> items(@Nullable JsonElement value) {
    if (value == null || value.isJsonNull()) {
      return List.of();
    }
    return value.isJsonArray() ? value.getAsJsonArray().asList() : List.of(value);
  }

  public static void write(JsonElement value, Appendable out) {
    PRETTY.toJson(value, out);
  }
}
