package org.authzforceconflict.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.says;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Policy;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Rule;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.ow2.authzforce.core.pdp.api.DecisionResult;

/** Each finding against brute force on the engine's own evaluators. */
@Tag("slow")
class FindingsTest {
  private static final List<ValueDomain> DOMAINS =
      List.of(ValueDomain.ROLE, ValueDomain.ACTION, ValueDomain.HOUR);
  private BruteForce all = new BruteForce(DOMAINS);
  private final Multiset<FindingKind> seen = HashMultiset.create();

  @Test
  void exactPolicies() {
    Seeds.run(45, random -> check(new RandomPolicies(random, DOMAINS), true));
    everyKindCameUp();
  }

  @Test
  void claimsHoldWhateverOpaqueTestsDo() {
    Seeds.run(
        25,
        random -> check(new RandomPolicies(random, DOMAINS, RandomPolicies.Feature.OPAQUE), false));
    everyKindCameUp();
  }

  @Test
  @Tag("awkward")
  void claimsHoldOnAwkwardValues() {
    Seeds.run(
        25,
        random -> {
          List<ValueDomain> domains = Awkward.domains(random);
          all = new BruteForce(domains);
          check(new RandomPolicies(random, domains, RandomPolicies.Feature.EITHER_SIDE), false);
        });
    everyKindCameUp();
  }

  private void everyKindCameUp() {
    assertThat(seen)
        .contains(
            FindingKind.NEVER_APPLIES,
            FindingKind.OVERRIDDEN,
            FindingKind.REDUNDANT,
            FindingKind.INDETERMINATE,
            FindingKind.GAP);
  }

  private void check(RandomPolicies generator, boolean exact) {
    Analysis analysis =
        Analysis.of(InMemory.snapshot(generator.policySet("root", 1, List.of())), all.vocabulary());
    PolicyTree tree = analysis.tree();
    List<Finding> findings = Findings.in(analysis.model(), Progress.NONE).list();
    findings.forEach(finding -> seen.add(finding.kind()));
    BiPredicate<FindingKind, Element> claims =
        (kind, element) ->
            findings.stream()
                .anyMatch(finding -> finding.kind() == kind && finding.element() == element);
    List<DecisionResult> whole = all.results(without(tree.root(), null));
    boolean gap = whole.stream().anyMatch(result -> !Outcome.of(result).applies());
    assertThat(
            !gap
                || claims.test(FindingKind.GAP, tree.root())
                || claims.test(FindingKind.NEVER_APPLIES, tree.root()))
        .isTrue();
    assertThat(gap || !exact || !claims.test(FindingKind.GAP, tree.root())).isTrue();
    for (Parent parent : tree.parents()) {
      List<Integer> scope = all.scope(parent, tree);
      List<List<Outcome>> said = all.childOutcomes(parent);
      List<DecisionResult> own = all.results(without(parent, null));
      for (int i = 0; i < said.size() && !scope.isEmpty(); i++) {
        Element child = parent.children().get(i);
        List<Outcome> says = said.get(i);
        boolean never = scope.stream().noneMatch(request -> says.get(request).applies());
        boolean fails = scope.stream().anyMatch(request -> says.get(request).isIndeterminate());
        assertThat(claims.test(FindingKind.NEVER_APPLIES, child))
            .as("%s never applies", child)
            .isIn(never, exact && never);
        assertThat(claims.test(FindingKind.INDETERMINATE, child))
            .as("%s can fail", child)
            .isIn(fails, fails || !exact);
        if (claims.test(FindingKind.OVERRIDDEN, child)) {
          assertThat(scope)
              .as("%s is overridden", child)
              .noneMatch(
                  request ->
                      says.get(request).isEffect()
                          && Outcome.of(own.get(request)) == says.get(request));
        }
        if (claims.test(FindingKind.REDUNDANT, child)
            || findings.stream()
                .anyMatch(
                    each ->
                        each.kind() == FindingKind.NEVER_APPLIES
                            && each.element() == child
                            && each.caveat().isEmpty())) {
          assertThat(responses(all.results(without(tree.root(), child))))
              .as("without %s", child)
              .isEqualTo(responses(whole));
        } else if (exact
            && !never
            && parent == tree.root()
            && !claims.test(FindingKind.OVERRIDDEN, child)
            && !parent.hasActions()) {
          assertThat(responses(all.results(without(parent, child))))
              .as("without %s", child)
              .isNotEqualTo(responses(whole));
        }
      }
    }
    assertThat(findings)
        .allMatch(
            finding ->
                !exact
                    || finding
                        .example()
                        .map(example -> example.proof().isConfirmed())
                        .orElse(true));
  }

  private static List<Object> responses(List<DecisionResult> results) {
    return results.stream()
        .<Object>map(result -> List.of(result.getDecision(), result.getPepActions()))
        .toList();
  }

  /** A parent's XACML with one element below it removed. */
  private static Serializable without(Parent parent, Element removed) {
    PolicyParts parts = PolicyParts.of(parent.frame().source().xacml());
    Iterator<Element> children = parent.children().iterator();
    List<Serializable> items = new ArrayList<>();
    for (Serializable item : parts.items()) {
      Element child =
          item instanceof Rule || item instanceof Policy || item instanceof PolicySet
              ? children.next()
              : null;
      if (child == null || child != removed) {
        items.add(child instanceof Parent inner ? without(inner, removed) : item);
      }
    }
    return parts.with(parent.algorithmId(), items);
  }
}
