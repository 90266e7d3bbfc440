package org.authzforceconflict.internal.console;

import com.google.common.base.Strings;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.draft.PolicyEdits;
import org.authzforceconflict.internal.draft.Preview;
import org.authzforceconflict.internal.draft.StaleException;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.fia.ExpressionParser;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.report.ChangeReport;
import org.authzforceconflict.internal.report.RatedConflict;
import org.authzforceconflict.internal.resolve.IntendedDecision;
import org.authzforceconflict.internal.resolve.Resolver;
import org.authzforceconflict.internal.resolve.Suggestion;
import org.authzforceconflict.internal.source.Xml;

/**
 * Checks, previews and applies changes. The same body serves all three, so nothing is held between
 * them.
 */
final class Edits {
  private static final int LONGEST_REASON = 2_000;

  private Edits() {}

  /** Parses an expression as it is typed. A fault is an answer here, not an error. */
  static JsonObject check(ApiCall call) {
    Parent parent = call.study().parent(call.optional("parent"));
    try {
      Integration integration =
          parent
              .integration()
              .orElseThrow(
                  () ->
                      new ExpressionException(
                          parent.id() + " has an algorithm that is not a standard one"));
      Expr parsed =
          call.optional("class").isEmpty()
              ? integration.withExpression(call.optional("expression")).expression()
              : ExpressionParser.expression(call.optional("expression"), parent.childIds());
      return Json.object("valid", true, "message", integration.printer().print(parsed));
    } catch (ExpressionException e) {
      return Json.object("valid", false, "message", e.getMessage());
    }
  }

  static JsonObject preview(ApiCall call) {
    Study study = call.workbench().studyAt(call.text("version"));
    Repository.Prepared prepared = prepare(call, study);
    JsonObject preview =
        ChangeReport.toJson(
            Preview.of(study.analysis(), prepared.draft(), prepared.snapshot())
                .against(call.workbench().repository().spec()));
    preview.add("notes", Json.value(prepared.notes()));
    return preview;
  }

  static JsonObject apply(ApiCall call) {
    return Json.object(
        "version",
        call.workbench().apply(call.text("version"), call.act(), study -> prepare(call, study)));
  }

  /** Says that a conflict or its group is as meant, or takes that back. */
  static JsonObject accept(ApiCall call) {
    boolean remove = call.optional("remove").equals("true");
    String reason = remove ? "" : call.text("reason");
    if (reason.length() > LONGEST_REASON) {
      throw ApiCall.bad("a reason may have at most " + LONGEST_REASON + " characters");
    }
    call.workbench()
        .accept(
            call.text("version"),
            call.act(),
            (report, before) -> {
              List<RatedConflict> chosen =
                  ConflictViews.named(call, report, call.optional("group").equals("true"));
              Conflict first = chosen.get(0).conflict();
              if (first.settled()) {
                throw ApiCall.bad("that conflict is settled already");
              }
              String which =
                  "%s against %s in %s%s"
                      .formatted(
                          first.permit().id(),
                          first.deny().id(),
                          first.parent().id(),
                          chosen.size() == 1 ? "" : ", and " + (chosen.size() - 1) + " more");
              return remove
                  ? Map.entry(before.without(chosen), "no longer accepted as meant: " + which)
                  : Map.entry(
                      before.with(chosen, reason, Strings.nullToEmpty(call.act().user())),
                      "accepted as meant: " + which + ": " + reason);
            });
    return Json.object("version", call.text("version"));
  }

  private static Repository.Prepared prepare(ApiCall call, Study study) {
    Repository repository = call.workbench().repository();
    Repository.Prepared prepared =
        repository.prepare(draft(call, study), study.analysis().snapshot());
    if (Set.of("edit", "delete").contains(call.text("kind"))) {
      new PolicyEdits(study.tree(), repository.reader())
          .requireNoOrphans(prepared.snapshot().tree());
    }
    return prepared;
  }

  private static Draft draft(ApiCall call, Study study) {
    Repository repository = call.workbench().repository();
    Parent parent = study.parent(call.optional("parent"));
    PolicyEdits policies = new PolicyEdits(study.tree(), repository.reader());
    Supplier<Resolver> resolver =
        () -> new Resolver(study.analysis().model(), repository.reader(), parent);
    Supplier<ClassPattern> pattern = () -> Resolver.pattern(parent, call.text("class"));

    return switch (call.text("kind")) {
      case "settle" -> resolver.get().settle(pattern.get(), call.text("winner"));
      case "prefer" -> resolver.get().prefer(pattern.get(), call.text("child"));
      case "resolution" -> resolver.get().resolution(pattern.get(), call.text("expression"));
      case "remove-resolution" -> resolver.get().removeResolution(pattern.get());
      case "expression" -> resolver.get().expression(call.text("expression"));
      case "replace-decision" ->
          resolver
              .get()
              .replaceDecision(
                  Resolver.oneClass(parent, call.text("class")),
                  parent.childIds().indexOf(call.text("child")),
                  Outcome.named(call.text("decision")));
      case "replace-projected" ->
          resolver
              .get()
              .replaceProjected(
                  Resolver.oneClass(parent, call.text("class")),
                  parent.childIds().indexOf(call.text("child")),
                  PolicyEdits.TYPED,
                  Xml.toUtf8(call.text("xml")));
      case "suggestion" -> suggested(call, study, parent, resolver.get());
      case "add" -> policies.add(parent, call.text("xml"));
      case "edit" -> policies.replace(parent, call.text("xml"));
      case "delete" -> policies.delete(parent, repository.deletesFiles());
      case "undo" ->
          call.workbench()
              .undo()
              .orElseThrow(
                  () ->
                      new StaleException(
                          "there is no change of this console's to undo, or another came after"
                              + " it"));
      default -> throw ApiCall.bad("there is no change of the kind " + call.text("kind"));
    };
  }

  private static Draft suggested(ApiCall call, Study study, Parent parent, Resolver resolver) {
    Snapshot snapshot = study.analysis().snapshot();
    List<IntendedDecision> examples = new ArrayList<>();
    for (ApiCall example : call.objects("examples")) {
      Path name = Path.of("example " + (examples.size() + 1));
      examples.add(
          IntendedDecision.of(
              name,
              call.workbench()
                  .repository()
                  .evaluations(Trials.request(Trials.text(example), name), snapshot),
              snapshot,
              parent,
              Outcome.named(example.text("decision"))));
    }
    if (examples.isEmpty()) {
      throw ApiCall.bad("give at least one example");
    }
    try {
      Suggestion suggestion = Suggestion.of(parent, examples);
      return resolver.replaceAll(suggestion.expression(), suggestion.resolutions());
    } catch (Suggestion.ImpossibleException e) {
      throw ApiCall.bad(String.valueOf(e.getMessage()));
    }
  }
}
