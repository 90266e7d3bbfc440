package org.authzforceconflict.internal.cells;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.XMLGregorianCalendar;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.BaseTimeValue;

/**
 * Samples for dates and times. These have no total order: a value with a zone and one without
 * cannot be compared within 14 hours of each other, and times wrap at midnight in comparisons but
 * not in ranges. So we sample each telling zone, at and between all the moments where some test can
 * change.
 */
final class TemporalSamples {
  private static final int NO_ZONE = DatatypeConstants.FIELD_UNDEFINED;
  private static final int FAR = 14 * 60;
  private static final int DAY = 86_400;
  private static final BigDecimal MINUTE = BigDecimal.valueOf(60);
  private static final BigDecimal MILLISECOND = new BigDecimal("0.001");

  private TemporalSamples() {}

  /** Samples for a date, time or duration that is tested only for equality. */
  static List<String> forEquality(String datatype, Collection<AttributeValue> constants) {
    Stream<String> unequal =
        IntStream.rangeClosed(0, constants.size()).mapToObj(n -> PlainSamples.nth(datatype, n));
    List<String> samples =
        Stream.concat(unequal, constants.stream().map(Values::text))
            .collect(toCollection(ArrayList::new));
    if (datatype.equals(Xacml.TIME) || datatype.equals(Xacml.DATE_TIME)) {
      for (AttributeValue constant : constants) {
        XMLGregorianCalendar calendar = ((BaseTimeValue<?>) constant).getUnderlyingValue();
        asLeapSecond(datatype, local(calendar), calendar.getTimezone()).ifPresent(samples::add);
      }
    }
    return samples;
  }

  /** {@code ranges} is whether some test is {@code time-in-range}. */
  static List<String> of(String datatype, Collection<AttributeValue> constants, boolean ranges) {
    List<XMLGregorianCalendar> calendars =
        constants.stream()
            .map(constant -> ((BaseTimeValue<?>) constant).getUnderlyingValue())
            .toList();
    Set<Integer> zones =
        new LinkedHashSet<>(Lists.transform(calendars, XMLGregorianCalendar::getTimezone));
    zones.add(0);
    Set<Integer> comparable = Set.copyOf(zones);
    zones.add(NO_ZONE);
    // Two values in one zone are compared as written, so a zone that no constant has differs too.
    for (int from : datatype.equals(Xacml.DATE_TIME) ? List.of(0) : List.of(0, -1, FAR, -FAR)) {
      int step = from == 0 || from == -FAR ? 1 : -1;
      int zone = from;
      while (!zones.add(zone)) {
        zone += step;
      }
    }
    List<String> samples = new ArrayList<>();
    List<String> leapSeconds = new ArrayList<>();
    for (int zone : zones) {
      if (datatype.equals(Xacml.DATE)) {
        calendars.forEach(
            date ->
                IntStream.of(0, 1, -1, 2, -2, 3, -3)
                    .forEach(
                        days ->
                            samples.add(
                                print(
                                    datatype,
                                    local(date).add(BigDecimal.valueOf((long) days * DAY)),
                                    zone))));
      } else {
        NavigableSet<BigDecimal> changes = changes(calendars, zone, datatype.equals(Xacml.TIME));
        withGaps(changes).forEach(seconds -> samples.add(print(datatype, seconds, zone)));
        // In the other zones every comparison of a leap second fails, wherever it falls.
        leapSeconds.addAll(
            leapSeconds(
                datatype,
                ranges || comparable.contains(zone) ? changes : Set.of(changes.first()),
                zone));
      }
    }
    samples.addAll(leapSeconds);
    return samples;
  }

  /**
   * Leap seconds at and on both sides of each moment; two minutes' worth, as 23:59:60 is special.
   */
  private static List<String> leapSeconds(String datatype, Set<BigDecimal> moments, int zone) {
    NavigableSet<BigDecimal> finer = new TreeSet<>(moments);
    for (BigDecimal moment : moments) {
      IntStream.of(-60, 0, 1, 60, 120)
          .forEach(seconds -> finer.add(startOfMinute(moment).add(BigDecimal.valueOf(seconds))));
    }
    return withGaps(finer).stream()
        .flatMap(seconds -> asLeapSecond(datatype, seconds, zone).stream())
        .toList();
  }

