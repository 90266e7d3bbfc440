package org.authzforceconflict.internal.diagram;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a point in a set whose diagram cannot show one: a gate, or a diagram whose variables a
 * theory ties together.
 */
public final class Solver {
  /** A dead end in the search costs about as much time as this many steps on a diagram. */
  private static final int STEPS_FOR_A_DEAD_END = 40;

  /** Each solution takes time for all the clauses, so they are dropped when most are of no use. */
  private static final int SPARE_NODES = 3_000;

  private static final int REMEMBERED = 10_000;

  private final Diagrams diagrams;
  private final Map<Map<Variable, Integer>, Boolean> paths = new HashMap<>();
  private @Nullable Clauses clauses;

  /**
   * That a variable should take an edge from {@code from} up to but not including {@code to}.
   *
   * @param priority lower ones are granted first
   */
  public record Wish(int priority, Variable variable, int from, int to) {}

  Solver(Diagrams diagrams) {
    this.diagrams = diagrams;
  }

  boolean isSatisfiable(Node set) {
    synchronized (diagrams) {
      return (!(set instanceof Gate) && fits(anyPath(set)))
          || find(set, Map.of(), variable -> List.of()).isPresent();
    }
  }

  /** The part of one path that theories have a say in. */
  private static Map<Variable, Integer> anyPath(Node set) {
    Map<Variable, Integer> path = new LinkedHashMap<>();
    Node node = set;
    while (!node.isLeaf()) {
      int run = node.next(0).isFalse() ? 1 : 0;
      if (node.variable().theory() != null) {
        path.put(node.variable(), node.start(run));
      }
      node = node.next(run);
    }
    return path;
  }

  private boolean fits(Map<Variable, Integer> path) {
    if (paths.size() > REMEMBERED) {
      paths.clear();
    }
    return path.keySet().stream().noneMatch(Variable::isDefined)
        || paths.computeIfAbsent(
            path, key -> find(Node.TRUE, key, variable -> List.of()).isPresent());
  }

  /**
   * A point of a set that has some edges fixed, and as many wishes granted as their order allows.
   * It has an edge for each variable of the set and of the theories that it touches.
   *
   * @throws BudgetExceededException if the search is too long
   */
  public Optional<Map<Variable, Integer>> find(
      Node set, Map<Variable, Integer> fixed, Function<Variable, List<Wish>> wishes) {
    synchronized (diagrams) {
      Cone cone = new Cone(set);
      Set<Variable> variables = new LinkedHashSet<>(Sets.union(cone.variables(), fixed.keySet()));
      List<Node> sets = new ArrayList<>(List.of(set));
      int nodes = cone.size();
      for (Theory theory :
          variables.stream().map(Variable::theory).filter(Objects::nonNull).distinct().toList()) {
        Cone facts = new Cone(theory.facts());
        sets.add(theory.facts());
        variables.addAll(facts.variables());
        nodes += facts.size();
      }
      if (clauses == null || clauses.nodes() > 2 * nodes + SPARE_NODES) {
        clauses = new Clauses();
      }
      Search search = new Search(clauses, variables);
      sets.forEach(each -> search.taken.add(search.clauses.among(each, ~1)));
      fixed.forEach(
          (variable, edge) ->
              search.taken.addAll(search.literals(new Wish(0, variable, edge, edge + 1))));
      List<Wish> wanted =
          variables.stream()
              .flatMap(variable -> wishes.apply(variable).stream())
              .sorted(Comparator.comparingInt(Wish::priority))
              .toList();
      if (!search.add(List.of())) {
        return Optional.empty();
      }
      search.grant(wanted);
      return Optional.of(search.point);
    }
  }

  private final class Search {
    final Clauses clauses;
    final List<Integer> taken = new ArrayList<>();
    private final Set<Variable> variables;
    Map<Variable, Integer> point = Map.of();

    Search(Clauses clauses, Set<Variable> variables) {
      this.clauses = clauses;
      this.variables = variables;
    }

    List<Integer> literals(Wish wish) {
      return List.of(
          clauses.atLeast(wish.variable, wish.from),
          Clauses.not(clauses.atLeast(wish.variable, wish.to)));
    }

    void grant(List<Wish> wishes) {
      Cone.asManyAsPossible(
          wishes,
          some -> {
            List<Integer> literals =
                some.stream().flatMap(wish -> literals(wish).stream()).toList();
            return some.stream().allMatch(this::isGranted) ? taken.addAll(literals) : add(literals);
          });
    }

    private boolean isGranted(Wish wish) {
      int edge = point.getOrDefault(wish.variable, 0);
      return edge >= wish.from && edge < wish.to;
    }

    /** Takes more literals for granted, if there is a point where they hold too. */
    boolean add(List<Integer> more) {
      boolean possible =
          clauses
              .solve(
                  Stream.concat(taken.stream(), more.stream()).distinct().toList(),
                  () -> diagrams.afford(STEPS_FOR_A_DEAD_END))
              .orElseThrow(BudgetExceededException::new);
      if (possible) {
        taken.addAll(more);
        point = Maps.toMap(variables, clauses::edge);
      }
      return possible;
    }
  }
}
