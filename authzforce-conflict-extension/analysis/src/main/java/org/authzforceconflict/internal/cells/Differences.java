package org.authzforceconflict.internal.cells;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Enough values for some unknowns that are tied by bounds on their differences, such as {@code a <=
 * b - 1} and {@code b <= 7}.
 *
 * <p>If such bounds can all be met, they are met by the greatest value that each unknown can have.
 * That value comes from a chain of bounds that passes no unknown twice. So it is a constant bound,
 * plus at most one step for each of the other unknowns.
 */
final class Differences {
  private Differences() {}

  /**
   * The values that such chains reach; empty if they are more than {@code most}.
   *
   * @param bounds every constant that an unknown may have to stay at or under, and one that all may
   * @param steps every difference that one unknown may have to stay within of another
   */
  static Optional<NavigableSet<BigDecimal>> reach(
      Collection<BigDecimal> bounds,
      Collection<BigDecimal> steps,
      int unknowns,
      Predicate<BigDecimal> exists,
      int most) {
    NavigableSet<BigDecimal> reached = new TreeSet<>();
    List<BigDecimal> latest = bounds.stream().filter(exists).filter(reached::add).toList();
    for (int length = 1; length < unknowns && reached.size() <= most; length++) {
      latest =
          latest.stream()
              .flatMap(value -> steps.stream().map(value::add))
              .filter(exists)
              .filter(reached::add)
              .limit(most + 1L)
              .toList();
    }
    return Optional.of(reached).filter(all -> all.size() <= most);
  }
}
