package org.authzforceconflict.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A comparison finds the kinds of change that trying every request finds. */
class DiffTest {
  private static final List<ValueDomain> DOMAINS =
      List.of(ValueDomain.ROLE, ValueDomain.ACTION, ValueDomain.HOUR);
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void againstBruteForce(boolean exact) {
    BruteForce all = new BruteForce(DOMAINS);
    Set<Comparison.Relation> relations = new HashSet<>();
    Seeds.run(
        80,
        random -> {
          RandomPolicies generator =
              new RandomPolicies(
                  random,
                  DOMAINS,
                  exact ? RandomPolicies.Feature.FIA : RandomPolicies.Feature.OPAQUE);
          String shared = generator.policySet("shared", 0, List.of());
          List<Snapshot> sides =
              Stream.generate(
                      () ->
                          Workspace.snapshot(
                              set(
                                  "root",
                                  List.of("deny-overrides", "permit-overrides", "first-applicable")
                                      .get(random.nextInt(3)),
                                  "",
                                  shared,
                                  random.nextBoolean() ? generator.randomPolicy("own") : "")))
                  .limit(2)
                  .toList();
          Set<List<Outcome>> expected = new HashSet<>();
          for (int request = 0; request < all.size(); request++) {
            Verdict was =
                sides
                    .get(0)
                    .decide(
                        sides.get(0).tree().root(), Evaluation.onStockEngine(all.context(request)));
            Verdict is =
                sides
                    .get(1)
                    .decide(
                        sides.get(1).tree().root(), Evaluation.onStockEngine(all.context(request)));
            if (was.outcome().reported() != is.outcome().reported()
                || !Set.copyOf(was.actions()).equals(Set.copyOf(is.actions()))) {
              expected.add(List.of(was.outcome().reported(), is.outcome().reported()));
            }
          }
          Comparison comparison = Comparison.of(sides.get(0), sides.get(1), all.vocabulary());
          List<List<Outcome>> found =
              Lists.transform(
                  comparison.differences(), each -> List.of(each.before(), each.after()));
          relations.add(comparison.relation());
          assertThat(expected).allMatch(found::contains);
          if (exact) {
            assertThat(found).hasSameSizeAs(expected);
            assertThat(comparison.differences()).allMatch(each -> each.proof().isConfirmed());
          }
        });
    assertThat(relations).hasSize(4);
  }

  private Run diff(String before, String after, String gate) {
    return Run.of(
        "diff",
        Workspace.write(folder.resolve("old.xml"), before),
        Workspace.write(folder.resolve("new.xml"), after),
        "--fail-on",
        gate);
  }

  @Test
  void theGateFailsOnANewPermitAndNamesTheRules() {
    String narrow = says("p", "Permit", is(ROLE, "a"));
    String wide = says("p", "Permit", is(ROLE, "a", "b"));
    Run run = diff(narrow, wide, "new-permit");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.flat())
        .startsWith("more permissive")
        .contains(
            "NotApplicable becomes Permit", "now by rule p-rule (new.xml:3)", "witness role = b");
    assertThat(diff(wide, narrow, "new-permit").code()).isZero();
    assertThat(diff(wide, narrow, "change").code()).isEqualTo(1);
    assertThat(diff(wide, says("q", "Permit", is(ROLE, "b", "a")), "change").code()).isZero();
  }

  @Test
  void theGateFailsWhenItCannotRuleOneOut() {
    Function<String, String> vendor =
        name -> says("p", "Permit", "", condition(apply(name, only(ACTION))));
    Run run = diff(vendor.apply("old-test"), vendor.apply("new-test"), "new-permit");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("not confirmed");
    assertThat(
            diff(
                    vendor.apply("old-test"),
                    vendor.apply("old-test").replace("\"p\"", "\"q\""),
                    "change")
                .code())
        .isZero();
  }

  @Test
  void aLostObligationIsAChange() {
    Run run =
        diff(
            says("p", "Permit", "", obligation("log", "Permit")),
            says("p", "Permit", ""),
            "change");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("Other obligations or advice with Permit: -log");
  }
}
