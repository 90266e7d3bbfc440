package org.authzforceconflict.internal.witness;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.authzforceconflict.internal.diagram.Cone;
import org.authzforceconflict.internal.diagram.Gate;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Solver;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.space.Axis;
import org.authzforceconflict.internal.space.Doubt;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.RequestSpace;

/**
 * One path through a diagram to a leaf other than 0. Variables off the path do not matter to that
 * diagram, and for others count as edge 0: absent, or false.
 *
 * @param edges from the top down; for a gate, enough to put a request in its set
 * @param rest the edges that a solver chose for other variables
 */
public record Point(Map<Variable, Integer> edges, Map<Variable, Integer> rest) {
  private static final int ACCIDENT_COST = 1_000;
  private static final int NO_CLOCK_COST = 100;
  private static final int OPAQUE_ERROR_COST = 20;
  private static final long UNREACHABLE = Long.MAX_VALUE / 2;

  /**
   * The point of a set, which must not be empty, that needs the fewest values and the least luck.
   */
  public static Point simplestIn(Node set) {
    if (set instanceof Gate gate) {
      Map<Variable, Integer> all = solve(gate.solver(), set);
      return new Point(needed(all, new Cone(set)), all);
    }
    Map<Node, Long> costs = new HashMap<>();
    Map<Variable, Integer> edges = new LinkedHashMap<>();
    for (Node node = set; !node.isLeaf(); ) {
      int run = bestRun(node, costs);
      edges.put(node.variable(), edge(node, run));
      node = node.next(run);
    }
    Map<Variable, Integer> tied = Maps.filterKeys(edges, variable -> variable.theory() != null);
    if (tied.isEmpty()) {
      return new Point(edges, Map.of());
    }
    Solver solver = requireNonNull(Iterables.get(tied.keySet(), 0).theory()).solver();
    return solver
        .find(Node.TRUE, tied, Wishes::of)
        .map(rest -> new Point(edges, rest))
        .orElseGet(() -> along(set, solve(solver, set)));
  }

  /** The same, but its edges may be more than it needs. */
  public static Point anySimpleIn(Node set) {
    return set instanceof Gate gate
        ? new Point(solve(gate.solver(), set), Map.of())
        : simplestIn(set);
  }

  private static Map<Variable, Integer> solve(Solver solver, Node set) {
    return solver.find(set, Map.of(), Wishes::of).orElseThrow();
  }

  private static Point along(Node set, Map<Variable, Integer> all) {
    Map<Variable, Integer> edges = new LinkedHashMap<>();
    for (Node node = set; !node.isLeaf(); ) {
      edges.put(node.variable(), all.getOrDefault(node.variable(), 0));
      node = node.follow(all.getOrDefault(node.variable(), 0));
    }
    return new Point(edges, all);
  }

  /**
   * The edges without which the set could be left. Those of the lowest variables are given up
   * first.
   */
  private static Map<Variable, Integer> needed(Map<Variable, Integer> all, Cone set) {
    List<Variable> variables =
        set.variables().stream().sorted(Comparator.comparingLong(Variable::rank)).toList();
    Map<Variable, BitSet> kept = new HashMap<>();
    variables.forEach(
        variable ->
            kept.computeIfAbsent(variable, unused -> new BitSet())
                .set(all.getOrDefault(variable, 0)));
    Cone.asManyAsPossible(
        Lists.reverse(variables),
        some -> {
          Set<Variable> freed = Set.copyOf(some);
          return set.holdsThroughout(Maps.filterKeys(kept, variable -> !freed.contains(variable)))
              && kept.keySet().removeAll(freed);
        });
    return Maps.toMap(
        Iterables.filter(variables, kept::containsKey), variable -> all.getOrDefault(variable, 0));
  }

  /** The edges of the path, then the others that are not 0. */
  Map<Variable, Integer> allEdges() {
    Map<Variable, Integer> all = new LinkedHashMap<>(edges);
    Maps.filterValues(rest, edge -> edge != 0).forEach(all::putIfAbsent);
    return all;
  }

