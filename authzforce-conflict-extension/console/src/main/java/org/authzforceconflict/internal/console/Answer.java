package org.authzforceconflict.internal.console;

import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.report.DecisionText;
import org.ow2.authzforce.core.pdp.api.DecisionResult;

/**
 * What a PDP answers to a request, in words.
 *
 * @param status of an Indeterminate
 * @param note what else there is to know, such as that there were several results
 */
public record Answer(
    String decision, Optional<String> status, List<String> actions, Optional<String> note) {
  static Answer of(DecisionResult result) {
    return new Answer(
        result.getDecision().value(),
        result.getCauseForIndeterminate().map(Verdict::describe),
        result.getPepActions().stream()
            .map(
                action ->
                    (action.isMandatory() ? "Obligation " : "Advice ")
                        + DecisionText.action(action))
            .toList(),
        Optional.empty());
  }
}
