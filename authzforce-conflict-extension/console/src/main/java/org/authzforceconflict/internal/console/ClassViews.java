package org.authzforceconflict.internal.console;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Streams;
import com.google.gson.JsonObject;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.analysis.CanonicalRepresentation;
import org.authzforceconflict.internal.analysis.Classes;
import org.authzforceconflict.internal.analysis.RequestClass;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.export.ProjectedPolicy;
import org.authzforceconflict.internal.fia.ExpressionPrinter;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.report.JsonParts;
import org.authzforceconflict.internal.resolve.Resolver;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** A page of a parent's classes, one class, and a child cut down to it. */
final class ClassViews {
  private ClassViews() {}

  static JsonObject classes(ApiCall call) {
    Study study = call.study();
    Parent parent = study.parent(call.optional("parent"));
    List<Integer> holding =
        call.optional("holding").isBlank()
            ? List.of()
            : Resolver.pattern(parent, call.optional("holding")).members();
    Classes classes = study.analysis().listing(parent);
    int limit = call.limit(12);
    Classes.Listing listing = classes.list(holding, call.offset(), limit);
    return Json.object(
        "count", listing.count().toString(),
        "exact", !listing.atLeast() && classes.isExact(),
        "atLeast", listing.atLeast(),
        "overlapsFrom",
            classes instanceof CanonicalRepresentation bySize
                ? overlapsFrom(bySize, holding, parent)
                : "0",
        "offset", call.offset().toString(),
        "limit", limit,
        "items",
            listing.members().stream()
                .flatMap(
                    members -> RequestClass.of(study.analysis().model(), parent, members).stream())
                .map(each -> summary(each, study)));
  }

  /** The offset of the first class of two or more children. */
  private static String overlapsFrom(
      CanonicalRepresentation classes, List<Integer> holding, Parent parent) {
    return String.valueOf(
        holding.size() > 1
            ? 0
            : classes.page(holding, BigInteger.ZERO, parent.children().size() + 1).stream()
                .filter(members -> members.size() < 2)
                .count());
  }

  private static RequestClass find(Study study, Parent parent, List<Integer> members) {
    return RequestClass.of(study.analysis().model(), parent, members)
        .orElseThrow(
            () ->
                new ResponseStatusException(
                    HttpStatus.NOT_FOUND,
                    "no request has the class " + study.names().members(parent, members)));
  }

  private static JsonObject summary(RequestClass each, Study study) {
    Parent parent = each.parent();
    SymbolicModel model = each.model();
    Optional<Set<Outcome>> result =
        parent
            .integration()
            .flatMap(
                known ->
                    model.attempt(
                        () ->
                            model.outcomesWithin(
                                each.set(),
                                model
                                    .outcomes()
                                    .integration(
                                        parent,
                                        known.goesByTargets()
                                            ? ContiguousSet.closedOpen(0, parent.children().size())
                                                .asList()
                                            : each.members(),
                                        child -> model.outcomes().of(parent.children().get(child)))
                                    .outcome())));
    ExpressionPrinter printer = study.names().printer(parent);
    return Json.object(
        "class",
        Study.pattern(parent, each.members(), false),
        "name",
        study.names().members(parent, each.members()),
        "conflict",
        each.conflicting(),
        "condition",
        Study.condition(each.condition(), List.of()),
        "members",
        Streams.zip(
            each.members().stream(),
            each.said().stream(),
            (child, said) ->
                Json.object(
                    "position",
                    child,
                    "element",
                    study.element(parent.children().get(child)),
                    "says",
                    said.stream().map(Outcome::label))),
        "resultant",
        each.resultant().map(printer::print),
        "resolution",
        each.resolution().map(printer::print),
        "result",
        result.stream().flatMap(Set::stream).map(Outcome::label));
  }

  static JsonObject oneClass(ApiCall call) {
    Study study = call.study();
    Parent parent = study.parent(call.optional("parent"));
    RequestClass each = find(study, parent, Resolver.oneClass(parent, call.text("class")));
    JsonObject json = summary(each, study);
    Json.object(
            "version",
            study.version(),
            "parent",
            study.element(parent),
            "expression",
            JsonParts.expression(parent, each.resultant()),
            "attributes",
            each.attributes().stream().map(AttributeName::id),
            "proof",
            study.proof(each.proof()),
            "projected",
            each.members().stream()
                .map(
                    child ->
                        ProjectedPolicy.of(study.analysis().model(), parent, each.members(), child))
                .map(
                    projected ->
                        Json.object(
                            "element",
                            study.element(projected.child()),
                            "parts",
                            projected.parts().stream()
                                .map(
                                    part ->
                                        Json.object(
                                            "says",
                                            part.outcome().label(),
                                            "condition",
                                            Study.condition(part.condition(), List.of()),
                                            "rules",
                                            study.elements(part.rules()))))))
        .asMap()
        .forEach(json::add);
    return json;
  }

  static JsonObject projection(ApiCall call) {
    Study study = call.study();
    Parent parent = study.parent(call.optional("parent"));
    return Json.object(
        "version",
        study.version(),
        "xml",
        ProjectedPolicy.of(
                study.analysis().model(),
                parent,
                Resolver.oneClass(parent, call.text("class")),
                parent.childIds().indexOf(call.text("child")))
            .toXacml(study.analysis()));
  }
}
