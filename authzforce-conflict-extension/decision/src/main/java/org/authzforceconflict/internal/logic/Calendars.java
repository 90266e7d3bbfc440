package org.authzforceconflict.internal.logic;

import java.util.regex.Pattern;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.XMLGregorianCalendar;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.BaseTimeValue;
import org.ow2.authzforce.core.pdp.api.value.DurationValue;

/** What the analysis needs to know of a date, time or duration. */
public final class Calendars {
  private static final Pattern LONG_NUMBER = Pattern.compile("\\d{7}");

  private Calendars() {}

  /**
   * False for a constant on which the JDK's calendar has ways of its own: a leap second, a year
   * before 2 or after 9999, and a duration whose arithmetic may overflow. A test against one is
   * opaque. Values of other datatypes are all ordinary.
   */
  public static boolean isOrdinary(AttributeValue constant) {
    if (constant instanceof BaseTimeValue<?> time) {
      XMLGregorianCalendar calendar = time.getUnderlyingValue();
      int year = calendar.getYear();
      return calendar.getSecond() != 60
          && calendar.getEon() == null
          && (year == DatatypeConstants.FIELD_UNDEFINED || (year > 1 && year <= 9999));
    }
    return !(constant instanceof DurationValue)
        || !LONG_NUMBER.matcher(Values.text(constant)).find();
  }

  /** Whether the value is a date or time with a zone. */
  public static boolean hasZone(AttributeValue value) {
    return value instanceof BaseTimeValue<?> time
        && time.getUnderlyingValue().getTimezone() != DatatypeConstants.FIELD_UNDEFINED;
  }
}
