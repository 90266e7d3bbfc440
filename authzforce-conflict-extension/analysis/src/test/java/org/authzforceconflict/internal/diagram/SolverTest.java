package org.authzforceconflict.internal.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;

/** Gates and the solver against plain tables. */
class SolverTest {
  private static final int VALUES = 4;

  private final Grid grid = new Grid();

  private static final class Function {
    final Node node;
    final int[] table;

    Function(Node node, int[] table) {
      this.node = node;
      this.table = table;
    }
  }

  /** Random operations on random functions, some of which are used twice. */
  private Function circuit(Random random) {
    List<Function> made = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      int[] table = Grid.randomTable(random, VALUES);
      made.add(new Function(grid.nodeOf(table), table));
    }
    for (int i = 0; i < 6; i++) {
      int[] results = random.ints(Node.VALUES * Node.VALUES, 0, VALUES).toArray();
      Function left = made.get(made.size() - 1);
      Function right = made.get(random.nextInt(made.size()));
      made.add(
          new Function(
              grid.diagrams.by(
                  Way.SOLVER,
                  () ->
                      grid.diagrams.apply(
                          new Operation((a, b) -> results[a * Node.VALUES + b]),
                          left.node,
                          right.node)),
              IntStream.range(0, Grid.POINTS)
                  .map(point -> results[left.table[point] * Node.VALUES + right.table[point]])
                  .toArray()));
    }
    return made.get(made.size() - 1);
  }

  private Node where(Function function, int value) {
    return grid.diagrams.by(Way.SOLVER, () -> grid.diagrams.where(function.node, value));
  }

  @Test
  void aSetIsEmptyJustIfNoPointHasIt() {
    List<Boolean> emptyGates = new ArrayList<>();
    Seeds.run(
        200,
        random -> {
          Function function = circuit(random);
          assertThat(Grid.tableOf(function.node)).isEqualTo(function.table);
          for (int value = 0; value < VALUES; value++) {
            int wanted = value;
            Node set = where(function, value);
            assertThat(set.isEmpty())
                .isEqualTo(Arrays.stream(function.table).noneMatch(each -> each == wanted));
            if (set instanceof Gate) {
              emptyGates.add(set.isEmpty());
            }
          }
        });
    assertThat(emptyGates).contains(true, false);
  }

  @Test
  void wishesAreGrantedInTheirOrder() {
    Seeds.run(
        100,
        random -> {
          Function function = circuit(random);
          int value = function.table[random.nextInt(Grid.POINTS)];
          int[] wished = random.ints(grid.variables.size(), 0, Grid.EDGES - 1).toArray();
          Optional<Map<Variable, Integer>> found =
              grid.diagrams
                  .solver()
                  .find(
                      where(function, value),
                      Map.of(),
                      variable ->
                          List.of(
                              new Solver.Wish(
                                  (int) variable.rank(),
                                  variable,
                                  wished[(int) variable.rank()],
                                  wished[(int) variable.rank()] + 1)));
          List<Integer> points =
              IntStream.range(0, Grid.POINTS)
                  .filter(point -> function.table[point] == value)
                  .boxed()
                  .toList();
          for (Variable variable : grid.variables) {
            int wish = wished[(int) variable.rank()];
            List<Integer> granted =
                points.stream().filter(point -> Grid.edge(point, variable.rank()) == wish).toList();
            assertThat(found.orElseThrow().getOrDefault(variable, wish) == wish)
                .isEqualTo(!granted.isEmpty());
            points = granted.isEmpty() ? points : granted;
          }
          assertThat(
                  function.node.valueAt(variable -> found.orElseThrow().getOrDefault(variable, 0)))
              .isEqualTo(value);
        });
  }
}
