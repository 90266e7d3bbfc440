package org.authzforceconflict.internal.report;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;

/**
 * The conflicts that are as meant. They are kept in a file beside the policies, which no PDP reads.
 */
public record Acceptances(Path file, ImmutableMap<List<String>, Acceptance> byKey) {
  private static final List<String> FIELDS =
      List.of("parent", "permit", "deny", "within", "winner", "severity", "reason", "by", "date");

  /** The file for the policies in a file or folder. */
  public static Path fileFor(Path policies) {
    return Files.isDirectory(policies)
        ? policies.resolve(Formats.ACCEPTED)
        : Path.of(policies + "." + Formats.ACCEPTED);
  }

  /** None if the file is not there. */
  public static Acceptances read(Path file) {
    if (Files.notExists(file)) {
      return new Acceptances(file, ImmutableMap.of());
    }
    if (!(Json.parse(file, Limits.read(file)) instanceof JsonObject json)
        || !(json.get("asMeant") instanceof JsonArray entries)
        || !Json.value(JsonParts.FORMAT_VERSION).equals(json.get("formatVersion"))) {
      throw new InputException(
          Location.of(file),
          "not a list of accepted conflicts of format version "
              + JsonParts.FORMAT_VERSION
              + "; mend it, or move it away");
    }
    ImmutableMap.Builder<List<String>, Acceptance> byKey = ImmutableMap.builder();
    for (JsonElement entry : entries) {
      Acceptance acceptance = entry(JsonParts.texts(file, entry, FIELDS), entry.getAsJsonObject());
      byKey.put(acceptance.key(), acceptance);
    }
    return new Acceptances(file, byKey.buildKeepingLast());
  }

  /** The texts are in the order of the fields. */
  private static Acceptance entry(List<String> texts, JsonObject stored) {
    return new Acceptance(
        texts.subList(0, 4),
        texts.get(4),
        texts.get(5),
        texts.get(6),
        texts.get(7),
        texts.get(8),
        stored);
  }

  /**
   * What was said of a conflict, whether or not it has lapsed. An implicit root's carry over when
   * that is written down.
   */
  Optional<Acceptance> of(RatedConflict rated, PolicyTree tree) {
    if (byKey.isEmpty()) {
      return Optional.empty();
    }
    Conflict conflict = rated.conflict();
    return Optional.ofNullable(byKey.get(rated.key()))
        .or(
            () ->
                Optional.ofNullable(
                        byKey.get(
                            List.of(
                                RootChoice.IMPLICIT_ID,
                                conflict.permit().id(),
                                conflict.deny().id(),
                                "")))
                    .filter(unused -> conflict.parent() == tree.root()));
  }

  public Acceptances with(List<RatedConflict> conflicts, String reason, String by) {
    Map<List<String>, Acceptance> all = new HashMap<>(without(conflicts).byKey);
    String today = LocalDate.now(ZoneId.systemDefault()).toString();
    // Of two conflicts with the same ids, the worse one's entry holds for both.
    for (RatedConflict each : conflicts) {
      List<String> texts =
          ImmutableList.<String>builder()
              .addAll(each.key())
              .add(each.winner(), each.rating().id(), reason.strip(), by, today)
              .build();
      all.putIfAbsent(each.key(), entry(texts, JsonParts.object(FIELDS, texts)));
    }
    return new Acceptances(file, ImmutableMap.copyOf(all));
  }

  public Acceptances without(List<RatedConflict> conflicts) {
    Set<List<String>> gone =
        conflicts.stream()
            .flatMap(each -> each.noted().stream())
            .map(Acceptance::key)
            .collect(toSet());
    return new Acceptances(
        file, ImmutableMap.copyOf(Maps.filterKeys(byKey, key -> !gone.contains(key))));
  }

  /** Writes the file in one step. It is sorted, so that it changes little. */
  public void save() {
    Stream<JsonObject> entries =
        byKey.values().stream()
            .sorted(
                Comparator.comparing(
                    Acceptance::key,
                    Comparators.lexicographical(Comparator.<String>naturalOrder())))
            .map(Acceptance::stored);
    StringBuilder text = new StringBuilder();
    Json.write(Json.object("formatVersion", JsonParts.FORMAT_VERSION, "asMeant", entries), text);
    AtomicFiles.write(file, text + "\n");
  }
}
