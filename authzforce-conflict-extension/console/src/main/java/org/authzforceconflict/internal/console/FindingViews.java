package org.authzforceconflict.internal.console;

import static java.util.stream.Collectors.groupingBy;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.authzforceconflict.internal.report.Assumptions;
import org.authzforceconflict.internal.report.ConditionalText;
import org.authzforceconflict.internal.report.FindingText;
import org.authzforceconflict.internal.report.Severity;
import org.authzforceconflict.internal.report.Warnings;
import org.authzforceconflict.internal.source.Problem;

/** The overview, and the lists of overlaps and other findings. */
final class FindingViews {
  private FindingViews() {}

  static JsonObject overview(ApiCall call) {
    Study study = call.study();
    AnalysisReport report = call.report(study);
    long settled = report.conflicts().stream().filter(each -> each.conflict().settled()).count();
    List<Parent> policies = study.tree().parents().stream().filter(Parent::holdsRules).toList();
    Function<List<Problem>, Object> messages =
        problems ->
            problems.stream()
                .limit(20)
                .map(problem -> call.workbench().withoutFolder(problem.toString()));
    return Json.object(
        "version",
        study.version(),
        "root",
        study.element(study.tree().root()),
        "policies",
        policies.size(),
        "rules",
        policies.stream().mapToInt(policy -> policy.children().size()).sum(),
        "unsettled",
        report.conflicts().size() - settled,
        "settled",
        settled,
        "accepted",
        report.conflicts().stream().filter(each -> each.severity() == Severity.ACCEPTED).count(),
        "leftOut",
        messages.apply(study.tree().files().leftOut()),
        "overlaps",
        study.overlaps().list().size(),
        "overlapsComplete",
        study.overlaps().complete(),
        "findings",
        report.findings().stream()
            .collect(groupingBy(Finding::kind, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(
                each ->
                    Json.object(
                        "kind",
                        each.getKey().id(),
                        "title",
                        each.getKey().title(),
                        "count",
                        each.getValue())),
        "unanalysed",
        messages.apply(report.unanalysed()),
        "warnings",
        messages.apply(Warnings.folded(study.analysis().snapshot())),
        "conditional",
        report.conditional().stream()
            .limit(20)
            .map(
                each ->
                    ConditionalText.sentence(
                        each, study.names(), study.analysis().model().space().names())),
        "assumptions",
        Assumptions.of(study.analysis()).toJson());
  }

  static JsonObject overlaps(ApiCall call) {
    Study study = call.study();
    Search search = new Search(call);
    return call.page(
        study.overlaps().list().stream()
            .filter(each -> search.matches(each.children(), study.tree()))
            .toList(),
        50,
        each ->
            Json.object(
                "parent",
                study.element(each.parent()),
                "policies",
                study.elements(each.children()),
                "class",
                Study.pattern(each.parent(), each.members(), true)));
  }

  static JsonObject findings(ApiCall call) {
    Study study = call.study();
    Search search = new Search(call);
    return call.page(
        call.report(study).findings().stream()
            .filter(
                each ->
                    List.of("", each.kind().id()).contains(call.optional("kind"))
                        && search.matches(List.of(each.element()), study.tree()))
            .toList(),
        20,
        each ->
            Json.object(
                "kind",
                each.kind().id(),
                "title",
                each.kind().title(),
                "advice",
                each.kind().advice(),
                "message",
                FindingText.sentence(each, study.names()),
                "element",
                study.element(each.element()),
                "related",
                study.elements(each.related()),
                "condition",
                each.example().map(example -> Study.condition(example.condition(), List.of())),
                "proof",
                each.example().map(example -> study.proof(example.proof()))));
  }
}
