package org.authzforceconflict.internal.findings;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.authzforceconflict.internal.analysis.Explanation;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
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

  /** The siblings of the last parent that was asked about; empty if they are too large. */
  private Map<Parent, Optional<Siblings>> last = Map.of();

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
          () -> model.diagrams().and(model.scope(parent), model.outcomes().of(child)),
          (point, replay) -> reaches.test(replay) && says.apply(index, replay).applies());
    } else if (claim.kind() == FindingKind.OVERRIDDEN) {
      check(
          claim,
          () -> siblings(parent).prevails(index, siblings(parent).views(index)),
          (point, replay) -> reaches.and(prevails).test(replay));
    } else if (sideEffect.isEmpty()) {
      check(
          claim,
          () -> siblings(parent).missed(siblings(parent).views(index)),
          (point, replay) -> {
            List<Outcome> both =
                siblings(parent)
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
        () -> model.diagrams().and(model.outcomes().of(root), model.wellFormed()),
        (point, replay) ->
            model.snapshot().decide(root, replay.onStockEngine()).outcome().applies());
  }

  /** Checks that the resolution at a position is never used. */
  void ofResolution(Finding claim, Parent parent, int position) {
    SymbolicModel model = cautious.get();
    List<Resolution> resolutions = parent.integration().orElseThrow().resolutions();
    check(
        claim,
        () -> uses(model, parent, position),
        (point, replay) ->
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
    SymbolicModel model = cautious.get();
    boolean harmless =
        model
            .attempt(
                () ->
                    model
                            .diagrams()
                            .and(model.reach(parent), Siblings.matters(model, parent, index))
                            .isEmpty()
                        || siblings(parent).missed(siblings(parent).views(index)).isEmpty())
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
  private boolean check(Finding claim, Supplier<Node> against, BiPredicate<Point, Replay> shows) {
    SymbolicModel model = cautious.get();
    Optional<Node> set = model == guessing ? Optional.of(Node.FALSE) : model.attempt(against);
    if (set.filter(Node::isEmpty).isPresent()) {
      proved.accept(claim);
      return true;
    }
    Optional<Point> point = set.map(Point::simplestIn);
    List<Guess> guesses =
        point.map(each -> each.breaks(model.space())).orElse(model.space().premises().lifted());
    if (!guesses.isEmpty()) {
      conditional.accept(
          new Conditional(
              claim.withCaveat(""),
              guesses,
              point.flatMap(
                  each ->
                      model.attempt(
                          () -> model.prove(List.of(each), replay -> shows.test(each, replay))))));
    }
    return false;
  }

  private Siblings siblings(Parent parent) {
    if (!last.containsKey(parent)) {
      last = Map.of(parent, cautious.get().attempt(() -> new Siblings(cautious.get(), parent)));
    }
    return requireNonNull(last.get(parent)).orElseThrow(BudgetExceededException::new);
  }
}
