package org.authzforceconflict.internal.export;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.space.Axis;
import org.authzforceconflict.internal.space.RequestSpace;

/**
 * Takes out of a set the needless questions of how many values an attribute has.
 *
 * <p>A diagram asks which values a bag holds only when it has several. XACML can ask that of any
 * bag, so no value or a lone one needs a case of its own only where the answers would lead
 * elsewhere. Each case saved would have repeated all that comes after it.
 */
final class Uncounting {
  private final RequestSpace space;
  private final Diagrams diagrams;
  private final Map<AttributeKey, Long> lastRank = new HashMap<>();
  private final Map<Node, Node> done = new HashMap<>();
  private final Map<Bag, Map<Node, Node>> answered = new HashMap<>();

  /** An attribute with no value, or with one in a known cell: an edge of its head. */
  private record Bag(AttributeKey source, int edge) {}

  private Uncounting(RequestSpace space) {
    this.space = space;
    this.diagrams = space.diagrams();
  }

  /** A set with the same requests, if each {@link Axis.Holds} is read as a test of any bag. */
  static Node of(Node set, RequestSpace space) {
    Uncounting uncounting = new Uncounting(space);
    for (Variable variable : set.support()) {
      ((Axis) variable)
          .reads()
          .forEach(key -> uncounting.lastRank.merge(key, variable.rank(), Math::max));
    }
    return uncounting.simplified(set);
  }

  private Node simplified(Node set) {
    if (set.isLeaf()) {
      return set;
    }
    Node result = done.get(set);
    if (result == null) {
      result =
          set.variable() instanceof Axis.Head head && space.dimension(head.source()).multiValued()
              ? withFewerCases(set, head)
              : FailingTests.below(diagrams, set, this::simplified);
      done.put(set, result);
    }
    return result;
  }

  private Node withFewerCases(Node set, Axis.Head head) {
    Node several = set.follow(Axis.Head.SEVERAL);
    int[] edges = IntStream.range(0, space.edges(head)).toArray();
    Node[] next = new Node[edges.length];
    for (int edge : edges) {
      Node own = set.follow(edge);
      Bag bag = new Bag(head.source(), edge);
      boolean alike = own.equals(several) || answered(several, bag).equals(answered(own, bag));
      next[edge] = simplified(alike ? several : own);
    }
    diagrams.spend(edges.length);
    return diagrams.node(head, edges, next);
  }

  /** The set with the questions about a bag answered. */
  private Node answered(Node set, Bag bag) {
    if (set.isLeaf() || set.variable().rank() > lastRank.getOrDefault(bag.source, 0L)) {
      return set;
    }
    Map<Node, Node> known = answered.computeIfAbsent(bag, unused -> new HashMap<>());
    Node result = known.get(set);
    if (result == null) {
      OptionalInt edge = answer(set.variable(), bag);
      result =
          edge.isPresent()
              ? answered(set.follow(edge.getAsInt()), bag)
              : FailingTests.below(diagrams, set, next -> answered(next, bag));
      known.put(set, result);
    }
    return result;
  }

  private static OptionalInt answer(Variable variable, Bag bag) {
    if (variable instanceof Axis.Holds holds && holds.source().equals(bag.source)) {
      return OptionalInt.of(bag.edge == Axis.Head.FIRST_CELL + holds.cell() ? 1 : 0);
    }
    return bag.edge == Axis.Head.ABSENT
            && variable instanceof Axis.Unknown unknown
            && unknown.test().orElse(null) instanceof Formula.Compare compare
            && compare.attribute().equals(bag.source)
        ? OptionalInt.of(Truth.of(compare.quantifier() == Formula.Quantifier.ALL).code())
        : OptionalInt.empty();
  }
}
