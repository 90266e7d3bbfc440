package org.authzforceconflict.internal.condition;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import javax.xml.datatype.XMLGregorianCalendar;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.BaseTimeValue;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * Orders times as people do: by what a clock in the bound's zone shows, to the millisecond. A time
 * without a zone is in the PDP's. The engine's own order would not do, since it has {@code
 * 09:00:00Z} after {@code 18:00:00}.
 */
final class TimesOfDay {
  private static final long HOUR = 3_600_000;
  private static final long DAY = 24 * HOUR;
  private static final long FARTHEST_ZONE = 14 * HOUR;

  private TimesOfDay() {}

  /**
   * Ranges, of which a time is in one just if it passes. There are up to three, since {@code
   * time-in-range} can put a time of another zone on the day before or after.
   */
  static List<ValueTest> ranges(Order order, AttributeValue bound) {
    XMLGregorianCalendar time = ((BaseTimeValue<?>) bound).getUnderlyingValue();
    String zone = time.toXMLFormat().replaceFirst("^[\\d:.]+", "");
    long midnight = moment(Values.parse(Xacml.TIME, "00:00:00" + zone));
    long at = Math.floorMod(moment(bound) - midnight, DAY);
    long first = order.holds(-1) ? 0 : order.holds(0) ? at : at + 1;
    long last = order.holds(1) ? DAY - 1 : order.holds(0) ? at : at - 1;
    if (first > last) {
      return List.of();
    }
    List<ValueTest> ranges = new ArrayList<>(List.of(range(text(first) + zone, text(last) + zone)));
    for (long day :
        List.of(midnight - DAY, midnight + DAY, midnight - 2 * DAY, midnight + 2 * DAY)) {
      long from = Math.max(day + first, -FARTHEST_ZONE);
      long to = Math.min(day + last, DAY + FARTHEST_ZONE - 1);
      if (from <= to) {
        ranges.add(range(inAnyZone(from), inAnyZone(to)));
      }
    }
    return ranges;
  }

  private static long moment(AttributeValue time) {
    return ((BaseTimeValue<?>) time).getUnderlyingValue().toGregorianCalendar().getTimeInMillis();
  }

  private static String inAnyZone(long moment) {
    return moment < 0
        ? text(moment + FARTHEST_ZONE) + "+14:00"
        : moment < DAY ? text(moment) + "Z" : text(moment - FARTHEST_ZONE) + "-14:00";
  }

  private static String text(long sinceMidnight) {
    return DateTimeFormatter.ISO_LOCAL_TIME.format(
        LocalTime.ofNanoOfDay(sinceMidnight * 1_000_000));
  }

  private static ValueTest range(String from, String to) {
    return new FunctionTest(
        FunctionTest.Kind.TIME_RANGE,
        StandardFunction.TIME_IN_RANGE.getId(),
        List.of(Values.parse(Xacml.TIME, from), Values.parse(Xacml.TIME, to)));
  }
}
