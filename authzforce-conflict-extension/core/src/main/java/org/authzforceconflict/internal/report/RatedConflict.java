package org.authzforceconflict.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.analysis.Settlement;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.naming.Names;

/**
 * A conflict, with how it is settled today and how bad that is.
 *
 * @param scope phrases that the Targets above the two children require anyway
 */
public record RatedConflict(
    Conflict conflict, Settlement settlement, Severity severity, List<String> scope) {

  /** All conflicts of an analysis, the worst first and otherwise in document order. */
  public static List<RatedConflict> in(Analysis analysis, Progress progress) {
    List<Conflict> conflicts = analysis.conflicts(progress);
    SymbolicModel model = analysis.model();
    Map<Parent, List<String>> scopes = new HashMap<>();
    List<RatedConflict> rated = new ArrayList<>();
    return model.compute(
        () -> {
          for (Conflict conflict : conflicts) {
            progress.report("replaying witnesses", rated.size(), conflicts.size());
            Settlement settlement = Settlement.of(conflict, analysis.snapshot());
            rated.add(
                new RatedConflict(
                    conflict,
                    settlement,
                    rate(conflict, settlement, model),
                    scopes.computeIfAbsent(conflict.parent(), parent -> scope(parent, model))));
          }
          rated.sort(
              Comparator.comparing(RatedConflict::severity)
                  .thenComparing(each -> !each.conflict.evidence().proof().isConfirmed()));
          return rated;
        });
  }

  private static List<String> scope(Parent parent, SymbolicModel model) {
    return model
        .attempt(() -> model.describe(model.scope(parent)))
        .filter(description -> description.cases().size() == 1)
        .map(description -> description.cases().get(0))
        .orElse(List.of());
  }

  private static Severity rate(Conflict conflict, Settlement settlement, SymbolicModel model) {
    if (conflict.settled()) {
      return Severity.SETTLED;
    }
    Outcome winner = settlement.outcome().orElse(Outcome.INDETERMINATE_DP);
    if (!winner.isEffect()) {
      return Severity.UNDECIDED;
    }
    if (isUnconditional(winner == Outcome.PERMIT ? conflict.deny() : conflict.permit(), model)) {
      return Severity.DEFAULT;
    }
    return winner == Outcome.PERMIT ? Severity.PERMIT_WINS : Severity.DENY_WINS;
  }

  private static boolean isUnconditional(Element child, SymbolicModel model) {
    return model.outcomes().tryOf(child).filter(Node::isLeaf).isPresent();
  }

  /** The child that the parent overrides; the denying one if neither. */
  public Element loser() {
    return settlement.outcome().orElse(Outcome.PERMIT) == Outcome.DENY
        ? conflict.permit()
        : conflict.deny();
  }

  /** How the parent settles it, in a sentence. */
  public String today(Names names) {
    Parent parent = conflict.parent();
    String pair =
        settlement
            .resultant()
            .map(names.printer(parent)::print)
            .map(
                expression ->
                    settlement
                        .outcome()
                        .map(outcome -> expression + " gives " + outcome.label())
                        .orElse("by " + expression))
            .orElse("by " + names.algorithm(parent) + ", which we cannot work out");
    boolean differs =
        settlement.onWitness().isPresent()
            && !settlement.onWitness().equals(settlement.outcome().map(Outcome::reported));
    return pair
        + (differs
            ? "; on the witness, "
                + names.of(parent)
                + " as a whole gives "
                + settlement.onWitness().get().label()
            : "");
  }
}
