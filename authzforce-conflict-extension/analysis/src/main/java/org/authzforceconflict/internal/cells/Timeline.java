package org.authzforceconflict.internal.cells;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.XMLGregorianCalendar;
import org.authzforceconflict.internal.logic.Calendars;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.BaseTimeValue;

/**
 * Enough dates, or dateTimes without a leap second, for some attributes to stand in every way to
 * each other and to the constants. Each moment is there with a time zone and without.
 *
 * <p>The engine orders two of one kind by their moments. A dateTime with a zone and one without it
 * orders only if they are more than 14 hours apart. It takes a date east of Greenwich for the day
 * before, and cannot order one that has a zone against the same or the next day without one.
 */
public final class Timeline {
  private static final BigDecimal DAY = BigDecimal.valueOf(86_400);
  private static final BigDecimal FAR = BigDecimal.valueOf(14 * 3_600);
  private static final BigDecimal MINUTE = BigDecimal.valueOf(60);

  private final String datatype;

  /** Seconds since 1970, in ascending order. */
  private final List<BigDecimal> moments;

  private Timeline(String datatype, List<BigDecimal> moments) {
    this.datatype = datatype;
    this.moments = moments;
  }

  /**
   * Empty if it would have more than {@code most} values, or if a constant has the hour 24. The JDK
   * reads that as the next midnight, but a host's Xerces keeps it as a moment just before.
   */
  public static Optional<Timeline> of(String datatype, Cells cells, int attributes, int most) {
    if (Cells.constants(cells.patterns()).stream()
        .anyMatch(value -> ((BaseTimeValue<?>) value).getUnderlyingValue().getHour() == 24)) {
      return Optional.empty();
    }
    List<BigDecimal> constants =
        Cells.constants(cells.patterns()).stream().map(Timeline::moment).toList();
    BigDecimal least = datatype.equals(Xacml.DATE) ? DAY : smallStep(constants, attributes);
    BigDecimal far = datatype.equals(Xacml.DATE) ? DAY : FAR;
    List<BigDecimal> steps =
        Stream.of(BigDecimal.ZERO, far, far.negate())
            .flatMap(step -> Stream.of(step, step.subtract(least)))
            .toList();
    List<BigDecimal> bounds = new ArrayList<>();
    constants.forEach(constant -> steps.forEach(step -> bounds.add(constant.add(step))));
    bounds.add(
        constants.stream()
            .max(Comparator.naturalOrder())
            .map(latest -> latest.add(DAY.multiply(BigDecimal.valueOf(2L * attributes))))
            .orElseGet(() -> moment(Values.parse(datatype, PlainSamples.nth(datatype, 0)))));
    return Differences.reach(bounds, steps, attributes, moment -> true, most / 2)
        .map(moments -> new Timeline(datatype, List.copyOf(moments)));
  }

  /**
   * What "less than" takes off: so little that one for each attribute does not bridge any gap
   * between constants.
   */
  private static BigDecimal smallStep(List<BigDecimal> constants, int attributes) {
    BigDecimal unit = BigDecimal.valueOf(3_600);
    while (!dividesAll(unit, constants)) {
      unit = finer(unit);
    }
    BigDecimal step = unit;
    while (step.multiply(BigDecimal.valueOf(attributes + 1L)).compareTo(unit) > 0) {
      step = finer(step);
    }
    return step;
  }

  private static boolean dividesAll(BigDecimal unit, List<BigDecimal> constants) {
    return constants.stream().allMatch(constant -> constant.remainder(unit).signum() == 0);
  }

  private static BigDecimal finer(BigDecimal unit) {
    return unit.compareTo(MINUTE) >= 0 ? unit.divide(MINUTE) : unit.movePointLeft(1);
  }

  private static BigDecimal moment(AttributeValue value) {
    XMLGregorianCalendar calendar = ((BaseTimeValue<?>) value).getUnderlyingValue();
    int zone = Calendars.hasZone(value) ? calendar.getTimezone() : 0;
    return TemporalSamples.local(calendar)
        .subtract(
            calendar.getHour() != DatatypeConstants.FIELD_UNDEFINED
                ? BigDecimal.valueOf(60L * zone)
                : zone > 0 ? DAY : BigDecimal.ZERO);
  }

  /** The first half are of the usual kind: dates without a zone, and dateTimes with one. */
  public int size() {
    return 2 * moments.size();
  }

  private boolean hasZone(int number) {
    return (number < moments.size()) == datatype.equals(Xacml.DATE_TIME);
  }

  public String text(int number) {
    return TemporalSamples.print(
        datatype,
        moments.get(number % moments.size()),
        hasZone(number) ? 0 : DatatypeConstants.FIELD_UNDEFINED);
  }

  /**
   * The values that the engine finds less than one, equal to it or greater, as {@code sign} is
   * negative, zero or positive.
   */
  public BitSet comparedTo(int number, int sign) {
    BigDecimal moment = moments.get(number % moments.size());
    BitSet found = new BitSet();
    for (int start : List.of(0, moments.size())) {
      boolean alike = hasZone(start) == hasZone(number);
      boolean date = datatype.equals(Xacml.DATE);
      BigDecimal before =
          alike ? BigDecimal.ZERO : !date ? FAR : hasZone(number) ? BigDecimal.ZERO : DAY;
      BigDecimal after =
          alike ? BigDecimal.ZERO : !date ? FAR : hasZone(number) ? DAY : BigDecimal.ZERO;
      int from = Collections.binarySearch(moments, moment.subtract(before));
      int to = Collections.binarySearch(moments, moment.add(after));
      from = from < 0 ? -from - 1 : from;
      to = Math.abs(to + 1);
      found.set(start, start + from, sign < 0);
      found.set(start + from, start + to, sign == 0 && alike);
      found.set(start + to, start + moments.size(), sign > 0);
    }
    return found;
  }
}
