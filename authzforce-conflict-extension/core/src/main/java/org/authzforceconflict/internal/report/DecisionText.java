package org.authzforceconflict.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.authzforceconflict.internal.analysis.Explanation;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.TestWording;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.PepAction;
import org.ow2.authzforce.core.pdp.api.policy.PrimaryPolicyMetadata;

/** The result of {@code decide}. */
public final class DecisionText {
  private DecisionText() {}

  /** A decision's status, obligations, advice and policy list. */
  static void details(DecisionResult result, Page page) {
    result
        .getCauseForIndeterminate()
        .ifPresent(cause -> page.row("status", Verdict.describe(cause)));
    result
        .getPepActions()
        .forEach(
            action -> page.row(action.isMandatory() ? "obligation" : "advice", action(action)));
    if (!result.getApplicablePolicies().isEmpty()) {
      page.row(
          "policies",
          result.getApplicablePolicies().stream()
              .map(PrimaryPolicyMetadata::getId)
              .collect(joining(", ")));
    }
  }

  public static String action(PepAction action) {
    return action.getId()
        + action.getAttributeAssignments().stream()
            .map(
                each ->
                    ", "
                        + Xacml.shortName(each.getAttributeId())
                        + " = "
                        + TestWording.value(each.getValue()))
            .collect(joining());
  }

  /**
   * The class, what each child said and by which rule, the resultant expression and the result;
   * then the same below.
   */
  static void explain(DecisionReport.Reasons reasons, Names names, Page page, int limit) {
    if (reasons.steps().isEmpty()) {
      page.row("", "The PDP refuses this request before it asks any policy.");
    }
    reasons.nearMatches().forEach(text -> page.row("note", text));
    steps(reasons.steps(), names, page);
    if (!reasons.failed().isEmpty()) {
      page.blank();
      page.line("WHAT GAVE NO DECISION, with the first test that stopped it");
      reasons.failed().stream()
          .limit(limit)
          .forEach(each -> page.item(names.withPlace(each.element()) + " " + each.predicate()));
      page.more(reasons.failed().size() - limit);
    }
  }

  private static void steps(List<Explanation> steps, Names names, Page page) {
    for (Explanation step : steps) {
      Parent parent = step.parent();
      page.blank();
      page.line(names.withPlace(parent));
      if (!step.inTarget()) {
        page.row("target", "does not match");
      } else {
        page.row("class", names.members(parent, step.positions()));
      }
      for (Explanation.Said said : step.members()) {
        IndeterminateEvaluationException cause = said.verdict().cause();
        page.row(
            said.verdict().outcome().isIndeterminate() ? "error" : said.verdict().outcome().label(),
            (parent.holdsRules()
                    ? names.withPlace(said.child())
                    : names.of(said.child()) + ", by " + names.deciders(said.rules()))
                + (cause == null ? "" : ": Indeterminate, " + Verdict.describe(cause)));
      }
      if (step.inTarget()) {
        step.resolution()
            .ifPresent(
                resolution -> page.row("resolution", names.printer(parent).print(resolution)));
        step.resultant()
            .ifPresent(resultant -> page.row("resultant", names.printer(parent).print(resultant)));
      }
      page.row("result", step.result().outcome().label());
    }
  }
}
