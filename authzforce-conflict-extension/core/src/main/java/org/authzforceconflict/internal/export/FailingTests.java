package org.authzforceconflict.internal.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Gate;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.space.Axis;

/**
 * What becomes of a set when a test in it fails.
 *
 * <p>No XACML expression can catch an error. Where tests fail, a Condition can be true only if the
 * request would be in the set however they had come out, and false only if it would never be.
 * Otherwise it is an error itself, and the set is <i>unsettled</i> there.
 */
final class FailingTests {
  private final ExportSpace space;
  private final Diagrams diagrams;
  private final Map<Node, Node> possible = new HashMap<>();
  private final Map<Node, Node> reached = new HashMap<>();

  FailingTests(ExportSpace space) {
    this.space = space;
    this.diagrams = space.model().diagrams();
  }

  boolean canFail(Axis.Unknown unknown) {
    return unknown.test().map(space::canFail).orElse(true);
  }

  /** The tests that can fail and that a set depends on, as people read them. */
  List<String> among(Node set) {
    return set.support().stream()
        .flatMap(
            variable ->
                variable instanceof Axis.Unknown unknown && canFail(unknown)
                    ? Stream.of(unknown.doubt().text())
                    : Stream.empty())
        .distinct()
        .toList();
  }

  /**
   * The set, with an error taken for false in each test that cannot fail. Below a gate, that is
   * done as it is written.
   */
  Node possible(Node set) {
    if (set.isLeaf() || set instanceof Gate) {
      return set;
    }
    Node result = possible.get(set);
    if (result == null) {
      if (set.variable() instanceof Axis.Unknown unknown && !canFail(unknown)) {
        Node whenFalse = possible(set.follow(Truth.FALSE.code()));
        result = test(unknown, whenFalse, possible(set.follow(Truth.TRUE.code())), whenFalse);
      } else {
        result = below(diagrams, set, this::possible);
      }
      possible.put(set, result);
    }
    return result;
  }

  /** Where the formula of a set is an error. */
  Node unsettled(Node set) {
    Node real = possible(set);
    return diagrams.and(reached(real), reached(diagrams.not(real)));
  }

  /** The requests that are in a set, or would be if some failing tests came out true or false. */
  private Node reached(Node set) {
    if (set.isLeaf()) {
      return set;
    }
    Node result = reached.get(set);
    if (result == null) {
      if (set.variable() instanceof Axis.Unknown unknown
          && unknown.test().isPresent()
          && canFail(unknown)) {
        Node whenFalse = reached(set.follow(Truth.FALSE.code()));
        Node whenTrue = reached(set.follow(Truth.TRUE.code()));
        Node failing = reached(set.follow(Truth.ERROR.code()));
        result =
            test(unknown, whenFalse, whenTrue, diagrams.any(List.of(whenFalse, whenTrue, failing)));
      } else {
        result = below(diagrams, set, this::reached);
      }
      reached.put(set, result);
    }
    return result;
  }

  private Node test(Axis.Unknown unknown, Node whenFalse, Node whenTrue, Node failing) {
    diagrams.spend(1);
    return diagrams.node(
        unknown,
        new int[] {Truth.FALSE.code(), Truth.TRUE.code(), Truth.ERROR.code()},
        new Node[] {whenFalse, whenTrue, failing});
  }

  /** An inner node with a change made to each node that it leads to. */
  static Node below(Diagrams diagrams, Node node, UnaryOperator<Node> change) {
    diagrams.spend(1);
    return diagrams.node(
        node.variable(),
        IntStream.range(0, node.runs()).map(node::start).toArray(),
        IntStream.range(0, node.runs()).mapToObj(node::next).map(change).toArray(Node[]::new));
  }
}
