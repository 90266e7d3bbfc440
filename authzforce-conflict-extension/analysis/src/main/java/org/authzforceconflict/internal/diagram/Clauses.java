package org.authzforceconflict.internal.diagram;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.logicng.collections.LNGIntVector;
import org.logicng.datastructures.Tristate;
import org.logicng.handlers.SATHandler;
import org.logicng.solvers.sat.MiniSat2Solver;
import org.logicng.solvers.sat.MiniSatConfig;
import org.logicng.solvers.sat.MiniSatStyleSolver;

/**
 * Nodes as the clauses of a SAT solver. The clauses only define literals, so they stay for later
 * questions. A literal says that a node has one of some values, or that a variable's edge is at
 * least some number.
 */
final class Clauses {
  private final MiniSat2Solver sat =
      new MiniSat2Solver(MiniSatConfig.builder().incremental(false).build());
  private final int yes = fresh();
  private final Map<Node, Map<Integer, Integer>> literals = new HashMap<>();
  private final Map<Variable, NavigableMap<Integer, Integer>> thresholds = new HashMap<>();

  Clauses() {
    sat.addClause(yes, null);
  }

  int nodes() {
    return literals.size();
  }

  static int not(int literal) {
    return MiniSatStyleSolver.not(literal);
  }

  /** The literal for "the node has one of the values in this mask". */
  int among(Node node, int mask) {
    int values = mask & node.reachable();
    int others = node.reachable() & ~mask;
    if (values == 0 || others == 0) {
      return values == 0 ? not(yes) : yes;
    }
    if (Integer.bitCount(others) < Integer.bitCount(values)
        || (Integer.bitCount(others) == Integer.bitCount(values) && others > values)) {
      return not(among(node, others));
    }
    Map<Integer, Integer> known = literals.computeIfAbsent(node, unused -> new TreeMap<>());
    Integer literal = known.get(values);
    if (literal == null) {
      literal = node instanceof Gate gate ? gate(gate, values) : branch(node, values);
      relate(known, values, literal);
      known.put(values, literal);
    }
    return literal;
  }

  /** These follow from the definitions, but the solver would have to search for each. */
  private void relate(Map<Integer, Integer> known, int values, int literal) {
    known.forEach(
        (earlier, other) -> {
          if ((earlier & values) == 0) {
            add(not(literal), not(other));
          } else if ((earlier & values) == values) {
            add(not(literal), other);
          } else if ((earlier & values) == earlier) {
            add(literal, not(other));
          }
        });
  }

  private int gate(Gate gate, int values) {
    List<Operation.Case> cases = gate.cases(values);
    List<Operation.Case> contrary = gate.cases(~values);
    return contrary.size() < cases.size() ? not(anyOf(gate, contrary)) : anyOf(gate, cases);
  }

  private int anyOf(Gate gate, List<Operation.Case> cases) {
    int[] failing = new int[cases.size()];
    Arrays.setAll(
        failing,
        i ->
            not(
                and(
                    among(gate.left(), cases.get(i).left()),
                    among(gate.right(), cases.get(i).right()))));
    return not(and(failing));
  }

  private int and(int... operands) {
    int[] open = Arrays.stream(operands).filter(literal -> literal != yes).distinct().toArray();
    if (open.length <= 1) {
      return open.length == 0 ? yes : open[0];
    }
    int all = fresh();
    Arrays.stream(open).forEach(literal -> add(not(all), literal));
    add(IntStream.concat(IntStream.of(all), Arrays.stream(open).map(Clauses::not)).toArray());
    return all;
  }

  private int branch(Node node, int values) {
    int literal = fresh();
    for (int run = 0; run < node.runs(); run++) {
      int before = not(atLeast(node.variable(), node.start(run)));
      int after = atLeast(node.variable(), node.end(run));
      int there = among(node.next(run), values);
      add(before, after, not(there), literal);
      add(before, after, there, not(literal));
    }
    return literal;
  }

  /** The literal for "the variable's edge is this or a later one". */
  int atLeast(Variable variable, int edge) {
    if (edge == 0 || edge == Integer.MAX_VALUE) {
      return edge == 0 ? yes : not(yes);
    }
    NavigableMap<Integer, Integer> known =
        thresholds.computeIfAbsent(variable, unused -> new TreeMap<>());
    Integer literal = known.get(edge);
    if (literal == null) {
      literal = fresh();
      Map.Entry<Integer, Integer> lower = known.lowerEntry(edge);
      Map.Entry<Integer, Integer> higher = known.higherEntry(edge);
      add(not(literal), lower == null ? yes : lower.getValue());
      add(literal, higher == null ? yes : not(higher.getValue()));
      known.put(edge, literal);
    }
    return literal;
  }

  /** Whether the literals can all hold; empty if {@code goOn}, asked at each dead end, said no. */
  Optional<Boolean> solve(List<Integer> assumptions, BooleanSupplier goOn) {
    SATHandler handler =
        new SATHandler() {
          @Override
          public boolean detectedConflict() {
            return goOn.getAsBoolean();
          }
        };
    Tristate result = sat.solve(handler, new LNGIntVector(Ints.toArray(assumptions)));
    return result == Tristate.UNDEF ? Optional.empty() : Optional.of(result == Tristate.TRUE);
  }

  /** A variable's edge in the last solution. No literal may have been made since. */
  int edge(Variable variable) {
    return thresholds
        .getOrDefault(variable, Collections.emptyNavigableMap())
        .descendingMap()
        .entrySet()
        .stream()
        .filter(each -> sat.model().get(MiniSatStyleSolver.var(each.getValue())))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(0);
  }

  private int fresh() {
    return MiniSatStyleSolver.mkLit(sat.newVar(true, true), false);
  }

  private void add(int... clause) {
    if (!Ints.contains(clause, yes)) {
      sat.addClause(new LNGIntVector(clause), null);
    }
  }
}
