package org.authzforceconflict.internal.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;

class OverlapsTest {
  private final Grid grid = new Grid();

  @Test
  void anyTwoSetsThatMeetShareAGroup() {
    Seeds.run(
        40,
        random -> {
          List<int[]> tables =
              Stream.generate(
                      () -> {
                        int[] edges = random.ints(4, -1, Grid.EDGES).toArray();
                        return IntStream.range(0, Grid.POINTS)
                            .map(
                                point ->
                                    IntStream.range(0, 4)
                                            .allMatch(
                                                rank ->
                                                    edges[rank] < 0
                                                        || edges[rank] == Grid.edge(point, rank))
                                        ? 1
                                        : 0)
                            .toArray();
                      })
                  .limit(random.nextInt(2, 60))
                  .toList();
          Set<List<Integer>> groups =
              Overlaps.groups(
                  IntStream.range(0, tables.size())
                      .mapToObj(i -> new Labelled(i, grid.nodeOf(tables.get(i))))
                      .toList());
          for (int a = 0; a < tables.size(); a++) {
            for (int b = 0; b < a; b++) {
              List<Integer> pair = List.of(a, b);
              if (IntStream.range(0, Grid.POINTS)
                  .anyMatch(point -> pair.stream().allMatch(i -> tables.get(i)[point] == 1))) {
                assertThat(groups.stream().anyMatch(group -> group.containsAll(pair)))
                    .as("%s", pair)
                    .isTrue();
              }
            }
          }
        });
  }

  @Test
  void setsOnDifferentEdgesAreKeptApart() {
    List<Labelled> sets =
        IntStream.range(0, 200)
            .mapToObj(
                i ->
                    new Labelled(
                        i,
                        grid.diagrams.node(
                            grid.variables.get(0),
                            new int[] {0, 1 + i / 2, 2 + i / 2},
                            new Node[] {Node.FALSE, Node.TRUE, Node.FALSE})))
            .toList();
    assertThat(Overlaps.groups(sets))
        .containsExactlyElementsOf(Lists.partition(IntStream.range(0, 200).boxed().toList(), 2));
  }

  @Test
  void anEmptySetMeetsNothing() {
    assertThat(Overlaps.groups(List.of(new Labelled(0, Node.TRUE), new Labelled(1, Node.FALSE))))
        .isEmpty();
  }
}
