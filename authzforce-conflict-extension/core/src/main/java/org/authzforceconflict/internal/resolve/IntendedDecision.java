package org.authzforceconflict.internal.resolve;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Resultant;
import org.authzforceconflict.internal.fia.Trace;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.request.Evaluations;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;

/**
 * A request and the decision that it should get.
 *
 * @param said what each child of the parent says to it
 */
public record IntendedDecision(String name, List<Outcome> said, Outcome intended) {

  /**
   * Asks each child of a parent. Throws {@link InputException} for a request that does not reach
   * them.
   */
  public static IntendedDecision of(
      Path file, Evaluations request, Snapshot snapshot, Parent parent, Outcome intended) {
    try {
      Supplier<Evaluation> evaluations = request.evaluations();
      if (snapshot.target(parent, evaluations.get()) != Truth.TRUE) {
        throw new InputException(
            Location.of(file),
            "does not match the Target of "
                + parent.id()
                + ", so no expression there can decide it");
      }
      return new IntendedDecision(
          file.toString(),
          IntStream.range(0, parent.children().size())
              .mapToObj(child -> snapshot.decideChild(parent, child, evaluations.get()).outcome())
              .toList(),
          intended);
    } catch (IndeterminateEvaluationException e) {
      throw new InputException(
          Location.of(file), "the PDP refuses this request: " + Verdict.describe(e));
    }
  }

  /** The example's class. */
  List<Integer> members() {
    return IntStream.range(0, said.size())
        .filter(child -> said.get(child).applies())
        .boxed()
        .toList();
  }

  /** What an expression without projections gives. */
  Outcome under(Expr expression) {
    return Trace.of(
            Resultant.onCandidates(expression, members()), said::get, projection -> Truth.TRUE)
        .outcome();
  }

  boolean fits(Expr expression) {
    return under(expression) == intended;
  }
}
