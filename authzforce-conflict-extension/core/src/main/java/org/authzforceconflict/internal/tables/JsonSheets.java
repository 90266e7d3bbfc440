package org.authzforceconflict.internal.tables;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.jspecify.annotations.Nullable;

/** Reads a table that is a JSON array of objects. */
final class JsonSheets {
  private JsonSheets() {}

  /**
   * Members have no order to rely on, so a heading that {@code isId} names the rows, and only
   * failing that the first.
   */
  static Sheet read(Path file, byte[] bytes, Predicate<String> isId) {
    if (!(Json.parse(file, bytes) instanceof JsonArray array)) {
      throw new InputException(Location.of(file), "expected an array of objects, one for each row");
    }
    List<JsonObject> objects = new ArrayList<>();
    for (JsonElement item : array) {
      if (!(item instanceof JsonObject object)) {
        throw new InputException(
            Location.of(file), "row " + (objects.size() + 1) + " is not an object");
      }
      objects.add(object);
    }
    List<String> names =
        objects.stream()
            .flatMap(each -> each.keySet().stream())
            .distinct()
            .sorted(Comparator.comparing(name -> !isId.test(name)))
            .toList();
    List<Sheet.Line> rows = new ArrayList<>();
    for (JsonObject object : objects) {
      int number = rows.size() + 1;
      rows.add(
          new Sheet.Line(
              number,
              0,
              names.stream()
                  .map(
                      name ->
                          values(object.get(name))
                              .orElseThrow(
                                  () ->
                                      new InputException(
                                          Location.of(file),
                                          "row %d, column %s: expected a text, a number, true, false, null or an array of those"
                                              .formatted(number, name))))
                  .toList()));
    }
    return new Sheet(
        file, names.stream().map(name -> new Sheet.Heading(name, "", 0)).toList(), rows, false);
  }

  /** The items of an array are taken as they are, so they can have a bar or a space at an end. */
  private static Optional<List<String>> values(@Nullable JsonElement cell) {
    if (cell instanceof JsonPrimitive one) {
      return Optional.of(Sheet.values(one.getAsString()));
    }
    List<JsonElement> items = Json.items(cell).stream().filter(item -> !item.isJsonNull()).toList();
    return items.stream().allMatch(JsonElement::isJsonPrimitive)
        ? Optional.of(items.stream().map(JsonElement::getAsString).toList())
        : Optional.empty();
  }
}
