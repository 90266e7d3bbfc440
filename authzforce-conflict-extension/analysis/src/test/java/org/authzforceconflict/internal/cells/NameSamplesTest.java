package org.authzforceconflict.internal.cells;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

class NameSamplesTest {
  private static ValueTest matching(String type, String pattern) {
    boolean x500 = type.equals("x500Name");
    return new FunctionTest(
        x500 ? FunctionTest.Kind.X500_MATCH : FunctionTest.Kind.RFC822_MATCH,
        Xml3.function(type + "-match"),
        List.of(InMemory.value(x500 ? type : "string", pattern)));
  }

  private static Cells cut(String type, List<ValueTest> tests) {
    return Cells.of(
        InMemory.pdp().engine(),
        Xacml.datatypeNamed(type).orElseThrow(),
        new LinkedHashSet<>(tests));
  }

  private static List<Truth> signature(List<ValueTest> tests, AttributeValue name) {
    return tests.stream().map(test -> test.test(name)).toList();
  }

  @Tag("awkward")
  @ParameterizedTest
  @ValueSource(strings = {"x500Name", "rfc822Name"})
  void everyNameFaresAsSomeSampleDoes(String type) {
    List<String> names = Awkward.values(type);
    List<String> patterns = Awkward.patterns(type + "-match").orElse(names);
    Set<Truth> seen = EnumSet.noneOf(Truth.class);
    Seeds.run(
        100,
        random -> {
          List<ValueTest> all =
              Stream.generate(
                      () ->
                          random.nextInt(3) == 0
                              ? ValueTest.OneOf.of(
                                  List.of(
                                      InMemory.value(
                                          type, names.get(random.nextInt(names.size())))))
                              : matching(type, patterns.get(random.nextInt(patterns.size()))))
                  .limit(4)
                  .toList();
          Cells cells = cut(type, all);
          List<ValueTest> tests = all.stream().filter(cells::follows).toList();
          Set<List<Truth>> sampled =
              IntStream.range(0, cells.size())
                  .mapToObj(cell -> signature(tests, cells.sample(cell)))
                  .collect(toSet());
          for (String name : names) {
            assertThat(sampled).as(name).contains(signature(tests, InMemory.value(type, name)));
            seen.addAll(signature(List.copyOf(cells.patterns()), InMemory.value(type, name)));
          }
        });
    assertThat(seen).contains(Truth.TRUE, Truth.FALSE);
  }

  @Test
  void nestedSuffixesMakeOneCellForEachDepth() {
    assertThat(
            cut("x500Name", List.of(matching("x500Name", "O=B"), matching("x500Name", "OU=C,O=B")))
                .size())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "site.example, true",
    ".example, true",
    "ann@site.example, true",
    "ſite.example, false",
    "' site.example', false"
  })
  void aMailPatternIsFollowedOnlyIfItsSamplesAreKnownToSuffice(String pattern, boolean followed) {
    ValueTest test = matching("rfc822Name", pattern);
    assertThat(cut("rfc822Name", List.of(test)).follows(test)).isEqualTo(followed);
  }
}
