package org.authzforceconflict.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.gson.JsonObject;
import java.io.Serializable;
import java.nio.file.Path;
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
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.findings.FindingKind;
import org.authzforceconflict.internal.findings.Findings;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ow2.authzforce.core.pdp.api.DecisionResult;

/** Each finding against brute force on the engine's own evaluators. */
class FindingsTest {
  private static final List<ValueDomain> DOMAINS =
      List.of(ValueDomain.ROLE, ValueDomain.ACTION, ValueDomain.HOUR);
  private BruteForce all = new BruteForce(DOMAINS);
  private final Multiset<FindingKind> seen = HashMultiset.create();
  @TempDir Path folder;

  @Test
  void exactPolicies() {
    Seeds.run(70, random -> check(new RandomPolicies(random, DOMAINS), true));
    everyKindCameUp();
  }

  @Test
  void claimsHoldWhateverOpaqueTestsDo() {
    Seeds.run(
        40,
        random -> check(new RandomPolicies(random, DOMAINS, RandomPolicies.Feature.OPAQUE), false));
    everyKindCameUp();
  }

  @Test
  @Tag("awkward")
  void claimsHoldOnAwkwardValues() {
    Seeds.run(
        40,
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
        Analysis.of(
            Workspace.snapshot(generator.policySet("root", 1, List.of())), all.vocabulary());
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

  private Path flawed(String... more) {
    return Workspace.write(
        folder.resolve("my policies/root.xml"),
        set(
            "root",
            "deny-overrides",
            "",
            says("Aa", "Permit", is(ROLE, "a")),
            says("BB", "Deny", is(ROLE, "a", "b")),
            says("padded", "Deny", is(ACTION, " read")),
            says("twin", "Deny", is(ROLE, "b")),
            says(
                "never",
                "Permit",
                anyOf(
                    match("integer-less-than", 9, HOUR, false)
                        + match("integer-greater-than", 8, HOUR, false))),
            String.join("", more)));
  }

  @Test
  void eachKindIsReportedWithItsCause() {
    Run run = Run.ok("analyze", flawed(), "--format", "json", "--single-valued", "hour");
    assertThat(run.rows("findings", "kind", "message"))
        .contains(
            "overridden Aa is always overridden by BB",
            "redundant twin is redundant beside BB",
            "never-applies never never applies",
            "padded-value padded-rule compares with \" read\"",
            "gap root leaves some requests undecided")
        .anyMatch(
            row ->
                row.startsWith("id-collision BB has the same place in the engine's cache as Aa"));
  }

  @Test
  void aBaselineLetsOnlyNewFindingsFail() {
    Path baseline = folder.resolve("accepted.json");
    assertThat(Run.of("analyze", flawed(), "--fail-on", "conflict").code()).isEqualTo(1);
    Run.ok("analyze", flawed(), "--fail-on", "indeterminate", "--write-baseline", baseline);
    assertThat(Run.ok("analyze", flawed(), "--fail-on", "any", "--baseline", baseline).out())
        .doesNotContain("permits what");
    Run run =
        Run.of(
            "analyze",
            flawed(says("new", "Permit", is(ROLE, "c"))),
            "--fail-on",
            "conflict",
            "--baseline",
            baseline);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("new permits what BB denies").doesNotContain("Aa permits");
    Run.of("analyze", flawed(), "--fail-on", "conflct").assertRefused("--fail-on takes");
    Run.of("analyze", flawed(), "--write-baseline", flawed()).assertRefused("root.xml");
  }

  @Test
  void sarifHasFileAndLine() {
    Path file = flawed();
    JsonObject sarif = Run.ok("analyze", file, "--format", "sarif").json();
    assertThat(sarif.get("version").getAsString()).isEqualTo("2.1.0");
    JsonObject first =
        sarif
            .getAsJsonArray("runs")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject();
    JsonObject place =
        first
            .getAsJsonArray("locations")
            .get(0)
            .getAsJsonObject()
            .getAsJsonObject("physicalLocation");
    assertThat(first.get("ruleId").getAsString()).isEqualTo("conflict");
    assertThat(place.getAsJsonObject("artifactLocation").get("uri").getAsString())
        .endsWith("my%20policies/root.xml");
    assertThat(
            Workspace.read(file)
                .lines()
                .toList()
                .get(place.getAsJsonObject("region").get("startLine").getAsInt() - 1))
        .contains("PolicyId=\"Aa\"");
  }
}