  public int edge(Variable variable) {
    Integer edge = edges.get(variable);
    return edge != null ? edge : rest.getOrDefault(variable, 0);
  }

  public int valueOf(Node function) {
    return function.valueAt(this::edge);
  }

  /** What the path takes for granted. If there is nothing, the point is a real request. */
  public List<Doubt> doubts() {
    return allEdges().entrySet().stream()
        .filter(
            entry ->
                entry.getKey() instanceof Axis.Unknown unknown
                    && (edges.containsKey(unknown) || unknown.doubt().kind() == Doubt.Kind.LEAP)
                    && !unknown.doubt().phrase(entry.getValue()).isEmpty())
        .map(entry -> ((Axis.Unknown) entry.getKey()).doubt())
        .toList();
  }

  /** The guesses that the space has lifted and that this point goes against. */
  public List<Guess> breaks(RequestSpace space) {
    Witness witness = Witness.at(this, space);
    Set<Doubt.Kind> kinds = doubts().stream().map(Doubt::kind).collect(toSet());
    boolean partialClock =
        kinds.contains(Doubt.Kind.CLOCK)
            || edges.entrySet().stream()
                .anyMatch(each -> lacksClock(each.getKey(), each.getValue()));
    return space.premises().lifted().stream()
        .filter(
            guess ->
                guess instanceof Guess.OneValue one
                    ? witness.count(one.attribute()) > 1
                    : guess == Guess.Time.WHOLE_CLOCK
                        ? partialClock
                        : kinds.contains(
                            guess == Guess.Time.ZONE
                                ? Doubt.Kind.ZONE
                                : guess == Guess.Plain.DATE_TIMES
                                    ? Doubt.Kind.LEAP
                                    : Doubt.Kind.ODD_GEOMETRY))
        .toList();
  }

  static boolean lacksClock(Variable variable, int edge) {
    return edge == Axis.Head.ABSENT && variable instanceof Axis.Head head && head.isFilledIn();
  }

  private static int bestRun(Node node, Map<Node, Long> costs) {
    int best = 0;
    long least = Long.MAX_VALUE;
    for (int run = 0; run < node.runs(); run++) {
      long cost = cost(node, run, costs);
      if (cost < least) {
        least = cost;
        best = run;
      }
    }
    return best;
  }

  private static long cost(Node node, int run, Map<Node, Long> costs) {
    Node next = node.next(run);
    Long below = next.isLeaf() ? (Long) (next.isEmpty() ? UNREACHABLE : 0) : costs.get(next);
    if (below == null) {
      below = cost(next, bestRun(next, costs), costs);
      costs.put(next, below);
    }
    int edge = edge(node, run);
    if (node.variable() instanceof Axis.Unknown unknown) {
      Doubt doubt = unknown.doubt();
      if (doubt.kind().isMishap()) {
        // An accident is likelier to be borne out, since the model knows what it takes.
        return below
            + (edge == 0
                ? 0
                : doubt.kind() == Doubt.Kind.ACCIDENT ? ACCIDENT_COST : 3 * ACCIDENT_COST);
      }
      return below + (edge == doubt.failure() ? OPAQUE_ERROR_COST : 3);
    }
    if (lacksClock(node.variable(), edge)) {
      return below + NO_CLOCK_COST;
    }
    return below
        + (edge == Axis.Head.SEVERAL && node.variable() instanceof Axis.Head
            ? 2
            : Math.min(edge, 1));
  }

  /** The best edge of a run: absent if it can be, else a lone value. */
  private static int edge(Node node, int run) {
    boolean loneWillDo =
        node.variable() instanceof Axis.Head
            && (node.start(run) == Axis.Head.SEVERAL
                || lacksClock(node.variable(), node.start(run)))
            && node.end(run) > Axis.Head.FIRST_CELL;
    return loneWillDo ? Axis.Head.FIRST_CELL : node.start(run);
  }
}
