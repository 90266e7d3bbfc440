package org.authzforceconflict.decisions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.says;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import org.authzforceconflict.internal.edit.Adoption;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.RandomPolicies.Feature;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.DecisionResult;

/** Random policies give the same response from us as from the stock engine. */
class DifferentialTest {
  private static final int REQUESTS = 40;

  @TempDir Path folder;
  private int runs;
  private final Multiset<DecisionType> seen = HashMultiset.create();

  @AfterEach
  void everyDecisionCameUp() {
    assertThat(seen.elementSet()).containsExactlyInAnyOrder(DecisionType.values());
  }

  @Test
  void exactAndOpaqueTests() {
    Seeds.run(20, random -> compare(random, ValueDomain.EXACT, Feature.OPAQUE));
  }

  @Test
  void issuersSecondDatatypesAndTheClock() {
    Seeds.run(
        35,
        random ->
            compare(
                random,
                Stream.concat(
                        Stream.of(ValueDomain.ROLE, ValueDomain.HOUR, ValueDomain.ACTION),
                        RandomPolicies.choose(random, ValueDomain.QUIRKY, 3).stream())
                    .toList(),
                Feature.OPAQUE));
  }

  @Test
  void parentsWideEnoughToBeIndexed() {
    List<ValueDomain> keys = List.of(ValueDomain.RESOURCE, ValueDomain.FOLDER, ValueDomain.AMOUNT);
    Seeds.run(
        25,
        random ->
            compare(
                random,
                List.of(
                    keys.get(random.nextInt(3)),
                    ValueDomain.ROLE,
                    ValueDomain.HOUR,
                    ValueDomain.QUIRKY.get(random.nextInt(3))),
                Feature.WIDE));
  }

  @Test
  @Tag("awkward")
  void awkwardValues() {
    Seeds.run(
        35,
        random ->
            compare(
                random,
                List.of(Awkward.domain(random, "a"), Awkward.domain(random, "b"), ValueDomain.ROLE),
                Feature.WIDE,
                Feature.EITHER_SIDE));
  }

  @Test
  void fiaExpressionsWithAndWithoutTheirSource() {
    Seeds.run(
        35,
        random -> {
          RandomPolicies generator =
              new RandomPolicies(
                  random,
                  List.of(
                      ValueDomain.RESOURCE, ValueDomain.ROLE, ValueDomain.ACTION, ValueDomain.HOUR),
                  Feature.FIA,
                  Feature.OPAQUE,
                  Feature.WIDE);
          Path policies = write(generator);
          try (TestPdp plain = TestPdp.withOurAlgorithms(policies, "root");
              TestPdp fast =
                  TestPdp.of(
                      "",
                      TestPdp.ourProvider(
                          policies, "root=\"root\" watch=\"off\" analyze=\"false\""))) {
            try (TestPdp leftToTheEngine = pastOurLimits(policies)) {
              assertSame(generator, plain, List.of(fast, leftToTheEngine));
            }
          }
        });
  }

  private void compare(Random random, List<ValueDomain> domains, Feature... features)
      throws IOException {
    RandomPolicies generator = new RandomPolicies(random, domains, features);
    Path policies = write(generator);
    Path adopted = policies.resolveSibling("adopted");
    Adoption.write(Workspace.snapshot(policies), adopted, false);
    String settings = "root=\"root\" watch=\"off\" analyze=\"false\"";
    try (TestPdp stock = TestPdp.stock(policies, "root");
        TestPdp unchanged = TestPdp.of("", TestPdp.ourProvider(policies, settings));
        TestPdp moved = TestPdp.of("", TestPdp.ourProvider(adopted.resolve("policies"), settings));
        TestPdp withoutSource = TestPdp.withOurAlgorithms(adopted.resolve("policies"), "root");
        TestPdp leftToTheEngine =
            pastOurLimits(runs % 2 == 0 ? policies : adopted.resolve("policies"))) {
      assertSame(generator, stock, List.of(unchanged, moved, withoutSource, leftToTheEngine));
    }
  }

  /** One file that we cannot model leaves the whole folder to the engine's evaluators. */
  private static TestPdp pastOurLimits(Path policies) throws IOException {
    Workspace.write(
        policies.resolve("unused.xml"),
        says(
            "unused",
            "Deny",
            anyOf(
                match(
                    "string-regexp-match", "(".repeat(101) + "a" + ")".repeat(101), ROLE, false))));
    return TestPdp.of("", TestPdp.ourProvider(policies, "root=\"root\" watch=\"off\""));
  }

  private Path write(RandomPolicies generator) {
    Path policies = folder.resolve(runs++ + "/policies");
    Workspace.write(policies.resolve("shared.xml"), generator.randomPolicy("shared"));
    Workspace.write(
        policies.resolve("root.xml"), generator.policySet("root", 2, List.of("shared")));
    return policies;
  }

  private void assertSame(RandomPolicies generator, TestPdp reference, List<TestPdp> others) {
    for (int i = 0; i < REQUESTS; i++) {
      String xml = generator.anyRequest();
      DecisionRequest request =
          reference.parse(
              i % 4 == 0
                  ? xml.replace("ReturnPolicyIdList=\"true\"", "ReturnPolicyIdList=\"false\"")
                  : xml);
      DecisionResult expected;
      try {
        expected = reference.engine().evaluate(request);
      } catch (UnsupportedOperationException engineFault) {
        continue;
      } // Its cache fails on a policy that it meets first under only-one-applicable, then again.
      seen.add(expected.getDecision());
      for (TestPdp other : others) {
        assertThat(InMemory.summary(other.engine().evaluate(request)))
            .as("PDP %d on %s", others.indexOf(other), xml)
            .isEqualTo(InMemory.summary(expected));
      }
    }
  }
}
