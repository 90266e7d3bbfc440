package org.authzforceconflict.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.value;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.RequestClass;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.testing.Agreement;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums, sizes and normalised strings against constants, held against the stock engine. */
class MeaningsTest {
  private static Analysis analysis(List<String> tests, Vocabulary vocabulary) {
    return Analysis.of(Rules.of(tests), vocabulary);
  }

  /**
   * The tests are understood, the diagrams have a place for each request, and the engine confirms
   * each class.
   */
  private static void check(List<String> tests, String attribute, List<List<String>> bags) {
    BruteForce requests = new BruteForce(attribute, bags);
    Analysis analysis = analysis(tests, requests.vocabulary());
    Parent root = analysis.tree().root();
    assertThat(root.leaves())
        .allMatch(
            leaf ->
                !(leaf instanceof Formula.Opaque test)
                    || analysis.model().space().understands(test));
    Agreement.ofDiagrams(analysis.model(), root, requests, bags::get);
    assertThat(analysis.listing(root).list(List.of(), BigInteger.ZERO, 100).members())
        .hasSizeGreaterThan(1)
        .allMatch(
            members ->
                RequestClass.of(analysis.model(), root, members)
                    .orElseThrow()
                    .proof()
                    .isConfirmed());
  }

  /** Each value alone, with a test that tells it from the others; and none, and two. */
  private static void checkOnEach(List<String> tests, String type, List<String> values) {
    String attribute = "resource/v:" + type;
    check(
        Stream.concat(
                tests.stream(),
                values.stream()
                    .map(text -> apply(type + "-equal", only(attribute), value(type, text))))
            .toList(),
        attribute,
        Stream.concat(
                Stream.of(List.<String>of(), values.subList(0, 2)), values.stream().map(List::of))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "integer, 1, 3",
    "integer, -2147483648, -1",
    "integer, 2147483647, -2147483648",
    "integer, -500, 2147483647",
    "double, 1, 1.0000000000000002",
    "double, -0.0, 0",
    "double, 0, -0.0",
    "double, 1.7976931348623157E308, INF",
    "double, -1, NaN"
  })
  void anAttributePlusOrMinusAConstant(String type, String term, String bound) {
    String read = only("resource/v:" + type);
    List<String> tests = new ArrayList<>();
    for (String operation : List.of(type + "-add", type + "-subtract")) {
      for (String sum :
          List.of(
              apply(operation, read, value(type, term)),
              apply(operation, value(type, term), read))) {
        for (String function : TwoAttributes.functions(type)) {
          tests.addAll(
              List.of(
                  apply(function, sum, value(type, bound)),
                  apply(function, value(type, bound), sum)));
        }
      }
    }
    checkOnEach(
        tests,
        type,
        Stream.concat(
                Awkward.values(type).stream(),
                Stream.of("4", "-2", "2147483646", "-2147483647", "2147483147"))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"office", "i", "k", "straße", "", "OFFICE", " ", "a.b"})
  void aNormalisedString(String text) {
    String read = only("resource/v:string");
    String lower = apply("string-normalize-to-lower-case", read);
    String trimmed = apply("string-normalize-space", read);
    String constant = value("string", text);
    checkOnEach(
        List.of(
            apply("string-equal", lower, constant),
            apply("string-equal", constant, trimmed),
            apply("string-equal", apply("string-normalize-space", lower), constant),
            apply(
                "string-is-in",
                apply("string-normalize-to-lower-case", trimmed),
                apply("string-bag", constant, value("string", "of"))),
            apply("string-starts-with", constant, lower),
            apply("string-ends-with", constant, lower),
            apply("string-contains", constant, lower)),
        "string",
        Stream.concat(
                Awkward.values("string").stream(),
                Stream.of("\tOFFICE\n", "OFFİCE", "A.B", "axb", " K"))
            .toList());
  }

  @Test
  void theSizeOfABag() {
    String attribute = "resource/v:string";
    List<String> tests = new ArrayList<>();
    for (int bound : List.of(2, 3, 5)) {
      for (String function : TwoAttributes.functions("integer")) {
        String size = apply("string-bag-size", bag(attribute, bound == 3));
        tests.addAll(
            List.of(
                apply(function, size, value("integer", bound)),
                apply(function, value("integer", bound), size)));
      }
    }
    List<String> words = List.of("a", "b", "c", "d");
    words.forEach(
        word -> tests.add(apply("string-is-in", value("string", word), bag(attribute, false))));
    check(
        tests,
        attribute,
        Stream.concat(
                IntStream.range(0, 8).mapToObj(size -> Collections.nCopies(size, "a")),
                IntStream.rangeClosed(2, 4).mapToObj(size -> words.subList(0, size)))
            .toList());
  }

  @Test
  void aBagIsNoSmallerThanItsDifferentValuesAreMany() {
    String roles = bag("resource/tag:string", false);
    String few = apply("integer-less-than", apply("string-bag-size", roles), value("integer", 3));
    for (List<String> tags : List.of(List.of("a", "b"), List.of("a", "b", "c"))) {
      String all =
          apply(
              "string-subset",
              apply(
                  "string-bag",
                  tags.stream().map(tag -> value("string", tag)).toArray(String[]::new)),
              roles);
      assertThat(analysis(List.of(few, all), Vocabulary.DEFAULT).conflicts())
          .hasSize(3 - tags.size());
    }
  }

  @Test
  void conditionsSayWhatThePolicySays() {
    String name =
        apply(
            "string-equal",
            apply("string-normalize-to-lower-case", only("resource/name:string")),
            value("string", "ann"));
    String age =
        apply(
            "double-less-than",
            apply("double-add", only("resource/age:double"), value("double", 2)),
            value("double", 20));
    assertThat(analysis(List.of(name, age), Vocabulary.DEFAULT).conflicts())
        .singleElement()
        .extracting(conflict -> conflict.evidence().condition().toString())
        .isEqualTo("name in lower case is ann, age < 18.0");
  }
}
