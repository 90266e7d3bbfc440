package org.authzforceconflict.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.parameter;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.export.ProjectedPolicy;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.live.ChangeSummary;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ow2.authzforce.core.pdp.api.DecisionResult;

/** The four ways to settle a conflict, and suggestions. */
class ResolveTest {
  @TempDir Path folder;
  private Path city;

  @BeforeEach
  void copy() {
    city = Workspace.copy(Workspace.CITY_GIS, folder.resolve("city"));
  }

  private static List<String> decisions(Path policies) throws IOException {
    try (TestPdp pdp = TestPdp.ours(policies)) {
      return CaseStudy.requests().stream().map(pdp::decide).toList();
    }
  }

  /** The intended decisions, but with R4 denied. */
  private static final ImmutableList<String> PLANNER_DENIED =
      ImmutableList.of("Permit", "Permit", "Deny", "Deny", "Deny", "Deny", "Deny");

  @Test
  void aResolutionIsPreviewedThenWrittenThenRemoved() throws IOException {
    Path file = city.resolve("city-gis.xml");
    String before = Workspace.read(file);
    assertThat(Run.ok("resolve", city, "--class", "{P1, P2, ...}", "--winner", "deny").out())
        .contains("Permit becomes Deny", "Settled: P2 against P1", "Nothing was saved");
    assertThat(file).hasContent(before);
    Run.ok("resolve", city, "--class", "{P1, P2, ...}", "--winner", "deny", "--write");
    assertThat(decisions(city)).isEqualTo(PLANNER_DENIED);
    assertThat(Workspace.read(file).lines()).containsSubsequence(before.lines().toList());
    assertThat(
            Run.ok("analyze", city, "--format", "json")
                .rows("conflicts", "permit", "deny", "settled"))
        .containsExactlyInAnyOrder("P2 P1 true", "P1 P3 false", "P2 P3 false");
    assertThat(Run.ok("classes", city).flat())
        .contains("resolution {P1, P2, ...}: P3 > deny-overrides(P1, P2)");
    assertThat(Run.ok("decide", city, "--request", CaseStudy.files().get(3), "--explain").flat())
        .contains("resolution {P1, P2, ...}");
    Run.ok("resolve", city, "--class", "{P1, P2, ...}", "--remove", "--write");
    assertThat(file).hasContent(before);
  }

  @Test
  void aResolutionForOneClassDoesNotSettleAWiderConflict() {
    Run.ok("resolve", city, "--class", "{P1, P2}", "--with", "P1", "--write");
    assertThat(Run.ok("analyze", city, "--format", "json").rows("conflicts", "settled"))
        .containsOnly("false");
  }

  @Test
  void aChildsDecisionIsReplacedInOneClass() throws IOException {
    Run.ok("resolve", city, "--class", "{P1, P2}", "--child", "P2", "--decision", "na", "--write");
    assertThat(decisions(city)).isEqualTo(PLANNER_DENIED);
    assertThat(city.resolve("P2.xml")).hasSameBinaryContentAs(Workspace.CITY_GIS.resolve("P2.xml"));
  }

  @Test
  void aProjectedPolicyIsEditedAndPutBack() throws IOException {
    String projected =
        Run.ok("project", city, "--class", "{P1, P2}", "--child", "P2", "--format", "xacml").out();
    Path file = Workspace.write(folder.resolve("projected.xml"), projected);
    assertThat(
            Run.ok("resolve", city, "--class", "{P1, P2}", "--child", "P2", "--policy", file).out())
        .contains("\nequivalent");
    Workspace.write(file, projected.replace("Effect=\"Permit\"", "Effect=\"Deny\""));
    Run.ok("resolve", city, "--class", "{P1, P2}", "--child", "P2", "--policy", file, "--write");
    assertThat(decisions(city)).isEqualTo(PLANNER_DENIED);
    assertThat(city.resolve("P2.xml")).hasSameBinaryContentAs(Workspace.CITY_GIS.resolve("P2.xml"));
  }

