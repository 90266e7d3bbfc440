package org.authzforceconflict.internal.decision;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BucketsTest {
  private static Optional<Buckets> file(Guard.Matching matching, List<?> keyOfEachChild) {
    Map<Integer, Guard.Keys> children = new LinkedHashMap<>();
    keyOfEachChild.forEach(
        each -> children.put(children.size(), new Guard.Keys(Set.of(each), false, false)));
    return Optional.of(Buckets.of(matching, children))
        .filter(unused -> Buckets.fit(matching, children));
  }

  private static int[] find(Buckets buckets, String type, Object text) {
    return Arrays.stream(buckets.of(InMemory.value(type, text.toString())))
        .mapToObj(buckets::children)
        .reduce(new int[0], Positions::union);
  }

  @Test
  void anExactKeyFindsItsChildren() {
    Buckets buckets = file(Guard.Matching.EXACT, List.of("a", "b", "a")).orElseThrow();
    assertThat(find(buckets, "string", "a")).containsExactly(0, 2);
    assertThat(find(buckets, "string", "A")).isEmpty();
  }

  @Tag("awkward")
  @ParameterizedTest
  @CsvSource({"straße, 0", "oﬃce, 1", "office, 1"})
  void caseIsFoldedAsTheEngineDoes(String text, int child) {
    assertThat(
            find(
                file(Guard.Matching.IGNORING_CASE, List.of("STRASSE", "OFFICE")).orElseThrow(),
                "string",
                text))
        .containsExactly(child);
  }

  @Test
  void everyPrefixOfAValueIsLookedUp() {
    List<String> prefixes = List.of("/a/b", "", "/a", "/c", "/a", "/a/b/c");
    Buckets buckets = file(Guard.Matching.PREFIX, prefixes).orElseThrow();
    for (String text : List.of("", "/", "/a", "/a/b", "/a/bc", "/a/b/c/d", "/c", "x/a")) {
      assertThat(find(buckets, "string", text))
          .as(text)
          .isEqualTo(
              IntStream.range(0, prefixes.size())
                  .filter(child -> text.startsWith(prefixes.get(child)))
                  .toArray());
    }
  }

  @Test
  void aNumberFindsEveryRangeThatHoldsItAndNoneThatStartsLater() {
    Seeds.run(
        100,
        random -> {
          List<Guard.Range> ranges =
              random
                  .ints(8, -5, 5)
                  .mapToObj(low -> new Guard.Range(low, low + random.nextInt(-1, 4)))
                  .toList();
          Buckets buckets = file(Guard.Matching.RANGE, ranges).orElseThrow();
          for (double number : IntStream.range(-12, 18).mapToDouble(half -> half / 2.0).toArray()) {
            assertThat(Ints.asList(find(buckets, "double", number)))
                .containsAll(
                    IntStream.range(0, ranges.size())
                        .filter(
                            child ->
                                ranges.get(child).low() <= number
                                    && number <= ranges.get(child).high())
                        .boxed()
                        .toList())
                .allMatch(child -> ranges.get(child).low() <= number);
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"-INF, 0", "-0.0, 1", "0.0, 1", "INF, 2", "NaN, 2"})
  void theEndsOfTheDoubles(String number, int child) {
    List<Guard.Range> ranges =
        List.of(
            new Guard.Range(Double.NEGATIVE_INFINITY, -1),
            new Guard.Range(0, 1),
            new Guard.Range(2, Double.POSITIVE_INFINITY));
    assertThat(find(file(Guard.Matching.RANGE, ranges).orElseThrow(), "double", number))
        .containsExactly(child);
  }

  @Test
  void rangesThatMostlyOverlapAreNotFiled() {
    assertThat(
            file(
                Guard.Matching.RANGE,
                IntStream.range(0, 100).mapToObj(low -> new Guard.Range(low, 100)).toList()))
        .isEmpty();
  }
}
