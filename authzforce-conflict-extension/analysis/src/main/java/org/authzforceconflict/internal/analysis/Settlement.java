package org.authzforceconflict.internal.analysis;

import java.util.Optional;
import java.util.function.IntFunction;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.NotRunnableException;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Trace;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.witness.Proof;
import org.authzforceconflict.internal.witness.Replay;

/**
 * How a parent settles a conflict today.
 *
 * @param resultant where only the two children apply; empty under an unknown algorithm
 * @param outcome of that expression; empty if it depends on more than the two
 * @param onWitness the parent's decision on the witness, where other children may have a say too
 */
public record Settlement(
    Optional<Expr> resultant, Optional<Outcome> outcome, Optional<Outcome> onWitness) {
  public static Settlement of(Conflict conflict, Snapshot snapshot) {
    Settlement plain = of(conflict);
    return new Settlement(plain.resultant, plain.outcome, onWitness(conflict, snapshot));
  }

  /** Without a look at the witness. */
  public static Settlement of(Conflict conflict) {
    Optional<Expr> resultant = resultant(conflict);
    return new Settlement(resultant, winner(conflict, resultant), Optional.empty());
  }

  private static Optional<Expr> resultant(Conflict conflict) {
    return conflict
        .parent()
        .integration()
        .map(integration -> integration.resultant(conflict.members()));
  }

  /** The {@link #outcome} alone. */
  public static Optional<Outcome> winner(Conflict conflict) {
    return winner(conflict, resultant(conflict));
  }

  private static Optional<Outcome> winner(Conflict conflict, Optional<Expr> resultant) {
    IntFunction<Outcome> said =
        child ->
            child == conflict.permitIndex()
                ? Outcome.PERMIT
                : child == conflict.denyIndex() ? Outcome.DENY : Outcome.NOT_APPLICABLE;
    return resultant
        .filter(
            expression -> expression.parts().stream().noneMatch(Expr.Projection.class::isInstance))
        .map(expression -> Trace.of(expression, said, projection -> Truth.TRUE).outcome());
  }

  private static Optional<Outcome> onWitness(Conflict conflict, Snapshot snapshot) {
    Proof proof = conflict.evidence().proof();
    try {
      return Replay.of(proof.witness(), snapshot.engine())
          .filter(replay -> proof.isConfirmed())
          .map(replay -> snapshot.decide(conflict.parent(), replay.onOurEngine()).outcome());
    } catch (NotRunnableException e) {
      return Optional.empty();
    }
  }
}
