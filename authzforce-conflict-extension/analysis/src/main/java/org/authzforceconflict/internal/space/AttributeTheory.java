package org.authzforceconflict.internal.space;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.diagram.Solver;
import org.authzforceconflict.internal.diagram.Theory;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Values;

/**
 * A theory of the relations of a group of attributes. It makes their axes, so that they stay with
 * it from one space to the next.
 */
public abstract sealed class AttributeTheory implements Theory
    permits Relations, Chronology, Geography {
  final Meanings.Group group;
  final Diagrams diagrams;
  final AtomicLong ranks;
  final Map<Relation, Axis.Related> axes = new LinkedHashMap<>();
  private final Premises premises;
  private final Map<AttributeKey, Dimension> dimensions;
  private final Map<AttributeKey, Axis.Head> heads = new HashMap<>();
  private final Map<AttributeKey, Map<Integer, Axis.Holds>> holds = new HashMap<>();
  private Node facts = Node.TRUE;
  private int made;
  private int madeForFacts = -1;

  /** What a theory is made from. */
  record Parts(
      Meanings.Group group,
      List<Dimension> dimensions,
      Premises premises,
      Diagrams diagrams,
      AtomicLong ranks) {}

  AttributeTheory(Parts parts) {
    this.group = parts.group;
    this.diagrams = parts.diagrams;
    this.ranks = parts.ranks;
    this.premises = parts.premises;
    this.dimensions = Maps.uniqueIndex(parts.dimensions, Dimension::key);
  }

  /** Empty if it would be too large; then the tests stay opaque. */
  static Optional<? extends AttributeTheory> of(Parts parts, Engine engine) {
    String datatype = parts.group.datatype();
    return datatype.equals(GeoXacml.GEOMETRY)
        ? Geography.of(parts)
        : Values.isTemporal(datatype) ? Chronology.of(parts, engine) : Relations.of(parts, engine);
  }

  /**
   * The set where the axes that have been made so far fit together. Making the rest would spoil the
   * order of variables.
   */
  abstract Node allFacts();

  /** Whether there is a request for every point that fits. */
  abstract boolean isExact();

  /**
   * An attribute's values at a point that the solver found; empty where its axes alone tell them.
   *
   * @param needed the variables whose edges the request must bear out
   */
  public abstract Optional<List<String>> values(
      AttributeKey key, ToIntFunction<Variable> edges, Set<Variable> needed);

  /** The set where its tests may have any result. */
  Node leftOpen() {
    return Node.FALSE;
  }

  /** Whether its facts speak of an attribute's {@link Axis.Holds}. */
  boolean tiesHolds() {
    return false;
  }

  String phrase(Relation relation, boolean isTrue, AttributeNames names) {
    return relation.phrase(isTrue, names, group.bags()::contains);
  }

  /** Whether a later space with these can go on with this theory. */
  final boolean isFor(Parts later) {
    return group.equals(later.group)
        && later.dimensions.stream().allMatch(each -> each.equals(dimension(each.key())));
  }

  final Dimension dimension(AttributeKey key) {
    return requireNonNull(dimensions.get(key));
  }

  final Axis.Head head(AttributeKey key) {
    return heads.computeIfAbsent(
        key, unused -> new Axis.Head(ranks.getAndIncrement(), key, premises.mayLack(key), this));
  }

  final Axis.Holds holds(AttributeKey key, int cell) {
    head(key);
    return holds
        .computeIfAbsent(key, unused -> new LinkedHashMap<>())
        .computeIfAbsent(
            cell, unused -> new Axis.Holds(nextAxis(), key, cell, tiesHolds() ? this : null));
  }

  /** Those that have been made, by cell. */
  final Map<Integer, Axis.Holds> holds(AttributeKey key) {
    return holds.getOrDefault(key, Map.of());
  }

  /** The set where a relation holds. */
  final Node where(Relation relation) {
    return diagrams.identity(
        axes.computeIfAbsent(relation, key -> new Axis.Related(nextAxis(), key, this)), 2);
  }

  private long nextAxis() {
    made++;
    return ranks.getAndIncrement();
  }

  @Override
  public final Solver solver() {
    return diagrams.solver();
  }

  @Override
  public final Node facts() {
    if (made != madeForFacts) {
      facts = diagrams.by(Way.SOLVER, this::allFacts);
      madeForFacts = made;
    }
    return facts;
  }

  /** The set where an attribute has some value. */
  final Node present(AttributeKey key) {
    Dimension dimension = dimension(key);
    return dimension.alwaysPresent()
        ? Node.TRUE
        : between(
            head(key),
            dimension.multiValued() ? Axis.Head.SEVERAL : Axis.Head.FIRST_CELL,
            Integer.MAX_VALUE);
  }

  /** The set where it may have several. */
  final Node several(AttributeKey key) {
    Dimension dimension = dimension(key);
    return dimension.multiValued()
        ? between(
            head(key),
            Axis.Head.SEVERAL,
            dimension.headHasCells() ? Axis.Head.FIRST_CELL : Integer.MAX_VALUE)
        : Node.FALSE;
  }

  /** The set where it has just one. */
  final Node lone(AttributeKey key) {
    return diagrams.andNot(present(key), several(key));
  }

  /** The set where its head names a cell. Edges that make no sense follow the first. */
  final Node inCell(AttributeKey key, int cell) {
    int first = Axis.Head.FIRST_CELL;
    return cell > 0
        ? between(head(key), first + cell, first + cell + 1)
        : diagrams.andNot(
            lone(key), between(head(key), first + 1, first + dimension(key).cells().size()));
  }

  final Node implies(Node premise, Node conclusion) {
    return diagrams.or(diagrams.not(premise), conclusion);
  }

  final Node same(Node one, Node other) {
    return diagrams.not(diagrams.apply(Operation.DIFFERENT, one, other));
  }

  /**
   * The set where a variable takes an edge from {@code from} up to but not including {@code to}.
   */
  final Node between(Variable variable, int from, int to) {
    return diagrams.andNot(from(variable, from), from(variable, to));
  }

  private Node from(Variable variable, int edge) {
    return edge == 0
        ? Node.TRUE
        : edge == Integer.MAX_VALUE
            ? Node.FALSE
            : diagrams.node(variable, new int[] {0, edge}, new Node[] {Node.FALSE, Node.TRUE});
  }
}
