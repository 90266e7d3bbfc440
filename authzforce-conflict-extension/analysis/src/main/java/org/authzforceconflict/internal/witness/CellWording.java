package org.authzforceconflict.internal.witness;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.cells.Region;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.space.TestWording;

/** Says which values some cells hold, as the end of a sentence whose subject is the attribute. */
public final class CellWording {
  private static final int SHOWN = 6;

  private static final Pattern UNCLEAR_BEFORE_OR =
      Pattern.compile(" and |^is n(ot|either|one of) |^does not ");

  private CellWording() {}

  /** For some, but not all, of the cells. */
  public static String of(Cells cells, BitSet chosen) {
    List<String> regions =
        Lists.transform(Region.covering(cells, chosen, SHOWN + 1), CellWording::of);
    return shortened(
        Lists.transform(
            regions,
            region ->
                regions.size() > 1 && UNCLEAR_BEFORE_OR.matcher(region).find()
                    ? "(" + region + ")"
                    : region),
        " or ");
  }

  private static String of(Region region) {
    List<ValueTest> tests = List.copyOf(region.tests().keySet());
    if (tests.size() == 2
        && region.zoned().isEmpty()
        && !region.tests().containsValue(Truth.FALSE)
        && !region.tests().containsValue(Truth.ERROR)
        && tests.get(0) instanceof ValueTest.Comparison from
        && from.order() == Order.AT_LEAST
        && tests.get(1) instanceof ValueTest.Comparison to
        && to.order() == Order.AT_MOST) {
      return "is from " + TestWording.value(from.bound()) + " to " + TestWording.value(to.bound());
    }
    return shortened(
        Stream.concat(
                region
                    .zoned()
                    .map(zoned -> zoned ? "has a time zone" : "has no time zone")
                    .stream(),
                region.tests().entrySet().stream()
                    .map(test -> TestWording.of(test.getKey(), test.getValue())))
            .toList(),
        " and ");
  }

  private static String shortened(List<String> phrases, String separator) {
    return phrases.stream().limit(SHOWN).collect(joining(separator))
        + (phrases.size() > SHOWN ? separator + "..." : "");
  }
}
