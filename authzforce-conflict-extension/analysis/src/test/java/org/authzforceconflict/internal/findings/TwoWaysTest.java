package org.authzforceconflict.internal.findings;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.collect.Sets;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.analysis.TouchedConflicts;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.RandomPolicies.Feature;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The solver gives the answers that diagrams give, which other tests hold against brute force. */
class TwoWaysTest {
  private static final List<ValueDomain> DOMAINS =
      List.of(ValueDomain.ROLE, ValueDomain.ACTION, ValueDomain.HOUR);

  private int conflictsSeen;

  @AfterEach
  void thereWasSomethingToFind() {
    assertThat(conflictsSeen).isGreaterThan(10);
  }

  @Test
  void exactPolicies() {
    Seeds.run(15, random -> compare(new RandomPolicies(random, DOMAINS, Feature.FIA), true));
  }

  @Test
  void opaqueTests() {
    Seeds.run(8, random -> compare(new RandomPolicies(random, DOMAINS, Feature.OPAQUE), false));
  }

  @Test
  void awkwardValues() {
    Seeds.run(
        8,
        random ->
            compare(
                new RandomPolicies(random, Awkward.domains(random), Feature.EITHER_SIDE), false));
  }

  private void compare(RandomPolicies generator, boolean exact) {
    Snapshot snapshot = InMemory.snapshot(generator.policySet("root", 1, List.of()));
    Analysis drawn = Analysis.of(snapshot, Vocabulary.DEFAULT, Way.DIAGRAMS);
    Analysis solved = Analysis.of(snapshot, Vocabulary.DEFAULT, Way.SOLVER);
    conflictsSeen += drawn.conflicts().size();
    assertThat(solved.unanalysed()).isEmpty();
    assertThat(keys(solved.conflicts())).isEqualTo(keys(drawn.conflicts()));
    assertThat(solved.conflicts())
        .allMatch(conflict -> !exact || conflict.evidence().proof().isConfirmed());
    assertThat(findings(solved, exact)).isEqualTo(findings(drawn, exact));
    for (Parent parent : snapshot.tree().parents()) {
      assertThat(classes(solved, parent))
          .containsExactlyInAnyOrderElementsOf(classes(drawn, parent));
    }
  }

  private static List<List<Integer>> classes(Analysis analysis, Parent parent) {
    return analysis.listing(parent).list(List.of(), BigInteger.ZERO, 1000).members();
  }

  private static Set<String> keys(List<Conflict> conflicts) {
    return conflicts.stream()
        .map(conflict -> conflict.key() + " " + conflict.settled())
        .collect(toSet());
  }

  private static List<String> findings(Analysis analysis, boolean exact) {
    Findings findings = Findings.in(analysis.model(), Progress.NONE);
    assertThat(findings.unanalysed()).isEmpty();
    assertThat(findings.list().stream().flatMap(finding -> finding.example().stream()))
        .allMatch(example -> !exact || example.proof().isConfirmed());
    return findings.list().stream()
        .map(finding -> finding.kind() + " " + finding.element().id())
        .toList();
  }

  @Test
  void theConflictsThatAChangeTouchesHoldAllThatComeAndGo() {
    Seeds.run(30, this::change);
  }

  private void change(Random random) {
    RandomPolicies generator = new RandomPolicies(random, DOMAINS, Feature.FIA);
    String shared = generator.policySet("shared", 0, List.of()) + generator.randomPolicy("kept");
    List<String> sides =
        Stream.generate(
                () -> set("root", "deny-overrides", "", shared, generator.randomPolicy("own")))
            .limit(2)
            .toList();
    Snapshot old = InMemory.snapshot(sides.get(0));
    Snapshot next = old.with(InMemory.snapshot(sides.get(1)).tree().files());
    Analysis before = Analysis.of(old, Vocabulary.DEFAULT);
    TouchedConflicts touched = TouchedConflicts.of(before, before.next(next));
    Set<String> was = keys(Analysis.of(old, Vocabulary.DEFAULT).conflicts());
    Set<String> is = keys(Analysis.of(next, Vocabulary.DEFAULT).conflicts());
    conflictsSeen += Sets.symmetricDifference(was, is).size();
    assertThat(Sets.difference(keys(touched.after()), keys(touched.before())))
        .isEqualTo(Sets.difference(is, was));
    assertThat(Sets.difference(keys(touched.before()), keys(touched.after())))
        .isEqualTo(Sets.difference(was, is));
  }
}
