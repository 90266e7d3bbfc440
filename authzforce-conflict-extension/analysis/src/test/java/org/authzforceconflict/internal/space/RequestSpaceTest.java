package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.parameter;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.InMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whether two tests can both hold, for each kind that the analysis understands. */
class RequestSpaceTest {
  private static final String CLOCK_TIME = "environment/" + Xacml.CLOCK + "time:time";

  private static Analysis analysis(String xml) {
    return Analysis.of(InMemory.snapshot(xml), Vocabulary.DEFAULT);
  }

  private static List<Conflict> conflicts(
      String permitWhen, String denyWhen, String... parameters) {
    return analysis(
            policy(
                "root",
                "deny-overrides(*)",
                "",
                String.join("", parameters),
                rule("permit", "Permit", "", condition(permitWhen)),
                rule("deny", "Deny", "", condition(denyWhen))))
        .conflicts();
  }

  private static String condition1(List<Conflict> conflicts) {
    assertThat(conflicts).allMatch(conflict -> conflict.evidence().proof().isConfirmed());
    return conflicts.isEmpty() ? "none" : conflicts.get(0).evidence().condition().toString();
  }

  /** A call is written as its function and arguments, with _ for the attribute. */
  private static String call(String type, String written) {
    List<String> parts = Splitter.on(' ').splitToList(written);
    boolean textFirst = parts.get(0).matches("anyURI-(starts|regexp).*|rfc822Name-match");
    return apply(
        parts.get(0),
        parts.stream()
            .skip(1)
            .map(
                part ->
                    part.equals("_")
                        ? only("resource/v:" + type)
                        : value(textFirst ? "string" : type, part))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          integer; integer-greater-than _ 3; integer-less-than _ 4; none
          integer; integer-greater-than _ 3; integer-less-than _ 5; v > 3 and < 5
          integer; integer-greater-than _ 2147483647; integer-greater-than _ 0; none
          double; double-greater-than _ 3; double-less-than _ 4; v > 3.0 and < 4.0
          double; double-greater-than _ INF; double-greater-than _ 9.5; v > INF
          string; string-starts-with /a _; string-starts-with /b _; none
          string; string-starts-with /a _; string-ends-with .pdf _; v starts with /a and ends with .pdf
          string; string-contains x _; string-regexp-match ^[a-w]+$ _; none
          string; string-regexp-match ^\\d{3}$ _; string-regexp-match 7 _; v matches ^\\d{3}$ and matches 7
          string; string-equal-ignore-case READ _; string-equal read _; v is read
          string; string-equal-ignore-case READ _; string-starts-with w _; none
          string; string-starts-with _ abc; string-ends-with b _; v is the start of abc and ends with b
          anyURI; anyURI-starts-with http: _; anyURI-equal https://a _; none
          x500Name; x500Name-equal CN=A,O=B _; x500Name-equal cn=a,o=b _; v is "CN=A,O=B"
          x500Name; x500Name-match O=B _; x500Name-match O=C _; none
          rfc822Name; rfc822Name-match .a.example _; rfc822Name-equal x@b.A.example _; v is x@b.A.example
          hexBinary; hexBinary-equal 0a _; hexBinary-equal 0B _; none
          dayTimeDuration; dayTimeDuration-equal P1D _; dayTimeDuration-equal PT24H _; v is P1D
          date; date-greater-than _ 2026-01-01; date-less-than _ 2026-01-02; none
          dateTime; dateTime-greater-than _ 2026-01-01T00:00:00Z; dateTime-less-than _ 2026-01-01T00:00:01Z; v > 2026-01-01T00:00:00Z and < 2026-01-01T00:00:01Z
          time; time-in-range _ 09:00:00Z 17:00:00Z; time-in-range _ 18:00:00Z 08:00:00Z; none
          time; time-in-range _ 09:00:00Z 17:00:00Z; time-in-range _ 16:00:00Z 08:00:00Z; v is between 09:00:00Z and 17:00:00Z and is between 16:00:00Z and 08:00:00Z
          """)
  void exactTests(String type, String permit, String deny, String expected) {
    assertThat(
            Splitter.on(" and ")
                .split(
                    condition1(conflicts(call(type, permit), call(type, deny))).replace("v ", "")))
        .containsExactlyInAnyOrderElementsOf(
            Splitter.on(" and ").split(expected.replace("v ", "")));
  }

  @Test
  void subjectsHaveSeveralRolesUnlessToldOtherwise() {
    IntFunction<String> policy =
        single ->
            policy(
                "root",
                "deny-overrides(*)",
                "",
                single == 1 ? parameter("single-valued", "role") : "",
                rule("p", "Permit", is(ROLE, "a")),
                rule("d", "Deny", is(ROLE, "b")));
    assertThat(condition1(analysis(policy.apply(0)).conflicts()))
        .isEqualTo("role includes a, role includes b");
    assertThat(analysis(policy.apply(1)).conflicts()).isEmpty();
    assertThat(
            Analysis.of(
                    InMemory.snapshot(policy.apply(1)), new Vocabulary(Set.of("role"), Set.of()))
                .conflicts())
        .hasSize(1);
    assertThat(
            analysis(policy.apply(0).replace("\"role\"", "\"" + Xacml.SUBJECT_ID + "\""))
                .conflicts())
        .isEmpty();
  }

  @Test
  void anAttributeUsedAsABagHasSeveralValues() {
    assertThat(
            conflicts(
                apply("string-is-in", value("string", "a"), bag(RESOURCE, false)),
                apply("string-is-in", value("string", "b"), bag(RESOURCE, false))))
        .hasSize(1);
    assertThat(
            analysis(
                    policy(
                        "root",
                        "deny-overrides",
                        "",
                        rule("p", "Permit", is(RESOURCE, "a") + is(RESOURCE, "b")),
                        rule("d", "Deny", is(RESOURCE, "c"))))
                .conflicts())
        .hasSize(1);
  }

  @Test
  void anIssuedValueIsAlsoSeenWithoutItsIssuer() {
    String issued = apply("string-is-in", value("string", "a"), bag(ROLE + "@hr", false));
    String unissued = apply("string-is-in", value("string", "a"), bag(ROLE, false));
    assertThat(conflicts(issued, apply("not", unissued))).isEmpty();
    assertThat(condition1(conflicts(unissued, apply("not", issued)))).contains("role includes a");
  }

  @Test
  void testsThatAreWrittenTheSameAreOneTest() {
    String opaque =
        apply("string-contains", only("subject/name:string"), only("resource/owner:string"));
    assertThat(conflicts(opaque, apply("not", opaque))).isEmpty();
    assertThat(condition1(conflicts(opaque, value("boolean", true))))
        .endsWith("string-contains(name, owner) is true");
  }

  @Test
  void aConflictThatCannotBeShownIsOnlyPossible() {
    String sum = apply("integer-multiply", only(HOUR), value("integer", 2));
    assertThat(
            conflicts(
                apply("integer-equal", sum, value("integer", 3)),
                apply("integer-equal", sum, value("integer", 4))))
        .singleElement()
        .satisfies(
            conflict ->
                assertThat(conflict.evidence().proof().doubt())
                    .contains("integer-equal(integer-multiply(hour, 2), 3)"));
  }

  @Test
  void aWitnessSetsTheClockAsThePdpWantsIt() {
    Conflict conflict =
        Iterables.getOnlyElement(
            conflicts(
                apply(
                    "time-in-range",
                    only(CLOCK_TIME),
                    value("time", "09:00:00Z"),
                    value("time", "17:00:00Z")),
                apply(
                    "dateTime-less-than",
                    only("environment/" + Xacml.CLOCK + "dateTime:dateTime"),
                    value("dateTime", "2001-01-01T00:00:00Z"))));
    assertThat(conflict.evidence().proof().isConfirmed()).isTrue();
    assertThat(
            InMemory.decide(
                InMemory.snapshot(says("p", "Deny", is(ROLE, "a"))),
                conflict.evidence().proof().witness().toXml()))
        .isEqualTo("NotApplicable");
  }

  @Test
  void tooManyPatternsBecomeOpaqueAndHideNoConflict() {
    String rules =
        IntStream.range(0, 24)
            .mapToObj(
                i ->
                    rule(
                        "r" + i,
                        i == 0 ? "Permit" : "Deny",
                        anyOf(match("string-contains", "w" + (char) ('A' + i), RESOURCE, false))))
            .collect(joining());
    assertThat(analysis(policy("root", "deny-overrides", "", rules)).conflicts())
        .hasSize(23)
        .allMatch(conflict -> conflict.evidence().proof().isConfirmed());
  }
}
