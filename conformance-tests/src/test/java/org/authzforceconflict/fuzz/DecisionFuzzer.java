package org.authzforceconflict.fuzz;

import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMultiset;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.testing.Agreement;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;

/**
 * Policies and values made from a fuzzer's input must be decided, and analysed, as the stock engine
 * has them.
 */
public final class DecisionFuzzer {
  private DecisionFuzzer() {}

  public static void fuzzerInitialize() {
    Fuzzing.switchAssertionsOff();
  }

  public static void fuzzerTestOneInput(byte[] input) {
    check(input);
  }

  /** Returns the outcomes that came up; none if the engine refuses the policies. */
  static Set<Outcome> check(byte[] input) {
    Choices choices = new Choices(input);
    ValueDomain many = domain(choices, "many");
    List<ValueDomain> domains =
        choices.nextBoolean() ? List.of(many) : List.of(many, domain(choices, "one"));
    RandomPolicies generator =
        new RandomPolicies(
            choices,
            domains,
            RandomPolicies.Feature.EITHER_SIDE,
            choices.nextBoolean() ? RandomPolicies.Feature.WIDE : RandomPolicies.Feature.FIA);
    String xml =
        set(
            "root",
            "first-applicable",
            "",
            generator.randomPolicy("policy"),
            choices.nextInt(4) == 0 ? generator.policySet("set", 0, List.of()) : "");
    Snapshot snapshot;
    try {
      snapshot = Workspace.snapshot(xml);
    } catch (InputException refused) {
      if (loadsOnStock(xml)) {
        throw new AssertionError("the stock engine loads " + xml, refused);
      }
      return Set.of();
    }
    BruteForce requests = new BruteForce(domains);
    IntFunction<Object> describe =
        request ->
            ImmutableList.copyOf(requests.context(request).getNamedAttributes()) + " in " + xml;
    Set<Outcome> seen = Agreement.ofDecisions(snapshot, requests, false, describe);
    Agreement.ofDiagrams(
        SymbolicModel.of(snapshot, requests.vocabulary()),
        (Parent) snapshot.tree().root().children().get(0),
        requests,
        describe);
    return seen;
  }

  private static boolean loadsOnStock(String xml) {
    try {
      BruteForce.compile((Serializable) InMemory.unmarshal(xml));
      return true;
    } catch (RuntimeException refused) {
      return false;
    }
  }

  /**
   * Awkward values and patterns, and variations of them that the engine can parse and put in a bag.
   */
  private static ValueDomain domain(Choices choices, String name) {
    String type = choices.pick(Awkward.types());
    String datatype = Xacml.datatypeNamed(type).orElseThrow();
    Set<String> values = new LinkedHashSet<>();
    String last = choices.pick(Awkward.values(type));
    for (int i = 0; i < 4; i++) {
      values.add(last);
      String varied =
          choices.vary(choices.nextBoolean() ? last : choices.pick(Awkward.withFatal(type)));
      last = Xml.canHold(varied) && fitsInABag(datatype, varied) ? varied : last;
    }
    ValueDomain plain = Awkward.domain(choices, name, type, List.copyOf(values));
    List<String> tests = new ArrayList<>(plain.tests());
    for (int i = 0; i < tests.size(); i += 2) {
      if (Awkward.patterns(tests.get(i)).isPresent()) {
        tests.set(i + 1, choices.vary(tests.get(i + 1)));
      }
    }
    return new ValueDomain(plain.attribute(), tests, plain.values());
  }

  private static boolean fitsInABag(String datatype, String text) {
    try {
      // A bag hashes and compares its values, which throws for some.
      return Workspace.pdp()
          .engine()
          .value(datatype, text)
          .filter(
              value ->
                  Awkward.values(Xacml.shortName(datatype)).stream()
                      .allMatch(
                          other ->
                              ImmutableMultiset.of(
                                      value,
                                      Workspace.pdp().engine().value(datatype, other).orElseThrow())
                                  .contains(value)))
          .isPresent();
    } catch (IllegalArgumentException | UnsupportedOperationException engineFault) {
      return false;
    }
  }
}
