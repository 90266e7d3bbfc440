package org.authzforceconflict.internal.space;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.cells.Universe;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Theory;
import org.authzforceconflict.internal.diagram.Variable;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * One attribute of a {@link Relations}: which values of the universe it has, and what that means
 * for its axes.
 */
final class Compared {
  private final Dimension dimension;
  private final Universe universe;
  private final Diagrams diagrams;
  private final AtomicLong ranks;
  private final Theory theory;

  /** Its edge is the number of one value that the attribute has, if it has any. */
  private final Variable first;

  /**
   * Whether it has each value besides that, if it has several. Empty if no comparison looks at
   * several.
   */
  private final List<Variable> further;

  private final Map<Integer, Axis.Holds> holds = new LinkedHashMap<>();
  private Axis.@Nullable Head head;

  private static final class Choice extends Variable {
    Choice(long rank) {
      super(rank);
    }
  }

  Compared(
      Dimension dimension,
      boolean asBag,
      Universe universe,
      Theory theory,
      Diagrams diagrams,
      AtomicLong ranks) {
    this.dimension = dimension;
    this.universe = universe;
    this.theory = theory;
    this.diagrams = diagrams;
    this.ranks = ranks;
    this.first = new Choice(ranks.getAndIncrement());
    this.further =
        IntStream.range(0, asBag && dimension.multiValued() ? universe.size() : 0)
            .<Variable>mapToObj(value -> new Choice(ranks.getAndIncrement()))
            .toList();
  }

  Dimension dimension() {
    return dimension;
  }

  boolean isBag() {
    return !further.isEmpty();
  }

  Axis.Head head() {
    if (head == null) {
      head = new Axis.Head(ranks.getAndIncrement(), dimension.key(), false, theory);
    }
    return head;
  }

  Axis.Holds holds(int cell) {
    head();
    return holds.computeIfAbsent(
        cell, key -> new Axis.Holds(ranks.getAndIncrement(), dimension.key(), cell, theory));
  }

  /** How many axes it has made so far. */
  int axes() {
    return holds.size();
  }

  /** For each value of the universe, the set where the attribute has it. */
  List<Node> has() {
    Node present =
        between(
            head(),
            dimension.multiValued() ? Axis.Head.SEVERAL : Axis.Head.FIRST_CELL,
            Integer.MAX_VALUE);
    Node several = several();
    return IntStream.range(0, universe.size())
        .mapToObj(
            value ->
                diagrams.or(
                    diagrams.and(present, between(first, value, value + 1)),
                    isBag()
                        ? diagrams.and(several, diagrams.identity(further.get(value), 2))
                        : Node.FALSE))
        .toList();
  }

  /** The set where it may have several values. */
  Node several() {
    return dimension.multiValued()
        ? between(
            head(),
            Axis.Head.SEVERAL,
            dimension.headHasCells() ? Axis.Head.FIRST_CELL : Integer.MAX_VALUE)
        : Node.FALSE;
  }

  /** The set where the head, and the axes that were made for its cells, say what values it has. */
  Node links(List<Node> has) {
    List<Node> links = new ArrayList<>(List.of(between(first, 0, universe.size())));
    int cells = dimension.cells().size();
    for (int cell = 0; dimension.headHasCells() && cell <= cells; cell++) {
      // Edges past the last cell follow the first.
      int edge = Axis.Head.FIRST_CELL + cell;
      links.add(
          implies(
              between(head(), edge, cell < cells ? edge + 1 : Integer.MAX_VALUE),
              between(first, universe.start(cell % cells), universe.start(cell % cells + 1))));
    }
    if (isBag()) {
      holds.forEach(
          (cell, axis) -> {
            Node says = diagrams.identity(axis, 2);
            Node inCell = diagrams.any(has.subList(universe.start(cell), universe.start(cell + 1)));
            // Values that are all in cell 0 need no axis to say so.
            Node mustSay =
                cell == 0
                    ? diagrams.and(inCell, diagrams.any(has.subList(universe.start(1), has.size())))
                    : inCell;
            links.add(
                implies(several(), diagrams.and(implies(says, inCell), implies(mustSay, says))));
          });
    }
    return diagrams.all(links);
  }

  private Node implies(Node premise, Node conclusion) {
    return diagrams.or(diagrams.not(premise), conclusion);
  }

  private Node between(Variable variable, int from, int to) {
    Node atLeast =
        from == 0
            ? Node.TRUE
            : diagrams.node(variable, new int[] {0, from}, new Node[] {Node.FALSE, Node.TRUE});
    return to == Integer.MAX_VALUE
        ? atLeast
        : diagrams.and(
            atLeast,
            diagrams.node(variable, new int[] {0, to}, new Node[] {Node.TRUE, Node.FALSE}));
  }

  /**
   * Its values at a point that the solver found; empty where its axes alone tell them. They are
   * repeated until there are enough.
   */
  Optional<List<AttributeValue>> values(ToIntFunction<Variable> edges, int atLeast) {
    int edge = edges.applyAsInt(requireNonNull(head));
    boolean several = edge == Axis.Head.SEVERAL || !dimension.headHasCells();
    if (edge == Axis.Head.ABSENT || (several && !isBag())) {
      return Optional.empty();
    }
    List<AttributeValue> values =
        IntStream.range(0, universe.size())
            .filter(
                value ->
                    value == edges.applyAsInt(first)
                        || (several && edges.applyAsInt(further.get(value)) != 0))
            .mapToObj(universe::value)
            .toList();
    int size = Math.max(values.size(), Math.max(atLeast, several && dimension.counted() ? 2 : 1));
    return Optional.of(Streams.stream(Iterables.cycle(values)).limit(size).toList());
  }
}
