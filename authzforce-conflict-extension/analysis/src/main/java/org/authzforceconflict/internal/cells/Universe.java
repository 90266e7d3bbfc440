package org.authzforceconflict.internal.cells;

import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.DoubleValue;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;

/**
 * Some different values from each cell, so that attributes in one cell can still be equal or not.
 * They are numbered cell by cell, and in ascending order if the cells are ordered.
 *
 * <p>A cell has as many as were asked for, unless it is known to hold fewer. Where too few were
 * found, the sample fills the other places: that allows for more requests than there may be, never
 * for fewer.
 */
public final class Universe {
  /** A witness with a sum reads best with integers within this. */
  private static final int PLAIN = 1_000_000_000;

  /** How many of a sample's last characters are each tried with another in their place. */
  private static final int REPLACED = 32;

  private final List<AttributeValue> values = new ArrayList<>();
  private final int[] starts;
  private boolean exact = true;
  private int firstPlain;
  private int afterPlain = 1;

  private Universe(Cells cells) {
    this.starts = new int[cells.size() + 1];
  }

  public static Universe of(Engine engine, String datatype, Cells cells, int most) {
    Universe universe = new Universe(cells);
    List<AttributeValue> values = universe.values;
    for (int cell = 0; cell < cells.size(); cell++) {
      if (cells.isOrdered() ? cells.isConstant(cell) : cell >= cells.firstWord()) {
        values.add(cells.sample(cell));
      } else if (cells.isOrdered()) {
        values.addAll(inGap(engine, cells, cell, most));
      } else {
        List<AttributeValue> found = alike(engine, datatype, cells, cell, most);
        int lacking = datatype.equals(Xacml.BOOLEAN) ? 0 : most - found.size();
        values.addAll(found);
        values.addAll(Collections.nCopies(lacking, cells.sample(cell)));
        universe.exact &= lacking == 0;
      }
      universe.starts[cell + 1] = values.size();
    }
    return universe;
  }

  /**
   * For integers of 32 bits with one value each, in ordered cells; empty if it would have more than
   * {@code most}.
   *
   * @param shifts for each comparison of sums, what is added to its two sides
   */
  public static Optional<Universe> withSums(
      Cells cells, List<List<Long>> shifts, int attributes, int most) {
    List<Long> samples =
        IntStream.range(0, cells.size())
            .mapToObj(cell -> ((BigInteger) Values.key(cells.sample(cell))).longValue())
            .toList();
    List<Long> bounds = new ArrayList<>(samples);
    bounds.addAll(List.of((long) Integer.MAX_VALUE, 100L));
    List<Long> steps = new ArrayList<>(List.of(0L));
    for (List<Long> sides : shifts) {
      sides.forEach(
          shift -> bounds.add((shift < 0 ? Integer.MIN_VALUE : Integer.MAX_VALUE) - shift));
      LongStream.rangeClosed(-2, 2)
          .map(wraps -> sides.get(0) - sides.get(1) + (wraps << Integer.SIZE))
          .forEach(step -> steps.addAll(List.of(step, -step)));
    }
    return Differences.reach(
            orJustUnder(bounds),
            orJustUnder(steps),
            attributes,
            value -> value.longValue() == (int) value.longValue(),
            most)
        .map(
            reached -> {
              Universe universe = new Universe(cells);
              int cell = 0;
              for (long value : reached.stream().map(BigDecimal::longValue).toList()) {
                while (cell + 1 < cells.size()
                    && (cells.isConstant(cell)
                        ? value > samples.get(cell)
                        : value >= samples.get(cell + 1))) {
                  cell++;
                }
                universe.values.add(IntegerValue.valueOf((int) value));
                universe.starts[cell + 1] = universe.size();
              }
              universe.firstPlain = reached.headSet(BigDecimal.valueOf(-PLAIN)).size();
              universe.afterPlain = reached.headSet(BigDecimal.valueOf(PLAIN)).size();
              return universe;
            });
  }

  private static List<BigDecimal> orJustUnder(List<Long> numbers) {
    return numbers.stream()
        .flatMap(number -> Stream.of(number, number - 1))
        .distinct()
        .map(BigDecimal::valueOf)
        .toList();
  }

