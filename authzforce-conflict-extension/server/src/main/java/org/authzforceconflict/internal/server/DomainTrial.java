package org.authzforceconflict.internal.server;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeAssignment;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Result;
import org.authzforceconflict.internal.console.Answer;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.draft.StaleException;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.request.Evaluations;
import org.authzforceconflict.internal.request.JsonRequests;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pap.api.dao.DomainDao;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.xacml.identifiers.XacmlStatusCode;

/** Puts a request from the console to a domain's own PDP. */
record DomainTrial(DomainDao<?, ?> pdp, RequestDocument request) implements Evaluations {
  Answer answer() {
    Object response = DomainRoot.uncounted(this::ask);
    List<Answer> results =
        response instanceof Response xml
            ? xml.getResults().stream().map(DomainTrial::read).toList()
            : Json.items(
                    JsonParser.parseString(response.toString()).getAsJsonObject().get("Response"))
                .stream()
                .map(result -> read(result.getAsJsonObject()))
                .toList();
    Answer first = results.get(0);
    return results.size() == 1
        ? first
        : new Answer(
            first.decision(),
            first.status(),
            first.actions(),
            Optional.of(
                "The PDP gives %d results: %s. This is the first."
                    .formatted(
                        results.size(),
                        Words.some(Lists.transform(results, Answer::decision), 20))));
  }

  @Override
  public Supplier<Evaluation> evaluations() throws IndeterminateEvaluationException {
    if (DomainRoot.intercept(this::ask).isEmpty()) {
      throw new IndeterminateEvaluationException(
          "it answers without asking the policies: "
              + answer().status().orElse("from its decision cache"),
          XacmlStatusCode.PROCESSING_ERROR.value());
    }
    return () ->
        DomainRoot.intercept(this::ask)
            .orElseThrow(() -> new StaleException("the PDP changed meanwhile; try again"));
  }

  private Object ask() {
    Path name = Path.of("the request");
    try {
      return request instanceof RequestDocument.InXml xml
          ? pdp.evaluatePolicyDecision(xml.request())
          : pdp.evaluatePolicyDecision(
              JsonRequests.asServed(name, ((RequestDocument.InJson) request).written()));
    } catch (InputException e) {
      throw e;
    } catch (IllegalArgumentException | UnsupportedOperationException e) {
      throw new InputException(Location.of(name), "the PDP refuses it: " + e.getMessage());
    }
  }

  private static Answer read(Result result) {
    List<String> actions = new ArrayList<>();
    if (result.getObligations() != null) {
      result
          .getObligations()
          .getObligations()
          .forEach(
              each ->
                  actions.add(
                      "Obligation "
                          + each.getObligationId()
                          + assigned(each.getAttributeAssignments())));
    }
    if (result.getAssociatedAdvice() != null) {
      result
          .getAssociatedAdvice()
          .getAdvices()
          .forEach(
              each ->
                  actions.add(
                      "Advice " + each.getAdviceId() + assigned(each.getAttributeAssignments())));
    }
    return new Answer(
        result.getDecision().value(),
        Optional.ofNullable(result.getStatus())
            .flatMap(
                status -> status(status.getStatusCode().getValue(), status.getStatusMessage())),
        actions,
        Optional.empty());
  }

  private static String assigned(List<AttributeAssignment> assignments) {
    return assignments.stream()
        .map(each -> assigned(each.getAttributeId(), Xacml.text(each)))
        .collect(joining());
  }

  private static Answer read(JsonObject result) {
    return new Answer(
        text(result, "Decision"),
        result.get("Status") instanceof JsonObject status
            ? status(text(status.get("StatusCode"), "Value"), text(status, "StatusMessage"))
            : Optional.empty(),
        Stream.concat(
                actions("Obligation ", result.get("Obligations")),
                actions("Advice ", result.get("AssociatedAdvice")))
            .toList(),
        Optional.empty());
  }

  private static Stream<String> actions(String kind, @Nullable JsonElement actions) {
    return Json.items(actions).stream()
        .map(
            action ->
                kind
                    + text(action, "Id")
                    + Json.items(action.getAsJsonObject().get("AttributeAssignment")).stream()
                        .map(each -> assigned(text(each, "AttributeId"), text(each, "Value")))
                        .collect(joining()));
  }

  private static String text(@Nullable JsonElement holder, String member) {
    JsonElement value = holder instanceof JsonObject object ? object.get(member) : null;
    return value instanceof JsonPrimitive plain
        ? plain.getAsString()
        : value == null ? "" : value.toString();
  }

  private static String assigned(String id, String value) {
    return ", " + Xacml.shortName(id) + " = " + value;
  }

  private static Optional<String> status(String code, @Nullable String message) {
    return code.equals(XacmlStatusCode.OK.value())
        ? Optional.empty()
        : Optional.of(
            Xacml.shortName(code) + (Strings.isNullOrEmpty(message) ? "" : ": " + message));
  }
}
