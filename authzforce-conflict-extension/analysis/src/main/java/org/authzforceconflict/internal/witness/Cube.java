package org.authzforceconflict.internal.witness;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.diagram.Cone;
import org.authzforceconflict.internal.diagram.Gate;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.space.Given;
import org.authzforceconflict.internal.space.RequestSpace;

/** A set of requests with a plain shape: each of some variables takes one of some edges. */
public final class Cube {
  private final RequestSpace space;
  private final Point point;
  private final Map<Variable, BitSet> edges = new LinkedHashMap<>();

  private Cube(RequestSpace space, Point point) {
    this.space = space;
    this.point = point;
  }

  /**
   * A cube around a point of a set, widened one variable at a time. Within what is given, it is
   * inside the set.
   */
  public static Cube around(Point point, Node part, Given given) {
    RequestSpace space = given.space();
    Node set = given.around(part);
    Cube cube = new Cube(space, point);
    point
        .edges()
        .forEach(
            (variable, edge) -> {
              BitSet only = new BitSet();
              only.set(space.sensible(variable, edge));
              cube.edges.put(variable, only);
            });
    Cone gates = set instanceof Gate ? new Cone(set) : null;
    for (Variable variable : Lists.reverse(List.copyOf(point.edges().keySet()))) {
      BitSet allowed = new BitSet();
      if (gates == null) {
        allowed.set(0, space.edges(variable));
        cube.strikeOut(set, variable, allowed, new HashSet<>(), new HashMap<>());
      } else {
        cube.letIn(gates, variable, allowed);
      }
      if (allowed.cardinality() == space.edges(variable)) {
        cube.edges.remove(variable);
      } else {
        given.narrow(variable, allowed);
        cube.edges.put(variable, allowed);
      }
    }
    return cube;
  }

  /** Sets the edges of one variable on which the cube is sure to stay in the set. */
  private void letIn(Cone set, Variable variable, BitSet allowed) {
    allowed.or(requireNonNull(edges.get(variable)));
    Cone.asManyAsPossible(
        IntStream.range(0, space.edges(variable))
            .filter(edge -> !allowed.get(edge))
            .boxed()
            .toList(),
        more -> {
          space.diagrams().spend(1 + set.size() / 64);
          BitSet wider = (BitSet) allowed.clone();
          more.forEach(wider::set);
          edges.put(variable, wider);
          boolean inside = set.holdsThroughout(edges);
          if (inside) {
            allowed.or(wider);
          }
          return inside;
        });
  }

  /** Clears the edges of one variable on which the cube would leave the set. */
  private void strikeOut(
      Node node, Variable variable, BitSet allowed, Set<Node> seen, Map<Node, Boolean> covers) {
    if (node.isLeaf() || node.variable().rank() > variable.rank() || !seen.add(node)) {
      return;
    }
    space.diagrams().spend(1);
    for (int run = 0; run < node.runs(); run++) {
      if (!node.variable().equals(variable)) {
        if (enters(node, run)) {
          strikeOut(node.next(run), variable, allowed, seen, covers);
        }
      } else if (node.start(run) < allowed.length() && !covers(node.next(run), covers)) {
        allowed.clear(node.start(run), Math.min(node.end(run), allowed.length()));
      }
    }
  }

  private boolean covers(Node node, Map<Node, Boolean> known) {
    if (node.isLeaf()) {
      return !node.isEmpty();
    }
    Boolean covers = known.get(node);
    if (covers == null) {
      space.diagrams().spend(1);
      covers = true;
      for (int run = 0; covers && run < node.runs(); run++) {
        covers = !enters(node, run) || covers(node.next(run), known);
      }
      known.put(node, covers);
    }
    return covers;
  }

  private boolean enters(Node node, int run) {
    BitSet allowed = edges.get(node.variable());
    int first = allowed == null ? node.start(run) : allowed.nextSetBit(node.start(run));
    return first >= 0 && first < node.end(run);
  }

  public Point point() {
    return point;
  }

  /** The edges of each variable that is not free, from the top down. */
  public Map<Variable, BitSet> edges() {
    return Collections.unmodifiableMap(edges);
  }

  public Node toSet() {
    return space
        .diagrams()
        .all(
            edges.entrySet().stream()
                .map(entry -> space.onEdges(entry.getKey(), entry.getValue()))
                .toList());
  }
}
