package org.authzforceconflict.internal.report;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.compare.Difference;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.draft.Preview;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.spec.Breaches;

/** What a change does, for {@code diff}, and for a preview before it is saved. */
public final class ChangeReport {
  private static final int DIFF_LINES = 60;

  private ChangeReport() {}

  /** The relation on the first line, then each kind of change, then what was assumed. */
  public static void write(Comparison comparison, Page page) {
    Names before = new Names(comparison.before().tree());
    Names after = new Names(comparison.after().tree());
    AttributeNames attributes = comparison.after().space().names();
    page.line(comparison.relation().label());
    page.paragraph(summary(comparison));
    proviso(comparison).ifPresent(page::paragraph);
    for (Difference each : comparison.differences()) {
      page.blank();
      page.line(
          each.title() + (each.actions().isEmpty() ? "" : ": " + Words.some(each.actions(), 5)));
      page.condition(each.condition(), List.of());
      if (!each.oldRules().isEmpty()) {
        page.row("was by", before.deciders(each.oldRules()));
      }
      if (!each.newRules().isEmpty()) {
        page.row("now by", after.deciders(each.newRules()));
      }
      page.proof(each.proof(), attributes);
      if (!each.breaks().isEmpty()) {
        page.row("unless", Guess.statement(each.breaks(), attributes));
      }
    }
    if (!comparison.notes().isEmpty()) {
      page.blank();
    }
    comparison.notes().forEach(note -> page.paragraph("Note: " + note + "."));
    Assumptions.of(comparison).write(page);
  }

  /** The milder verdict that guesses would give, and how to declare them. */
  private static Optional<String> proviso(Comparison comparison) {
    AttributeNames attributes = comparison.after().space().names();
    return comparison
        .proviso()
        .map(
            each ->
                each.relation() == comparison.relation()
                    ? onlyIf("A new Permit is ruled out", each.forNoNewPermit(), attributes)
                    : onlyIf("It is " + each.relation().label(), each.guesses(), attributes));
  }

  /** Says in one line that a claim rests on guesses, and how to declare them. */
  public static String onlyIf(String claim, List<Guess> guesses, AttributeNames attributes) {
    return "%s if %s, which is a guess. If so, declare it: %s"
        .formatted(
            claim, Guess.statement(guesses, attributes), Guess.declaration(guesses, attributes));
  }

  private static String summary(Comparison comparison) {
    String unsure =
        comparison.differences().stream().allMatch(each -> each.proof().isConfirmed())
            ? ""
            : " Changes marked possible could be neither shown nor ruled out.";
    return switch (comparison.relation()) {
      case EQUIVALENT -> "No request changes its decision, obligations or advice.";
      case UNKNOWN ->
          !comparison.collisions().isEmpty()
              ? "Stock AuthzForce can give one policy the decision of another ("
                  + Words.some(comparison.collisions(), 3)
                  + "), so no change is ruled out. Rename one."
              : "The policies are too entangled to compare in full, or an unknown algorithm returns"
                  + " obligations, so no change is ruled out.";
      default ->
          (comparison.mayPermitMore()
                  ? "Some requests get a Permit that had none."
                  : "No request gets a Permit that had none.")
              + unsure;
    };
  }

  public static void write(Preview preview, Page page) {
    Names names = new Names(preview.after().tree());
    page.paragraph("To " + preview.draft().title() + ":");
    for (Draft.FileChange file : preview.draft().files()) {
      page.blank();
      page.line(
          names.file(file.file())
              + (file.before().isEmpty() ? " (new)" : file.after().isEmpty() ? " (deleted)" : ""));
      List<String> lines = file.diff();
      lines.stream().limit(DIFF_LINES).forEach(line -> page.line(line.replace("\t", "  ")));
      if (lines.size() > DIFF_LINES) {
        page.line("... and " + Words.count(lines.size() - DIFF_LINES, "more line"));
      }
    }
    page.blank();
    write(preview.decisions(), page);
    page.blank();
    ImmutableMap.of("New", preview.appeared(), "Gone", preview.gone(), "Settled", preview.settled())
        .forEach(
            (label, conflicts) -> {
              if (!conflicts.isEmpty()) {
                page.paragraph(label + ": " + Words.some(pairs(conflicts), 5) + ".");
              }
            });
    page.line(
        preview.unsettled().isPresent()
            ? Words.count(preview.unsettled().getAsLong(), "conflict") + " left unsettled."
            : "Only the conflicts that this touches were looked for; analyze lists all.");
    preview
        .breaches()
        .ifPresent(
            breaches -> {
              page.line(
                  breaches.isEmpty() ? "It breaks no property of the spec." : "AGAINST THE SPEC");
              breaches.sentences().forEach(page::item);
            });
  }

  private static List<String> pairs(List<Conflict> conflicts) {
    return Lists.transform(
        conflicts, conflict -> conflict.permit().id() + " against " + conflict.deny().id());
  }

  public static JsonObject toJson(Comparison comparison) {
    return Json.object(
        "formatVersion",
        JsonParts.FORMAT_VERSION,
        "relation",
        comparison.relation().id(),
        "summary",
        summary(comparison),
        "proviso",
        comparison
            .proviso()
            .map(
                each ->
                    Json.object(
                        "relation",
                        each.relation().id(),
                        "message",
                        proviso(comparison),
                        "declare",
                        Guess.declaration(each.guesses(), comparison.after().space().names()))),
        "changes",
        comparison.differences().stream()
            .map(
                each ->
                    JsonParts.withProof(
                        Json.object(
                            "from",
                            each.before().label(),
                            "to",
                            each.after().label(),
                            "title",
                            each.title(),
                            "actions",
                            each.actions(),
                            "unless",
                            each.breaks().stream()
                                .map(guess -> guess.statement(comparison.after().space().names())),
                            "condition",
                            each.condition(),
                            "conditionComplete",
                            each.condition().complete(),
                            "oldRules",
                            JsonParts.elements(each.oldRules(), comparison.before().tree()),
                            "newRules",
                            JsonParts.elements(each.newRules(), comparison.after().tree()),
                            "witnessSummary",
                            each.proof().witness().describe(comparison.after().space().names())),
                        each.proof())),
        "notes",
        comparison.notes(),
        "assumptions",
        Assumptions.of(comparison).toJson());
  }

  public static JsonObject toJson(Preview preview) {
    Names names = new Names(preview.after().tree());
    return Json.object(
        "title",
        preview.draft().title(),
        "files",
        preview.draft().files().stream()
            .map(file -> Json.object("file", names.file(file.file()), "diff", file.diff())),
        "decisions",
        toJson(preview.decisions()),
        "conflictsAppeared",
        pairs(preview.appeared()),
        "conflictsGone",
        pairs(preview.gone()),
        "conflictsSettled",
        pairs(preview.settled()),
        "breaches",
        preview.breaches().map(Breaches::sentences));
  }
}
