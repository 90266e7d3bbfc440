package org.authzforceconflict.internal.report;

import com.google.common.base.Strings;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Explanation;
import org.authzforceconflict.internal.analysis.FailedTest;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.request.Evaluations;
import org.authzforceconflict.internal.request.Exchange;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.request.Requests;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.policy.PrimaryPolicyMetadata;

/**
 * What {@code decide} says of one request.
 *
 * @param reasons empty unless they were asked for
 */
public record DecisionReport(
    Requests.Individual request,
    DecisionResult result,
    Optional<Reasons> reasons,
    PolicyTree tree) {
  /** Why a request was decided so. All is empty if the PDP refuses it before it asks any policy. */
  public record Reasons(
      List<Explanation> steps, List<FailedTest> failed, List<String> nearMatches) {
    public static Reasons of(Snapshot snapshot, RequestDocument document, Evaluations evaluations) {
      try {
        Supplier<Evaluation> request = evaluations.evaluations();
        return new Reasons(
            Explanation.fromRoot(snapshot, request),
            FailedTest.of(snapshot, request),
            NearMatches.of(document.attributes(), snapshot.tree()));
      } catch (IndeterminateEvaluationException refusedAtOnce) {
        return new Reasons(List.of(), List.of(), List.of());
      }
    }
  }

  public static DecisionReport of(
      StandalonePdp pdp, Snapshot snapshot, Requests.Individual request, boolean explain) {
    Exchange exchange = new Exchange(pdp, snapshot, request.document());
    return new DecisionReport(
        request,
        exchange.decide(),
        explain
            ? Optional.of(Reasons.of(snapshot, request.document(), exchange))
            : Optional.empty(),
        snapshot.tree());
  }

  /**
   * The decision starts the first line. {@code named} is whether to say after it which request this
   * is.
   */
  public void write(Page page, boolean named, int limit) {
    String decision = result.getDecision().value();
    page.line(
        named
            ? Strings.padEnd(decision, 14, ' ')
                + request.file()
                + (request.part().isEmpty() ? "" : ", " + request.part())
            : decision);
    DecisionText.details(result, page);
    reasons.ifPresent(why -> DecisionText.explain(why, new Names(tree), page, limit));
  }

  public JsonObject toJson() {
    return Json.object(
        "file", request.file(),
        "request", Strings.emptyToNull(request.part()),
        "decision", result.getDecision().value(),
        "status", result.getCauseForIndeterminate().map(Verdict::describe),
        "obligations", actions(true),
        "advice", actions(false),
        "policies", result.getApplicablePolicies().stream().map(PrimaryPolicyMetadata::getId),
        "explanation",
            reasons.map(
                why ->
                    Json.object(
                        "steps",
                        why.steps.stream().map(this::step),
                        "failedTests",
                        why.failed.stream()
                            .map(
                                each ->
                                    Json.object(
                                        "element",
                                        JsonParts.element(each.element(), tree),
                                        "error",
                                        each.fails(),
                                        "test",
                                        each.test(),
                                        "had",
                                        each.had())),
                        "nearMatches",
                        why.nearMatches)));
  }

  private Stream<JsonObject> actions(boolean mandatory) {
    return result.getPepActions().stream()
        .filter(action -> action.isMandatory() == mandatory)
        .map(
            action ->
                Json.object(
                    "id",
                    action.getId(),
                    "assignments",
                    action.getAttributeAssignments().stream()
                        .map(
                            each ->
                                Json.object(
                                    "id",
                                    each.getAttributeId(),
                                    "value",
                                    Values.text(each.getValue())))));
  }

  private JsonObject step(Explanation step) {
    return Json.object(
        "parent", JsonParts.element(step.parent(), tree),
        "inTarget", step.inTarget(),
        "members",
            step.members().stream()
                .map(
                    said ->
                        Json.object(
                            "element",
                            JsonParts.element(said.child(), tree),
                            "says",
                            said.verdict().outcome().label(),
                            "rules",
                            JsonParts.elements(said.rules(), tree))),
        "resultant", JsonParts.expression(step.parent(), step.resultant()),
        "result", step.result().outcome().label());
  }
}
