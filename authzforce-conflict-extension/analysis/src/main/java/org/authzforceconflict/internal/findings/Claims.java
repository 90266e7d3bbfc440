package org.authzforceconflict.internal.findings;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.authzforceconflict.internal.analysis.Explanation;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.space.Doubt;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.ReadOrder;
import org.authzforceconflict.internal.witness.Point;
import org.authzforceconflict.internal.witness.Proof;
import org.authzforceconflict.internal.witness.Replay;

/**
 * Checks claims of absence with every guess lifted and in every order of reading. One that holds is
 * a finding, one that rests on a guess is {@link Conditional}, and any other is dropped.
 */
final class Claims {
  private final SymbolicModel guessing;
  private final Supplier<SymbolicModel> cautious;
  private final Consumer<Finding> proved;
  private final Consumer<Conditional> conditional;

  private final Siblings.Cache siblings = new Siblings.Cache();

  /** Whether the engine bears out a point that goes against a claim. */
  private interface Shows {
    boolean test(SymbolicModel model, Point point, Replay replay);
  }

  /** A request that goes against a claim, and the guesses that it goes against too. */
  private record Objection(List<Guess> guesses, Optional<Proof> proof) {}

  Claims(SymbolicModel guessing, Consumer<Finding> proved, Consumer<Conditional> conditional) {
    this.guessing = guessing;
    this.cautious = Suppliers.memoize(guessing::cautious);
    this.proved = proved;
    this.conditional = conditional;
  }

  /** Checks that a child never applies, is overridden or is redundant. */
  void ofChild(Finding claim, Parent parent, int index) {
    SymbolicModel model = cautious.get();
    Element child = claim.element();
    Snapshot snapshot = model.snapshot();
    BiFunction<Integer, Replay, Outcome> says =
        (sibling, replay) ->
            snapshot.decideChild(parent, sibling, replay.onStockEngine()).outcome();
    Predicate<Replay> reaches = replay -> snapshot.reaches(parent, replay.onStockEngine());
    Predicate<Replay> prevails =
        replay ->
            says.apply(index, replay).isEffect()
                && says.apply(index, replay)
                    == snapshot.decide(parent, replay.onStockEngine()).outcome();
    // Without a child that the algorithm stops at, the engine goes on to siblings that it would
    // have left unread.
    boolean mayStop =
        claim.kind() == FindingKind.REDUNDANT
            || parent.integration().filter(Integration::goesByTargets).isPresent();
    Optional<Doubt> sideEffect =
        model
            .order()
            .doubt(mayStop ? parent.reads() : child.reads())
            .or(() -> ReadOrder.ofRemoving(parent, index));
    if (claim.kind() == FindingKind.NEVER_APPLIES) {
      check(
          claim.withCaveat(sideEffect.map(Doubt::text).orElseGet(() -> caveat(parent, index))),
          parent,
          either -> either.diagrams().and(either.scope(parent), either.outcomes().of(child)),
          (either, point, replay) -> reaches.test(replay) && says.apply(index, replay).applies());
    } else if (claim.kind() == FindingKind.OVERRIDDEN) {
      check(
          claim,
          parent,
          either ->
              siblings.of(either, parent).prevails(index, siblings.of(either, parent).views(index)),
          (either, point, replay) -> reaches.and(prevails).test(replay));
    } else if (sideEffect.isEmpty()) {
      check(
          claim,
          parent,
          either -> missed(either, parent, index),
          (either, point, replay) -> {
            List<Outcome> both =
                siblings
                    .of(either, parent)
                    .withAndWithout(index, point, sibling -> says.apply(sibling, replay));
            return reaches.test(replay)
                && (both.get(0) != both.get(1) || (child.hasActions() && prevails.test(replay)));
          });
    } else if (sideEffect.get().kind() == Doubt.Kind.CLOCK) {
      conditional.accept(new Conditional(claim, List.of(Guess.Time.WHOLE_CLOCK), Optional.empty()));
    }
  }

  /** Checks that the root never applies, and returns whether that is proved. */
  boolean ofRoot(Finding claim) {
    SymbolicModel model = cautious.get();
    Parent root = model.tree().root();
    return check(
        claim,
        root,
        either -> either.diagrams().and(either.outcomes().of(root), either.wellFormed()),
        (either, point, replay) ->
            model.snapshot().decide(root, replay.onStockEngine()).outcome().applies());
  }

  /** Checks that the resolution at a position is never used. */
  void ofResolution(Finding claim, Parent parent, int position) {
    SymbolicModel model = cautious.get();
    List<Resolution> resolutions = parent.integration().orElseThrow().resolutions();
    check(
        claim,
        parent,
        either -> uses(either, parent, position),
        (either, point, replay) ->
            model.snapshot().reaches(parent, replay.onStockEngine())
                && Explanation.of(model.snapshot(), parent, replay::onStockEngine)
                    .resolution()
                    .equals(Optional.of(resolutions.get(position))));
  }

  /** The requests that the resolution at a position decides. */
  static Node uses(SymbolicModel model, Parent parent, int position) {
    List<Resolution> resolutions = parent.integration().orElseThrow().resolutions();
    Node left = model.classSet(parent, resolutions.get(position).pattern());
    for (Resolution earlier : resolutions.subList(0, position)) {
      left =
          model
              .diagrams()
              .andNot(left, model.outcomes().integration(parent).matches(earlier.pattern(), left));
    }
    return left;
  }

  /** Why removing a child that never applies can change a decision; empty if it cannot. */
  private String caveat(Parent parent, int index) {
    if (parent.integration().isEmpty()) {
      return "the algorithm of " + parent.id() + " is unknown";
    }
    boolean harmless =
        cautious
            .get()
            .ask(
                parent,
                model ->
                    model
                            .diagrams()
                            .and(model.reach(parent), Siblings.matters(model, parent, index))
                            .isEmpty()
                        || missed(model, parent, index).isEmpty())
            .orElse(false);
    if (harmless) {
      return "";
    }
    return parent.integration().get().goesByTargets()
        ? "only-one-applicable counts its Target"
        : "it can apply where a Target above it fails";
  }

  /**
   * @param against the requests that go against the claim
   * @param shows whether the engine bears one of them out
   */
  private boolean check(
      Finding claim, Parent about, Function<SymbolicModel, Node> against, Shows shows) {
    SymbolicModel model = cautious.get();
    Optional<Objection> objection =
        model == guessing
            ? Optional.empty()
            : model
                .ask(about, either -> objection(either, against.apply(either), shows))
                .orElseGet(
                    () ->
                        Optional.of(
                            new Objection(model.space().premises().lifted(), Optional.empty())));
    if (objection.isEmpty()) {
      proved.accept(claim);
    } else if (!objection.get().guesses.isEmpty()) {
      conditional.accept(
          new Conditional(claim.withCaveat(""), objection.get().guesses, objection.get().proof));
    }
    return objection.isEmpty();
  }

  private static Optional<Objection> objection(SymbolicModel model, Node against, Shows shows) {
    if (against.isEmpty()) {
      return Optional.empty();
    }
    Point point = Point.simplestIn(against);
    List<Guess> guesses = point.breaks(model.space());
    return Optional.of(
        new Objection(
            guesses,
            guesses.isEmpty()
                ? Optional.empty()
                : model.attempt(
                    () ->
                        model.prove(List.of(point), replay -> shows.test(model, point, replay)))));
  }

  private Node missed(SymbolicModel model, Parent parent, int index) {
    return siblings.of(model, parent).missed(siblings.of(model, parent).views(index));
  }
}