  @Test
  void aProjectionSaysWhatItsChildSaysInTheClassAndNothingElsewhere() {
    List<ValueDomain> domains = List.of(ValueDomain.ROLE, ValueDomain.ACTION, ValueDomain.HOUR);
    BruteForce all = new BruteForce(domains);
    Multiset<Outcome> seen = HashMultiset.create();
    Seeds.run(
        30,
        random -> {
          Analysis analysis =
              Analysis.of(
                  Workspace.snapshot(
                      new RandomPolicies(random, domains).policySet("root", 0, List.of())),
                  all.vocabulary());
          Parent root = analysis.tree().root();
          List<List<Outcome>> said = all.childOutcomes(root);
          Set<Integer> scope = Set.copyOf(all.scope(root, analysis.tree()));
          IntFunction<List<Integer>> classOf =
              request ->
                  IntStream.range(0, said.size())
                      .filter(
                          child ->
                              scope.contains(request) && said.get(child).get(request).applies())
                      .boxed()
                      .toList();
          scope.stream()
              .sorted()
              .filter(request -> said.get(0).get(request).isEffect())
              .map(classOf::apply)
              .distinct()
              .limit(3)
              .forEach(
                  members -> {
                    List<DecisionResult> results =
                        all.results(
                            (Serializable)
                                InMemory.unmarshal(
                                    ProjectedPolicy.of(analysis.model(), root, members, 0)
                                        .toXacml(analysis)));
                    for (int request = 0; request < all.size(); request++) {
                      Outcome expected =
                          classOf.apply(request).equals(members)
                                  && said.get(0).get(request).isEffect()
                              ? said.get(0).get(request)
                              : Outcome.NOT_APPLICABLE;
                      seen.add(expected);
                      assertThat(Outcome.of(results.get(request))).isEqualTo(expected);
                    }
                  });
        });
    assertThat(seen).contains(Outcome.PERMIT, Outcome.DENY);
  }

  @Test
  void aWinnerDoesNotSilenceAThirdDeny() throws IOException {
    Path policies = CaseStudy.barePolicies(folder.resolve("bare"));
    Run.ok("resolve", policies, "--class", "{P1, P2, ...}", "--winner", "P2", "--write");
    assertThat(decisions(policies)).isEqualTo(CaseStudy.INTENDED);
    assertThat(policies.resolve("root.xml")).exists();
  }

  private Path three(String combining, String parameters) {
    return Workspace.write(
        folder.resolve("three.xml"),
        set(
            "root",
            combining,
            "",
            parameters,
            says("a", "Permit", is(ROLE, "a")),
            says("b", "Deny", is(ROLE, "b")),
            says("c", "Permit", is(ROLE, "c"))));
  }

