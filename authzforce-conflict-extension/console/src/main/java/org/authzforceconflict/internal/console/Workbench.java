package org.authzforceconflict.internal.console;

import com.google.gson.JsonObject;
import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.authzforceconflict.api.ConflictPair;
import org.authzforceconflict.api.PolicyChange;
import org.authzforceconflict.api.PolicyListener;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.draft.StaleException;
import org.authzforceconflict.internal.json.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * What a console remembers of one repository: the study of its latest state, its recent changes,
 * and how to undo its own last one.
 */
public final class Workbench implements PolicyListener {
  private static final int EVENTS = 50;

  private final Repository repository;
  private final Deque<JsonObject> events = new ConcurrentLinkedDeque<>();
  private final AtomicLong eventCount = new AtomicLong();
  private final Object writing = new Object();
  private @Nullable Study study;
  private volatile @Nullable Undo undo;

  /** It holds only while the policies are at this version. */
  private record Undo(String version, Draft draft) {}

  public Workbench(Repository repository) {
    this.repository = repository;
    repository.tracker().listeners().add(this);
  }

  public Repository repository() {
    return repository;
  }

  /** Does the work that the first pages need. */
  public void prepare() {
    Analysis analysis = study().analysis();
    analysis.classes(analysis.tree().root());
  }

  /** The study of what is in force. It waits for the analysis to catch up. */
  synchronized Study study() {
    Analysis analysis =
        repository
            .tracker()
            .await()
            .orElseThrow(
                () ->
                    new ResponseStatusException(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "the analysis failed, and the log says why; decisions are not affected"));
    if (study == null || study.analysis() != analysis) {
      study = new Study(analysis);
    }
    return study;
  }

  private String version() {
    return repository.snapshot().tree().version();
  }

  /** It does not wait for the analysis, so a page can ask often. */
  JsonObject status(Rights rights) {
    return Json.object(
        "name",
        repository.name(),
        "version",
        version(),
        "canWrite",
        rights == Rights.WRITE,
        "refusal",
        repository.refusal().map(this::withoutFolder),
        "undo",
        undo().map(Draft::title),
        "events",
        List.copyOf(events));
  }

  /** A message with its paths made relative. */
  String withoutFolder(String message) {
    return message.replace(repository.snapshot().tree().files().path() + File.separator, "");
  }

  Optional<Draft> undo() {
    return Optional.ofNullable(undo)
        .filter(last -> last.version.equals(version()))
        .map(Undo::draft);
  }

  /**
   * The study that an edit was made against. Throws {@link StaleException} unless that is what is
   * stored now.
   */
  Study studyAt(String version) {
    repository.refresh();
    repository
        .refusal()
        .ifPresent(
            cause -> {
              throw new StaleException(
                  "the stored policies have a fault that must be mended first (" + cause + ")");
            });
    Study now = study();
    if (!now.version().equals(version)) {
      throw new StaleException("the policies have changed since this edit began");
    }
    return now;
  }

  /** Saves a draft, and returns the new version. */
  String apply(String version, Function<Study, Repository.Prepared> edit) {
    synchronized (writing) {
      Draft back = repository.save(edit.apply(studyAt(version)).draft());
      String next = version();
      undo = new Undo(next, back);
      return next;
    }
  }

  @Override
  public void changed(PolicyChange change) {
    Function<List<ConflictPair>, Object> pairs =
        list ->
            list.stream()
                .limit(20)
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
    note(
        Json.object(
            "refused",
            false,
            "summary",
            change.toString(),
            "conflictsAppeared",
            pairs.apply(change.conflictsAppeared()),
            "conflictsGone",
            pairs.apply(change.conflictsGone())));
  }

  @Override
  public void refused(Path location, String cause) {
    note(
        Json.object(
            "refused",
            true,
            "summary",
            withoutFolder(cause),
            "conflictsAppeared",
            List.of(),
            "conflictsGone",
            List.of()));
  }

  private void note(JsonObject event) {
    event.addProperty("number", eventCount.incrementAndGet());
    event.addProperty("time", Instant.now().toString());
    events.addFirst(event);
    if (events.size() > EVENTS) {
      events.removeLast();
    }
  }
}
