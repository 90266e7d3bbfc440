package org.authzforceconflict.internal.console;

import com.google.common.base.Strings;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.analysis.Explanation;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.fia.ExpressionPrinter;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.report.DecisionReport;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.witness.Witness;

/** Trying a request, and saying why it was decided so. */
final class Trials {
  private static final int SAMPLES = 200;

  private static final int FAILED_TESTS = 500;

  private Trials() {}

  /** The attributes that the policies read, with values that they tell apart. */
  static JsonObject attributes(ApiCall call) {
    Study study = call.study();
    RequestSpace space = study.analysis().model().space();
    return Json.object(
        "items",
        study.tree().root().reads().attributes().stream()
            .map(
                key ->
                    Json.object(
                        "name",
                        space.names().of(key),
                        "category",
                        key.name().category(),
                        "id",
                        key.name().id(),
                        "datatype",
                        key.datatype(),
                        "issuer",
                        key.issuer(),
                        "multiValued",
                        space.isMultiValued(key.name()),
                        "samples",
                        space.hasSource(key) ? samples(space.dimension(key).cells()) : List.of())));
  }

  private static List<String> samples(Cells cells) {
    return IntStream.range(1, cells.size())
        .limit(SAMPLES)
        .mapToObj(cell -> Values.text(cells.sample(cell)))
        .toList();
  }

  /** The request's text: as it was pasted, or made from a form. */
  static String text(ApiCall call) {
    if (!call.fields().has("attributes")) {
      return call.text("request");
    }
    Map<AttributeKey, List<String>> values = new LinkedHashMap<>();
    for (ApiCall field : call.objects("attributes")) {
      AttributeKey key =
          new AttributeKey(
              new AttributeName(field.text("category"), field.text("id")),
              field.text("datatype"),
              Strings.emptyToNull(field.optional("issuer")));
      values.computeIfAbsent(key, unused -> new ArrayList<>()).add(field.optional("value"));
    }
    return new Witness(values).toXml();
  }

  static RequestDocument request(String text, Path name) {
    return RequestDocument.read(name, Xml.toUtf8(text));
  }

  static JsonObject decide(ApiCall call) {
    Repository repository = call.workbench().repository();
    String text = text(call);
    RequestDocument request = request(text, Path.of("the request"));
    Optional<Study> study =
        repository.policies() instanceof Snapshot ? Optional.of(call.study()) : Optional.empty();
    DecisionReport.Reasons reasons =
        study
            .map(each -> each.analysis().snapshot())
            .map(
                snapshot ->
                    DecisionReport.Reasons.of(
                        snapshot, request, repository.evaluations(request, snapshot)))
            .orElse(new DecisionReport.Reasons(List.of(), List.of(), List.of()));
    Answer answer = repository.answer(request);
    return Json.object(
        "request",
        text,
        "decision",
        answer.decision(),
        "status",
        answer.status(),
        "actions",
        answer.actions(),
        "note",
        answer.note(),
        "steps",
        reasons.steps().stream().map(step -> step(step, study.orElseThrow())),
        "failedTests",
        reasons.failed().stream()
            .limit(FAILED_TESTS)
            .map(
                each ->
                    Json.object(
                        "element",
                        study.orElseThrow().element(each.element()),
                        "message",
                        each.predicate())),
        "moreFailedTests",
        Math.max(0, reasons.failed().size() - FAILED_TESTS),
        "nearMatches",
        reasons.nearMatches());
  }

  private static JsonObject step(Explanation step, Study study) {
    ExpressionPrinter printer = study.names().printer(step.parent());
    return Json.object(
        "parent",
        study.element(step.parent()),
        "inTarget",
        step.inTarget(),
        "class",
        Study.pattern(step.parent(), step.positions(), false),
        "className",
        study.names().members(step.parent(), step.positions()),
        "members",
        step.members().stream()
            .map(
                said ->
                    Json.object(
                        "element",
                        study.element(said.child()),
                        "says",
                        said.verdict().outcome().label(),
                        "rules",
                        study.elements(said.rules()),
                        "error",
                        Optional.ofNullable(said.verdict().cause()).map(Verdict::describe))),
        "resolution",
        step.resolution().map(printer::print),
        "resultant",
        step.resultant().map(printer::print),
        "result",
        step.result().outcome().label());
  }
}
