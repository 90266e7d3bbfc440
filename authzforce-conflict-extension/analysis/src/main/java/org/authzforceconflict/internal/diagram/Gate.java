package org.authzforceconflict.internal.diagram;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An operation on two nodes that is left as it is written, since its diagram might be too large.
 */
public final class Gate extends Node {
  private final Operation operation;
  private final Node left;
  private final Node right;

  Gate(long id, Operation operation, Node left, Node right, Solver solver) {
    super(
        id,
        operation.results(left.reachable(), right.reachable()),
        Long.hashCode((left.id * 1_000_003 + right.id) * 0x9E3779B97F4A7C15L)
            + operation.hashCode(),
        solver);
    this.operation = operation;
    this.left = left;
    this.right = right;
  }

  @Override
  public Solver solver() {
    return requireNonNull(super.solver());
  }

  Operation operation() {
    return operation;
  }

  public Node left() {
    return left;
  }

  public Node right() {
    return right;
  }

  /** The ways in which it gets one of some values, each a mask with a bit for each value. */
  public List<Operation.Case> cases(int values) {
    return operation.cases(left.reachable(), right.reachable(), values);
  }

  @Override
  public int valueAt(ToIntFunction<Variable> edges) {
    return valueOf(this, edges, new HashMap<>());
  }

  private static int valueOf(Node node, ToIntFunction<Variable> edges, Map<Node, Integer> known) {
    if (!(node instanceof Gate gate)) {
      return node.valueAt(edges);
    }
    Integer value = known.get(gate);
    if (value == null) {
      int first = 1 << valueOf(gate.left, edges, known);
      int results = gate.operation.results(first, gate.right.reachable());
      if (Integer.bitCount(results) > 1) {
        results = gate.operation.results(first, 1 << valueOf(gate.right, edges, known));
      }
      value = Integer.numberOfTrailingZeros(results);
      known.put(gate, value);
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Gate that
        && operation.equals(that.operation)
        && left.id == that.left.id
        && right.id == that.right.id;
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }
}
