package org.authzforceconflict.internal.diagram;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether two functions take given values at one point of a set, without making a node. So
 * any number of threads may ask at once.
 */
public final class Meeting {
  private static final int STEPS = 100_000;

  /** Most questions are answered before remembering would pay. */
  private static final int FORGETFUL_STEPS = 64;

  private final int firstValue;
  private final int secondValue;
  private final Set<Place> barren = new HashSet<>();
  private int steps;

  private record Place(long first, long second, long set) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Place that
          && first == that.first
          && second == that.second
          && set == that.set;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(
          ((first * 0x9E3779B97F4A7C15L + second) * 0x9E3779B97F4A7C15L + set)
              * 0x9E3779B97F4A7C15L);
    }
  }

  private Meeting(int firstValue, int secondValue) {
    this.firstValue = firstValue;
    this.secondValue = secondValue;
  }

  /** Empty if that takes the solver, or too long. */
  public static Optional<Boolean> of(
      Node first, int firstValue, Node second, int secondValue, Node set) {
    if (first.solver() != null || second.solver() != null || set.solver() != null) {
      return Optional.empty();
    }
    Meeting search = new Meeting(firstValue, secondValue);
    boolean found = search.finds(first, second, set);
    return search.steps > STEPS ? Optional.empty() : Optional.of(found);
  }

  private boolean finds(Node first, Node second, Node set) {
    if (!first.canBe(firstValue) || !second.canBe(secondValue) || set.isFalse()) {
      return false;
    }
    long rank = Math.min(first.rank, Math.min(second.rank, set.rank));
    if (rank == Long.MAX_VALUE || ++steps > STEPS) {
      return true;
    }
    if (steps > FORGETFUL_STEPS && !barren.add(new Place(first.id, second.id, set.id))) {
      return false;
    }
    int i = 0;
    int j = 0;
    int k = 0;
    while (!finds(below(first, rank, i), below(second, rank, j), below(set, rank, k))) {
      int edge = Math.min(end(first, rank, i), Math.min(end(second, rank, j), end(set, rank, k)));
      if (edge == Integer.MAX_VALUE) {
        return false;
      }
      i += end(first, rank, i) == edge ? 1 : 0;
      j += end(second, rank, j) == edge ? 1 : 0;
      k += end(set, rank, k) == edge ? 1 : 0;
    }
    return true;
  }

  private static Node below(Node node, long rank, int run) {
    return node.rank == rank ? node.next[run] : node;
  }

  private static int end(Node node, long rank, int run) {
    return node.rank == rank ? node.end(run) : Integer.MAX_VALUE;
  }
}
