package org.authzforceconflict.internal.space;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.cells.Universe;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Values;

/**
 * One attribute of a {@link Relations}: which values of the universe it has, and what that means
 * for its axes.
 */
final class Compared {
  private final Dimension dimension;
  private final Universe universe;
  private final Diagrams diagrams;
  private final AttributeTheory theory;

  /** Its edge is the number of one value that the attribute has, if it has any. */
  private final Variable first;

  /**
   * Whether it has each value besides that, if it has several. Empty if no comparison looks at
   * several.
   */
  private final List<Variable> further;

  Compared(Dimension dimension, boolean asBag, Universe universe, AttributeTheory theory) {
    this.dimension = dimension;
    this.universe = universe;
    this.theory = theory;
    this.diagrams = theory.diagrams;
    this.first =
        new Choice(theory.ranks.getAndIncrement(), universe.firstPlain(), universe.afterPlain());
    this.further =
        IntStream.range(0, asBag && dimension.multiValued() ? universe.size() : 0)
            .<Variable>mapToObj(value -> new Choice(theory.ranks.getAndIncrement()))
            .toList();
  }

  private boolean isBag() {
    return !further.isEmpty();
  }

  /** For each value of the universe, the set where the attribute has it. */
  List<Node> has() {
    Node present = theory.present(dimension.key());
    Node several = theory.several(dimension.key());
    return IntStream.range(0, universe.size())
        .mapToObj(
            value ->
                diagrams.or(
                    diagrams.and(present, theory.between(first, value, value + 1)),
                    isBag()
                        ? diagrams.and(several, diagrams.identity(further.get(value), 2))
                        : Node.FALSE))
        .toList();
  }

  /** The set where the head, and the axes that were made for its cells, say what values it has. */
  Node links(List<Node> has) {
    AttributeKey key = dimension.key();
    List<Node> links = new ArrayList<>(List.of(theory.between(first, 0, universe.size())));
    for (int cell = 0; dimension.headHasCells() && cell < dimension.cells().size(); cell++) {
      links.add(
          theory.implies(
              theory.inCell(key, cell),
              theory.between(first, universe.start(cell), universe.start(cell + 1))));
    }
    if (isBag()) {
      theory
          .holds(key)
          .forEach(
              (cell, axis) -> {
                Node says = diagrams.identity(axis, 2);
                Node inCell =
                    diagrams.any(has.subList(universe.start(cell), universe.start(cell + 1)));
                // Values that are all in cell 0 need no axis to say so.
                Node mustSay =
                    cell == 0
                        ? diagrams.and(
                            inCell, diagrams.any(has.subList(universe.start(1), has.size())))
                        : inCell;
                links.add(
                    theory.implies(
                        theory.several(key),
                        diagrams.and(theory.implies(says, inCell), theory.implies(mustSay, says))));
              });
    }
    return diagrams.all(links);
  }

  /**
   * Its values at a point that the solver found; empty where its axes alone tell them. They are
   * repeated until there are enough.
   */
  Optional<List<String>> values(ToIntFunction<Variable> edges, int atLeast) {
    int edge = edges.applyAsInt(theory.head(dimension.key()));
    boolean several = edge == Axis.Head.SEVERAL || !dimension.headHasCells();
    if (edge == Axis.Head.ABSENT || (several && !isBag())) {
      return Optional.empty();
    }
    List<String> values =
        IntStream.range(0, universe.size())
            .filter(
                value ->
                    value == edges.applyAsInt(first)
                        || (several && edges.applyAsInt(further.get(value)) != 0))
            .mapToObj(value -> Values.text(universe.value(value)))
            .toList();
    int size = Math.max(values.size(), Math.max(atLeast, several && dimension.counted() ? 2 : 1));
    return Optional.of(Streams.stream(Iterables.cycle(values)).limit(size).toList());
  }
}
