package org.authzforceconflict.internal.space;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.logic.Calendars;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.ow2.authzforce.core.pdp.api.value.BaseTimeValue;

/**
 * What {@code time-in-range} gives on a PDP in any time zone. The engine puts a time without a zone
 * in its own, so if only the value or only the bounds have one, the value can fall anywhere among
 * the bounds. It falls in the same place for all ranges of that kind.
 */
final class OtherZones {
  private OtherZones() {}

  /**
   * A range's value for a lone time.
   *
   * @param here its value in this JVM's zone
   * @param inCells gives the set where the time is in one of some cells
   */
  static Node widen(
      Node here, Formula.Compare compare, RequestSpace space, Function<BitSet, Node> inCells) {
    FunctionTest range = (FunctionTest) compare.test();
    Cells cells = space.dimension(compare.attribute()).cells();
    boolean zoned = hasZone(range);
    // The first and last millisecond inside each range, and those just outside.
    long[] places =
        cells.patterns().stream()
            .filter(test -> FunctionTest.isTimeRange(test) && hasZone((FunctionTest) test) == zoned)
            .map(FunctionTest.class::cast)
            .flatMapToLong(
                each ->
                    LongStream.of(
                        bound(each, 0) - 1, bound(each, 0), bound(each, 1), bound(each, 1) + 1))
            .distinct()
            .sorted()
            .toArray();
    Axis.Unknown place =
        space.shared(
            new Doubt(
                Doubt.Kind.ZONE,
                "the PDP is in another time zone, and "
                    + (zoned
                        ? "gives it to " + space.names().of(compare.attribute())
                        : "gives it to the bounds of time-in-range"),
                List.of(compare.attribute()),
                List.of(),
                1 + places.length));
    BitSet inside = new BitSet();
    for (int i = 0; i < places.length; i++) {
      boolean notBefore = places[i] >= bound(range, 0);
      boolean notAfter = places[i] <= bound(range, 1);
      inside.set(
          1 + i, bound(range, 0) > bound(range, 1) ? notBefore || notAfter : notBefore && notAfter);
    }
    BitSet elsewhere = new BitSet();
    elsewhere.set(1, 1 + places.length);
    BitSet mixed = new BitSet();
    IntStream.range(0, cells.size())
        .filter(cell -> Calendars.hasZone(cells.sample(cell)) != zoned)
        .forEach(mixed::set);
    Diagrams diagrams = space.diagrams();
    return diagrams.choose(
        diagrams.and(inCells.apply(mixed), space.onEdges(place, elsewhere)),
        space.onEdges(place, inside),
        here);
  }

  private static boolean hasZone(FunctionTest range) {
    return Calendars.hasZone(range.constants().get(0));
  }

  /** The moment that the engine makes of a bound. */
  private static long bound(FunctionTest range, int which) {
    return ((BaseTimeValue<?>) range.constants().get(which))
        .getUnderlyingValue()
        .toGregorianCalendar()
        .getTimeInMillis();
  }
}
