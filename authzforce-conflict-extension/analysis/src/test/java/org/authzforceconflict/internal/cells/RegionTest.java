package org.authzforceconflict.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.Calendars;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

class RegionTest {
  private static Cells cut(String type, List<ValueTest> tests) {
    return Cells.of(
        InMemory.pdp().engine(),
        Xacml.datatypeNamed(type).orElseThrow(),
        new LinkedHashSet<>(tests));
  }

  private static ValueTest between(String from, String to) {
    return new FunctionTest(
        FunctionTest.Kind.TIME_RANGE,
        Xml3.function("time-in-range"),
        List.of(InMemory.value("time", from), InMemory.value("time", to)));
  }

  private static BitSet cellsWhere(Cells cells, Predicate<AttributeValue> test) {
    BitSet found = new BitSet();
    IntStream.range(0, cells.size())
        .filter(cell -> test.test(cells.sample(cell)))
        .forEach(found::set);
    return found;
  }

  private static boolean holds(Region region, AttributeValue sample) {
    return region.zoned().map(zoned -> zoned == Calendars.hasZone(sample)).orElse(true)
        && region.tests().entrySet().stream()
            .allMatch(test -> Cells.truthOn(test.getKey(), sample) == test.getValue());
  }

  private static ValueTest anyTest(Random random, String type) {
    List<String> texts =
        Awkward.values(type).stream()
            .filter(text -> Calendars.isOrdinary(InMemory.value(type, text)))
            .toList();
    String text = texts.get(random.nextInt(texts.size()));
    if (random.nextInt(3) == 0) {
      return ValueTest.OneOf.of(List.of(InMemory.value(type, text)));
    }
    if (type.equals("string")) {
      return new ValueTest.Text(
          List.of(ValueTest.Text.Relation.values()).get(random.nextInt(7)), text);
    }
    if (type.equals("time") && random.nextBoolean()) {
      return between(
          text, Calendars.hasZone(InMemory.value(type, text)) ? "17:00:00+01:00" : "17:00:00");
    }
    return new ValueTest.Comparison(
        List.of(Order.values()).get(random.nextInt(4)), InMemory.value(type, text));
  }

  @Tag("awkward")
  @ParameterizedTest
  @ValueSource(strings = {"integer", "double", "string", "time", "date"})
  void regionsHoldExactlyTheChosenCells(String type) {
    Seeds.run(
        15,
        random -> {
          Cells cells = cut(type, Stream.generate(() -> anyTest(random, type)).limit(3).toList());
          for (int i = 0; i < 10; i++) {
            BitSet chosen = cellsWhere(cells, sample -> random.nextBoolean());
            List<Region> regions = Region.covering(cells, chosen, Integer.MAX_VALUE);
            assertThat(
                    cellsWhere(
                        cells,
                        sample -> regions.stream().anyMatch(region -> holds(region, sample))))
                .isEqualTo(chosen);
            assertThat(Region.covering(cells, chosen, 1))
                .isEqualTo(regions.stream().limit(1).toList());
          }
        });
  }

  @Tag("awkward")
  @Test
  void aZoneIsMentionedOnlyWhereNoTestTellsTheCellsApart() {
    ValueTest day = between("09:00:00Z", "17:00:00Z");
    Cells cells = cut("time", List.of(day));
    assertThat(Region.covering(cells, cells.where(day, Truth.TRUE), 9))
        .containsExactly(new Region(Map.of(day, Truth.TRUE), Optional.empty()));
    for (boolean zoned : List.of(true, false)) {
      BitSet chosen =
          cellsWhere(
              cells,
              sample -> day.test(sample) == Truth.TRUE && Calendars.hasZone(sample) == zoned);
      assertThat(Region.covering(cells, chosen, 9))
          .containsExactly(new Region(Map.of(day, Truth.TRUE), Optional.of(zoned)));
    }
  }

  @Test
  void neighbouringNumbersAreOneIntervalInThePolicysOwnBounds() {
    ValueTest from = new ValueTest.Comparison(Order.AT_LEAST, InMemory.value("integer", "8"));
    ValueTest to = new ValueTest.Comparison(Order.LESS, InMemory.value("integer", "18"));
    Cells cells =
        cut(
            "integer",
            List.of(from, to, ValueTest.OneOf.of(List.of(InMemory.value("integer", "12")))));
    assertThat(
            Region.covering(
                cells,
                cellsWhere(cells, sample -> from.test(sample).and(to.test(sample)) == Truth.TRUE),
                9))
        .containsExactly(new Region(Map.of(from, Truth.TRUE, to, Truth.TRUE), Optional.empty()));
  }
}
