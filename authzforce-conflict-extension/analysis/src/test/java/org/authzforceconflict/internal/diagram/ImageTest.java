package org.authzforceconflict.internal.diagram;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;

class ImageTest {
  private final Grid grid = new Grid();
  private final Families families = new Families(grid.diagrams);

  private Image.Result image(Node scope, List<Node> sets, Map<List<Labelled>, Family> earlier) {
    return Image.of(
        scope,
        IntStream.range(0, sets.size()).mapToObj(i -> new Labelled(i, sets.get(i))).toList(),
        grid.diagrams,
        families,
        earlier);
  }

  /** The combinations that a visit to every point finds. */
  private static Set<List<Integer>> combinations(Node scope, List<Node> sets) {
    int[] within = Grid.tableOf(scope);
    List<int[]> tables = sets.stream().map(Grid::tableOf).toList();
    return IntStream.range(0, Grid.POINTS)
        .filter(point -> within[point] == 1)
        .mapToObj(
            point ->
                IntStream.range(0, sets.size())
                    .filter(i -> tables.get(i)[point] == 1)
                    .boxed()
                    .toList())
        .collect(toSet());
  }

  @Test
  void findsTheCombinationsThatOccurAlsoFromTheWorkOfAnEarlierImage() {
    Seeds.run(
        200,
        random -> {
          Supplier<Node> anySet = () -> grid.nodeOf(Grid.randomTable(random, 2));
          Node scope = random.nextBoolean() ? Node.TRUE : anySet.get();
          List<Node> sets =
              Stream.generate(anySet)
                  .limit(random.nextInt(1, 7))
                  .collect(toCollection(ArrayList::new));
          Map<List<Labelled>, Family> earlier = Map.of();
          for (int change = 0; change < 3; change++) {
            Image.Result result = image(scope, sets, earlier);
            assertThat(result.family().page(BigInteger.ZERO, Integer.MAX_VALUE))
                .containsExactlyInAnyOrderElementsOf(combinations(scope, sets));
            earlier = result.reusable();
            sets.set(random.nextInt(sets.size()), anySet.get());
          }
        });
  }

  @Test
  void anEmptyScopeHasNoCombinationAndNoSetsHaveTheEmptyOne() {
    assertThat(image(Node.FALSE, List.of(Node.TRUE), Map.of()).family()).isSameAs(Family.NONE);
    assertThat(image(Node.TRUE, List.of(), Map.of()).family()).isSameAs(Family.UNIT);
  }

  @Test
  void unrelatedSetsCostAFewStepsEach() {
    List<Node> sets =
        IntStream.range(0, 40)
            .mapToObj(rank -> grid.diagrams.identity(Grid.variable(rank), 2))
            .toList();
    assertThat(
            grid.diagrams.withinBudget(
                () -> {
                  grid.diagrams.spend((int) Diagrams.BUDGET - 10 * sets.size());
                  return image(Node.TRUE, sets, Map.of()).family().count();
                }))
        .contains(BigInteger.TWO.pow(40));
  }
}
