package org.authzforceconflict.internal.console;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.condition.Condition;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.draft.StaleException;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.query.Property;
import org.authzforceconflict.internal.report.VerifyReport;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.spec.Spec;
import org.authzforceconflict.internal.spec.SpecEditor;
import org.authzforceconflict.internal.spec.SpecFile;

/** The spec: the verdicts on its properties, and changes to it. */
final class SpecViews {
  private SpecViews() {}

  /** A faulty spec is an answer here, so that the page can offer to mend it. */
  static JsonObject properties(ApiCall call) {
    Snapshot snapshot = call.workbench().snapshot();
    SpecFile file = call.workbench().repository().spec();
    List<Problem> warnings = new ArrayList<>();
    try {
      Spec spec = file.spec();
      JsonObject report =
          VerifyReport.of(
                  snapshot,
                  spec.over(file.options(), snapshot, warnings::add),
                  spec.properties(Terms.of(snapshot), warnings::add),
                  Optional.empty(),
                  Progress.NONE)
              .toJson();
      return Json.object(
          "summary",
          report.get("summary"),
          "properties",
          report.get("properties"),
          "assumptions",
          report.get("assumptions"),
          "warnings",
          lines(warnings),
          "faults",
          List.of());
    } catch (InputException e) {
      return Json.object(
          "summary",
          "",
          "properties",
          List.of(),
          "assumptions",
          null,
          "warnings",
          List.of(),
          "faults",
          lines(e.problems()));
    }
  }

  /** Without the path, which is of no use in a browser. */
  static List<String> lines(List<Problem> problems) {
    return problems.stream()
        .map(
            problem ->
                new Problem(
                        new Location(
                            problem.location().file().getFileName(), problem.location().line()),
                        problem.message())
                    .toString())
        .toList();
  }

  static JsonObject text(ApiCall call) {
    String text = call.workbench().repository().spec().text();
    return Json.object("text", text, "specVersion", SpecFile.versionOf(text));
  }

  static JsonObject save(ApiCall call) {
    if (!call.fields().has("text")) {
      throw ApiCall.bad("\"text\" is missing");
    }
    return change(
        call,
        Optional.of(call.text("specVersion")),
        "the spec is edited",
        old ->
            old.contains("\r\n")
                ? call.optional("text").replaceAll("\r?\n", "\r\n")
                : call.optional("text"));
  }

  static JsonObject addProperty(ApiCall call) {
    Property.Mode mode =
        Arrays.stream(Property.Mode.values())
            .filter(each -> each.id().equals(call.text("mode")))
            .findFirst()
            .orElseThrow(() -> ApiCall.bad("\"mode\" must be never, always or sometimes"));
    Outcome decision = Outcome.anyNamed(call.text("decision"));
    Condition when = Condition.parseOrAny(call.optional("when"));
    Terms.of(call.workbench().snapshot())
        .bind(when); // So that a fault has its column in what was typed.
    return change(
        call,
        Optional.empty(),
        "a property is added: " + Property.statement(when.toString(), mode, decision),
        old ->
            SpecEditor.withProperty(
                call.workbench().repository().spec().file(),
                old,
                call.optional("name"),
                when.text(),
                mode,
                decision));
  }

  /** Saves a text only if it fits the policies in force. */
  private static JsonObject change(
      ApiCall call, Optional<String> version, String summary, UnaryOperator<String> edit) {
    Repository repository = call.workbench().repository();
    SpecFile file = repository.spec();
    if (repository.isReadOnly()) {
      throw ApiCall.bad("the Server is in PDP-only mode, and changes nothing");
    }
    synchronized (file) {
      if (version.isPresent() && !version.get().equals(file.version())) {
        throw new StaleException("the spec has changed since this edit began");
      }
      try {
        String text = edit.apply(file.text());
        Snapshot snapshot = call.workbench().snapshot();
        Spec spec = Spec.parse(file.file(), text);
        spec.over(file.options(), snapshot, warning -> {});
        spec.properties(Terms.of(snapshot), warning -> {});
        file.save(text);
        repository.journal().accepted(call.act(), summary);
        return Json.object("specVersion", SpecFile.versionOf(text));
      } catch (InputException e) {
        throw ApiCall.bad(String.join("\n", lines(e.problems())));
      }
    }
  }
}
