package org.authzforceconflict.internal.console;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.draft.PolicyEdits;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RuleElement;

/** The policy tree, and one policy. */
final class PolicyViews {
  private PolicyViews() {}

  static JsonObject search(ApiCall call) {
    Study study = call.study();
    Search search = new Search(call);
    return call.page(
        study.tree().parents().stream()
            .filter(parent -> search.matches(List.of(parent), study.tree()))
            .toList(),
        50,
        study::element);
  }

  static JsonObject policy(ApiCall call) {
    Study study = call.study();
    Parent parent = study.parent(call.optional("key"));
    List<Parent> path = new ArrayList<>();
    for (Parent at = parent; at != study.tree().root(); at = path.get(0)) {
      path.add(0, study.tree().holders(at).get(0));
    }
    Multiset<Element> unsettled = HashMultiset.create();
    study.analysis().conflicts(parent).stream()
        .filter(conflict -> !conflict.settled())
        .forEach(conflict -> unsettled.addAll(List.of(conflict.permit(), conflict.deny())));
    boolean implicit = parent == study.tree().root() && study.tree().hasImplicitRoot();
    return Json.object(
        "version",
        study.version(),
        "policy",
        study.element(parent),
        "path",
        study.elements(path),
        "implicit",
        implicit,
        "policyVersion",
        parent.metadata().getVersion(),
        "target",
        target(parent, study),
        "algorithm",
        parent.algorithmId(),
        "expression",
        parent.integration().map(each -> each.printer().print(each.expression())),
        "resolutions",
        parent.integration().stream()
            .flatMap(
                each ->
                    each.resolutions().stream()
                        .map(
                            resolution ->
                                Json.object(
                                    "class",
                                    each.printer().print(resolution.pattern()),
                                    "expression",
                                    each.printer().print(resolution.expression())))),
        "children",
        call.page(
            parent.children(),
            50,
            child ->
                Json.object(
                    "element",
                    study.element(child),
                    "target",
                    target(child, study),
                    "conflicts",
                    unsettled.count(child),
                    "says",
                    study
                        .analysis()
                        .model()
                        .compute(() -> study.analysis().model().outcomes().tryOf(child))
                        .stream()
                        .flatMap(
                            outcome ->
                                Stream.of(Outcome.PERMIT, Outcome.DENY)
                                    .filter(effect -> outcome.canBe(effect.code())))
                        .map(Outcome::label),
                    "conflictsInside",
                    child instanceof Parent inner
                        ? inner.withDescendants().stream()
                            .flatMap(each -> study.analysis().conflicts(each).stream())
                            .filter(conflict -> !conflict.settled())
                            .count()
                        : 0)));
  }

  /** The Target in words, and for a rule its Condition too. */
  private static String target(Element element, Study study) {
    SymbolicModel model = study.analysis().model();
    Formula formula =
        element instanceof RuleElement rule
            ? Formula.and(List.of(rule.target(), rule.condition()))
            : element.target();
    return model
        .attempt(() -> model.describe(model.formulas().holds(formula)).toString())
        .orElse("too large to describe");
  }

  static JsonObject source(ApiCall call) {
    Study study = call.study();
    return Json.object(
        "version",
        study.version(),
        "xml",
        new PolicyEdits(study.tree(), call.workbench().repository().reader())
            .text(study.parent(call.optional("key"))));
  }
}
