package org.authzforceconflict.testing;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Values on which a restatement of the engine's functions goes wrong. They were chosen from the
 * source of the engine's value classes and of the JDK's calendar. Neighbours in a list are equal,
 * or nearly so.
 */
public final class Awkward {
  private static final ImmutableMap<String, List<String>> VALUES =
      ImmutableMap.<String, List<String>>builder()
          // Whole strings are upper-cased, and compared and matched by UTF-16 unit.
          .put(
              "string",
              List.of(
                  "office", "oﬃce", "OFFICE", "of", "", " ", "straße", "STRASSE", "STRAẞE",
                  "ſtrasse", "i", "İ", "ı", "I", "i̇", "k", "K", "ς", "σ", "ŉ", "ʼN", "𐐨", "𐐀",
                  "a\nb", "office "))
          .put(
              "anyURI",
              List.of(
                  "urn:office",
                  "URN:office",
                  "urn:of",
                  "",
                  "urn:oﬃce",
                  "urn:%6Fffice",
                  "of fice",
                  "office"))
          .put("boolean", List.of("true", "1", "false", "0"))
          // Too large an integer wraps as it is parsed.
          .put(
              "integer",
              List.of(
                  "0",
                  "-0",
                  "+1",
                  "01",
                  "4294967297",
                  "2",
                  "3",
                  "-1",
                  "-500",
                  "2147483647",
                  "2147483648",
                  "-2147483648"))
          // The two zeros differ, and NaN equals itself and is above INF.
          .put(
              "double",
              List.of(
                  "0",
                  "-0.0",
                  "4.9E-324",
                  "1e-400",
                  "1",
                  "1.0000000000000002",
                  "1.00000000000000001",
                  "1.7976931348623157E308",
                  "INF",
                  "1e400",
                  "NaN",
                  "-INF",
                  "-1"))
          // Zones are taken off with a wrap at midnight, but not between two times in one zone.
          .put(
              "time",
              List.of(
                  "12:00:00",
                  "12:00:00Z",
                  "12:00:00.000Z",
                  "13:00:00+01:00",
                  "15:00:00Z",
                  "12:00:00.0004Z",
                  "07:00:00-05:00",
                  "02:00:00",
                  "23:00:00Z",
                  "01:00:00+02:00",
                  "00:00:00Z",
                  "24:00:00Z",
                  "23:59:60Z",
                  "00:00:00",
                  "00:00:00+14:00",
                  "23:59:59.999-14:00"))
          // A date east of Greenwich is moved to the day before.
          .put(
              "date",
              List.of(
                  "2026-12-24",
                  "2026-12-24Z",
                  "2026-12-25+01:00",
                  "2026-12-24-05:00",
                  "2026-12-24+14:00",
                  "2026-12-25",
                  "2026-12-23Z",
                  "2024-02-29Z",
                  "2024-03-01+02:00",
                  "0001-01-01+14:00",
                  "-0001-12-31Z",
                  "9999-12-31Z",
                  "10000-01-01Z",
                  "3000002026-12-24Z"))
          // The hash code counts milliseconds that are written, and equality does not.
          .put(
              "dateTime",
              List.of(
                  "2026-12-24T18:00:00Z",
                  "2026-12-24T18:00:00.000Z",
                  "2026-12-24T19:00:00+01:00",
                  "2026-12-24T18:00:00",
                  "2026-12-24T18:00:00.0004Z",
                  "2026-12-25T08:00:00",
                  "2026-12-25T08:00:01",
                  "2025-12-31T24:00:00Z",
                  "2026-01-01T00:00:00Z",
                  "2025-12-31T23:59:60Z",
                  "2026-01-01T01:00:00+01:00",
                  "0001-01-01T00:00:00+14:00",
                  "10000-01-01T00:00:00Z"))
          .put(
              "dayTimeDuration",
              List.of(
                  "P1D",
                  "PT24H",
                  "PT86400S",
                  "PT86400.0004S",
                  "PT86400.000S",
                  "-P1D",
                  "PT0S",
                  "-PT0S"))
          .put("yearMonthDuration", List.of("P1Y", "P12M", "P0Y12M", "P13M", "-P1Y", "P0M", "-P0Y"))
          .put("hexBinary", List.of("0a", "0A", "000A", "", "0B"))
          .put("base64Binary", List.of("YQ==", "YR==", "Y Q = =", "", "Yg=="))
          // Names are compared in canonical form, and a suffix must follow an unescaped comma.
          .put(
              "x500Name",
              List.of(
                  "O=B",
                  "o = b",
                  "2.5.4.10=B",
                  "CN=A,O=B",
                  "CN=A\\,O=B",
                  "CN=A\\\\,O=B",
                  "CN=A+OU=C,O=B",
                  "OU=C+CN=A,O=B",
                  "O=ß",
                  "O=SS",
                  "O=B\\ ",
                  ""))
          // A domain is compared in lower case for equality, and by equalsIgnoreCase for a match.
          .put(
              "rfc822Name",
              List.of(
                  "ann@site.example",
                  "ann@SITE.example",
                  "Ann@site.example",
                  "ann@ſite.example",
                  "ann@sıte.example",
                  "ann@a.site.example",
                  "Ann <ann@site.example>",
                  "\"a@b\"@site.example"))
          .put(
              "ipAddress",
              List.of(
                  "10.0.0.1",
                  "[::ffff:10.0.0.1]",
                  "10.0.0.1:80",
                  "10.0.0.1:80-80",
                  "10.0.0.1/255.0.0.0",
                  "[::1]",
                  "[0:0:0:0:0:0:0:1]"))
          .put(
              "dnsName",
              List.of(
                  "a.example",
                  "A.EXAMPLE",
                  "a.example.",
                  "a.example:80",
                  "a.example:80-80",
                  "*.example"))
          .buildOrThrow();

