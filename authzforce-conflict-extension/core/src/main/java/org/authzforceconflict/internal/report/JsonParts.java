package org.authzforceconflict.internal.report;

import com.google.common.collect.Streams;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.witness.Proof;

/** The pieces that JSON reports share. */
public final class JsonParts {
  public static final int FORMAT_VERSION = 1;

  private JsonParts() {}

  public static JsonObject element(Element element, PolicyTree tree) {
    Location location = tree.location(element);

    return Json.object(
        "id",
        element.id(),
        "kind",
        element.tag(),
        "file",
        location.file(),
        "line",
        location.line(),
        "description",
        Names.description(element));
  }

  /** Some members of an entry in a file of ours, which must all be there. */
  static List<String> texts(Path file, JsonElement entry, List<String> fields) {
    return fields.stream()
        .map(
            field -> {
              if (entry instanceof JsonObject object
                  && object.get(field) instanceof JsonPrimitive text) {
                return text.getAsString();
              }
              throw new InputException(
                  Location.of(file), "an entry lacks \"" + field + "\": " + entry);
            })
        .toList();
  }

  static JsonObject object(List<String> fields, List<String> texts) {
    JsonObject object = new JsonObject();
    Streams.forEachPair(fields.stream(), texts.stream(), object::addProperty);
    return object;
  }

  public static JsonElement elements(List<? extends Element> elements, PolicyTree tree) {
    return Json.value(elements.stream().map(element -> element(element, tree)));
  }

  public static JsonObject problem(Problem problem) {
    return Json.object(
        "file",
        problem.location().file(),
        "line",
        problem.location().line(),
        "message",
        problem.message());
  }

  /** Adds {@code certainty}, {@code reason} and {@code witness}. */
  public static JsonObject withProof(JsonObject json, Proof proof) {
    json.addProperty("certainty", proof.certainty());
    json.addProperty("reason", proof.doubt());
    json.addProperty("witness", proof.witness().toXml());
    return json;
  }

  public static Optional<JsonObject> acceptance(RatedConflict rated) {
    return rated
        .acceptance()
        .map(each -> Json.object("reason", each.reason(), "by", each.by(), "date", each.date()));
  }

  static JsonObject conflict(RatedConflict rated, String group, PolicyTree tree) {
    Conflict conflict = rated.conflict();
    Conflict.Evidence evidence = conflict.evidence();
    Location location = tree.location(conflict.parent());
    return withProof(
        Json.object(
            "parent",
            conflict.parent().id(),
            "permit",
            conflict.permit().id(),
            "deny",
            conflict.deny().id(),
            "file",
            location.file(),
            "line",
            location.line(),
            "severity",
            rated.severity().id(),
            "id",
            rated.id(),
            "group",
            group,
            "reachesRoot",
            rated.reachesRoot(),
            "touches",
            rated
                .touch()
                .map(
                    touch ->
                        Json.object(
                            "triples",
                            touch.triples(),
                            "subjects",
                            touch.subjects(),
                            "resources",
                            touch.resources(),
                            "first",
                            touch.first())),
            "accepted",
            acceptance(rated),
            "lapsed",
            rated.lapse(),
            "settled",
            conflict.settled(),
            "condition",
            evidence.condition(),
            "conditionComplete",
            evidence.condition().complete(),
            "permitRules",
            elements(evidence.permitRules(), tree),
            "denyRules",
            elements(evidence.denyRules(), tree),
            "resultant",
            expression(conflict.parent(), rated.settlement().resultant()),
            "decision",
            rated.settlement().outcome().map(Outcome::label),
            "witnessDecision",
            rated.settlement().onWitness().map(Outcome::label)),
        evidence.proof());
  }

  /** An expression over a parent's children, with their full ids. */
  public static Optional<String> expression(Parent parent, Optional<Expr> expression) {
    return expression.map(each -> parent.integration().orElseThrow().printer().print(each));
  }
}
