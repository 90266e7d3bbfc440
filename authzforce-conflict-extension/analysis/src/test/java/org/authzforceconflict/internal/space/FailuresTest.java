package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.value;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.findings.FindingKind;
import org.authzforceconflict.internal.findings.Findings;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Agreement;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ow2.authzforce.core.pdp.api.func.FirstOrderFunction;
import org.ow2.authzforce.core.pdp.api.value.Datatype;

/** Where an opaque test fails, held against the stock engine. */
class FailuresTest {
  static Stream<String> totalFunctions() {
    return Xml3.FUNCTIONS.keySet().stream().filter(name -> Failures.TOTAL.matcher(name).matches());
  }

  private static String elementOf(Datatype<?> type) {
    return Xacml.shortName(
        type.getTypeParameter().<Datatype<?>>map(element -> element).orElse(type).getId());
  }

  private static SymbolicModel model(List<String> tests, Vocabulary vocabulary) {
    return SymbolicModel.of(
        InMemory.snapshot(
            policy(
                "p",
                "deny-overrides",
                "",
                IntStream.range(0, tests.size())
                    .mapToObj(n -> rule("r" + n, "Permit", "", condition(tests.get(n))))
                    .collect(joining()))),
        vocabulary);
  }

  /**
   * Further rules count each attribute's values, so that an error cannot be put down to the wrong
   * number.
   */
  private static void check(List<String> tests, List<String> attributes) {
    List<String> all = new ArrayList<>(tests);
    List<List<List<String>>> bags = new ArrayList<>();
    for (String attribute : attributes) {
      String type = attribute.substring(attribute.indexOf(':') + 1);
      List<String> values = Awkward.values(type);
      all.addAll(TwoAttributes.counts(type, attribute));
      bags.add(
          Stream.concat(
                  Stream.of(List.<String>of(), values.subList(0, 2)), values.stream().map(List::of))
              .toList());
    }
    BruteForce requests = BruteForce.of(attributes, bags);
    SymbolicModel model = model(all, requests.vocabulary());
    Agreement.ofDiagrams(model, model.tree().root(), requests, n -> n);
  }

  @ParameterizedTest
  @MethodSource("totalFunctions")
  void failsJustWhereAnArgumentDoes(String name) {
    FirstOrderFunction<?> function = Xml3.firstOrder(name).orElseThrow();
    List<String> attributes = new ArrayList<>();
    List<String> arguments = new ArrayList<>();
    for (Datatype<?> parameter : function.getParameterTypes()) {
      String attribute = "resource/v" + attributes.size() + ":" + elementOf(parameter);
      attributes.add(attribute);
      arguments.add(
          parameter.getTypeParameter().isPresent()
              ? bag(attribute, attributes.size() == 2)
              : only(attribute));
    }
    String call = apply(name, arguments.toArray(String[]::new));
    String type = elementOf(function.getReturnType());
    String values =
        function.getReturnType().getTypeParameter().isPresent() ? call : apply(type + "-bag", call);
    check(
        List.of(apply("integer-equal", apply(type + "-bag-size", values), value("integer", 5))),
        attributes);
  }

  @Test
  void aFunctionThatSkipsArgumentsMayFailOnlyWhereOneDoes() {
    String a = "resource/a:string";
    String b = "resource/b:string";
    String named = functionArgument("string-starts-with");
    for (boolean required : List.of(false, true)) {
      List<String> tests =
          new ArrayList<>(
              List.of(
                  apply("any-of", named, only(a), bag(b, required)),
                  apply("all-of", named, only(a), bag(b, required)),
                  apply(
                      "string-is-in",
                      only(a),
                      apply("map", functionArgument("string-normalize-space"), bag(b, required))
                          .replace(
                              Xml3.function("map"), Xacml.NAMESPACE_PREFIX + "3.0:function:map"))));
      Stream.of("all-of-any", "any-of-all", "all-of-all", "any-of-any")
          .forEach(
              function -> tests.add(apply(function, named, bag(a, required), bag(b, required))));
      check(tests, List.of(a, b));
    }
  }

  @Test
  void aTestThatCannotFailIsNoFinding() {
    String test =
        apply(
            "all-of-any",
            functionArgument("string-starts-with"),
            bag("subject/a:string", false),
            bag("resource/b:string", false));
    assertThat(Findings.in(model(List.of(test), Vocabulary.DEFAULT), Progress.NONE).list())
        .noneMatch(finding -> finding.kind() == FindingKind.INDETERMINATE);
    String required =
        apply("string-starts-with", only("subject/a:string"), only("resource/b:string"));
    assertThat(Findings.in(model(List.of(required), Vocabulary.DEFAULT), Progress.NONE).list())
        .filteredOn(finding -> finding.kind() == FindingKind.INDETERMINATE)
        .isNotEmpty()
        .allMatch(
            finding ->
                finding.example().orElseThrow().proof().isConfirmed()
                    && !finding.example().orElseThrow().condition().toString().contains("fails"));
  }
}
