package org.authzforceconflict.internal.diagram;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes and combines nodes. Nodes that nothing uses any more are left to the garbage collector. It
 * is not thread-safe, though the nodes that it hands out are.
 */
public final class Diagrams {
  /**
   * The steps that one piece of work may take. Each makes at most one node, so this bounds memory
   * too.
   */
  public static final long BUDGET = 4_000_000;

  private static final int FIRST_SLOTS = 1 << 6;
  private static final int MOST_SLOTS = 1 << 16;

  /** Two diagrams that weigh no more than this together are worked out, even for the solver. */
  private static final int LIGHT = 4;

  private static final int HOLE = Node.VALUES - 1;
  private static final Operation MASK =
      new Operation((condition, value) -> condition != 0 ? value : HOLE);
  private static final Operation FILL =
      new Operation((masked, other) -> masked == HOLE ? other : masked);
  private static final Operation AMONG = new Operation((value, wanted) -> value == wanted ? 1 : 0);

  private final WeakTable<Node> unique = new WeakTable<>();

  /**
   * Operation, left, right and result, four to a slot. A new entry overwrites an old one. It grows
   * with the work, so that a small analysis stays small.
   */
  private @Nullable Object[] cache = new Object[4 * FIRST_SLOTS];

  private int stored;

  private final Solver solver = new Solver(this);
  private long nextId = Node.VALUES;
  private long stepsLeft = Long.MAX_VALUE;
  private long allowance = Long.MAX_VALUE;
  private Way way;

  public Diagrams() {
    this(Way.DIAGRAMS);
  }

  public Diagrams(Way way) {
    this.way = way;
  }

  public Way way() {
    return way;
  }

  public Solver solver() {
    return solver;
  }

  /** Does some work in another way than the rest. Work by diagrams must be given no gate. */
  public <T> T by(Way other, Supplier<T> work) {
    Way usual = way;
    way = other;
    try {
      return work.get();
    } finally {
      way = usual;
    }
  }

  /**
   * Runs work all of whose pieces together may take so many steps. Those that come after run out of
   * budget.
   */
  public <T> T withAllowance(long steps, Supplier<T> work) {
    allowance = steps;
    try {
      return work.get();
    } finally {
      allowance = Long.MAX_VALUE;
    }
  }

  /**
   * Does one piece of work on a budget of its own, and returns nothing if that does not suffice.
   */
  public <T> Optional<T> withinBudget(Supplier<T> work) {
    return within(BUDGET, work);
  }

  /** The same on another budget. */
  public <T> Optional<T> within(long steps, Supplier<T> work) {
    long outer = stepsLeft;
    stepsLeft = steps;
    try {
      return Optional.of(work.get());
    } catch (BudgetExceededException e) {
      return Optional.empty();
    } finally {
      stepsLeft = outer;
    }
  }

  /** Charges work to the budget. */
  public void spend(int steps) {
    if (!afford(steps)) {
      throw new BudgetExceededException();
    }
  }

  boolean afford(int steps) {
    stepsLeft -= steps;
    allowance -= steps;
    return stepsLeft >= 0 && allowance >= 0;
  }

  /**
   * The node that sends the edges from {@code starts[i]} on to {@code next[i]}, which all rank
   * below the variable.
   */
  public Node node(Variable variable, int[] starts, Node[] next) {
    return reduce(variable, starts.clone(), next.clone(), next.length);
  }

  /** The function that is i on edge i, for the first few edges. */
  public Node identity(Variable variable, int edges) {
    return reduce(
        variable,
        IntStream.range(0, edges).toArray(),
        IntStream.range(0, edges).mapToObj(Node::leaf).toArray(Node[]::new),
        edges);
  }

  private Node reduce(Variable variable, int[] starts, Node[] next, int length) {
    int kept = 1;
    for (int i = 1; i < length; i++) {
      if (next[i].id != next[kept - 1].id) {
        starts[kept] = starts[i];
        next[kept++] = next[i];
      }
    }
    return kept == 1
        ? next[0]
        : unique.intern(
            new Node(nextId++, variable, Arrays.copyOf(starts, kept), Arrays.copyOf(next, kept)));
  }

  @SuppressWarnings("ReferenceEquality") // Equal nodes are the same object.
  public Node apply(Operation operation, Node left, Node right) {
    Node result = operation.shortcut(left, right);
    if (result != null) {
      return result;
    }
    if (way == Way.SOLVER && !isCheap(left, right)) {
      return gate(operation, left, right);
    }
    int slot = slot(operation, left, right);
    if (cache[slot] == operation && cache[slot + 1] == left && cache[slot + 2] == right) {
      return (Node) requireNonNull(cache[slot + 3]);
    }
    result = expand(operation, left, right);
    if (cache.length < 4 * MOST_SLOTS && ++stored > cache.length / 8) {
      grow();
    }
    store(operation, left, right, result);
    return result;
  }

  private static boolean isCheap(Node left, Node right) {
    return !(left instanceof Gate || right instanceof Gate)
        && (left.isLeaf() || right.isLeaf() || left.weight + right.weight <= LIGHT);
  }

