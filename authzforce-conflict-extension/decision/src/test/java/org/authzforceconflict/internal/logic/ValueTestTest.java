package org.authzforceconflict.internal.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.StringValue;

@Tag("awkward")
class ValueTestTest {
  private static ValueTest equalTo(String type, String text) {
    return ValueTest.OneOf.of(List.of(InMemory.value(type, text)));
  }

  @Test
  void testsOfDifferentValuesHaveDifferentHashCodes() {
    for (String type : List.of("string", "anyURI", "integer", "double")) {
      assertThat(equalTo(type, "1"))
          .hasSameHashCodeAs(equalTo(type, "1"))
          .doesNotHaveSameHashCodeAs(equalTo(type, "2"));
    }
  }

  private static List<ValueTest> testsAgainst(String type, String text) {
    List<ValueTest> tests =
        new ArrayList<>(
            List.of(
                equalTo(type, text),
                new ValueTest.Comparison(Order.LESS, InMemory.value(type, text)),
                new ValueTest.Comparison(Order.LESS, InMemory.value(type, text), true)));
    if (type.equals("time")) {
      tests.add(
          new FunctionTest(
              FunctionTest.Kind.TIME_RANGE,
              Xml3.function("time-in-range"),
              List.of(InMemory.value(type, text), InMemory.value(type, "23:30:00Z"))));
    }
    return tests;
  }

  @ParameterizedTest
  @CsvSource({
    "time, 12:00:00Z, 13:00:00+01:00",
    "time, 12:00:00Z, 12:00:00.000Z",
    "time, 23:00:00Z, 01:00:00+02:00",
    "dateTime, 2026-12-24T18:00:00Z, 2026-12-24T18:00:00.000Z",
    "dateTime, 2026-12-24T18:00:00Z, 2026-12-24T19:00:00+01:00",
    "dayTimeDuration, P1D, PT24H"
  })
  void equalTimesInTwoSpellingsPassEachOthersTestYetMakeDifferentTests(
      String type, String one, String other) {
    assertThat(equalTo(type, one).test(InMemory.value(type, other))).isEqualTo(Truth.TRUE);
    assertThat(testsAgainst(type, one))
        .doesNotHaveDuplicates()
        .doesNotContainAnyElementsOf(testsAgainst(type, other));
    assertThat(new HashSet<>(testsAgainst(type, one)))
        .isEqualTo(new HashSet<>(testsAgainst(type, one)));
  }

  @ParameterizedTest
  @CsvSource({
    "integer, +1, 01, true",
    "double, 1, 1.00, true",
    "double, NaN, NaN, true",
    "double, 0.0, -0.0, false",
    "boolean, 1, true, true",
    "hexBinary, 0a, 0A, true",
    "x500Name, O=B, o = b, true",
    "string, a, A, false"
  })
  void otherTestsAreTheSameIfTheirConstantsAreEqual(
      String type, String one, String other, boolean same) {
    assertThat(equalTo(type, one).equals(equalTo(type, other))).isEqualTo(same);
    assertThat(equalTo(type, one).test(InMemory.value(type, other))).isEqualTo(Truth.of(same));
  }

  @Test
  void integersOfDifferentWidthsAreEqualByValue() {
    assertThat(equalTo("integer", "-500").test(Values.parse(Xacml.INTEGER, "-500")))
        .isEqualTo(Truth.TRUE);
    assertThat(
            new ValueTest.Comparison(Order.LESS, Values.parse(Xacml.INTEGER, "9999999999"))
                .test(InMemory.value("integer", "1")))
        .isEqualTo(Truth.TRUE);
  }

  @ParameterizedTest
  @CsvSource({
    "double, 9.5, LESS, NaN, TRUE",
    "double, -0.0, LESS, 0.0, TRUE",
    "integer, 3, LESS, 3, FALSE",
    "integer, 3, AT_MOST, 3, TRUE",
    "integer, 3, GREATER, 3, FALSE",
    "integer, 3, AT_LEAST, 3, TRUE",
    "dateTime, 2026-01-01T12:00:00, LESS, 2026-01-01T13:00:00Z, ERROR"
  })
  void comparisons(String type, String sent, Order order, String bound, Truth expected) {
    assertThat(
            new ValueTest.Comparison(order, InMemory.value(type, bound))
                .test(InMemory.value(type, sent)))
        .isEqualTo(expected);
    assertThat(
            new ValueTest.Comparison(order.negated(), InMemory.value(type, bound))
                .test(InMemory.value(type, sent)))
        .isEqualTo(expected.not());
  }

  @Test
  void theSideOnWhichATimeStandsMatters() {
    AttributeValue noon = InMemory.value("time", "12:00:00");
    AttributeValue three = InMemory.value("time", "15:00:00Z");
    assertThat(new ValueTest.Comparison(Order.LESS, three, false).test(noon)).isEqualTo(Truth.TRUE);
    assertThat(new ValueTest.Comparison(Order.LESS, three, true).test(noon))
        .isNotEqualTo(Truth.TRUE);
  }

  @ParameterizedTest
  @CsvSource({
    "STARTS_WITH, ab, abc, cab",
    "ENDS_WITH, ab, cab, abc",
    "CONTAINS, ab, cabc, acb",
    "STARTS, abc, ab, bc",
    "ENDS, abc, bc, ab",
    "IS_PART_OF, abc, b, ac",
    "EQUALS_IGNORING_CASE, straße, STRASSE, STRAẞE",
    "EQUALS_IGNORING_CASE, OFFICE, oﬃce, ofice",
    "EQUALS_IGNORING_CASE, i, I, İ"
  })
  void texts(ValueTest.Text.Relation relation, String text, String passes, String fails) {
    ValueTest test = new ValueTest.Text(relation, text);
    assertThat(test.test(new StringValue(passes))).isEqualTo(Truth.TRUE);
    assertThat(test.test(new StringValue(fails))).isEqualTo(Truth.FALSE);
  }
}
