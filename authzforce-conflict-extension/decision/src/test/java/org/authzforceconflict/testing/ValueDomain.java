package org.authzforceconflict.testing;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.Xacml;

/**
 * An attribute for random policies.
 *
 * @param tests function names and constants, in turn; the constant is the first argument
 * @param values enough to pass and fail those tests in every way that some value can
 */
public record ValueDomain(String attribute, List<String> tests, List<String> values) {
  public static final ValueDomain ROLE =
      new ValueDomain(Xml3.ROLE, pairs("string-equal", "a", "b", "c"), List.of("a", "b", "c", "z"));
  public static final ValueDomain ACTION =
      new ValueDomain(
          Xml3.ACTION, pairs("string-equal", "read", "write"), List.of("read", "write", "z"));
  public static final ValueDomain HOUR =
      new ValueDomain(
          Xml3.HOUR,
          List.of(
              "integer-less-than",
              "8",
              "integer-greater-than-or-equal",
              "9",
              "integer-equal",
              "9",
              "integer-less-than-or-equal",
              "18",
              "integer-greater-than",
              "18"),
          List.of("8", "9", "10", "18"));
  public static final ValueDomain SCORE =
      new ValueDomain(
          "resource/score:double",
          List.of(
              "double-less-than",
              "9.5",
              "double-greater-than",
              "0.0",
              "double-equal",
              "-0.0",
              "double-less-than",
              "INF"),
          List.of("-1", "-0.0", "0.0", "10", "NaN"));
  public static final ValueDomain PATH =
      new ValueDomain(
          "resource/path:string",
          List.of(
              "string-starts-with",
              "/a",
              "string-ends-with",
              "b",
              "string-regexp-match",
              "^/a+b$",
              "string-equal-ignore-case",
              "/AB",
              "string-equal",
              "/ab"),
          List.of("z", "/a", "b", "/axb", "/aab", "/ab", "/AB", "/aB", "/Ab"));
  public static final ValueDomain FLAG =
      new ValueDomain(
          "resource/flag:boolean",
          pairs("boolean-equal", "true", "false"),
          List.of("true", "false"));
  public static final ValueDomain MAIL =
      new ValueDomain(
          "subject/mail:rfc822Name",
          pairs("rfc822Name-equal", "ann@a.example", "bob@A.example"),
          List.of("ann@A.EXAMPLE", "bob@a.example", "Ann@a.example"));

  /** Domains whose values are exhaustive. */
  public static final List<ValueDomain> EXACT =
      List.of(ROLE, ACTION, HOUR, SCORE, PATH, FLAG, MAIL);

  /**
   * Domains that bring out the engine's quirks: issuers, a second datatype, zones and the clock.
   */
  public static final List<ValueDomain> QUIRKY =
      List.of(
          new ValueDomain(Xml3.ROLE + "@hr", ROLE.tests, ROLE.values),
          new ValueDomain("environment/hour:string", pairs("string-equal", "9"), List.of("9", "z")),
          new ValueDomain(
              "environment/since:time",
              List.of(
                  "time-less-than",
                  "09:00:00Z",
                  "time-greater-than",
                  "17:00:00",
                  "time-equal",
                  "10:00:00+01:00"),
              List.of("09:00:00Z", "08:00:00", "23:30:00-05:00", "17:00:00")),
          new ValueDomain(
              "environment/" + Xacml.CLOCK + "date:date",
              pairs("date-less-than", "2001-01-01Z", "2999-01-01Z"),
              List.of("2000-01-01Z", "3000-01-01Z")),
          new ValueDomain(
              "environment/" + Xacml.CLOCK + "dateTime:dateTime",
              pairs("dateTime-less-than", "2001-01-01T00:00:00Z", "2999-01-01T00:00:00Z"),
              List.of("2000-01-01T00:00:00Z")));

  /** Many values, so that the index has something to do. */
  public static final ValueDomain RESOURCE =
      new ValueDomain(
          Xml3.RESOURCE,
          pairs("string-equal", "r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7"),
          List.of("r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7", "z"));

  public static final ValueDomain FOLDER =
      new ValueDomain(
          "resource/folder:string",
          Stream.of(
                  pairs("string-starts-with", "/a", "/a/b", "/c", "/d", ""),
                  pairs("string-regexp-match", "^/a/b?", "^/c|d", "^/e.*", "^/a\\.(b|c)"),
                  pairs("string-equal-ignore-case", "/A", "/C", "/d", "/E", "/f"))
              .flatMap(List::stream)
              .toList(),
          List.of("/a", "/a/", "/a/b", "/c", "/d", "/D", "d", "/e", "/a.c", "/F", ""));

  public static final ValueDomain AMOUNT =
      new ValueDomain(
          "resource/amount:double",
          Stream.of("-0.0", "0.0", "10", "20", "30", "40", "INF")
              .flatMap(
                  bound ->
                      Stream.of("double-less-than", bound, "double-greater-than-or-equal", bound))
              .toList(),
          List.of("-INF", "-0.0", "0.0", "5", "10", "25", "40", "INF", "NaN"));

  private static List<String> pairs(String function, String... constants) {
    return Arrays.stream(constants).flatMap(constant -> Stream.of(function, constant)).toList();
  }

  public String type() {
    return Xml3.typeOf(attribute);
  }

  /** Every bag of these values, as far as a policy can tell bags apart. */
  public List<List<String>> bags(boolean multiValued) {
    List<List<String>> bags = new ArrayList<>(List.of(List.of()));
    values.forEach(value -> bags.add(List.of(value)));
    if (multiValued) {
      values.forEach(value -> bags.add(List.of(value, value)));
      Sets.powerSet(ImmutableSet.copyOf(values)).stream()
          .filter(set -> set.size() > 1)
          .forEach(set -> bags.add(List.copyOf(set)));
    }
    return bags;
  }
}
