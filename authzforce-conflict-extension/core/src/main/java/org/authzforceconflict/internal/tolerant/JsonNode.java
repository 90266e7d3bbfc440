package org.authzforceconflict.internal.tolerant;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.XmlElement;
import org.jspecify.annotations.Nullable;

/**
 * An object in a JSON policy. It keeps track of the members that were read, so that a mistyped one
 * is not passed over.
 */
final class JsonNode {
  private final Path file;
  private final String place;
  private final JsonObject object;
  private final Set<String> unread;

  /** {@code place} is a JSON Pointer. */
  JsonNode(Path file, String place, JsonElement value) {
    this.file = file;
    this.place = place;
    if (!value.isJsonObject()) {
      throw new InputException(Location.of(file), "at " + place + "/: expected an object");
    }
    this.object = value.getAsJsonObject();
    this.unread = new LinkedHashSet<>(object.keySet());
  }

  InputException fault(String message) {
    return new InputException(
        Location.of(file), "at " + (place.isEmpty() ? "/" : place) + ": " + message);
  }

  boolean has(String name) {
    return object.has(name);
  }

  @Nullable JsonElement take(String name) {
    unread.remove(name);
    return object.get(name);
  }

  JsonPrimitive primitive(String name) {
    if (!(take(name) instanceof JsonPrimitive value)) {
      throw fault("\"" + name + "\" must be a string, number or Boolean");
    }
    return value;
  }

  String text(String name) {
    return primitive(name).getAsString();
  }

  /** Reads a member that is an object, and then checks that all of it was read. */
  void with(String name, Consumer<JsonNode> reader) {
    read(name, Objects.requireNonNullElse(take(name), JsonNull.INSTANCE), reader);
  }

  /** The same for each object in an array, which may be absent. */
  void each(String name, Consumer<JsonNode> reader) {
    List<JsonElement> items = array(name, take(name));
    for (int i = 0; i < items.size(); i++) {
      read(name + "/" + i, items.get(i), reader);
    }
  }

  /** The items of what must be an array, if it is there at all. */
  List<JsonElement> array(String name, @Nullable JsonElement value) {
    if (value != null && !value.isJsonArray()) {
      throw fault("expected an array in \"" + name + "\"");
    }
    return Json.items(value);
  }

  boolean flag(String name) {
    if (!primitive(name).isBoolean()) {
      throw fault("\"" + name + "\" must be true or false");
    }
    return primitive(name).getAsBoolean();
  }

  void read(String step, JsonElement value, Consumer<JsonNode> reader) {
    JsonNode inner = new JsonNode(file, place + "/" + step, value);
    reader.accept(inner);
    inner.finish();
  }

  /** Copies optional members to attributes; the names come in pairs. */
  XmlElement copy(XmlElement to, String... membersAndAttributes) {
    for (int i = 0; i < membersAndAttributes.length; i += 2) {
      if (has(membersAndAttributes[i])) {
        to.set(membersAndAttributes[i + 1], text(membersAndAttributes[i]));
      }
    }
    return to;
  }

  void finish() {
    if (!unread.isEmpty()) {
      throw fault(
          "\""
              + unread.iterator().next()
              + "\" is unknown here, or has no counterpart in XACML 3.0");
    }
  }
}
