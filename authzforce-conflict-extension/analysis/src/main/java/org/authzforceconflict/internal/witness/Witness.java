package org.authzforceconflict.internal.witness;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.AttributeTheory;
import org.authzforceconflict.internal.space.Axis;
import org.authzforceconflict.internal.space.Dimension;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.TestWording;

/**
 * A request, as the text of each attribute's values.
 *
 * @param values no list is empty
 */
public record Witness(Map<AttributeKey, List<String>> values) {

  /** The request that a point stands for, apart from its doubts. */
  public static Witness at(Point point, RequestSpace space) {
    SetMultimap<AttributeKey, Integer> held = LinkedHashMultimap.create();
    Map<Variable, Integer> edges = point.allEdges();
    edges.forEach(
        (variable, edge) -> {
          if (variable instanceof Axis.Holds holds && edge != 0) {
            held.put(holds.source(), holds.cell());
          }
        });
    // A clock that is always there is in no diagram, but a relation needs its value.
    for (Variable variable : point.edges().keySet()) {
      if (variable instanceof Axis.Related related) {
        related.reads().forEach(side -> edges.computeIfAbsent(space.head(side), point::edge));
      }
    }
    Map<AttributeKey, List<String>> values = new LinkedHashMap<>();
    edges.forEach(
        (variable, edge) -> {
          if (variable instanceof Axis.Head head) {
            Dimension dimension = space.dimension(head.source());
            List<Integer> cells = cells(dimension, edge, held.get(head.source()));
            if (Point.lacksClock(head, edge)) {
              values.put(misspelt(head.source()), List.of("now"));
            } else if (!cells.isEmpty()) {
              values.put(
                  head.source(),
                  compared(head, point)
                      .orElseGet(
                          () ->
                              cells.stream()
                                  .map(dimension.cells()::sample)
                                  .map(Values::text)
                                  .toList()));
            }
          }
        });
    return new Witness(values);
  }

  private static Optional<List<String>> compared(Axis.Head head, Point point) {
    return head.theory() instanceof AttributeTheory theory
        ? theory.values(head.source(), point::edge, point.edges().keySet())
        : Optional.empty();
  }

  /**
   * What to send so that the PDP leaves one of the clock's attributes empty: a string in its place.
   * The PDP refuses that for the dateTime, but works the dateTime out from the date.
   */
  private static AttributeKey misspelt(AttributeKey clock) {
    return new AttributeKey(
        new AttributeName(
            Xacml.ENVIRONMENT,
            Xacml.CLOCK + (clock.datatype().equals(Xacml.TIME) ? "time" : "date")),
        Xacml.STRING,
        null);
  }

  private static List<Integer> cells(Dimension dimension, int edge, Set<Integer> held) {
    if (edge == Axis.Head.ABSENT) {
      return dimension.alwaysPresent() ? List.of(0) : List.of();
    }
    int cell = edge - Axis.Head.FIRST_CELL;
    if (dimension.headHasCells() && cell >= 0) {
      return List.of(cell < dimension.cells().size() ? cell : 0);
    }
    List<Integer> cells = held.isEmpty() ? List.of(0) : List.copyOf(held);
    return dimension.counted() && cells.size() == 1 ? List.of(cells.get(0), cells.get(0)) : cells;
  }

  public Witness with(AttributeKey attribute, List<String> newValues) {
    Map<AttributeKey, List<String>> changed = new LinkedHashMap<>(values);
    if (newValues.isEmpty()) {
      changed.remove(attribute);
    } else {
      changed.put(attribute, newValues);
    }
    return new Witness(changed);
  }

  /** Whether it has the attribute, from any issuer and in any datatype. */
  public boolean has(AttributeName name) {
    return values.keySet().stream().anyMatch(key -> key.name().equals(name));
  }

  /** How many values the attribute has, from all issuers. */
  public int count(AttributeName name) {
    return Maps.filterKeys(values, key -> key.name().equals(name)).values().stream()
        .mapToInt(List::size)
        .sum();
  }

  /** The request in one line: {@code role = planner + public, action = write}. */
  public String describe(AttributeNames names) {
    return values.isEmpty()
        ? "a request with no attributes"
        : values.entrySet().stream()
            .map(
                entry ->
                    names.of(entry.getKey())
                        + " = "
                        + entry.getValue().stream().map(TestWording::value).collect(joining(" + ")))
            .collect(joining(", "));
  }

  /** The request in XACML 3.0. */
  public String toXml() {
    return RequestXml.of(values);
  }

  /** Its attributes that stand for AttributeSelectors. */
  List<AttributeName> selectors() {
    return values.keySet().stream()
        .map(AttributeKey::name)
        .filter(name -> name.selector() != null)
        .toList();
  }
}
