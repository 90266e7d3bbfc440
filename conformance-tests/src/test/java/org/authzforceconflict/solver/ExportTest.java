package org.authzforceconflict.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Exchange;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.example.Witness;
import org.authzforceconflict.internal.export.Export;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.source.RequestDocument;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Peer;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ow2.authzforce.core.pdp.api.DecisionResult;

/** The conflict-free set decides like its source, on three engines that have nothing of ours. */
class ExportTest {
  @TempDir Path folder;
  private final Multiset<String> seen = HashMultiset.create();

  private List<Peer> engines(Path file) throws Exception {
    return List.of(Peer.authzForce(file), Peer.balana(file), Peer.att(file));
  }

  private static String plain(String request) {
    return request.replace("ReturnPolicyIdList=\"true\"", "ReturnPolicyIdList=\"false\"");
  }

  @Test
  void theCaseStudy() throws Exception {
    Path file = folder.resolve("export.xml");
    assertThat(Run.ok("export", Workspace.CITY_GIS, "--out", file).out())
        .contains("Wrote 7 policies");
    assertThat(Workspace.read(file)).doesNotContain("combining-algorithm:fia", "CombinerParameter");
    for (Peer engine : engines(file)) {
      List<String> decisions = new ArrayList<>();
      for (String request : CaseStudy.requests()) {
        decisions.add(engine.decide(request).decision());
      }
      assertThat(decisions).isEqualTo(CaseStudy.INTENDED);
    }
    assertThat(Run.ok("analyze", file, "--format", "json").objects("conflicts")).isEmpty();
    assertThat(
            Run.ok(
                    "diff",
                    Workspace.CITY_GIS,
                    file,
                    "--single-valued",
                    "layer",
                    "--single-valued",
                    "action")
                .out())
        .startsWith("equivalent");
    Run.ok("diff", Workspace.CITY_GIS, file, "--fail-on", "new-permit");
  }

  @Test
  void continueOnItsWitnessesAndOnMixesOfThem() throws Exception {
    Path source = Workspace.data("policies/continue-a/continue-a-xacml3.xml");
    Path file = folder.resolve("export.xml");
    Run.ok("export", source, "--out", file);
    Peer stock = Peer.authzForce(source);
    List<Peer> engines = engines(file);
    List<Conflict> conflicts =
        Analysis.of(Workspace.snapshot(source), Vocabulary.DEFAULT).conflicts();
    Random random = new Random(1);
    for (Conflict conflict : conflicts) {
      Map<AttributeKey, List<String>> values =
          new LinkedHashMap<>(
              conflicts
                  .get(random.nextInt(conflicts.size()))
                  .evidence()
                  .proof()
                  .witness()
                  .values());
      values.putAll(
          Maps.filterKeys(
              conflict.evidence().proof().witness().values(), key -> random.nextInt(5) > 0));
      String request = new Witness(values).toXml();
      Peer.Answer expected = stock.decide(request);
      seen.add(expected.decision());
      for (Peer engine : engines) {
        assertThat(engine.decide(request)).as(request).isEqualTo(expected);
      }
    }
    assertThat(seen).contains("Permit", "Deny");
    assertThat(Run.ok("analyze", file, "--format", "json").objects("conflicts")).isEmpty();
  }

  /** Errors included: where the source is Indeterminate, so is the export. */
  @Test
  void everyRequestOfSmallDomains() {
    Seeds.run(
        60,
        random -> {
          List<ValueDomain> domains = RandomPolicies.choose(random, ValueDomain.EXACT, 3);
          BruteForce all = new BruteForce(domains);
          Snapshot source =
              Workspace.snapshot(
                  new RandomPolicies(random, domains, RandomPolicies.Feature.FIA)
                      .policySet("root", 1, List.of()));
          Snapshot export =
              Workspace.snapshot(
                  Export.of(
                          Analysis.of(source, all.vocabulary()),
                          random.nextBoolean() ? 1 : Export.MAX_CLASSES)
                      .xml());
          List<DecisionResult> actual = all.results(export.tree().root().frame().source().xacml());
          for (int request = 0; request < all.size(); request++) {
            DecisionResult expected =
                source
                    .decide(source.tree().root(), Evaluation.onStockEngine(all.context(request)))
                    .toResult();
            seen.add(expected.getDecision().value());
            assertThat(actual.get(request).getDecision()).isEqualTo(expected.getDecision());
            assertThat(actual.get(request).getPepActions())
                .hasSameElementsAs(expected.getPepActions());
          }
          assertThat(Analysis.of(export, all.vocabulary()).conflicts()).isEmpty();
        });
    assertThat(seen.elementSet()).hasSize(4);
  }

