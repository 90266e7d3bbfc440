package org.authzforceconflict.internal.live;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.authzforceconflict.api.ConflictPair;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.Outline;

/** The changes and refusals of one PDP: each goes to a sink as JSON, and the last few are kept. */
public final class Journal {
  private static final int KEPT_ENTRIES = 50;
  private static final int KEPT_ITEMS = 20;
  private static final int WRITTEN_ITEMS = 1000;

  private final Consumer<JsonObject> sink;
  private final AtomicLong count = new AtomicLong();

  /**
   * By number, which is the order of the acts; an analysis may delay an entry. As text, which is
   * small.
   */
  private final NavigableMap<Long, String> recent = new TreeMap<>();

  public Journal(Consumer<JsonObject> sink) {
    this.sink = sink;
  }

  /** The newest first. */
  public synchronized List<JsonObject> recent() {
    return recent.descendingMap().values().stream()
        .map(text -> JsonParser.parseString(text).getAsJsonObject())
        .toList();
  }

  public void refused(Act act, String cause) {
    new Entry(act, "refused", List.of()).write(cause, List.of(), List.of(), true);
  }

  /** Notes an act that left the policies in force as they were. */
  public void accepted(Act act) {
    accepted(
        act,
        switch (act.kind()) {
          case CREATE_DOMAIN -> "the domain is created";
          case DELETE_DOMAIN -> "the domain is deleted";
          case UPLOAD, DELETE, CONSOLE -> "the policies in force are as they were";
          default -> "settings are written, and the policies in force are as they were";
        });
  }

  public void accepted(Act act, String summary) {
    new Entry(act, "accepted", List.of()).write(summary, List.of(), List.of(), true);
  }

  /** Notes a change now, and writes it when its conflicts are known. */
  public Tracker.Sequel inForce(Act act, Outline before, Outline after) {
    return new Entry(act, "in-force", VersionChange.between(before, after));
  }

  private synchronized void keep(long number, JsonObject entry) {
    recent.put(number, entry.toString());
    if (recent.size() > KEPT_ENTRIES) {
      recent.pollFirstEntry();
    }
  }

  private final class Entry implements Tracker.Sequel {
    private final long number = count.incrementAndGet();
    private final Instant time = Instant.now();
    private final Act act;
    private final String result;
    private final List<VersionChange> versions;

    Entry(Act act, String result, List<VersionChange> versions) {
      this.act = act;
      this.result = result;
      this.versions = versions;
    }

    @Override
    public void analysed(ChangeSummary summary) {
      write(summary.toString(), summary.conflictsAppeared(), summary.conflictsGone(), true);
    }

    @Override
    public void notAnalysed(String reason) {
      write("not analysed: " + reason, List.of(), List.of(), false);
    }

    void write(
        String summary, List<ConflictPair> appeared, List<ConflictPair> gone, boolean known) {
      BiFunction<Integer, Integer, JsonObject> json =
          (pairs, documents) ->
              Json.object(
                  "time",
                  time,
                  "user",
                  act.user(),
                  "address",
                  act.address(),
                  "action",
                  act.kind(),
                  "policy",
                  act.policy(),
                  "version",
                  act.version(),
                  "result",
                  result,
                  "versions",
                  versions.stream()
                      .limit(documents)
                      .map(
                          each ->
                              Json.object("id", each.id(), "from", each.from(), "to", each.to())),
                  "appeared",
                  known ? appeared.size() : null,
                  "gone",
                  known ? gone.size() : null,
                  "conflictsAppeared",
                  pairs(appeared, pairs),
                  "conflictsGone",
                  pairs(gone, pairs),
                  "summary",
                  summary);
      JsonObject kept = json.apply(KEPT_ITEMS, KEPT_ITEMS);
      kept.addProperty("number", number);
      kept.addProperty("refused", result.equals("refused"));
      keep(number, kept);
      sink.accept(json.apply(WRITTEN_ITEMS, Integer.MAX_VALUE));
    }
  }

  private static Stream<JsonObject> pairs(List<ConflictPair> pairs, int most) {
    return pairs.stream()
        .limit(most)
        .map(
            pair ->
                Json.object(
                    "parent",
                    pair.parent(),
                    "permit",
                    pair.permit(),
                    "deny",
                    pair.deny(),
                    "condition",
                    pair.condition()));
  }
}
