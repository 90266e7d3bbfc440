package org.authzforceconflict.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.key;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import java.lang.ref.WeakReference;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.CanonicalRepresentation;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.live.ChangeSummary;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.request.Exchange;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;

/** After any series of changes, the updated state is the state that a rebuild gives. */
class IncrementalUpdateTest {
  private static Snapshot snapshot(Map<String, PolicyDocument> documents, Snapshot earlier) {
    return Snapshot.of(
        new PolicyFiles(Path.of("policies"), List.copyOf(documents.values()), List.of()),
        RootChoice.DEFAULT,
        Workspace.pdp().engine(),
        earlier);
  }

  private static Map<String, Object> state(Analysis analysis) {
    Map<String, Object> state = new TreeMap<>();
    for (Parent parent : analysis.tree().parents()) {
      CanonicalRepresentation classes = analysis.classes(parent).orElseThrow();
      state.put(
          parent.id(),
          List.of(
              classes.count(),
              Set.copyOf(classes.page(List.of(), BigInteger.ZERO, Integer.MAX_VALUE)),
              analysis.conflicts(parent).stream()
                  .map(
                      conflict ->
                          List.of(
                              conflict.key(),
                              conflict.settled(),
                              conflict.evidence().proof().isConfirmed()))
                  .toList()));
    }
    return state;
  }

  @Test
  void randomChanges() {
    Seeds.run(
        10,
        random -> {
          List<ValueDomain> domains =
              RandomPolicies.choose(
                  random,
                  Stream.concat(
                          ValueDomain.EXACT.stream(),
                          Stream.of(ValueDomain.RESOURCE, ValueDomain.FOLDER))
                      .toList(),
                  3);
          RandomPolicies generator =
              new RandomPolicies(random, domains, RandomPolicies.Feature.FIA);
          Map<String, PolicyDocument> documents =
              new TreeMap<>(Map.of("a", Workspace.document("a", generator.randomPolicy("a"))));
          Analysis current = Analysis.of(snapshot(documents, null), Vocabulary.DEFAULT);
          for (int step = 0; step < 15; step++) {
            String id = "f" + random.nextInt(6);
            if (random.nextInt(4) == 0) {
              documents.remove(id);
            } else {
              documents.put(
                  id,
                  Workspace.document(
                      id,
                      random.nextInt(4) == 0
                          ? generator.policySet(id, 0, List.of("a"))
                          : generator.randomPolicy(id)));
            }
            Analysis before = current;
            ChangeSummary.Step change =
                ChangeSummary.advance(
                    before, snapshot(documents, before.snapshot()), Progress.NONE);
            current = change.analysis();
            Analysis rebuilt = Analysis.of(snapshot(documents, null), Vocabulary.DEFAULT);
            assertThat(state(current)).isEqualTo(state(rebuilt));
            assertThat(
                    change.summary().conflictsAppeared().size()
                        - change.summary().conflictsGone().size())
                .isEqualTo(rebuilt.conflicts().size() - before.conflicts().size());
            for (int i = 0; i < 10; i++) {
              RequestDocument request =
                  RequestDocument.read(Path.of("request"), generator.anyRequest().getBytes(UTF_8));
              assertThat(
                      InMemory.summary(
                          new Exchange(Workspace.pdp(), current.snapshot(), request).decide()))
                  .isEqualTo(
                      InMemory.summary(
                          new Exchange(Workspace.pdp(), rebuilt.snapshot(), request).decide()));
            }
          }
        });
  }

  @Test
  void whatAChangeDoesNotTouchIsNotRedone() {

    String untouched =
        says("p", "Permit", is(RESOURCE, "r1"))
            + says("d", "Deny", is(RESOURCE, "r1") + is(ROLE, "a"));
    Analysis first = Workspace.analysis(set("root", "deny-overrides", "", untouched));
    Snapshot second =
        snapshot(
            Map.of(
                "root",
                Workspace.document(
                    "root",
                    set(
                        "root",
                        "deny-overrides",
                        "",
                        says("new", "Deny", is(RESOURCE, "r2") + is(ROLE, "b")),
                        untouched))),
            first.snapshot());
    ChangeSummary.Step step = ChangeSummary.advance(first, second, Progress.NONE);
    Parent policy = first.tree().parent("d");
    assertThat(second.tree().parent("d")).isSameAs(policy);
    assertThat(second.evaluator(policy)).isSameAs(first.snapshot().evaluator(policy));
    assertThat(step.analysis().model().space().keepsDiagramsFor(policy.reads())).isTrue();
    assertThat(step.analysis().conflicts().get(0).evidence())
        .isSameAs(first.conflicts().get(0).evidence());
    assertThat(step.summary())
        .hasToString(
            "added new; modified root; 1 class split, 0 merged; 0 conflicts appeared, 0 went");
    assertThat(
            ChangeSummary.advance(
                    step.analysis(),
                    snapshot(
                        Map.of(
                            "root",
                            Workspace.document(
                                "root",
                                set(
                                    "root",
                                    "deny-overrides",
                                    "",
                                    says("p", "Permit", is(RESOURCE, "r1"))))),
                        second),
                    Progress.NONE)
                .summary())
        .hasToString(
            "removed new, d; modified root; 0 classes split, 2 merged; 0 conflicts appeared, 1 went"
                + " (p against d)");
  }

  @Test
  void nothingKeepsAnOldSnapshotAlive() {
    Map<String, PolicyDocument> documents =
        new TreeMap<>(
            Map.of("fixed", Workspace.document("fixed", says("fixed", "Permit", is(ROLE, "a")))));
    Analysis current = Analysis.of(snapshot(documents, null), Vocabulary.DEFAULT);
    List<WeakReference<Object>> old = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      documents.put(
          "moving",
          Workspace.document(
              "moving",
              says("p" + i, "Deny", is(ROLE, "r" + i) + is("resource/a" + i + ":string", "x"))));
      current =
          ChangeSummary.advance(current, snapshot(documents, current.snapshot()), Progress.NONE)
              .analysis();
      if (i < 50) {
        Stream.of(
                current,
                current.snapshot(),
                current.model().space(),
                current.tree().parent("p" + i))
            .forEach(part -> old.add(new WeakReference<>(part)));
      }
    }
    Workspace.await(
        "old states are collected",
        () -> {
          System.gc();
          return old.stream().allMatch(reference -> reference.get() == null);
        });
    assertThat(current.model().space().dimension(key(ROLE)).cells().size()).isLessThan(30);
  }
}
