package org.authzforceconflict.internal.space;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.authzforceconflict.internal.cells.Universe;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.diagram.Solver;
import org.authzforceconflict.internal.diagram.Theory;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * The theory of some attributes that are compared with each other. They share their cells, and take
 * their values from a small universe.
 *
 * <p>That leaves out no request. Keep of a request one value of each attribute in each cell, and
 * for each relation that holds the one or two values that show it. Every test then comes out as
 * before, since what held of some value still does, and so does what held of all. The values that
 * are left fit into the universe, cell by cell and in their order.
 */
public final class Relations implements Theory {
  /**
   * Every witness takes time for the universe times the attributes and relations. Past this, they
   * stay opaque.
   */
  private static final int LARGEST = 40_000;

  /** How many different values of a bag are counted towards its size. */
  private static final int MOST_COUNTED = Node.VALUES - 2;

  private static final Operation COUNT = new Operation((a, b) -> Math.min(MOST_COUNTED, a + b));
  private static final Operation AT_LEAST = new Operation((count, size) -> count >= size ? 1 : 0);

  private final Meanings.Group group;
  private final Universe universe;
  private final Diagrams diagrams;
  private final AtomicLong ranks;
  private final Map<AttributeKey, Compared> attributes = new LinkedHashMap<>();
  private final Map<Relation, Axis.Related> axes = new LinkedHashMap<>();
  private Node facts = Node.TRUE;
  private int axesInFacts = -1;

  private Relations(
      Meanings.Group group,
      List<Dimension> dimensions,
      Universe universe,
      Diagrams diagrams,
      AtomicLong ranks) {
    this.group = group;
    this.universe = universe;
    this.diagrams = diagrams;
    this.ranks = ranks;
    dimensions.forEach(
        each ->
            attributes.put(
                each.key(),
                new Compared(
                    each, group.bags().contains(each.key()), universe, this, diagrams, ranks)));
  }

  /** Empty if it would be too large. */
  static Optional<Relations> of(
      Meanings.Group group,
      List<Dimension> dimensions,
      Engine engine,
      Diagrams diagrams,
      AtomicLong ranks) {
    Dimension any = dimensions.get(0);
    List<AttributeKey> bags =
        dimensions.stream()
            .filter(each -> each.multiValued() && group.bags().contains(each.key()))
            .map(Dimension::key)
            .toList();
    int perCell =
        dimensions.size()
            + group.relations().stream()
                .filter(relation -> relation.sides().stream().anyMatch(bags::contains))
                .mapToInt(relation -> relation.kind() == Relation.Kind.BELOW ? 2 : 1)
                .sum();
    int parts = dimensions.size() + group.relations().size();
    if ((long) Math.max(any.cells().size(), perCell) * parts > LARGEST) {
      return Optional.empty();
    }
    return Optional.of(new Universe(engine, any.key().datatype(), any.cells(), perCell))
        .filter(universe -> (long) universe.size() * parts <= LARGEST)
        .map(universe -> new Relations(group, dimensions, universe, diagrams, ranks));
  }

  /** Whether a later space with these can go on with this theory. */
  boolean isFor(Meanings.Group other, List<Dimension> dimensions) {
    return group.equals(other)
        && dimensions.stream().allMatch(each -> each.equals(attribute(each.key()).dimension()));
  }

  Compared attribute(AttributeKey key) {
    return requireNonNull(attributes.get(key));
  }

  /** The set where a relation holds. */
  Node where(Relation relation) {
    return diagrams.identity(
        axes.computeIfAbsent(relation, key -> new Axis.Related(ranks.getAndIncrement(), key, this)),
        2);
  }

  /** Whether there is a request for every point that fits. */
  boolean isExact() {
    return universe.isExact()
        && group.relations().stream()
            .allMatch(
                relation -> relation.size() <= MOST_COUNTED || relation.size() > universe.size());
  }

  String phrase(Relation relation, boolean holds, AttributeNames names) {
    return relation.phrase(holds, names, group.bags()::contains);
  }

  /**
   * An attribute's values at a point that the solver found; empty where its axes alone tell them.
   */
  public Optional<List<AttributeValue>> values(AttributeKey key, ToIntFunction<Variable> edges) {
    return attribute(key)
        .values(
            edges,
            sizesOf(key)
                .filter(size -> edges.applyAsInt(requireNonNull(axes.get(size))) != 0)
                .mapToInt(Relation::size)
                .max()
                .orElse(0));
  }

  private Stream<Relation> sizesOf(AttributeKey key) {
    return axes.keySet().stream()
        .filter(
            relation -> relation.kind() == Relation.Kind.AT_LEAST && relation.left().equals(key));
  }

  @Override
  public Solver solver() {
    return diagrams.solver();
  }

  /**
   * They speak of the axes that have been made so far, since making the rest would spoil the order
   * of variables.
   */
  @Override
  public Node facts() {
    int made = axes.size() + attributes.values().stream().mapToInt(Compared::axes).sum();
    if (made != axesInFacts) {
      facts = diagrams.by(Way.SOLVER, this::allFacts);
      axesInFacts = made;
    }
    return facts;
  }

  private Node allFacts() {
    Map<AttributeKey, List<Node>> has =
        Maps.toMap(attributes.keySet(), key -> attribute(key).has());
    List<Node> all = new ArrayList<>();
    has.forEach((key, values) -> all.add(attribute(key).links(values)));
    for (Relation relation : axes.keySet()) {
      List<Node> left = requireNonNull(has.get(relation.left()));
      List<Node> right = requireNonNull(has.get(relation.right()));
      all.add(
          switch (relation.kind()) {
            case SHARES ->
                holdsJustIf(
                    relation,
                    diagrams.any(
                        Streams.zip(left.stream(), right.stream(), diagrams::and).toList()));
            case EXCEEDS ->
                holdsJustIf(
                    relation,
                    diagrams.any(
                        Streams.zip(left.stream(), right.stream(), diagrams::andNot).toList()));
            case BELOW -> holdsJustIf(relation, below(left, right));
            case AT_LEAST -> size(relation, left);
          });
    }
    return diagrams.all(all);
  }

  private Node holdsJustIf(Relation relation, Node definition) {
    return diagrams.not(diagrams.apply(Operation.DIFFERENT, where(relation), definition));
  }

  /** Values may repeat, so nothing limits a bag's size from above once it has several. */
  private Node size(Relation relation, List<Node> has) {
    List<Node> reasons =
        new ArrayList<>(
            sizesOf(relation.left())
                .filter(other -> other.size() > relation.size())
                .map(this::where)
                .toList());
    if (relation.size() <= MOST_COUNTED) {
      reasons.add(
          diagrams.apply(
              AT_LEAST, diagrams.fold(COUNT, has, Node.FALSE), Node.leaf(relation.size())));
    }
    return diagrams.choose(
        where(relation), attribute(relation.left()).several(), diagrams.not(diagrams.any(reasons)));
  }

  /** In halves, as {@link Diagrams#any} joins them, so that its parts are shared. */
  private Node below(List<Node> left, List<Node> right) {
    int size = left.size();
    int half = size / 2;
    return half == 0
        ? Node.FALSE
        : diagrams.any(
            List.of(
                diagrams.and(
                    diagrams.any(left.subList(0, half)), diagrams.any(right.subList(half, size))),
                below(left.subList(0, half), right.subList(0, half)),
                below(left.subList(half, size), right.subList(half, size))));
  }
}