  private String withAllThreeRoles(Path policies) {
    return Run.ok(
            "decide",
            policies,
            "--request",
            Workspace.write(
                folder.resolve("request.xml"), request(ROLE, "a", ROLE, "b", ROLE, "c")))
        .out()
        .lines()
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aSecondSettlementKeepsTheFirst() {
    Path policies = three("permit-overrides", "");
    Stream.of("a, b, ...", "b, c, ...")
        .forEach(
            pair -> Run.ok("resolve", policies, "--class", pair, "--winner", "deny", "--write"));
    assertThat(withAllThreeRoles(policies)).isEqualTo("Deny");
  }

  @Test
  void lettingTheDenyWinNeverPermitsMore() {
    Multiset<Integer> codes = HashMultiset.create();
    for (String combining :
        List.of(
            "permit-overrides",
            "first-applicable",
            "only-one-applicable",
            "c > a + b",
            "a + !b + c",
            "(a - b) + c",
            "deny-unless-permit")) {
      for (String resolution : List.of("", "{c, ...}: DENY", "{a, b, c}: b")) {
        Path policies =
            three(
                resolution.isEmpty() || Algorithm.named(combining).isEmpty()
                    ? combining
                    : combining + "(*)",
                resolution.isEmpty() ? "" : parameter("resolution", resolution));
        Run run = Run.of("resolve", policies, "--class", "a, b, ...", "--winner", "deny");
        codes.add(run.code());
        assertThat(run.out())
            .as("%s with %s", combining, resolution)
            .doesNotContain("becomes Permit");
      }
    }
    assertThat(codes.count(0)).isEqualTo(15);
  }

  @Test
  void anEditedResolutionKeepsItsPlace() {
    Path policies =
        three(
            "deny-overrides(*)",
            parameter("resolution", "{a, b, c}: DENY") + parameter("resolution", "{a, b, ...}: a"));
    Run.ok("resolve", policies, "--class", "a, b, ...", "--with", "a + b", "--write");
    assertThat(withAllThreeRoles(policies)).isEqualTo("Deny");
  }

  @Test
  void aChangeThatEmptiesOrSplitsANamedClassIsReported() {
    Function<String, Snapshot> with =
        others ->
            Workspace.snapshot(
                set(
                    "root",
                    "deny-overrides(*)",
                    "",
                    parameter("resolution", "{a, b}: a"),
                    says("a", "Permit", is(ACTION, "read")),
                    others));
    Snapshot before = with.apply(says("b", "Deny", is(ROLE, "x")));
    assertThat(
            Comparison.of(
                    before, with.apply(says("b", "Deny", is(ACTION, "write"))), Vocabulary.DEFAULT)
                .notes())
        .singleElement()
        .asString()
        .endsWith("{a, b} is now empty");
    Snapshot split =
        with.apply(says("b", "Deny", is(ROLE, "x")) + says("c", "Permit", is(ROLE, "y")));
    assertThat(
            ChangeSummary.advance(Analysis.of(before, Vocabulary.DEFAULT), split, Progress.NONE)
                .summary()
                .notes())
        .singleElement()
        .asString()
        .contains("{a, b} was split", "c applies too");
  }

  @Test
  void badRequestsForAChangeAreRefusedAndWriteNothing() {
    Run.of("resolve", city, "--class", "{P1, P9}", "--winner", "deny", "--write")
        .assertRefused("P9");
    Run.of("resolve", city, "--class", "{P1, P2}", "--with", "P1 +", "--write")
        .assertRefused("column");
    Run.of("resolve", city, "--class", "{P1, P2}", "--winner", "P3", "--write")
        .assertRefused("P3 is not in {P1, P2}");
    Run.of("resolve", city, "--expression", "P1 + P2", "--write").assertRefused("P3");
    Run.of(
            "resolve",
            city,
            "--parent",
            "P1",
            "--class",
            "public-reads-roads, public-never-writes",
            "--winner",
            "deny",
            "--write")
        .assertRefused("no request has the class");
    assertThat(city.resolve("city-gis.xml"))
        .hasSameBinaryContentAs(Workspace.CITY_GIS.resolve("city-gis.xml"));
  }

  @Test
  void theSevenRequestsSuggestAnExpression() throws IOException {
    Path policies = CaseStudy.barePolicies(folder.resolve("bare"));
    assertThat(
            Run.ok("suggest", policies, "--examples", Workspace.CITY_GIS_REQUESTS, "--write").out())
        .startsWith("deny-overrides(P1 + P2, *)\n\n");
    assertThat(decisions(policies)).isEqualTo(CaseStudy.INTENDED);
  }

  @Test
  void examplesThatNoChildTellsApartAreNamed() {
    Path copy = Workspace.write(folder.resolve("again.xml"), CaseStudy.requests().get(0));
    Run run = Run.of("suggest", city, "--examples", Workspace.CITY_GIS_REQUESTS, "--deny", copy);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.flat()).contains("R1.xml should get Permit", "again.xml should get Deny");
  }

  @Test
  void anyConsistentExamplesAreMet() {
    Multiset<Boolean> withResolutions = HashMultiset.create();
    Seeds.run(
        8,
        random -> {
          Path policies = Files.createTempDirectory(folder, "policies");
          for (int i = 0; i < 4; i++) {
            Workspace.write(
                policies.resolve(i + ".xml"),
                says("p" + i, i % 2 == 0 ? "Permit" : "Deny", is(ROLE, "r" + i)));
          }
          Map<String, String> intended = new HashMap<>();
          List<Object> command = new ArrayList<>(List.of("suggest", policies, "--write"));
          for (int i = random.nextInt(2, 20); i > 0; i--) {
            String request =
                request(
                    IntStream.range(0, 4)
                        .filter(role -> random.nextBoolean())
                        .boxed()
                        .flatMap(role -> Stream.of(ROLE, "r" + role))
                        .toArray());
            command.add(
                "--"
                    + intended
                        .computeIfAbsent(request, key -> random.nextBoolean() ? "Permit" : "Deny")
                        .toLowerCase(Locale.ROOT));
            command.add(Workspace.write(folder.resolve(i + ".xml"), request));
          }
          withResolutions.add(
              Run.ok(command.toArray()).out().lines().toList().get(1).startsWith("{"));
          try (TestPdp pdp = TestPdp.ours(policies)) {
            intended.forEach(
                (request, decision) -> assertThat(pdp.decide(request)).isEqualTo(decision));
          }
        });
    assertThat(withResolutions).contains(true, false);
  }
}
