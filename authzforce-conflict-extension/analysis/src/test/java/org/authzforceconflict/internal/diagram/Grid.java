package org.authzforceconflict.internal.diagram;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Four variables of three edges each: so few points that a function can be a plain table. */
final class Grid {
  static final int EDGES = 3;
  static final int POINTS = 81;
  private static final int VARIABLES = 4;

  final Diagrams diagrams = new Diagrams();
  final List<Variable> variables = IntStream.range(0, VARIABLES).mapToObj(Grid::variable).toList();

  static Variable variable(int rank) {
    return new Variable(rank) {};
  }

  /** The edge that a variable has at a point. */
  static int edge(int point, long rank) {
    return point / (int) Math.pow(EDGES, (double) rank) % EDGES;
  }

  /** A function with values below a limit. It ignores about half of the variables. */
  static int[] randomTable(Random random, int limit) {
    int used = random.nextInt(1 << VARIABLES);
    int[] values = random.ints(POINTS, 0, limit).toArray();
    return IntStream.range(0, POINTS)
        .map(
            point ->
                values[
                    IntStream.range(0, VARIABLES)
                        .map(rank -> (used >> rank & 1) * edge(point, rank))
                        .reduce(0, (a, b) -> a * EDGES + b)])
        .toArray();
  }

  static int[] tableOf(Node node) {
    return IntStream.range(0, POINTS)
        .map(point -> node.valueAt(variable -> edge(point, variable.rank())))
        .toArray();
  }

  Node nodeOf(int[] table) {
    return nodeOf(table, 0, 0, 1);
  }

  private Node nodeOf(int[] table, int rank, int point, int stride) {
    return rank == VARIABLES
        ? Node.leaf(table[point])
        : diagrams.node(
            variables.get(rank),
            new int[] {0, 1, 2},
            IntStream.range(0, EDGES)
                .mapToObj(edge -> nodeOf(table, rank + 1, point + edge * stride, stride * EDGES))
                .toArray(Node[]::new));
  }
}
