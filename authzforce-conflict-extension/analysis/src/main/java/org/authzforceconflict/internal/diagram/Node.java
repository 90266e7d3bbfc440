package org.authzforceconflict.internal.diagram;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function from the variables' edges to a small number. An inner node sends each run of edges to
 * another node, and its last run has no end. Equal diagrams from one {@link Diagrams} are the same
 * object.
 *
 * <p>A {@link Gate} is a function that has not been worked out into a diagram. It has no variable
 * and no runs, but can be combined, evaluated and asked whether it is empty like any other.
 */
public sealed class Node permits Gate {
  /** Leaves hold the numbers below this. */
  public static final int VALUES = 16;

  private static final Node[] LEAVES =
      IntStream.range(0, VALUES).mapToObj(Node::new).toArray(Node[]::new);
  public static final Node FALSE = leaf(0);
  public static final Node TRUE = leaf(1);

  final long id;
  final long rank;
  final int[] starts;
  final Node[] next;
  private final @Nullable Variable variable;
  private final int reachable;
  private final int hash;

  /** Null if the diagram's shape tells whether it is empty. */
  private final @Nullable Solver solver;

  /** How many inner nodes it would have if none were shared, up to a small limit. */
  final byte weight;

  private @Nullable Boolean empty;

  private Node(int value) {
    this.solver = null;
    this.weight = 0;
    this.id = value;
    this.rank = Long.MAX_VALUE;
    this.starts = new int[0];
    this.next = new Node[0];
    this.variable = null;
    this.reachable = 1 << value;
    this.hash = value;
  }

  Node(long id, Variable variable, int[] starts, Node[] next) {
    this.id = id;
    this.rank = variable.rank();
    this.starts = starts;
    this.next = next;
    this.variable = variable;
    int values = 0;
    long mixed = rank;
    int nodes = 1;
    Solver needed = variable.isDefined() ? requireNonNull(variable.theory()).solver() : null;
    for (int i = 0; i < next.length; i++) {
      nodes = Math.min(Byte.MAX_VALUE, nodes + next[i].weight);
      needed = needed == null ? next[i].solver : needed;
      values |= next[i].reachable;
      mixed = (mixed * 31 + starts[i]) * 0x9E3779B97F4A7C15L + next[i].hash;
    }
    this.reachable = values;
    this.hash = Long.hashCode(mixed * 0x9E3779B97F4A7C15L);
    this.solver = needed;
    this.weight = (byte) nodes;
  }

  Node(long id, int reachable, int hash, Solver solver) {
    this.id = id;
    this.rank = -1;
    this.starts = LEAVES[0].starts;
    this.next = LEAVES[0].next;
    this.variable = null;
    this.reachable = reachable;
    this.hash = hash;
    this.solver = solver;
    this.weight = Byte.MAX_VALUE;
  }

  public static Node leaf(int value) {
    return LEAVES[value];
  }

  @Nullable Solver solver() {
    return solver;
  }

  public boolean isLeaf() {
    return id < VALUES;
  }

  /** The number in a leaf. */
  public int value() {
    return (int) id;
  }

  /** False only if the function has this value nowhere. Without gates and theories, it is exact. */
  public boolean canBe(int value) {
    return (reachable >> value & 1) != 0;
  }

  /** Bit n is set if the function {@linkplain #canBe can be} n. */
  public int reachable() {
    return reachable;
  }

  /**
   * As a set: whether the function is 0 wherever the theories hold.
   *
   * @throws BudgetExceededException if that takes the solver too long
   */
  public boolean isEmpty() {
    if (solver == null || reachable == 1) {
      return reachable == 1;
    }
    Boolean known = empty;
    if (known == null) {
      known = !solver.isSatisfiable(this);
      empty = known;
    }
    return known;
  }

  /** Whether this is the leaf 0. Other nodes may be empty too. */
  public boolean isFalse() {
    return id == 0;
  }

  public Variable variable() {
    return requireNonNull(variable);
  }

  public int runs() {
    return next.length;
  }

  public int start(int run) {
    return starts[run];
  }

  /** The first edge after a run. */
  public int end(int run) {
    return run + 1 < starts.length ? starts[run + 1] : Integer.MAX_VALUE;
  }

  public Node next(int run) {
    return next[run];
  }

  /** Where one edge leads. */
  public Node follow(int edge) {
    int at = Arrays.binarySearch(starts, edge);
    return next[at >= 0 ? at : -at - 2];
  }

  /** The function's value for one edge of each variable. */
  public int valueAt(ToIntFunction<Variable> edges) {
    Node node = this;
    while (!node.isLeaf()) {
      node = node.follow(edges.applyAsInt(node.variable()));
    }
    return node.value();
  }

  /** The variables that the function depends on; under a gate, perhaps more. */
  public Set<Variable> support() {
    Set<Variable> found = new LinkedHashSet<>();
    Set<Node> seen = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (node.isLeaf() || !seen.add(node)) {
        continue;
      }
      if (node instanceof Gate gate) {
        Collections.addAll(open, gate.left(), gate.right());
      } else {
        found.add(node.variable());
        Collections.addAll(open, node.next);
      }
    }
    return found;
  }

  /** Children are shared, so this need not look below them. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Node that) || hash != that.hash || rank != that.rank) {
      return false;
    }
    if (id == that.id) {
      return true;
    }
    boolean same = Arrays.equals(starts, that.starts);
    for (int i = 0; same && i < next.length; i++) {
      same = next[i].id == that.next[i].id;
    }
    return same;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
