package org.authzforceconflict.internal.findings;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Carriers;
import org.authzforceconflict.internal.analysis.IntegrationDiagram;
import org.authzforceconflict.internal.analysis.Outcomes;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Labelled;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.diagram.Overlaps;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.witness.Point;
import org.jspecify.annotations.Nullable;

/**
 * The children of one parent in one model, and for each claim about a child the requests that go
 * against it. A child matters only where it applies, so each is judged on that set, against the few
 * siblings that apply somewhere in it.
 */
final class Siblings {
  private final SymbolicModel model;
  private final Diagrams diagrams;
  private final Outcomes outcomes;
  private final Parent parent;
  private final List<Labelled> sets;
  private final ListMultimap<Integer, List<Integer>> groups = ArrayListMultimap.create();

  /** The parent's integration with and without one child, on the set where that child matters. */
  record Views(Node set, IntegrationDiagram with, IntegrationDiagram without) {}

  /** Keeps the siblings of the last parent that was asked about, in each model. */
  static final class Cache {
    private final Map<SymbolicModel, Optional<Siblings>> byModel = new HashMap<>();
    private @Nullable Parent last;

    /**
     * They are made on a budget of their own, and throw {@link BudgetExceededException} past it.
     */
    Siblings of(SymbolicModel model, Parent parent) {
      if (!parent.equals(last)) {
        byModel.clear();
        last = parent;
      }
      return byModel
          .computeIfAbsent(model, key -> model.attempt(() -> new Siblings(model, parent)))
          .orElseThrow(BudgetExceededException::new);
    }
  }

  private Siblings(SymbolicModel model, Parent parent) {
    this.model = model;
    this.diagrams = model.diagrams();
    this.outcomes = model.outcomes();
    this.parent = parent;
    this.sets =
        IntStream.range(0, parent.children().size())
            .mapToObj(index -> new Labelled(index, matters(model, parent, index)))
            .toList();
    Set<List<Integer>> meeting =
        diagrams.way() == Way.SOLVER
            ? Set.of(Lists.transform(sets, Labelled::label))
            : Overlaps.groups(sets);
    meeting.forEach(group -> group.forEach(child -> groups.put(child, group)));
  }

  /** Where the parent's algorithm can notice a child. */
  static Node matters(SymbolicModel model, Parent parent, int index) {
    Element child = parent.children().get(index);
    boolean byTargets = parent.integration().filter(Integration::goesByTargets).isPresent();
    return model
        .diagrams()
        .or(
            byTargets ? model.formulas().of(child.target()) : model.outcomes().of(child),
            Node.FALSE);
  }

  /** The child and the siblings that may meet it, ascending. */
  List<Integer> near(int index) {
    return Stream.concat(Stream.of(index), groups.get(index).stream().flatMap(List::stream))
        .distinct()
        .sorted()
        .toList();
  }

  /** Of some children, the one that meets the fewest groups of others. */
  int loneliest(List<Integer> children) {
    return Collections.min(children, Comparator.comparingInt(child -> groups.get(child).size()));
  }

  Node decides(int index) {
    return diagrams.and(model.scope(parent), outcomes.decides(child(index)));
  }

  Views views(int index) {
    Node set = diagrams.and(model.reach(parent), sets.get(index).set());
    Map<Integer, Node> within =
        Maps.toMap(near(index), sibling -> diagrams.on(set, outcomes.of(child(sibling))));
    return views(index, near(index), set, sibling -> requireNonNull(within.get(sibling)));
  }

  private Views views(int index, List<Integer> near, Node set, IntFunction<Node> said) {
    return new Views(
        set,
        outcomes.integration(parent, near, said),
        outcomes.integration(
            parent, near.stream().filter(sibling -> sibling != index).toList(), said));
  }

  /** Against "overridden": where the child decides and the algorithm says the same. */
  Node prevails(int index, Views views) {
    return diagrams.andNot(
        decides(index),
        diagrams.apply(Operation.DIFFERENT, views.with.outcome(), outcomes.of(child(index))));
  }

  /**
   * Against "redundant": where removing the child changes the decision, or failing that the
   * obligations.
   */
  Node missed(Views views) {
    Node decision =
        diagrams.and(
            views.set,
            diagrams.apply(
                Operation.DIFFERENT,
                outcomes.parent(parent, views.with),
                outcomes.parent(parent, views.without)));
    if (!parent.hasActions() || !decision.isEmpty()) {
      return decision;
    }
    Map<Integer, Node> with = Carriers.ofChildren(diagrams, views.with, views.set);
    Map<Integer, Node> without = Carriers.ofChildren(diagrams, views.without, views.set);
    return diagrams.any(
        Sets.union(with.keySet(), without.keySet()).stream()
            .map(
                child ->
                    diagrams.apply(
                        Operation.DIFFERENT,
                        with.getOrDefault(child, Node.FALSE),
                        without.getOrDefault(child, Node.FALSE)))
            .toList());
  }

  /**
   * What the algorithm gives at a point with the child and without it, if the children say this.
   */
  List<Outcome> withAndWithout(int index, Point point, IntFunction<Outcome> said) {
    Map<Integer, Outcome> outcome = Maps.toMap(near(index), said::apply);
    boolean byTargets = parent.integration().filter(Integration::goesByTargets).isPresent();
    Views views =
        views(
            index,
            List.copyOf(
                Maps.filterEntries(
                        outcome,
                        each -> byTargets || each.getKey() == index || each.getValue().applies())
                    .keySet()),
            Node.TRUE,
            sibling -> Node.leaf(requireNonNull(outcome.get(sibling)).code()));
    return Stream.of(views.with, views.without)
        .map(view -> Outcome.ofCode(point.valueOf(view.outcome())))
        .toList();
  }

  private Element child(int index) {
    return parent.children().get(index);
  }
}