  /**
   * A moment in the first second of a minute, written as the 60th of the minute before. It is
   * earlier than that minute in its own zone, and within it for a range. In another zone it cannot
   * be compared, unless it is 23:59:60.
   */
  private static Optional<String> asLeapSecond(String datatype, BigDecimal seconds, int zone) {
    return seconds.subtract(startOfMinute(seconds)).compareTo(BigDecimal.ONE) < 0
        ? Optional.of(
            print(datatype, seconds.subtract(BigDecimal.ONE), zone)
                .replaceFirst("(\\d\\d:\\d\\d):59", "$1:60"))
        : Optional.empty();
  }

  private static BigDecimal startOfMinute(BigDecimal seconds) {
    return seconds.divide(MINUTE, 0, RoundingMode.FLOOR).multiply(MINUTE);
  }

  /** The readings of a clock in this zone at which a comparison with some constant can change. */
  private static NavigableSet<BigDecimal> changes(
      List<XMLGregorianCalendar> constants, int zone, boolean timeOfDay) {
    // time-in-range takes a value without a zone to be in the machine's.
    int machine = TimeZone.getDefault().getOffset(0) / 60_000;
    NavigableSet<BigDecimal> changes = new TreeSet<>();
    for (int own : zone == NO_ZONE ? List.of(0, FAR, -FAR, machine) : List.of(zone)) {
      for (XMLGregorianCalendar constant : constants) {
        for (int theirs :
            constant.getTimezone() == NO_ZONE
                ? List.of(own, 0, FAR, -FAR, machine)
                : List.of(constant.getTimezone())) {
          BigDecimal moment = local(constant).add(BigDecimal.valueOf(60L * (own - theirs)));
          changes.add(moment);
          if (timeOfDay) {
            changes.addAll(
                List.of(
                    moment.setScale(3, RoundingMode.FLOOR),
                    moment.setScale(3, RoundingMode.FLOOR).add(MILLISECOND)));
          }
        }
      }
      if (timeOfDay) {
        changes.add(BigDecimal.valueOf(60L * own));
      }
    }
    BigDecimal day = BigDecimal.valueOf(DAY);
    if (!timeOfDay) {
      changes.addAll(List.of(changes.first().subtract(day), changes.last().add(day)));
      return changes;
    }
    NavigableSet<BigDecimal> wrapped = new TreeSet<>(List.of(BigDecimal.ZERO, day));
    changes.forEach(moment -> wrapped.add(moment.remainder(day).add(day).remainder(day)));
    return wrapped;
  }

  /**
   * The moments and one between each two, the round ones first because they make better witnesses.
   */
  private static List<BigDecimal> withGaps(NavigableSet<BigDecimal> moments) {
    List<BigDecimal> all = new ArrayList<>(moments);
    for (BigDecimal from : moments.headSet(moments.last())) {
      BigDecimal to = requireNonNull(moments.higher(from));
      BigDecimal nextMinute = startOfMinute(from).add(MINUTE);
      all.add(
          nextMinute.compareTo(to) < 0 ? nextMinute : from.add(to).divide(BigDecimal.valueOf(2)));
    }
    all.sort(Comparator.comparing(moment -> moment.remainder(MINUTE).signum() != 0));
    return all;
  }

  /** Seconds since 1970 on the value's own clock. */
  static BigDecimal local(XMLGregorianCalendar value) {
    long days =
        value.getMonth() == DatatypeConstants.FIELD_UNDEFINED
            ? 0
            : LocalDate.of(value.getYear(), value.getMonth(), value.getDay()).toEpochDay();
    long seconds =
        value.getHour() == DatatypeConstants.FIELD_UNDEFINED
            ? 0
            : value.getHour() * 3600L + value.getMinute() * 60L + value.getSecond();
    return BigDecimal.valueOf(days * DAY + seconds)
        .add(Objects.requireNonNullElse(value.getFractionalSecond(), BigDecimal.ZERO));
  }

  static String print(String datatype, BigDecimal seconds, int zone) {
    BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
    LocalDateTime moment = LocalDateTime.ofEpochSecond(whole.longValue(), 0, ZoneOffset.UTC);
    String date = moment.toLocalDate().toString().replace("+", "");
    String time =
        DateTimeFormatter.ISO_LOCAL_TIME.format(moment)
            + seconds.subtract(whole).stripTrailingZeros().toPlainString().substring(1);
    String suffix = zone == NO_ZONE ? "" : ZoneOffset.ofTotalSeconds(zone * 60).getId();
    return switch (datatype) {
          case Xacml.DATE -> date;
          case Xacml.TIME -> time;
          default -> date + "T" + time;
        }
        + suffix;
  }
}
