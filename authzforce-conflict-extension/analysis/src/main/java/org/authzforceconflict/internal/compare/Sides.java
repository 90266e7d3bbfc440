package org.authzforceconflict.internal.compare;

import com.google.common.hash.HashCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Carriers;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Actions;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Proof;

/** Two snapshots in one request space. */
record Sides(SymbolicModel before, SymbolicModel after) {

  /**
   * What diagrams may take before the solver is asked. They describe a change better, where they
   * are small.
   */
  private static final long FIRST_TRY = 600_000;

  /** Two sides, and how they differ. */
  record Compared(Sides sides, Changes changes) {}

  /** Compares by whichever way gets to the end. */
  static Compared compare(Snapshot old, Snapshot next, Vocabulary vocabulary) {
    RequestSpace space = space(old, next, vocabulary, Way.DIAGRAMS);
    Compared quick =
        space.diagrams().withAllowance(FIRST_TRY, () -> of(old, next, space).compared());
    if (quick.changes.complete()) {
      return quick;
    }
    Compared solved = of(old, next, vocabulary, Way.SOLVER).compared();
    if (solved.changes.complete()) {
      return solved;
    }
    Compared drawn = of(old, next, vocabulary, Way.DIAGRAMS).compared();
    return drawn.changes.complete() || drawn.changes.list().size() >= solved.changes.list().size()
        ? drawn
        : solved;
  }

  static Sides of(Snapshot old, Snapshot next, Vocabulary vocabulary, Way way) {
    return of(old, next, space(old, next, vocabulary, way));
  }

  private static RequestSpace space(Snapshot old, Snapshot next, Vocabulary vocabulary, Way way) {
    return RequestSpace.of(List.of(old.tree(), next.tree()), vocabulary, next.engine(), way);
  }

  private static Sides of(Snapshot old, Snapshot next, RequestSpace space) {
    SymbolicModel before = new SymbolicModel(old, space, null);
    if (old.tree().root() != next.tree().root()) {
      before
          .outcomes()
          .tryOf(old.tree().root()); // The policies that both have then share their nodes.
    }
    return new Sides(before, new SymbolicModel(next, space, before));
  }

  Compared compared() {
    return new Compared(this, changes());
  }

  private Changes changes() {
    List<Difference> found = new ArrayList<>();
    boolean complete = true;
    for (Outcome to :
        before.tree().root() == after.tree().root() ? List.<Outcome>of() : Outcome.DECISIONS) {
      for (Outcome from : Outcome.DECISIONS) {
        complete &=
            before
                .diagrams()
                .withinBudget(() -> found.addAll(difference(from, to).stream().toList()))
                .isPresent();
      }
    }
    return new Changes(found, complete);
  }

  private Optional<Difference> difference(Outcome from, Outcome to) {
    Node set =
        before
            .diagrams()
            .all(List.of(before.wellFormed(), before.rootSays(from), after.rootSays(to)));
    Set<String> actions = new LinkedHashSet<>();
    if (from == to) {
      set =
          from.isEffect() && (before.tree().root().hasActions() || after.tree().root().hasActions())
              ? actionsDiffer(set, actions)
              : Node.FALSE;
    }
    if (set.isEmpty()) {
      return Optional.empty();
    }
    Description.Cover cover = after.cover(set);
    Proof proof =
        after.prove(
            cover.points(),
            replay -> {
              Verdict was = before.snapshot().decide(before.tree().root(), replay.onStockEngine());
              Verdict is = after.snapshot().decide(after.tree().root(), replay.onStockEngine());
              return was.outcome().reported() == from
                  && is.outcome().reported() == to
                  && (from != to || !Set.copyOf(was.actions()).equals(Set.copyOf(is.actions())));
            });
    return Optional.of(
        new Difference(
            from,
            to,
            List.copyOf(actions),
            cover.describe(after.wording()),
            rules(before, from, cover),
            rules(after, to, cover),
            proof,
            cover.points().get(0).breaks(after.space())));
  }

  private static List<Element> rules(
      SymbolicModel model, Outcome decision, Description.Cover cover) {
    return decision.applies()
        ? cover.points().stream()
            .flatMap(point -> model.responsible(model.tree().root(), point).stream())
            .distinct()
            .toList()
        : List.of();
  }

  /**
   * The part of a set where one side returns an action that the other does not. Adds those to
   * {@code names}.
   */
  private Node actionsDiffer(Node set, Set<String> names) {
    Diagrams diagrams = before.diagrams();
    Map<HashCode, Actions.Action> actions = new LinkedHashMap<>();
    List<Map<HashCode, Node>> sides =
        Stream.of(before, after)
            .<Map<HashCode, Node>>map(
                model -> {
                  Map<HashCode, Node> returned = new HashMap<>();
                  for (Carriers.Returned each : Carriers.below(model, model.tree().root(), set)) {
                    actions.put(each.action().key(), each.action());
                    returned.merge(each.action().key(), each.set(), diagrams::or);
                  }
                  return returned;
                })
            .toList();
    List<Node> differs = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      for (Actions.Action action : actions.values()) {
        boolean alike =
            before.order().doubt(action.reads()).isEmpty()
                && after.order().doubt(action.reads()).isEmpty();
        Node only =
            diagrams.andNot(
                sides.get(side).getOrDefault(action.key(), Node.FALSE),
                alike ? sides.get(1 - side).getOrDefault(action.key(), Node.FALSE) : Node.FALSE);
        if (!only.isEmpty()) {
          names.add((side == 0 ? "-" : "+") + action.id());
        }
        differs.add(only);
      }
    }
    return diagrams.any(differs);
  }
}