  private Node gate(Operation operation, Node left, Node right) {
    spend(1);
    int results = left.id == right.id ? operation.resultsOnItself(left.reachable()) : 0;
    return Integer.bitCount(results) == 1
        ? Node.leaf(Integer.numberOfTrailingZeros(results))
        : unique.intern(new Gate(nextId++, operation, left, right, solver));
  }

  private int slot(Object operation, Object left, Object right) {
    return 4
        * ((left.hashCode() * 31 + right.hashCode() * 7 + operation.hashCode())
            & (cache.length / 4 - 1));
  }

  private void store(Object operation, Object left, Object right, Object result) {
    int slot = slot(operation, left, right);
    cache[slot] = operation;
    cache[slot + 1] = left;
    cache[slot + 2] = right;
    cache[slot + 3] = result;
  }

  private void grow() {
    @Nullable Object[] old = cache;
    cache = new Object[4 * old.length];
    for (int i = 0; i < old.length; i += 4) {
      Object operation = old[i];
      if (operation != null) {
        store(
            operation,
            requireNonNull(old[i + 1]),
            requireNonNull(old[i + 2]),
            requireNonNull(old[i + 3]));
      }
    }
  }

  private Node expand(Operation operation, Node left, Node right) {
    boolean splitLeft = left.rank <= right.rank;
    boolean splitRight = right.rank <= left.rank;
    int room = (splitLeft ? left.runs() : 0) + (splitRight ? right.runs() : 0);
    spend(1 + room / 8);
    int[] starts = new int[room];
    Node[] next = new Node[room];
    int length = 0;
    int i = 0;
    int j = 0;
    int edge = 0;
    while (edge != Integer.MAX_VALUE) {
      starts[length] = edge;
      next[length++] =
          apply(operation, splitLeft ? left.next[i] : left, splitRight ? right.next[j] : right);
      int leftEnd = splitLeft ? left.end(i) : Integer.MAX_VALUE;
      int rightEnd = splitRight ? right.end(j) : Integer.MAX_VALUE;
      edge = Math.min(leftEnd, rightEnd);
      i += leftEnd == edge ? 1 : 0;
      j += rightEnd == edge ? 1 : 0;
    }
    return reduce((splitLeft ? left : right).variable(), starts, next, length);
  }

  public Node map(Operation unary, Node node) {
    return apply(unary, node, Node.FALSE);
  }

  /** Joins nodes by an associative operation, in halves, so that long lists stay cheap. */
  public Node fold(Operation operation, List<Node> nodes, Node whenEmpty) {
    if (nodes.size() <= 1) {
      return nodes.isEmpty() ? whenEmpty : nodes.get(0);
    }
    int half = nodes.size() / 2;
    return apply(
        operation,
        fold(operation, nodes.subList(0, half), whenEmpty),
        fold(operation, nodes.subList(half, nodes.size()), whenEmpty));
  }

  /** The set where a function has one value. */
  public Node where(Node node, int value) {
    return apply(AMONG, node, Node.leaf(value));
  }

  /**
   * The set where a diagram, which must be no gate, has one of the values in a mask. It is no gate
   * either.
   */
  public Node among(Node diagram, int values) {
    return replace(diagram, node -> !node.isLeaf(), leaf -> Node.leaf(values >> leaf.value() & 1));
  }

  public Node and(Node left, Node right) {
    return apply(Operation.AND, left, right);
  }

  public Node or(Node left, Node right) {
    return apply(Operation.OR, left, right);
  }

  public Node andNot(Node left, Node right) {
    return apply(Operation.AND_NOT, left, right);
  }

  public Node not(Node set) {
    return andNot(Node.TRUE, set);
  }

  public Node all(List<Node> sets) {
    return fold(Operation.AND, sets, Node.TRUE);
  }

  public Node any(List<Node> sets) {
    return fold(Operation.OR, sets, Node.FALSE);
  }

  /** The function with one of its inner nodes replaced by a leaf. */
  public Node replace(Node function, Node inner, Node leaf) {
    return replace(
        function, node -> node.rank < inner.rank, node -> node.id == inner.id ? leaf : node);
  }

  /** The function with each node replaced at which a path leaves its top part. */
  public Node replace(Node function, Predicate<Node> inTop, UnaryOperator<Node> exits) {
    return replace(function, inTop, exits, new HashMap<>());
  }

  private Node replace(
      Node node, Predicate<Node> inTop, UnaryOperator<Node> exits, Map<Node, Node> done) {
    if (!inTop.test(node)) {
      return exits.apply(node);
    }
    Node result = done.get(node);
    if (result == null) {
      spend(1);
      result =
          node(
              node.variable(),
              node.starts,
              Arrays.stream(node.next)
                  .map(next -> replace(next, inTop, exits, done))
                  .toArray(Node[]::new));
      done.put(node, result);
    }
    return result;
  }

  /** A function that is the given one on a set, and elsewhere whatever is cheapest. */
  public Node on(Node set, Node function) {
    return way == Way.SOLVER ? function : choose(set, function, Node.FALSE);
  }

  /** {@code inside} on the set, {@code outside} elsewhere. */
  public Node choose(Node set, Node inside, Node outside) {
    return apply(FILL, apply(MASK, set, inside), outside);
  }
}
