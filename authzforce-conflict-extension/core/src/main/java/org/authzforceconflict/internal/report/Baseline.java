package org.authzforceconflict.internal.report;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Comparators;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;

/** The findings that a team has seen and accepted, so that a gate fails only on new ones. */
public record Baseline(Set<List<String>> keys) {
  public static final Baseline NONE = new Baseline(Set.of());
  private static final List<String> FIELDS = List.of("kind", "parent", "element", "detail");

  public static Baseline read(Path file) {
    if (!(Json.parse(file, Limits.read(file)) instanceof JsonObject json)
        || !(json.get("accepted") instanceof JsonArray accepted)
        || !Json.value(JsonParts.FORMAT_VERSION).equals(json.get("formatVersion"))) {
      throw new InputException(
          Location.of(file),
          "not a baseline of format version "
              + JsonParts.FORMAT_VERSION
              + "; make one with --write-baseline");
    }
    return new Baseline(
        accepted.asList().stream()
            .map(entry -> JsonParts.texts(file, entry, FIELDS))
            .collect(toSet()));
  }

  public boolean accepts(Finding finding) {
    return keys.contains(finding.key());
  }

  /**
   * The file that accepts these findings. It is sorted, so that it changes little from run to run.
   */
  public static String accepting(List<Finding> findings) {
    StringBuilder text = new StringBuilder();
    Json.write(
        Json.object(
            "formatVersion",
            JsonParts.FORMAT_VERSION,
            "accepted",
            findings.stream()
                .map(Finding::key)
                .distinct()
                .sorted(Comparators.lexicographical(Comparator.<String>naturalOrder()))
                .map(key -> JsonParts.object(FIELDS, key))),
        text);
    return text + "\n";
  }
}
