package org.authzforceconflict.internal.cells;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dk.brics.automaton.Automaton;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.TestWording;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.StringValue;
import org.ow2.authzforce.core.pdp.api.value.TimeValue;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * Every value must pass and fail the tests as some cell's sample does; otherwise a conflict could
 * be missed.
 */
class CellsTest {
  private static final Engine ENGINE = InMemory.pdp().engine();
  private static final List<String> ZONES =
      List.of("", "", "Z", "+01:00", "-05:00", "+14:00", "-13:30");

  private final Random random = new Random(11);

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private String several(int most, Supplier<String> part) {
    return Stream.generate(part).limit(random.nextInt(most + 1)).collect(joining());
  }

  private String text() {
    return several(
        5, () -> pick(List.of("a", "b", "A", "1", "-", "\n", "é", "ß", "s", "S", "ﬁ", "f", "ı")));
  }

  private String regex(int depth) {
    return several(
        3,
        () ->
            (depth > 0 && random.nextInt(4) == 0
                    ? "("
                        + regex(depth - 1)
                        + (random.nextBoolean() ? "|" + regex(depth - 1) : "")
                        + ")"
                    : pick(
                        List.of(
                            "a",
                            "b",
                            ".",
                            "^",
                            "$",
                            "\\d",
                            "\\-",
                            "\\n",
                            "[ab]",
                            "[^a]",
                            "[a-z-[b]]",
                            "\\p{Lu}",
                            "\\W",
                            "[\\]a]")))
                + (random.nextInt(3) == 0
                    ? pick(List.of("?", "*", "+", "{2}", "{0,2}", "{1,}", "*?"))
                    : ""));
  }

  private static Optional<FunctionTest> regexTest(String regex) {
    try {
      return Optional.of(
          new FunctionTest(
              FunctionTest.Kind.REGEX,
              StandardFunction.STRING_REGEXP_MATCH.getId(),
              List.of(new StringValue(regex))));
    } catch (IllegalArgumentException refused) {
      return Optional.empty();
    }
  }

  @Test
  void aReluctantGroupIsLeftToTheEngine() {
    String regex = "(|b)(\\-{0,2}(\\W[^a]{1,}[\\]a]|\\W)*?(\\-)).*?";
    assertThat(regexTest(regex).orElseThrow().test(new StringValue("b1-a"))).isEqualTo(Truth.FALSE);
    assertThat(RegexAutomata.of(regex)).isEmpty();
  }

