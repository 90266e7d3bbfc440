package org.authzforceconflict.internal.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;

/** Diagrams against truth tables. */
class DiagramsTest {
  private final Grid grid = new Grid();
  private final Diagrams diagrams = grid.diagrams;

  private static int[] zip(int[] left, int[] right, IntBinaryOperator function) {
    return IntStream.range(0, Grid.POINTS)
        .map(i -> function.applyAsInt(left[i], right[i]))
        .toArray();
  }

  /** It must also be the one node that the function has. */
  private void assertIs(Node node, int[] table) {
    assertThat(Grid.tableOf(node)).isEqualTo(table);
    assertThat(node).isSameAs(grid.nodeOf(table));
  }

  @Test
  void anyOperationIsAppliedPointByPoint() {
    Seeds.run(
        300,
        random -> {
          int[] results = random.ints(9, 0, 3).toArray();
          IntBinaryOperator function = (a, b) -> results[3 * a + b];
          int[] left = Grid.randomTable(random, 3);
          int[] right = Grid.randomTable(random, 3);
          assertIs(
              diagrams.apply(new Operation(3, function), grid.nodeOf(left), grid.nodeOf(right)),
              zip(left, right, function));
        });
  }

  @Test
  void setsFollowBooleanAlgebra() {
    Seeds.run(
        150,
        random -> {
          int[] a = Grid.randomTable(random, 2);
          int[] b = Grid.randomTable(random, 2);
          int[] c = Grid.randomTable(random, 2);
          Node left = grid.nodeOf(a);
          Node right = grid.nodeOf(b);
          assertIs(diagrams.and(left, right), zip(a, b, Math::min));
          assertIs(diagrams.or(left, right), zip(a, b, Math::max));
          assertIs(diagrams.andNot(left, right), zip(a, b, (x, y) -> x * (1 - y)));
          assertIs(diagrams.not(left), zip(a, a, (x, y) -> 1 - x));
          assertIs(
              diagrams.all(List.of(left, right, grid.nodeOf(c))),
              zip(zip(a, b, Math::min), c, Math::min));
          assertIs(
              diagrams.any(List.of(left, right, grid.nodeOf(c))),
              zip(zip(a, b, Math::max), c, Math::max));
        });
    assertThat(diagrams.all(List.of())).isSameAs(Node.TRUE);
    assertThat(diagrams.any(List.of())).isSameAs(Node.FALSE);
  }

  @Test
  void aFoldKeepsTheOrderOfItsOperands() {
    IntBinaryOperator first = (a, b) -> a != 0 ? a : b;
    Operation operation = new Operation(first);
    Seeds.run(
        50,
        random -> {
          List<int[]> tables =
              Stream.generate(() -> Grid.randomTable(random, 4)).limit(random.nextInt(8)).toList();
          assertIs(
              diagrams.fold(operation, Lists.transform(tables, grid::nodeOf), Node.FALSE),
              tables.stream().reduce(new int[Grid.POINTS], (a, b) -> zip(a, b, first)));
        });
  }

  @Test
  void whereAndChoose() {
    Seeds.run(
        100,
        random -> {
          int[] picked = Grid.randomTable(random, 3);
          int[] inside = Grid.randomTable(random, Node.VALUES - 1);
          int[] outside = Grid.randomTable(random, Node.VALUES - 1);
          Node twos = diagrams.where(grid.nodeOf(picked), 2);
          assertIs(twos, Arrays.stream(picked).map(each -> each == 2 ? 1 : 0).toArray());
          assertIs(
              diagrams.choose(twos, grid.nodeOf(inside), grid.nodeOf(outside)),
              IntStream.range(0, Grid.POINTS)
                  .map(i -> picked[i] == 2 ? inside[i] : outside[i])
                  .toArray());
        });
  }

  @Test
  void aNodeKnowsItsValuesAndItsVariables() {
    Seeds.run(
        100,
        random -> {
          int[] table = Grid.randomTable(random, random.nextInt(1, 6));
          Node node = grid.nodeOf(table);
          assertThat(IntStream.range(0, Node.VALUES).filter(node::canBe).toArray())
              .isEqualTo(Arrays.stream(table).distinct().sorted().toArray());
          assertThat(node.isEmpty()).isEqualTo(Arrays.stream(table).sum() == 0);
          for (Variable variable : grid.variables) {
            int stride = (int) Math.pow(Grid.EDGES, (double) variable.rank());
            assertThat(node.support().contains(variable))
                .isEqualTo(
                    IntStream.range(0, Grid.POINTS)
                        .anyMatch(
                            i -> table[i] != table[i - stride * Grid.edge(i, variable.rank())]));
          }
        });
  }

  @Test
  void edgesThatLeadToOneNodeAreOneRunAndTheLastHasNoEnd() {
    Node node =
        diagrams.node(
            grid.variables.get(0),
            new int[] {0, 5, 1_000},
            new Node[] {Node.FALSE, Node.FALSE, Node.TRUE});
    assertThat(node.runs()).isEqualTo(2);
    assertThat(Stream.of(0, 999, 1_000, Integer.MAX_VALUE - 1).map(node::follow))
        .containsExactly(Node.FALSE, Node.FALSE, Node.TRUE, Node.TRUE);
  }

  @Test
  void replacingAnInnerNodeLeavesTheOtherPaths() {
    Node x = diagrams.identity(grid.variables.get(0), 2);
    Node y = diagrams.identity(grid.variables.get(1), 2);
    Node z = diagrams.identity(grid.variables.get(2), 2);
    assertThat(diagrams.replace(diagrams.choose(x, y, z), y, Node.TRUE))
        .isSameAs(diagrams.or(x, z));
  }

  @Test
  void theBudgetIsExactAndEachPieceOfWorkHasItsOwn() {
    Function<Long, Optional<String>> spending =
        steps ->
            diagrams.withinBudget(
                () -> {
                  diagrams.spend(steps.intValue());
                  return "done";
                });
    assertThat(spending.apply(Diagrams.BUDGET + 1)).isEmpty();
    assertThat(spending.apply(Diagrams.BUDGET)).contains("done");
    assertThat(
            diagrams.withinBudget(
                () -> {
                  Optional<String> inner = spending.apply(Diagrams.BUDGET + 1);
                  diagrams.spend((int) Diagrams.BUDGET);
                  return inner;
                }))
        .contains(Optional.empty());
  }

  @Test
  void workThatRanOutOfBudgetLeavesNothingWrongBehind() {
    int[] a = new Random(1).ints(Grid.POINTS, 0, 2).toArray();
    int[] b = new Random(2).ints(Grid.POINTS, 0, 2).toArray();
    assertThat(
            diagrams.withinBudget(
                () -> {
                  diagrams.spend((int) Diagrams.BUDGET - 10);
                  return diagrams.and(grid.nodeOf(a), grid.nodeOf(b));
                }))
        .isEmpty();
    assertIs(diagrams.and(grid.nodeOf(a), grid.nodeOf(b)), zip(a, b, Math::min));
  }

  @Test
  void aDeepStackHoldsAWalkThroughManyVariablesAndPassesFailuresOn() {
    List<Node> sets =
        IntStream.range(0, 20_000)
            .mapToObj(rank -> diagrams.identity(Grid.variable(rank), 2))
            .toList();
    assertThat(DeepStack.call(() -> diagrams.not(diagrams.all(sets))).support()).hasSize(20_000);
    assertThatThrownBy(
            () ->
                DeepStack.call(
                    () -> {
                      throw new BudgetExceededException();
                    }))
        .isInstanceOf(BudgetExceededException.class);
  }
}