  /** These requests may be outside the vocabulary, and the policies have opaque tests. */
  @Test
  void anyRequestOnAnyEngineIsDecidedRightOrIndeterminate() {
    Seeds.run(
        40,
        random -> {
          RandomPolicies generator =
              new RandomPolicies(
                  random,
                  List.of(ValueDomain.ROLE, ValueDomain.ACTION, ValueDomain.HOUR),
                  random.nextBoolean()
                      ? RandomPolicies.Feature.OPAQUE
                      : RandomPolicies.Feature.FIA);
          // Obligations are copied as they are written, and Balana's any-of-any takes only bags.
          Snapshot source =
              Workspace.snapshot(
                  generator.policySet("root", 1, List.of()).replace("any-of-any", "any-of"));
          List<Peer> engines =
              engines(
                  Workspace.write(
                      folder.resolve("export.xml"),
                      Export.of(Analysis.of(source, Vocabulary.DEFAULT), Export.MAX_CLASSES)
                          .xml()));
          for (int i = 0; i < 30; i++) {
            String request = plain(generator.anyRequest());
            Peer.Answer expected =
                Peer.Answer.of(
                    new Exchange(
                            Workspace.pdp(),
                            source,
                            RequestDocument.read(Path.of("request"), request.getBytes(UTF_8)))
                        .decide());
            for (Peer engine : engines) {
              Peer.Answer actual = engine.decide(request);
              seen.add(engines.indexOf(engine) + actual.decision());
              if (!actual.decision().equals("Indeterminate")) {

                assertThat(actual)
                    .as("engine %d on %s", engines.indexOf(engine), request)
                    .isEqualTo(expected);
              }
            }
          }
        });
    Stream.of("0Permit", "1Permit", "2Permit", "0Deny", "1Deny", "2Deny")
        .forEach(kind -> assertThat(seen.count(kind)).isGreaterThan(50));
  }

  @Test
  void tooManyClassesAreMergedByOutcome() throws Exception {
    Path source =
        Workspace.write(
            folder.resolve("forty.xml"),
            set(
                "root",
                "deny-overrides",
                "",
                IntStream.range(0, 40)
                    .mapToObj(
                        i ->
                            says(
                                "p" + i,
                                i % 2 == 0 ? "Permit" : "Deny",
                                is("subject/a" + i + ":string", "x")))
                    .collect(joining())));
    Path file = folder.resolve("export.xml");
    assertThat(Run.ok("export", source, "--out", file).flat())
        .contains("2 policies", "merged by outcome");
    for (Peer engine : engines(file)) {
      assertThat(engine.decide(plain(request("subject/a38:string", "x"))).decision())
          .isEqualTo("Permit");
      assertThat(
              engine
                  .decide(plain(request("subject/a38:string", "x", "subject/a39:string", "x")))
                  .decision())
          .isEqualTo("Deny");
    }
  }

  @Test
  void itOverwritesOnlyAnExport() {
    Path policies = Workspace.copy(Workspace.CITY_GIS, folder.resolve("policies"));
    Run.of("export", policies, "--out", policies.resolve("out.xml"))
        .assertRefused("among the policies");
    Path other = Workspace.write(folder.resolve("mine.xml"), "mine");
    Run.of("export", policies, "--out", other).assertRefused("is not an export");
    assertThat(other).hasContent("mine");
    Run.ok("export", policies, "--out", other, "--force");
    Run.ok("export", policies, "--out", other);
  }

  @Test
  void theProviderKeepsAnExportCurrent() throws Exception {
    Path policies = folder.resolve("policies");
    Path file = folder.resolve("out/export.xml");
    Workspace.write(policies.resolve("a.xml"), says("a", "Permit", is(ROLE, "a")));
    try (TestPdp pdp = TestPdp.of("", TestPdp.ourProvider(policies, "export=\"" + file + "\""))) {
      Workspace.await("the first export", () -> Files.exists(file));
      assertThat(Peer.authzForce(file).decide(request(ROLE, "a")).decision()).isEqualTo("Permit");
      Workspace.write(policies.resolve("b.xml"), says("b", "Deny", is(ROLE, "a")));
      Workspace.await("the next export", () -> Workspace.read(file).contains("{a, b}"));
      assertThat(Peer.authzForce(file).decide(request(ROLE, "a")).decision())
          .isEqualTo(pdp.decide(request(ROLE, "a")))
          .isEqualTo("Deny");
    }
  }
}
