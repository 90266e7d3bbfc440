package org.authzforceconflict.internal.query;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.witness.Replay;

/**
 * The requests that fit a condition and get one of some decisions.
 *
 * @param isNew whether they must not have got one of those from the first of two snapshots
 */
record Sought(Formula condition, Set<Outcome> decisions, boolean isNew) {
  Sought(Formula condition, Set<Outcome> decisions) {
    this(condition, decisions, false);
  }

  Node in(Models.Stage stage) {
    Node fitting = stage.fitting(condition);
    if (fitting.isFalse() || decisions.size() == Outcome.DECISIONS.size()) {
      return fitting;
    }
    Node now = stage.diagrams.and(fitting, decided(stage.model()));
    return isNew ? stage.diagrams.andNot(now, decided(stage.model(0))) : now;
  }

  private Node decided(SymbolicModel model) {
    return model
        .diagrams()
        .any(Outcome.DECISIONS.stream().filter(decisions::contains).map(model::rootSays).toList());
  }

  /** Whether the engine's own evaluators find a request to be one of them. */
  boolean has(Replay request, List<Snapshot> snapshots) {
    return request.meets(condition)
        && decisions.contains(decision(Iterables.getLast(snapshots), request))
        && !(isNew && decisions.contains(decision(snapshots.get(0), request)));
  }

  static Outcome decision(Snapshot snapshot, Replay request) {
    return snapshot.decide(snapshot.tree().root(), request.onStockEngine()).outcome().reported();
  }

  /** All decisions but one. */
  static Set<Outcome> otherThan(Outcome decision) {
    return Sets.complementOf(
        EnumSet.of(decision, Outcome.INDETERMINATE_P, Outcome.INDETERMINATE_D));
  }
}