  @Test
  void translatedExpressionsMatchWhatTheEngineMatches() {
    int compared = 0;
    for (int i = 0; i < Seeds.scaled(500); i++) {
      String regex = regex(2);
      Optional<FunctionTest> engine = regexTest(regex);
      Optional<Automaton> ours = engine.flatMap(test -> RegexAutomata.of(regex));
      for (int j = 0; j < 60 && ours.isPresent(); j++) {
        String text = text() + pick(List.of("a", "b", "1", "\n"));
        Truth matches = engine.get().test(new StringValue(text));
        if (matches == Truth.ERROR) {
          break;
        }
        assertThat(ours.get().run(text))
            .as("%s on %s", regex, text)
            .isEqualTo(matches == Truth.TRUE);
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(10_000);
  }

  @Test
  void whatIsNotRegularOrTooLargeIsLeftOpaque() {
    for (String regex : List.of("(a+)\\1", "(a{100}){100}", "(a|b)*a(a|b){24}$")) {
      ValueTest test = regexTest(regex).orElseThrow();
      assertThat(Cells.of(ENGINE, Xacml.STRING, Set.of(test)).follows(test)).as(regex).isFalse();
    }
  }

  @Test
  @Tag("awkward")
  void texts() {
    check(
        60,
        Xacml.STRING,
        this::text,
        () ->
            switch (random.nextInt(3)) {
              case 0 -> regexTest(regex(1)).orElseGet(() -> regexTest("^$").orElseThrow());
              case 1 -> new ValueTest.Text(pick(List.of(ValueTest.Text.Relation.values())), text());
              default -> ValueTest.OneOf.of(List.of(new StringValue(text())));
            });
  }

  @Test
  void doubles() {
    checkOrdered(
        50,
        Xacml.DOUBLE,
        () ->
            pick(
                List.of(
                    "NaN",
                    "INF",
                    "-INF",
                    "0.0",
                    "-0.0",
                    "4.9E-324",
                    "1",
                    "1.0000000000000002",
                    "2",
                    "1.7976931348623157E308",
                    "-1.7976931348623157E308",
                    "1e17")));
  }

  @Test
  void integers() {
    checkOrdered(
        50,
        Xacml.INTEGER,
        () -> pick(List.of("-2147483648", "-1", "0", "1", "2", "5", "2147483646", "2147483647")));
  }

  @Test
  @Tag("awkward")
  void dates() {
    checkOrdered(40, Xacml.DATE, () -> "2026-03-0" + random.nextInt(1, 8) + pick(ZONES));
  }

  @Test
  @Tag("awkward")
  void dateTimes() {
    checkOrdered(20, Xacml.DATE_TIME, () -> "2026-03-0" + random.nextInt(1, 4) + "T" + time());
  }

  @Test
  @Tag("awkward")
  void times() {
    check(
        20,
        Xacml.TIME,
        this::time,
        () ->
            random.nextBoolean()
                ? ordered(Xacml.TIME, time())
                : new FunctionTest(
                    FunctionTest.Kind.TIME_RANGE,
                    StandardFunction.TIME_IN_RANGE.getId(),
                    List.of(new TimeValue(time()), new TimeValue(time()))));
  }

  private String time() {
    return "%02d:%s%s"
        .formatted(
            random.nextInt(24),
            pick(List.of("00:00", "00:00", "30:00", "00:00.0004", "59:59.5", "00:00.000")),
            pick(ZONES));
  }

  /** Now and then with a leap second, which a request may have and a followed test may not. */
  private String leaping(String text) {
    return random.nextInt(4) == 0
        ? text.replaceFirst(":([03])0:00", ":$10:60")
            .replace(":59:59", ":59:60")
            .replace(":30:60", ":29:60")
        : text;
  }

  private ValueTest ordered(String datatype, String text) {
    AttributeValue value = ENGINE.value(datatype, text).orElseThrow();
    return random.nextInt(4) == 0
        ? ValueTest.OneOf.of(List.of(value))
        : new ValueTest.Comparison(
            pick(List.of(Order.values())),
            value,
            Values.isTemporal(datatype) && random.nextBoolean());
  }

  private void checkOrdered(int rounds, String datatype, Supplier<String> values) {
    check(rounds, datatype, values, () -> ordered(datatype, values.get()));
  }

  private void check(
      int rounds, String datatype, Supplier<String> values, Supplier<ValueTest> anyTest) {
    for (int round = 0; round < Seeds.scaled(rounds); round++) {
      Set<ValueTest> all =
          Stream.generate(anyTest).limit(4).collect(toCollection(LinkedHashSet::new));
      Cells cells = Cells.of(ENGINE, datatype, all);
      List<ValueTest> tests = all.stream().filter(cells::follows).toList();
      Set<List<Truth>> signatures = new HashSet<>();
      for (int cell = 0; cell < cells.size(); cell++) {
        AttributeValue sample = cells.sample(cell);
        signatures.add(tests.stream().map(test -> Cells.truthOn(test, sample)).toList());
        for (ValueTest test : tests) {
          assertThat(cells.where(test, Cells.truthOn(test, sample)).get(cell)).isTrue();
        }
      }
      for (int i = 0; i < 150; i++) {
        AttributeValue value = ENGINE.value(datatype, leaping(values.get())).orElseThrow();
        assertThat(signatures)
            .as(
                "%s under %s",
                value, Lists.transform(tests, test -> TestWording.of(test, Truth.TRUE)))
            .contains(tests.stream().map(test -> Cells.truthOn(test, value)).toList());
      }
    }
  }
}
