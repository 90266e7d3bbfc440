package org.authzforceconflict.internal.findings;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.engine.NotRunnableException;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Trace;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.witness.Proof;
import org.authzforceconflict.internal.witness.Replay;

/**
 * Finds whether a conflict reaches the root: whether the root would decide some request of it
 * otherwise if the two children both permitted it, or both denied it.
 */
public final class Influence {
  private static final List<Outcome> EFFECTS = List.of(Outcome.PERMIT, Outcome.DENY);

  private final SymbolicModel model;
  private final PolicyTree tree;
  private final Map<Parent, Siblings.Cache> siblings = new HashMap<>();

  public Influence(SymbolicModel model) {
    this.model = model;
    this.tree = model.tree();
  }

  /**
   * True if the witness shows it, which it mostly does. That costs a few decisions and no search.
   */
  public boolean showsOnWitness(Conflict conflict) {
    return above(conflict).stream().allMatch(each -> tree.holders(each).size() <= 1)
        && swaysOnWitness(conflict);
  }

  /** Empty if that cannot be told. */
  public Optional<Boolean> reachesRoot(Conflict conflict) {
    Set<Parent> above = above(conflict);
    return above.stream().anyMatch(each -> each.integration().isEmpty())
        ? Optional.empty()
        : model.askWhether(
            either -> {
              Node set = either.conflictSet(conflict.parent(), conflict.permit(), conflict.deny());
              Node actual = new Supposing(either, conflict, above, set, Optional.empty()).root();
              return EFFECTS.stream()
                  .map(
                      effect ->
                          new Supposing(either, conflict, above, set, Optional.of(effect)).root())
                  .anyMatch(
                      other ->
                          !either
                              .diagrams()
                              .and(set, either.diagrams().apply(Operation.DIFFERENT, actual, other))
                              .isEmpty());
            });
  }

  private Set<Parent> above(Conflict conflict) {
    Set<Parent> above = new HashSet<>();
    collectAbove(conflict.parent(), above);
    return above;
  }

  private void collectAbove(Parent parent, Set<Parent> above) {
    if (above.add(parent)) {
      tree.holders(parent).forEach(holder -> collectAbove(holder, above));
    }
  }

  /**
   * What the parents above a conflict say on its requests, by every way up at once, if its two
   * children say {@code instead}.
   */
  private final class Supposing {
    private final SymbolicModel either;
    private final Conflict conflict;
    private final Set<Parent> above;
    private final Node set;
    private final Optional<Outcome> instead;
    private final Map<Parent, Node> known = new HashMap<>();

    Supposing(
        SymbolicModel either,
        Conflict conflict,
        Set<Parent> above,
        Node set,
        Optional<Outcome> instead) {
      this.either = either;
      this.conflict = conflict;
      this.above = above;
      this.set = set;
      this.instead = instead;
    }

    Node root() {
      return either.outcomes().reported(of(tree.root()));
    }

    private Node of(Parent parent) {
      Node says = known.get(parent);
      if (says == null) {
        List<Integer> near = near(parent);
        Map<Integer, Node> said = Maps.toMap(near, child -> of(parent, child));
        says =
            either
                .diagrams()
                .on(
                    set,
                    either
                        .outcomes()
                        .parent(
                            parent,
                            either
                                .outcomes()
                                .integration(
                                    parent, near, child -> requireNonNull(said.get(child)))));
        known.put(parent, says);
      }
      return says;
    }

    private Node of(Parent parent, int position) {
      Element child = parent.children().get(position);
      if (parent == conflict.parent()
          && conflict.members().contains(position)
          && instead.isPresent()) {
        return Node.leaf(instead.get().code());
      }
      return child instanceof Parent inner && above.contains(inner)
          ? of(inner)
          : either.diagrams().on(set, either.outcomes().of(child));
    }

    /** The children that can have a say on these requests. */
    private List<Integer> near(Parent parent) {
      if (parent == conflict.parent()) {
        Siblings known = siblingsIn(parent);
        return known.near(known.loneliest(conflict.members()));
      }
      List<Integer> changed =
          IntStream.range(0, parent.children().size())
              .filter(child -> above.contains(parent.children().get(child)))
              .boxed()
              .toList();
      return changed.size() == 1
              && either
                  .diagrams()
                  .andNot(set, either.outcomes().applies(parent.children().get(changed.get(0))))
                  .isEmpty()
          ? siblingsIn(parent).near(changed.get(0))
          : IntStream.range(0, parent.children().size()).boxed().toList();
    }

    private Siblings siblingsIn(Parent parent) {
      return siblings.computeIfAbsent(parent, key -> new Siblings.Cache()).of(either, parent);
    }
  }

  private boolean swaysOnWitness(Conflict conflict) {
    Proof proof = conflict.evidence().proof();
    try {
      return proof.isConfirmed()
          && Replay.of(proof.witness(), model.snapshot().engine())
              .filter(
                  replay ->
                      EFFECTS.stream()
                          .anyMatch(
                              effect ->
                                  new WhatIf(replay)
                                      .sways(
                                          conflict.parent(),
                                          Set.of(conflict.permit(), conflict.deny()),
                                          effect)))
              .isPresent();
    } catch (NotRunnableException e) {
      return false;
    }
  }

  /**
   * The same question of one request. It says no where an error or an unknown algorithm is in the
   * way.
   */
  private final class WhatIf {
    private final Evaluation request;
    private final Snapshot snapshot = model.snapshot();

    WhatIf(Replay replay) {
      this.request = replay.onOurEngine();
    }

    boolean sways(Parent parent, Set<Element> changed, Outcome instead) {
      if (parent.integration().isEmpty() || snapshot.target(parent, request) != Truth.TRUE) {

        return false;
      }
      SortedMap<Integer, Outcome> said = snapshot.members(parent, request);
      Expr resultant = parent.integration().get().resultant(List.copyOf(said.keySet()));
      IntFunction<Outcome> actually = child -> said.getOrDefault(child, Outcome.NOT_APPLICABLE);
      Outcome actual = outcome(resultant, actually);
      Outcome other =
          outcome(
              resultant,
              child ->
                  changed.contains(parent.children().get(child)) ? instead : actually.apply(child));
      return other != actual
          && other.isEffect()
          && actual.isEffect()
          && ((!parent.hasVariables() && !parent.hasActions())
              || snapshot.decide(parent, request).outcome() == actual)
          && (parent == tree.root()
              || tree.holders(parent).stream()
                  .anyMatch(holder -> sways(holder, Set.of(parent), other)));
    }

    private Outcome outcome(Expr resultant, IntFunction<Outcome> children) {
      return Trace.of(resultant, children, projection -> snapshot.meets(projection, request))
          .outcome();
    }
  }
}
