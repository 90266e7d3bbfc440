package org.authzforceconflict.internal.query;

import java.util.List;
import org.authzforceconflict.internal.analysis.Responsibility;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.space.Given;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Point;
import org.authzforceconflict.internal.witness.Proof;
import org.authzforceconflict.internal.witness.Replay;

/**
 * Some requests with one decision, and one of them as a witness.
 *
 * @param condition what they have beyond what was asked; no case if it was not looked for
 * @param rules those that give the decision in the cases described; a parent among them does so by
 *     its algorithm
 * @param unless the guesses that the witness goes against
 */
public record Showing(
    Outcome decision, Description condition, List<Element> rules, Proof proof, List<Guess> unless) {
  /** From a set that is not empty. With no {@code cases} it is not described. */
  static Showing of(
      Models.Stage stage, Node set, Sought sought, int cases, List<Snapshot> snapshots) {
    SymbolicModel model = stage.model();
    Description.Cover cover =
        cases == 0
            ? new Description.Cover(List.of(), false)
            : Description.Cover.of(
                set, cases, new Given(stage.space, stage.fitting(sought.condition())));
    List<Point> points = cases == 0 ? List.of(Point.simplestIn(set)) : cover.points();
    Proof proof = model.prove(points, replay -> sought.has(replay, snapshots));
    if (cases == 0 && !proof.isConfirmed()) {
      Showing described =
          of(stage, set, sought, Inquiry.CASES, snapshots); // Another case may be borne out.
      return described.proof.isConfirmed()
          ? described.byItsWitness(model.snapshot(), stage.space)
          : described;
    }
    Parent root = model.tree().root();
    Outcome decision = Outcome.ofCode(points.get(0).valueOf(model.outcomes().of(root))).reported();
    Showing showing =
        new Showing(
            decision,
            cover.describe(model.wording()),
            decision.applies() && cases > 0
                ? points.stream()
                    .flatMap(point -> model.responsible(root, point).stream())
                    .distinct()
                    .toList()
                : List.of(),
            proof,
            points.get(0).breaks(stage.space));
    return cases == 0 ? showing.byItsWitness(model.snapshot(), stage.space) : showing;
  }

  /** With the decision and the rules that the engine has for the witness. */
  private Showing byItsWitness(Snapshot snapshot, RequestSpace space) {
    Replay request = Replay.of(proof.witness(), snapshot.engine()).orElseThrow();
    Outcome real = Sought.decision(snapshot, request);
    return new Showing(
        real,
        condition,
        real.applies() ? Responsibility.forRoot(snapshot, request.onStockEngine()) : List.of(),
        proof,
        space.premises().lifted().stream()
            .filter(
                guess ->
                    unless.contains(guess)
                        || (guess instanceof Guess.OneValue one
                            && proof.witness().count(one.attribute()) > 1))
            .toList());
  }
}
