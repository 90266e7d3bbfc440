package org.authzforceconflict.internal.analysis;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Agreement;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every function that we do not treat as opaque, on awkward values: the constant on either side, in
 * a Target and in a Condition, alone and among enough siblings to be indexed, with no value, one
 * and several. Decisions and diagrams must both agree with the stock engine.
 */
@Tag("slow")
class FunctionTableTest {
  /** What the rows must find understood, so that a function cannot drop out of the table unseen. */
  private static final Pattern UNDERSTOOD =
      Pattern.compile(
          "and|or|not|n-of|time-in-range|\\w+-(equal|bag-size|one-and-only)|(x500|rfc822)Name-match"
              + "|(integer|double|date|time|dateTime)-(less|greater)-than(-or-equal)?"
              + "|(string|anyURI)-(starts-with|ends-with|contains|regexp-match)|string-equal-ignore-case"
              + "|(?!time-|dateTime-|\\w+Duration-)\\w+-(is-in|at-least-one-member-of|subset|set-equals)");

  /** These have no equality, and their only comparison is opaque. */
  private static final Pattern NOT_COMPARED = Pattern.compile("(ipAddress|dnsName)-one-and-only");

  /** Those on which a time zone or a locale's letter case can bear. */
  private static final Pattern LOCAL = Pattern.compile("^(time|date)|case|Name");

  private static final int PARTS_AT_ONCE = 7;

  static Stream<String> functions() {
    return Xml3.FUNCTIONS.keySet().stream().filter(name -> !FunctionRows.of(name).isEmpty());
  }

  @Test
  void everyFunctionHasRowsOrIsOpaque() {
    Set<String> covered =
        functions()
            .flatMap(name -> FunctionRows.of(name).stream())
            .flatMap(row -> row.functions().stream())
            .collect(toSet());
    assertThat(Sets.difference(Xml3.FUNCTIONS.keySet(), covered))
        .containsExactly("xpath-node-count");
    String mapped =
        "<Apply FunctionId=\""
            + Xacml.NAMESPACE_PREFIX
            + "3.0:function:map\">"
            + functionArgument("string-normalize-space")
            + bag(ROLE, false)
            + "</Apply>";
    assertThat(
            isUnderstood(
                says(
                    "p",
                    "Deny",
                    "",
                    condition(apply("string-is-in", value("string", "a"), mapped)))))
        .isFalse();
  }

  static Stream<String> localFunctions() {
    return functions().filter(LOCAL.asPredicate());
  }

  static Stream<String> otherFunctions() {
    return functions().filter(LOCAL.asPredicate().negate());
  }

  @Tag("awkward")
  @ParameterizedTest
  @MethodSource("localFunctions")
  void agreesWithTheEngineInAnyZoneAndLocale(String function) {
    agreesWithTheEngine(function);
  }

  @ParameterizedTest
  @MethodSource("otherFunctions")
  void agreesWithTheEngine(String function) {
    Set<Outcome> seen = EnumSet.noneOf(Outcome.class);
    for (FunctionRows.Row row : FunctionRows.of(function)) {
      if (row.tests().stream()
          .limit(4)
          .anyMatch(
              test -> isUnderstood(policy("p", "first-applicable", "", rule(row, 0, test))))) {
        // On a new thread: the engine makes many exceptions, and JUnit's stack is deep.
        seen.addAll(DeepStack.call(() -> check(row)));
      }
    }
    if (UNDERSTOOD.matcher(function).matches() && !NOT_COMPARED.matcher(function).matches()) {
      assertThat(seen).contains(Outcome.DENY, Outcome.NOT_APPLICABLE);
    } else {
      assertThat(seen)
          .as("%s is understood now; choose values for it, and list it", function)
          .isEmpty();
    }
  }

  /** Whether the one rule of a policy tests an attribute, and has no opaque test. */
  private static boolean isUnderstood(String policy) {
    Set<Formula> leaves =
        PolicyTree.link(
                new PolicyFiles(
                    Path.of("policies"), List.of(InMemory.document("root", policy)), List.of()),
                RootChoice.DEFAULT,
                InMemory.pdp().engine(),
                null)
            .root()
            .leaves();
    return !leaves.isEmpty() && leaves.stream().allMatch(Formula.Atom.class::isInstance);
  }

  /** Its obligation shows in the response that it applied. */
  private static String rule(FunctionRows.Row row, int n, String test) {
    return Xml3.rule(
        "r" + n,
        "Deny",
        row.inTarget() ? test : "",
        row.inTarget() ? "" : condition(test),
        obligation("o" + n, "Deny"));
  }

  private static Set<Outcome> check(FunctionRows.Row row) {
    List<String> rules =
        IntStream.range(0, row.tests().size())
            .mapToObj(n -> rule(row, n, row.tests().get(n)))
            .toList();
    List<String> alone =
        IntStream.range(0, rules.size())
            .mapToObj(
                n ->
                    policy(
                        row.name() + " #" + n,
                        "first-applicable",
                        "",
                        rules
                            .get(n)
                            .replaceFirst("<ObligationExpressions>.*</ObligationExpressions>", "")))
            .toList();
    String policies =
        IntStream.range(0, row.inTarget() ? rules.size() : 0)
            .mapToObj(
                n ->
                    policy(
                        "p" + n,
                        "first-applicable",
                        row.tests().get(n),
                        Xml3.rule("r", "Deny", "", obligation("o" + n, "Deny"))))
            .collect(joining());
    Snapshot snapshot =
        InMemory.snapshot(
            set(
                "root",
                "first-applicable",
                "",
                policy(
                    row.name() + ", among rules", "permit-overrides", "", String.join("", rules)),
                set(row.name() + ", among policies", "permit-overrides", "", policies),
                String.join("", alone)));
    List<String> values = Awkward.withFatal(row.type());
    List<List<String>> bags = new ArrayList<>(List.of(List.of()));
    for (int i = 0; i < values.size(); i++) {
      // The engine hashes the values of a bag, which throws for some that it cannot compare.
      String next = Awkward.values(row.type()).get((i + 1) % Awkward.values(row.type()).size());
      bags.addAll(
          i < Awkward.values(row.type()).size()
              ? List.of(
                  List.of(values.get(i)),
                  List.of(values.get(i), next),
                  List.of(next, values.get(i)))
              : List.of(List.of(values.get(i))));
    }
    BruteForce requests = new BruteForce(FunctionRows.attribute(row.type()), bags);
    Set<Outcome> seen = Agreement.ofDecisions(snapshot, requests, true, bags::get);
    // Parts of a string combine in so many ways that all of them together would be left opaque.
    boolean parts = row.functions().get(0).endsWith("-contains");
    for (List<String> some : Lists.partition(rules, parts ? PARTS_AT_ONCE : rules.size())) {
      SymbolicModel model =
          SymbolicModel.of(
              InMemory.snapshot(policy(row.name(), "permit-overrides", "", String.join("", some))),
              requests.vocabulary());
      assertThat(model.space().dimensions())
          .allMatch(
              each -> !parts || each.cells().tests().stream().allMatch(each.cells()::follows));
      Agreement.ofDiagrams(model, model.tree().root(), requests, bags::get);
    }
    return seen;
  }
}
