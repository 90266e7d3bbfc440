package org.authzforceconflict.internal.condition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.says;

import com.google.common.collect.Lists;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.ConditionTruth;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionTest {
  private static final String OWNER = "resource/urn:example:owner:string";

  private static final Terms TERMS =
      Terms.of(
          InMemory.snapshot(
              says(
                  "p",
                  "Permit",
                  is(ROLE, "clerk", "and")
                      + is(HOUR, 9)
                      + is("subject/level:integer", 1)
                      + is("resource/level:double", 1)
                      + is(OWNER, "ann")
                      + is("resource/flag:boolean", true)
                      + is("resource/due:date", "2026-01-01")
                      + is("environment/at:time", "09:00:00")
                      + is("subject/team:string@hr", "x"))));

  private static boolean holds(String condition, Object... request) {
    return ConditionTruth.of(
        TERMS.bind(Condition.parse(condition)).formula(),
        key ->
            IntStream.range(0, request.length / 2)
                .filter(i -> Xml3.key((String) request[2 * i]).equals(key))
                .mapToObj(
                    i ->
                        InMemory.value(
                            Xacml.shortName(key.datatype()), request[2 * i + 1].toString()))
                .toList());
  }

  @Test
  void notBindsTightestAndThenAnd() {
    String condition = "not role includes clerk and hour < 9 or hour is 20";
    assertThat(
            List.of(
                holds(condition, HOUR, 8),
                holds(condition, HOUR, 9),
                holds(condition, ROLE, "clerk", HOUR, 8),
                holds(condition, ROLE, "clerk", HOUR, 20)))
        .containsExactly(true, false, false, true);
  }

  @Test
  void presentIsNoValueAndCaseCanBeIgnored() {
    assertThat(
            List.of(
                holds("role is present", ROLE, "clerk"),
                holds("role is present"),
                holds("role is \"present\"", ROLE, "clerk"),
                holds("role in {A, CLERK} in any case", ROLE, "x", ROLE, "Clerk"),
                holds("role is CLERK in any case", ROLE, "x", ROLE, "Clerk")))
        .containsExactly(true, false, false, true, false);
    assertThatThrownBy(() -> Condition.parse("role is missing"))
        .hasMessageContaining("write is absent");
  }

  @Test
  void aNameWithItsDatatypeIsOneWayOfReading() {
    assertThat(holds("\"subject/team (as string) (from hr)\" is x", "subject/team:string@hr", "x"))
        .isTrue();
    for (String other :
        List.of("team (as string)", "hour (as string)", "hour (as integer) (from hr)")) {
      assertThatThrownBy(() -> holds("\"" + other + "\" is absent"))
          .hasMessageContaining("no policy reads");
    }
    assertThat(TERMS.bind(Condition.parse("team is x or team is absent")).warnings())
        .singleElement()
        .asString()
        .contains("only its values from hr");
  }

  @Test
  @Tag("awkward")
  void timesAreOrderedAsAClockInTheBoundsZoneShowsThem() {
    ZoneOffset here = ZoneId.systemDefault().getRules().getOffset(Instant.EPOCH);
    List<String> zones = List.of("", "Z", "+14:00", "-14:00", "+05:30", "-08:00");
    List<List<String>> times =
        Lists.cartesianProduct(
            List.of("00:00:00", "01:00:00", "09:00:00", "18:00:00", "18:00:00.001", "23:59:59.999"),
            zones);
    Function<List<String>, OffsetTime> moment =
        time ->
            LocalTime.parse(time.get(0))
                .atOffset(time.get(1).isEmpty() ? here : ZoneOffset.of(time.get(1)));
    for (Order order : Order.values()) {
      for (List<String> bound : times) {
        String condition = "at " + order.symbol() + " " + String.join("", bound);
        OffsetTime limit = moment.apply(bound);
        for (List<String> time : times) {
          assertThat(holds(condition, "environment/at:time", String.join("", time)))
              .as("%s for %s", condition, time)
              .isEqualTo(
                  order.holds(
                      moment
                          .apply(time)
                          .withOffsetSameInstant(limit.getOffset())
                          .compareTo(limit)));
        }
      }
    }
  }

  @Test
  void isTakesOneValueAndIncludesAny() {
    assertThat(
            List.of(
                holds("role is clerk", ROLE, "clerk"),
                holds("role is clerk", ROLE, "clerk", ROLE, "x"),
                holds("role is clerk", ROLE, "clerk", ROLE, "clerk"),
                holds("role is clerk"),
                holds("role in {x,y}", ROLE, "clerk", ROLE, "x"),
                holds("role is absent"),
                holds("role is \"absent\""),
                holds("role is and and hour is absent", ROLE, "and")))
        .containsExactly(true, false, false, false, true, true, false, true);
  }

  @Test
  void anAttributeGoesByAnyOfItsNamesAndGivesItsDatatypeAndIssuer() {
    assertThat(
            List.of(
                holds("subject/level is +01", "subject/level:integer", 1),
                holds("resource/level is 1", "resource/level:double", "1.0"),
                holds("\"urn:example:owner\" starts with an", OWNER, "ann"),
                holds("owner matches \"n+$\"", OWNER, "ann"),
                holds("team is x", "subject/team:string@hr", "x"),
                holds("owner shares a value with role", OWNER, "a", ROLE, "b", ROLE, "a")))
        .containsOnly(true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          rol includes clerk            # 1  # did you mean role?
          hour < 9 and level is 1       # 14 # subject/level, resource/level
          role clerk                    # 6  # expected includes, in, is
          role = clerk                  # 6  # write is, includes
          role is not clerk             # 9  # not goes before the attribute
          role is a@b                   # 10 # double quotes
          role is "clerk                # 9  # never closed
          (role is clerk                # 15 # found the end
          role in {}                    # 10 # expected a value
          role is clerk hour is 9       # 15 # expected and, or or the end
          hour is nine                  # 9  # as an integer
          hour is 4294967297            # 9  # as an integer
          hour < 8.5                    # 8  # as an integer
          flag is yes                   # 9  # as a boolean
          resource/level is one         # 19 # as a double
          due > 31.12.2026              # 7  # write one like
          due > 10000-01-01             # 7  # after 9999
          role < clerk                  # 1  # only numbers, dates and times
          hour starts with 9            # 1  # for strings and URIs
          role matches "("              # 14 # not a regular expression
          role shares a value with hour # 26 # datatype of role
          """)
  void aFaultHasItsColumnAndCause(String condition, int column, String cause) {
    assertThatThrownBy(() -> TERMS.bind(Condition.parse(condition)))
        .isInstanceOf(ExpressionException.class)
        .hasMessageStartingWith("column " + column + ":")
        .hasMessageContaining(cause);
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> Condition.parse("not (".repeat(100_000)))
        .hasMessageContaining("nested more than");
  }

  @Test
  void onlyAValueThatIsNearAKnownOneGetsAWarning() {
    assertThat(TERMS.bind(Condition.parse("role in {clerk, Clerk, clrk, director}")).warnings())
        .map(ExpressionException::reason)
        .containsExactly(
            "no policy mentions the value Clerk for role; did you mean clerk?",
            "no policy mentions the value clrk for role; did you mean clerk?");
  }
}
