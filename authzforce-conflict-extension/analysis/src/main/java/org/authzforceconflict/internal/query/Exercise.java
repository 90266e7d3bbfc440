package org.authzforceconflict.internal.query;

import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.analysis.Responsibility;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.witness.Point;
import org.authzforceconflict.internal.witness.Proof;
import org.authzforceconflict.internal.witness.Witness;

/** Finds requests that a given rule decides. Not thread-safe. */
public final class Exercise {
  /** How many rules that decide in its place are set aside before it gives up. */
  private static final int RIVALS = 50;

  private final Snapshot snapshot;
  private final Models models;

  public Exercise(Snapshot snapshot, Vocabulary vocabulary) {
    this.snapshot = snapshot;
    this.models = DeepStack.call(() -> new Models(List.of(snapshot), vocabulary, Way.DIAGRAMS));
  }

  /**
   * A request on which the engine bears out that the rule gives the root's decision. If it is
   * empty, there may still be one.
   */
  public Optional<Witness> of(RuleElement rule) {
    return DeepStack.call(
        () -> models.ask(stage -> search(stage.model(), rule)).flatMap(found -> found));
  }

  private Optional<Witness> search(SymbolicModel model, RuleElement rule) {
    Diagrams diagrams = model.diagrams();
    Parent root = model.tree().root();
    Node left =
        diagrams.all(
            List.of(
                model.scope(model.tree().holders(rule).get(0)),
                model.outcomes().where(rule, rule.effect()),
                model.outcomes().decides(root)));
    for (int tried = 0; tried < RIVALS && !left.isEmpty(); tried++) {
      Point point = Point.simplestIn(left);
      List<Element> deciders = model.responsible(root, point);
      if (deciders.contains(rule)) {
        Proof proof =
            model.prove(
                List.of(point),
                replay ->
                    Sought.decision(snapshot, replay).isEffect()
                        && Responsibility.forRoot(snapshot, replay.onStockEngine()).contains(rule));
        return Optional.of(proof).filter(Proof::isConfirmed).map(Proof::witness);
      }
      Element rival = deciders.get(0);
      Node itDecides =
          model.outcomes().where(rival, Outcome.ofCode(point.valueOf(model.outcomes().of(rival))));
      left =
          diagrams.andNot(
              left,
              diagrams.and(
                  model.reach(
                      rival instanceof Parent parent ? parent : model.tree().holders(rival).get(0)),
                  itDecides));
    }
    return Optional.empty();
  }
}
