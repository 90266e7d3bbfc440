package org.authzforceconflict.internal.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import org.authzforceconflict.internal.source.Xacml;

/** Values of each standard datatype that no policy is likely to mention. */
public final class PlainSamples {
  private PlainSamples() {}

  /**
   * The n-th of a series of different values. Booleans have two, and other datatypes only guesses.
   */
  public static String nth(String datatype, int n) {
    String other = n == 0 ? "other" : "other" + n;
    return switch (Xacml.shortName(datatype)) {
      case "boolean" -> String.valueOf(n % 2 == 1);
      case "integer", "double" -> String.valueOf(n);
      case "anyURI" -> "urn:example:" + other;
      case "date" -> LocalDate.of(2030, 1, 1).plusDays(n).toString();
      case "time" -> DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.NOON.plusSeconds(n));
      case "dateTime" -> LocalDate.of(2030, 1, 1).plusDays(n) + "T12:00:00Z";
      case "dayTimeDuration" -> "P" + n + "D";
      case "yearMonthDuration" -> "P" + n + "Y";
      case "hexBinary" -> "%08X".formatted(n);
      case "base64Binary" -> Base64.getEncoder().encodeToString(other.getBytes(UTF_8));
      case "x500Name" -> "CN=" + other;
      case "rfc822Name" -> other + "@" + other + ".invalid";
      case "ipAddress" -> "10.%d.%d.%d".formatted(n >> 16 & 255, n >> 8 & 255, n & 255);
      case "dnsName" -> other + ".invalid";
      case "geometry" -> "POINT (" + n + " 0)";
      default -> other;
    };
  }
}
