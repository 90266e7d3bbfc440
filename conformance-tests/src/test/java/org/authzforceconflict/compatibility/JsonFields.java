package org.authzforceconflict.compatibility;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Set;
import java.util.stream.Stream;

/** The fields of real answers: a line for each, and another with its type unless it is null. */
final class JsonFields {
  private JsonFields() {}

  static void addTo(Set<String> lines, String source, JsonElement json) {
    json.getAsJsonObject()
        .asMap()
        .forEach((name, value) -> walk(lines, "json " + source + " ." + name, value));
  }

  private static void walk(Set<String> lines, String path, JsonElement json) {
    lines.add(path);
    if (json instanceof JsonObject object) {
      object.asMap().forEach((name, value) -> walk(lines, path + "." + name, value));
    } else if (json instanceof JsonArray array) {
      lines.add(path + "[]");
      array.forEach(item -> walk(lines, path + "[]", item));
    } else if (json instanceof JsonPrimitive value) {
      lines.add(path + (value.isBoolean() ? " boolean" : value.isNumber() ? " number" : " string"));
    }
  }

  /** Whether a line only names a field of which another line says more. */
  static boolean isImplied(String line, Set<String> lines) {
    return line.startsWith("json ")
        && Stream.of(line + " ", line + ".", line + "[")
            .anyMatch(start -> lines.stream().anyMatch(other -> other.startsWith(start)));
  }
}
