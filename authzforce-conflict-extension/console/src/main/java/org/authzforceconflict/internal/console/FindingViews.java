package org.authzforceconflict.internal.console;

import static java.util.stream.Collectors.groupingBy;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.authzforceconflict.internal.report.Assumptions;
import org.authzforceconflict.internal.report.ConditionalText;
import org.authzforceconflict.internal.report.FindingText;
import org.authzforceconflict.internal.report.RatedConflict;
import org.authzforceconflict.internal.report.Warnings;
import org.authzforceconflict.internal.source.Problem;

/** The overview, and the lists of conflicts, overlaps and other findings. */
final class FindingViews {
  private FindingViews() {}

  static JsonObject overview(ApiCall call) {
    Study study = call.study();
    AnalysisReport report = study.report();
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
        messages.apply(Warnings.about(study.analysis().snapshot())),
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

  static JsonObject conflicts(ApiCall call) {
    Study study = call.study();
    Search search = new Search(call);
    String state = call.optional("state");
    if (!Set.of("", "settled", "unsettled").contains(state)) {
      throw ApiCall.bad("\"state\" must be settled or unsettled");
    }
    Parent parent =
        call.optional("parent").isEmpty() ? null : study.parent(call.optional("parent"));
    return call.page(
        study.report().conflicts().stream()
            .filter(
                each ->
                    (parent == null || each.conflict().parent() == parent)
                        && (state.isEmpty() || state.equals("settled") == each.conflict().settled())
                        && search.matches(
                            Stream.of(
                                    List.of(each.conflict().permit(), each.conflict().deny()),
                                    each.conflict().evidence().permitRules(),
                                    each.conflict().evidence().denyRules())
                                .flatMap(List::stream)
                                .toList(),
                            study.tree()))
            .toList(),
        20,
        each -> conflict(each, study));
  }

  private static JsonObject conflict(RatedConflict rated, Study study) {
    Conflict conflict = rated.conflict();
    Conflict.Evidence evidence = conflict.evidence();
    return Json.object(
        "version",
        study.version(),
        "parent",
        study.element(conflict.parent()),
        "permit",
        study.element(conflict.permit()),
        "deny",
        study.element(conflict.deny()),
        "class",
        Study.pattern(conflict.parent(), conflict.members(), true),
        "settled",
        conflict.settled(),
        "severity",
        rated.severity().id(),
        "severityTitle",
        rated.severity().title(),
        "advice",
        rated.severity().advice(),
        "today",
        rated.today(study.names()),
        "winner",
        rated.settlement().outcome().map(Outcome::label),
        "scope",
        rated.scope(),
        "condition",
        Study.condition(evidence.condition(), rated.scope()),
        "permitRules",
        study.elements(evidence.permitRules()),
        "denyRules",
        study.elements(evidence.denyRules()),
        "proof",
        study.proof(evidence.proof()));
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
        study.report().findings().stream()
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
