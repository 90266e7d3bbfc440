package org.authzforceconflict.internal.console;

import com.google.gson.JsonObject;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.StockPolicies;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.draft.StaleException;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.live.Act;
import org.authzforceconflict.internal.report.Acceptances;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** What a console does with one repository, and how to undo its own last change. */
public final class Workbench {
  private final Repository repository;
  private final Object writing = new Object();
  private volatile @Nullable Undo undo;

  /** It holds only while the policies are at this version. */
  private record Undo(String version, Draft draft) {}

  public Workbench(Repository repository) {
    this.repository = repository;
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
  Study study() {
    return repository.tracker().await().orElseThrow(this::noAnalysis).view(Study.class, Study::new);
  }

  /** What is in force, without waiting for its analysis. */
  Snapshot snapshot() {
    if (repository.policies() instanceof Snapshot snapshot) {
      return snapshot;
    }
    throw noAnalysis();
  }

  private ResponseStatusException noAnalysis() {
    return repository.policies() instanceof StockPolicies stock
        ? new ResponseStatusException(
            HttpStatus.UNPROCESSABLE_ENTITY, withoutFolder(stock.warning()))
        : new ResponseStatusException(
            HttpStatus.SERVICE_UNAVAILABLE,
            "the analysis failed, and the log says why; decisions are not affected");
  }

  /** Refuses policies of which some were left out, since one of those may deny. */
  static Snapshot whole(Snapshot snapshot) {
    if (!snapshot.tree().files().leftOut().isEmpty()) {
      throw new ResponseStatusException(
          HttpStatus.SERVICE_UNAVAILABLE,
          "files were left out for their faults, so nothing is decided, exported or changed until"
              + " they are mended");
    }
    return snapshot;
  }

  /** Changes what is accepted as meant, if the policies are still at this version. */
  void accept(
      String version,
      Act act,
      BiFunction<AnalysisReport, Acceptances, Map.Entry<Acceptances, String>> change) {
    synchronized (writing) {
      Study study = studyAt(version);
      Acceptances before = Acceptances.read(repository.acceptances());
      Map.Entry<Acceptances, String> after = change.apply(study.report(before), before);
      after.getKey().save();
      repository.journal().accepted(act, after.getValue());
    }
  }

  /** Changes when the file of accepted conflicts does. */
  private String acceptedVersion() {
    File file = repository.acceptances().toFile();
    return file.lastModified() + "-" + file.length();
  }

  private String version() {
    return repository.policies().outline().version();
  }

  /** It does not wait for the analysis, so a page can ask often. */
  JsonObject status(Rights rights) {
    return Json.object(
        "name",
        repository.name(),
        "version",
        version(),
        "acceptedVersion",
        acceptedVersion(),
        "specVersion",
        repository.spec().version(),
        "specFaults",
        repository.policies() instanceof Snapshot snapshot
            ? SpecViews.lines(repository.spec().reading(snapshot).faults())
            : List.of(),
        "canWrite",
        rights == Rights.WRITE && !repository.isReadOnly(),
        "refusal",
        repository.refusal().map(this::withoutFolder),
        "down",
        repository.isDown(),
        "undo",
        undo().map(Draft::title),
        "events",
        repository.journal().recent().stream().map(this::withoutFolder));
  }

  private JsonObject withoutFolder(JsonObject event) {
    event.addProperty("summary", withoutFolder(event.get("summary").getAsString()));
    return event;
  }

  /** A message with its paths made relative. */
  String withoutFolder(String message) {
    return message.replace(repository.policies().outline().files().path() + File.separator, "");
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
  String apply(String version, Act act, Function<Study, Repository.Prepared> edit) {
    synchronized (writing) {
      Draft back = repository.save(edit.apply(studyAt(version)).draft(), act);
      String next = version();
      undo = new Undo(next, back);
      return next;
    }
  }
}