  /** The engine parses these, but throws when it compares them with some other values. */
  private static final ImmutableMap<String, List<String>> FATAL =
      ImmutableMap.of(
          "time", List.of("11:59:60Z", "11:59:60.5"),
          "dateTime", List.of("2026-12-24T17:59:60Z"),
          "dayTimeDuration", List.of("P9999999999D"));

  private static final ImmutableList<String> EXPRESSIONS =
      ImmutableList.of(
          "^of",
          "^off?",
          "^of{0}",
          "^office|ß",
          "^$",
          "ce$",
          "^.$",
          "^..$",
          "^[A-Z]+$",
          "^a.b",
          "^urn:o",
          "^a\\.",
          "B$",
          "^10\\.");
  private static final ImmutableList<String> MAIL_PATTERNS =
      ImmutableList.of(
          "site.example",
          ".site.example",
          ".example",
          "SITE.example",
          "ann@site.example",
          "ſite.example",
          "site.example>",
          " site.example");

  private Awkward() {}

  public static List<String> types() {
    return VALUES.keySet().asList();
  }

  public static List<String> values(String type) {
    return VALUES.get(type);
  }

  /** The values, and those that make the engine throw. */
  public static List<String> withFatal(String type) {
    return Stream.concat(values(type).stream(), FATAL.getOrDefault(type, List.of()).stream())
        .toList();
  }

  /** What to pass as a function's first argument, if that is a pattern and not a value. */
  public static Optional<List<String>> patterns(String function) {
    return Optional.ofNullable(
        function.endsWith("-regexp-match")
            ? EXPRESSIONS
            : function.equals("rfc822Name-match") ? MAIL_PATTERNS : null);
  }

  /** An attribute of a random datatype, with five neighbouring values and tests against them. */
  public static ValueDomain domain(Random random, String name) {
    String type =
        random.nextBoolean()
            ? pick(random, List.of("string", "time", "time", "date", "dateTime"))
            : pick(random, types());
    int from = random.nextInt(Math.max(1, values(type).size() - 4));
    return domain(
        random, name, type, values(type).subList(from, Math.min(from + 5, values(type).size())));
  }

  /** An attribute with these values, and tests against them by any function of its datatype. */
  public static ValueDomain domain(Random random, String name, String type, List<String> values) {
    List<String> functions = Xml3.comparisonsOf(type);
    List<String> tests = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      String function = pick(random, functions);
      tests.addAll(List.of(function, pick(random, patterns(function).orElse(values))));
    }
    return new ValueDomain("resource/" + name + ":" + type, tests, values);
  }

  /** Three attributes for {@link BruteForce}, of which the first has several values. */
  public static List<ValueDomain> domains(Random random) {
    return List.of(domain(random, "many"), domain(random, "one"), ValueDomain.FLAG);
  }

  private static <T> T pick(Random random, List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
