package org.authzforceconflict.decisions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.typeOf;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.Lists;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;

/**
 * The engine takes a bag of any datatype wherever a function wants a bag, and finds out when it
 * decides, or never.
 */
class MistypedBagsTest {
  private static final List<String> TYPES =
      List.of("string", "anyURI", "integer", "double", "boolean");

  private static String text(String type, int n) {
    return type.equals("boolean") ? String.valueOf(n == 1) : String.valueOf(n);
  }

  private static List<String> tests(String wanted, String attribute, String proper) {
    String bag = bag(attribute, false);
    String constant = value(wanted, text(wanted, 1));
    String constants = apply(wanted + "-bag", constant);
    String one = apply(wanted + "-one-and-only", bag);
    List<String> tests =
        new ArrayList<>(
            List.of(
                apply(wanted + "-equal", one, constant),
                apply(wanted + "-equal", one, only(proper)),
                apply(wanted + "-is-in", constant, bag),
                apply(wanted + "-is-in", only(proper), bag),
                apply(wanted + "-is-in", one, constants),
                apply(
                    wanted + "-is-in",
                    only(proper),
                    apply(
                        typeOf(attribute) + "-bag",
                        value(typeOf(attribute), text(typeOf(attribute), 1)))),
                apply("integer-equal", apply(wanted + "-bag-size", bag), value("integer", 1)),
                apply("integer-equal", apply(wanted + "-bag-size", bag), value("integer", 3)),
                apply("any-of", functionArgument(wanted + "-equal"), constant, bag),
                apply("any-of-any", functionArgument(wanted + "-equal"), bag(proper, false), bag)));
    for (String function : List.of("-at-least-one-member-of", "-subset", "-set-equals")) {
      tests.addAll(
          List.of(
              apply(wanted + function, bag, constants),
              apply(wanted + function, constants, bag),
              apply(wanted + function, bag(proper, false), bag)));
    }
    tests.add(
        wanted.equals("boolean")
            ? one
            : apply(
                wanted + (wanted.equals("anyURI") ? "-equal" : "-greater-than"), one, constant));
    return tests;
  }

  private static String outcome(Supplier<Object> decision) {
    try {
      return decision.get().toString();
    } catch (RuntimeException e) {
      return "throws";
    }
  }

  @Test
  void weDecideAsItDoesAndTheAnalysisMissesNoPermit() {
    List<String> faults = new ArrayList<>();
    int loaded = 0;
    for (List<String> types : Lists.cartesianProduct(TYPES, TYPES)) {
      String wanted = types.get(0);
      String given = types.get(1);
      if (wanted.equals(given)) {
        continue;
      }
      String attribute = "resource/a:" + given;
      String proper = "subject/b:" + wanted;
      List<String> requests =
          Stream.of(
                  List.<Object>of(),
                  List.<Object>of(attribute, text(given, 1)),
                  List.<Object>of(attribute, text(given, 2)),
                  List.<Object>of(attribute, text(given, 1), attribute, text(given, 2)))
              .map(
                  some ->
                      request(
                          Stream.concat(some.stream(), Stream.of(proper, text(wanted, 1)))
                              .toArray()))
              .toList();
      List<BruteForce> stock =
          requests.stream().map(each -> BruteForce.ofXml(List.of(each))).toList();
      for (String test : tests(wanted, attribute, proper)) {
        String xml =
            policy(
                "p",
                "first-applicable",
                "",
                rule("yes", "Permit", "", condition(test)),
                rule("no", "Deny", ""));
        Snapshot ours;
        try {
          ours = Workspace.snapshot(xml);
        } catch (InputException refused) {
          continue;
        }
        loaded++;
        Serializable policy = (Serializable) InMemory.unmarshal(xml);
        List<String> expected =
            stock.stream()
                .map(each -> outcome(() -> each.results(policy).get(0).getDecision().value()))
                .toList();
        List<String> actual =
            requests.stream().map(each -> outcome(() -> InMemory.decide(ours, each))).toList();
        String conflicts =
            outcome(
                () -> Analysis.of(ours, new Vocabulary(Set.of("a"), Set.of())).conflicts().size());
        if (!actual.equals(expected)
            || conflicts.equals("throws")
            || (expected.contains("Permit") && conflicts.equals("0"))) {
          faults.add(
              types
                  + " "
                  + test.replaceAll(
                      "urn:[^\"]*:|http[^\"]*#|</\\w+>| (Category|MustBePresent)=\"[^\"]*\"|\\w+=",
                      "")
                  + expected
                  + actual
                  + conflicts);
        }
      }
    }
    assertThat(loaded).isGreaterThan(200);
    assertThat(faults).isEmpty();
  }
}