  /**
   * The candidates include the sample's next neighbours on both sides, so a gap that yields fewer
   * has no more.
   */
  private static List<AttributeValue> inGap(Engine engine, Cells cells, int cell, int most) {
    AttributeValue sample = cells.sample(cell);
    Stream<AttributeValue> candidates =
        sample instanceof DoubleValue number
            ? doublesNear(number.getUnderlyingValue(), most).mapToObj(DoubleValue::new)
            : offsets(most)
                .mapToObj(
                    offset -> ((BigInteger) Values.key(sample)).add(BigInteger.valueOf(offset)))
                .flatMap(integer -> engine.value(Xacml.INTEGER, integer.toString()).stream());
    Set<Object> seen = new HashSet<>();
    return candidates
        .filter(value -> cell == 0 || Values.compare(cells.sample(cell - 1), value) < 0)
        .filter(
            value -> cell == cells.size() - 1 || Values.compare(value, cells.sample(cell + 1)) < 0)
        .filter(value -> seen.add(Values.key(value)))
        .limit(most)
        .sorted(Values::compare)
        .toList();
  }

  private static IntStream offsets(int most) {
    return IntStream.concat(
        IntStream.rangeClosed(0, most), IntStream.rangeClosed(1, most).map(n -> -n));
  }

  /** Round ones first. */
  private static DoubleStream doublesNear(double sample, int most) {
    return DoubleStream.concat(
        DoubleStream.of(1, 1 / 16.0, 1 / 1024.0)
            .flatMap(step -> offsets(most).mapToDouble(n -> sample + n * step)),
        DoubleStream.concat(
            Stream.<DoubleUnaryOperator>of(Math::nextUp, Math::nextDown)
                .flatMapToDouble(next -> DoubleStream.iterate(sample, next).limit(most + 1)),
            DoubleStream.of(0.0, -0.0, Double.NaN)));
  }

  /** Values that are no word, and fare in every pattern as the cell's sample does. */
  private static List<AttributeValue> alike(
      Engine engine, String datatype, Cells cells, int cell, int most) {
    String sample = Values.text(cells.sample(cell));
    Set<Object> seen =
        IntStream.range(cells.firstWord(), cells.size())
            .mapToObj(word -> Values.key(cells.sample(word)))
            .collect(toSet());
    Stream<String> plain =
        IntStream.range(0, most + seen.size()).mapToObj(n -> PlainSamples.nth(datatype, n));
    Stream<String> varied =
        IntStream.rangeClosed(1, most).boxed().flatMap(n -> variants(sample, n));
    return Stream.concat(
            Stream.of(cells.sample(cell)),
            Stream.concat(plain, varied).flatMap(text -> engine.value(datatype, text).stream()))
        .filter(
            value ->
                cells.patterns().stream()
                    .allMatch(
                        pattern -> Cells.truthOn(pattern, value) == cells.truth(pattern, cell)))
        .filter(value -> seen.add(Values.key(value)))
        .limit(most)
        .toList();
  }

  private static Stream<String> variants(String sample, int n) {
    int cut = Math.min(n, sample.length());
    String head = sample.substring(0, cut);
    String tail = sample.substring(cut);
    Stream<String> added =
        Stream.of(
            sample + n,
            n + sample,
            sample + "x".repeat(n),
            head + n + tail,
            head.toUpperCase(Locale.ROOT) + tail,
            head.toLowerCase(Locale.ROOT) + tail,
            "CN=" + n + "," + sample,
            sample + " ".repeat(n));
    Stream<String> replaced =
        IntStream.iterate(sample.length() - 1, at -> at >= 0, at -> at - 1)
            .limit(REPLACED)
            .mapToObj(
                at ->
                    sample.substring(0, at)
                        + (char) (sample.charAt(at) + n)
                        + sample.substring(at + 1));
    return Stream.concat(added, replaced);
  }

  public int size() {
    return values.size();
  }

  public AttributeValue value(int number) {
    return values.get(number);
  }

  /** The number of a cell's first value; for the cell after the last, the size. */
  public int start(int cell) {
    return starts[cell];
  }

  /** The values from this one up to {@link #afterPlain} are to be preferred in a witness. */
  public int firstPlain() {
    return firstPlain;
  }

  public int afterPlain() {
    return afterPlain;
  }

  /** Whether no two of its values are the same. */
  public boolean isExact() {
    return exact;
  }
}
