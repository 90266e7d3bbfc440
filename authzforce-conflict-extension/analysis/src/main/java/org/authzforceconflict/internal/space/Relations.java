package org.authzforceconflict.internal.space;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.cells.Universe;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Values;

/**
 * The theory of some attributes that are compared with each other. They share their cells, and take
 * their values from a small universe.
 *
 * <p>That leaves out no request. Keep of a request one value of each attribute in each cell, and
 * for each relation that holds the one or two values that show it. Every test then comes out as
 * before, since what held of some value still does, and so does what held of all. The values that
 * are left fit into the universe, cell by cell and in their order. With sums, the universe is what
 * {@link Differences} says it must be.
 */
final class Relations extends AttributeTheory {
  /**
   * Every witness takes time for the universe times the attributes and relations. Past this, they
   * stay opaque.
   */
  static final int LARGEST = 40_000;

  /** How many different values of a bag are counted towards its size. */
  private static final int MOST_COUNTED = Node.VALUES - 2;

  private static final Operation COUNT = new Operation((a, b) -> Math.min(MOST_COUNTED, a + b));
  private static final Operation AT_LEAST = new Operation((count, size) -> count >= size ? 1 : 0);

  private final Universe universe;
  private final Map<AttributeKey, Compared> attributes = new LinkedHashMap<>();

  private Relations(Parts parts, Universe universe) {
    super(parts);
    this.universe = universe;
    parts
        .dimensions()
        .forEach(
            each ->
                attributes.put(
                    each.key(),
                    new Compared(each, group.bags().contains(each.key()), universe, this)));
  }

  static Optional<Relations> of(Parts parts, Engine engine) {
    Meanings.Group group = parts.group();
    Cells cells = parts.dimensions().get(0).cells();
    List<AttributeKey> bags =
        parts.dimensions().stream()
            .filter(each -> each.multiValued() && group.bags().contains(each.key()))
            .map(Dimension::key)
            .toList();
    int perCell =
        group.attributes().size()
            + group.pairings().stream()
                .filter(relation -> relation.sides().stream().anyMatch(bags::contains))
                .mapToInt(relation -> relation.kind() == Pairing.Kind.BELOW ? 2 : 1)
                .sum();
    int most = LARGEST / (group.attributes().size() + group.relations().size());
    if (Math.max(cells.size(), perCell) > most) {
      return Optional.empty();
    }
    List<List<Long>> shifts =
        group.pairings().stream()
            .filter(Pairing::isShifted)
            .map(each -> List.of(each.leftShift(), each.rightShift()))
            .toList();
    return (shifts.isEmpty()
            ? Optional.of(Universe.of(engine, group.datatype(), cells, perCell))
            : Universe.withSums(cells, shifts, group.attributes().size(), most))
        .filter(universe -> universe.size() <= most)
        .map(universe -> new Relations(parts, universe));
  }

  @Override
  boolean tiesHolds() {
    return true;
  }

  @Override
  boolean isExact() {
    return universe.isExact()
        && group.pairings().stream()
            .allMatch(
                relation -> relation.size() <= MOST_COUNTED || relation.size() > universe.size());
  }

  @Override
  public Optional<List<String>> values(
      AttributeKey key, ToIntFunction<Variable> edges, Set<Variable> needed) {
    return requireNonNull(attributes.get(key))
        .values(
            edges,
            sizesOf(key)
                .filter(size -> edges.applyAsInt(requireNonNull(axes.get(size))) != 0)
                .mapToInt(Pairing::size)
                .max()
                .orElse(0));
  }

  private Stream<Pairing> made() {
    return axes.keySet().stream().map(Pairing.class::cast);
  }

  private Stream<Pairing> sizesOf(AttributeKey key) {
    return made()
        .filter(
            relation -> relation.kind() == Pairing.Kind.AT_LEAST && relation.left().equals(key));
  }

  @Override
  Node allFacts() {
    Map<AttributeKey, List<Node>> has =
        ImmutableMap.copyOf(Maps.transformValues(attributes, Compared::has));
    List<Node> all = new ArrayList<>();
    attributes.forEach((key, attribute) -> all.add(attribute.links(requireNonNull(has.get(key)))));
    for (Pairing relation : made().toList()) {
      List<Node> left =
          shifted(requireNonNull(has.get(relation.left())), relation.leftShift(), relation);
      List<Node> right =
          shifted(requireNonNull(has.get(relation.right())), relation.rightShift(), relation);
      all.add(
          switch (relation.kind()) {
            case SHARES ->
                same(
                    where(relation),
                    diagrams.any(
                        Streams.zip(left.stream(), right.stream(), diagrams::and).toList()));
            case EXCEEDS ->
                same(
                    where(relation),
                    diagrams.any(
                        Streams.zip(left.stream(), right.stream(), diagrams::andNot).toList()));
            case BELOW -> same(where(relation), below(left, right));
            case AT_LEAST -> size(relation, left);
          });
    }
    return diagrams.all(all);
  }

  /**
   * For each sum that either side of a relation can come to, in ascending order, the set where one
   * side does.
   */
  private List<Node> shifted(List<Node> has, long shift, Pairing relation) {
    if (!relation.isShifted()) {
      return has;
    }
    Map<Integer, Node> bySum = new TreeMap<>();
    for (int i = 0; i < universe.size(); i++) {
      long value = ((BigInteger) Values.key(universe.value(i))).longValue();
      bySum.putIfAbsent((int) (value + relation.leftShift()), Node.FALSE);
      bySum.putIfAbsent((int) (value + relation.rightShift()), Node.FALSE);
      bySum.put((int) (value + shift), has.get(i));
    }
    return List.copyOf(bySum.values());
  }

  /** Values may repeat, so nothing limits a bag's size from above once it has several. */
  private Node size(Pairing relation, List<Node> has) {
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
        where(relation), several(relation.left()), diagrams.not(diagrams.any(reasons)));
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
