package org.authzforceconflict.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.export.Export;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.request.Exchange;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.witness.Witness;
import org.authzforceconflict.testing.Awkward;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Peer;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ow2.authzforce.core.pdp.api.DecisionResult;

/** The conflict-free set decides like its source, on three engines that have nothing of ours. */
class ExportTest {
  private static final String ACTION_ID =
      "action/urn:oasis:names:tc:xacml:1.0:action:action-id:string";
  private static final String RESOURCE_ID =
      "resource/urn:oasis:names:tc:xacml:1.0:resource:resource-id:string";
  private static final Vocabulary NOTHING_ASSUMED =
      new Vocabulary(Set.of(), Set.of(), Set.of(), Vocabulary.Stance.NOTHING);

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
    assertEquivalent(Workspace.CITY_GIS, file);
  }

  /** With no flags, and again with nothing assumed at all. */
  private static void assertEquivalent(Path source, Path export) {
    assertThat(Run.ok("diff", source, export, "--fail-on", "change").out())
        .startsWith("equivalent");
    assertThat(differences(Workspace.snapshot(source), Workspace.snapshot(export))).isEmpty();
  }

  private static List<String> differences(Snapshot source, Snapshot export) {
    Comparison comparison = Comparison.of(source, export, NOTHING_ASSUMED);
    assertThat(comparison.complete()).isTrue();
    return comparison.differences().stream()
        .map(each -> each.before().label() + " to " + each.after().label())
        .toList();
  }

  private static Way either(Random random) {
    return random.nextBoolean() ? Way.DIAGRAMS : Way.SOLVER;
  }

  private Path source(String xml) {
    return Workspace.write(folder.resolve("source.xml"), xml);
  }

  private Path exported() {
    return folder.resolve("export.xml");
  }

  /** Exports a policy, and returns what the command says. */
  private String export(String xml) {
    return Run.ok("export", source(xml), "--out", exported()).flat();
  }

  private void assertDecides(String decision, Object... request) throws Exception {
    assertThat(Peer.authzForce(folder.resolve("source.xml")).decide(request(request)).decision())
        .isEqualTo(decision);
    for (Peer engine : engines(exported())) {
      assertThat(engine.decide(plain(request(request))).decision()).isEqualTo(decision);
    }
  }

  @Test
  void severalValuesAreDecidedAsInTheSource() throws Exception {
    assertThat(
            export(
                policy(
                    "docs",
                    "first-applicable",
                    "",
                    rule("open", "Permit", is(RESOURCE, "open") + is(ACTION_ID, "read")),
                    rule("rest", "Deny", ""))))
        .contains("It decides every request as the source does.");
    assertDecides("Permit", RESOURCE, "shut", RESOURCE, "open", ACTION_ID, "read", ACTION_ID, "x");
    assertDecides("Deny", RESOURCE, "shut", RESOURCE, "ajar", ACTION_ID, "read");
    assertEquivalent(folder.resolve("source.xml"), exported());
  }

  @Test
  void noRequestSwitchesAnErrorOff() throws Exception {
    export(says("p", "Deny", anyOf(match("string-equal", "a", ROLE, true))));
    assertDecides("Indeterminate", "environment/urn:authzforce-conflict:error:boolean", true);
    assertDecides("Deny", ROLE, "a");
    assertDecides("NotApplicable", ROLE, "b");
    assertEquivalent(folder.resolve("source.xml"), exported());
  }

  /** The quotient fails at hour 0. */
  private static String quotient() {
    return apply("integer-divide", value("integer", 36), only(HOUR));
  }

  private static String opaqueRule(String effect) {
    return rule(
        "opaque",
        effect,
        "",
        condition(apply("integer-greater-than", quotient(), value("integer", 5))));
  }

  @Test
  void aFailingVariableFailsTheExportThoughNoRuleApplies() throws Exception {
    export(
        policy(
            "p",
            "deny-overrides",
            "",
            "<VariableDefinition VariableId=\"v\">" + quotient() + "</VariableDefinition>",
            rule("r", "Permit", is(ROLE, "a"))));
    assertThat(Peer.authzForce(exported()).decide(request(ROLE, "b", HOUR, 0)).decision())
        .isEqualTo("Indeterminate");
    assertDecides("Permit", ROLE, "a", HOUR, 1);
    assertEquivalent(folder.resolve("source.xml"), exported());
  }

  @Test
  void aFailingTestThatLeavesOnlyTheClassOpenGivesTheMergedForm() throws Exception {
    assertThat(
            export(policy("p", "deny-overrides", "", opaqueRule("Permit"), rule("no", "Deny", ""))))
        .contains("merged by outcome");
    assertDecides("Deny", HOUR, 0);
    assertEquivalent(folder.resolve("source.xml"), exported());
  }

  @Test
  void denyUnlessPermitStillDeniesWhereATestFails() throws Exception {
    export(
        policy(
            "p",
            "deny-unless-permit",
            is(ROLE, "a"),
            opaqueRule("Permit"),
            obligation("log", "Deny", value("string", "refused"))));
    assertDecides("Deny", ROLE, "a", HOUR, 0);
    assertDecides("Permit", ROLE, "a", HOUR, 1);
    assertDecides("NotApplicable", ROLE, "b", HOUR, 0);
    for (Peer engine : engines(exported())) {
      assertThat(engine.decide(plain(request(ROLE, "a", HOUR, 0))).actions())
          .containsExactly("log");
    }
    assertEquivalent(folder.resolve("source.xml"), exported());
  }

  @Test
  void anErrorThatItCannotCatchIsIndeterminateAndNamed() throws Exception {
    assertThat(export(policy("p", "permit-unless-deny", "", opaqueRule("Deny"))))
        .contains(
            "where one of these tests fails: integer-greater-than(integer-divide(36, hour), 5)");
    assertThat(
            differences(
                Workspace.snapshot(folder.resolve("source.xml")), Workspace.snapshot(exported())))
        .containsExactly("Permit to Indeterminate");
  }

  @Test
  void oneAttributeOfTheClockNeedsNoAssumption() throws Exception {
    String time = "environment/" + Xacml.CLOCK + "time:time";
    String open =
        apply("time-in-range", only(time), value("time", "09:00:00Z"), value("time", "17:00:00Z"));
    assertThat(
            export(
                policy("p", "deny-unless-permit", "", rule("open", "Permit", "", condition(open)))))
        .contains("It decides every request as the source does.");
    assertDecides("Permit", time, "10:00:00Z");
    assertDecides("Deny", time, "10:00:00Z", time, "11:00:00Z");
    assertEquivalent(folder.resolve("source.xml"), exported());
  }

  /** With a zone on one side only, the two orders of the operands are not each other's mirror. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void timesAreComparedInTheOrderWritten(boolean boundFirst) throws Exception {
    String since = "environment/since:time";
    String bound = value("time", "09:00:00");
    String test =
        boundFirst
            ? apply("time-less-than", bound, only(since))
            : apply("time-greater-than", only(since), bound);
    export(
        policy(
            "p",
            "first-applicable",
            "",
            rule("late", "Deny", "", condition(test)),
            rule("rest", "Permit", "")));
    Peer source = Peer.authzForce(folder.resolve("source.xml"));
    Peer export = Peer.authzForce(exported());
    for (int hour = 0; hour < 24; hour++) {
      for (String zone : List.of("", "Z", "+14:00", "-11:00")) {
        String request = request(since, String.format(Locale.ROOT, "%02d:00:00%s", hour, zone));
        assertThat(export.decide(request)).as(request).isEqualTo(source.decide(request));
      }
    }
    assertEquivalent(folder.resolve("source.xml"), exported());
  }

  @Test
  void aRandomPolicySetComparesAsEquivalentWithItsExport() {
    Seeds.run(
        15,
        random -> {
          Snapshot source =
              Workspace.snapshot(
                  new RandomPolicies(
                          random,
                          RandomPolicies.choose(random, ValueDomain.EXACT, 3),
                          RandomPolicies.Feature.FIA)
                      .policySet("root", 1, List.of()));
          Export export =
              Export.of(
                  Analysis.of(source, Vocabulary.DEFAULT),
                  random.nextBoolean() ? 1 : Export.MAX_CLASSES);
          seen.add("merged " + export.merged());
          assertThat(export.failingTests()).isEmpty();
          assertThat(differences(source, Workspace.snapshot(export.xml()))).isEmpty();
        });
    assertThat(seen.elementSet()).hasSize(2);
  }

  /** On stock AuthzForce too, with requests that have any number of values. */
  @Test
  void withTestsThatFailItIsEquivalentOrSaysSoAndIsAtWorstIndeterminate() {
    List<ValueDomain> domains =
        List.of(ValueDomain.ROLE, ValueDomain.ACTION, ValueDomain.HOUR, ValueDomain.QUIRKY.get(2));
    Seeds.run(
        15,
        random -> {
          RandomPolicies generator =
              new RandomPolicies(random, domains, RandomPolicies.Feature.OPAQUE);
          String xml = generator.policySet("root", 0, List.of());
          Snapshot source = Workspace.snapshot(xml);
          Export export =
              Export.of(
                  Analysis.of(source, Vocabulary.DEFAULT, either(random)), Export.MAX_CLASSES);
          boolean exact = export.failingTests().isEmpty();
          seen.add("exact " + exact);
          assertThat(differences(source, Workspace.snapshot(export.xml())))
              .allMatch(change -> !exact && change.endsWith("to Indeterminate"));
          Peer before = Peer.authzForce(source(xml));
          Peer after = Peer.authzForce(Workspace.write(exported(), export.xml()));
          for (int i = 0; i < 40; i++) {
            String request = generator.anyRequest();
            Peer.Answer answer = after.decide(request);
            if (exact || !answer.decision().equals("Indeterminate")) {
              assertThat(answer).as(request).isEqualTo(before.decide(request));
            }
          }
        });
    assertThat(seen.elementSet()).hasSize(2);
  }

  /**
   * Whether each of many policies denies or permits is a narrow diagram with very many paths, and
   * every policy has a test that can fail.
   */
  @Test
  void manyIndependentPoliciesStaySmallAndExact() throws Exception {
    IntFunction<String> opaque =
        i -> condition(apply("integer-greater-than", quotient(), value("integer", i)));
    Path source =
        source(
            set(
                "root",
                "deny-overrides",
                "",
                IntStream.range(0, 9)
                    .mapToObj(
                        i ->
                            policy(
                                "p" + i,
                                "deny-overrides",
                                "",
                                rule(
                                    "yes",
                                    "Permit",
                                    is("subject/a" + i + ":string", "x"),
                                    opaque.apply(i)),
                                rule("no", "Deny", is("subject/b" + i + ":string", "x"))))
                    .collect(joining())));
    Run.ok("export", source, "--out", exported(), "--max-classes", 1);
    assertThat(Files.size(exported())).isLessThan(400_000);
    assertEquivalent(folder.resolve("source.xml"), exported());
  }

  @Test
  void twoOfTheClocksAttributesNeedTheUsersWordThatTheClockIsWhole() throws Exception {
    String date = "environment/" + Xacml.CLOCK + "date:date";
    String time = "environment/" + Xacml.CLOCK + "time:time";
    Path source =
        source(
            says(
                "p",
                "Permit",
                anyOf(match("date-less-than", "2001-01-01Z", date, false)),
                condition(apply("time-less-than", only(time), value("time", "18:00:00Z")))));
    Run.of("export", source, "--out", exported())
        .assertRefused("order of reading", "--whole-clock");
    Vocabulary whole = Vocabulary.DEFAULT.granting(Set.of(Guess.Time.WHOLE_CLOCK));
    Export export = Export.of(Analysis.of(Workspace.snapshot(source), whole), Export.MAX_CLASSES);
    assertThat(export.wholeClock()).isTrue();
    Workspace.write(exported(), export.xml());
    assertDecides("Permit", date, "2020-01-01Z", time, "17:00:00Z");
    assertDecides("NotApplicable", date, "2020-01-01Z", time, "19:00:00Z");
    assertThat(
            Comparison.of(Workspace.snapshot(source), Workspace.snapshot(exported()), whole)
                .relation())
        .isEqualTo(Comparison.Relation.EQUIVALENT);
  }

  /** An export has no variables, so the obligation would come back empty. */
  @Test
  void anAttributeThatComesFromAVariableIsRefused() {
    Path pdp =
        Workspace.write(
            folder.resolve("conf/pdp.xml"),
            """
            <pdp xmlns="http://authzforce.github.io/core/xmlns/pdp/8" version="8.1"
                 xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
              <attributeProvider id="v" xsi:type="XacmlVarBasedAttributeProviderDescriptor">
                <category>%s</category>
              </attributeProvider>
              <policyProvider id="p" xsi:type="StaticPolicyProvider">
                <policyLocation>${PARENT_DIR}/../source.xml</policyLocation>
              </policyProvider>
            </pdp>\
            """
                .formatted(Xacml.ENVIRONMENT));
    Path source =
        source(
            policy(
                "p",
                "deny-overrides",
                "",
                "<VariableDefinition VariableId=\"mask\">"
                    + value("string", "all")
                    + "</VariableDefinition>",
                rule(
                    "r",
                    "Permit",
                    "",
                    obligation("o", "Permit", bag("environment/mask:string", false)))));
    Run.of("export", source, "--out", exported(), "--pdp", pdp)
        .assertRefused("mask comes from a policy's variable");
  }

  @Test
  void twoVersionsOfXPathAreRefused() {
    String selector =
        "<AttributeSelector Category=\"%s\" Path=\"//PATH/text()\" DataType=\"%s\" MustBePresent=\"false\"/>"
            .formatted(Xacml.RESOURCE, Xacml.STRING);
    String policies =
        Stream.of("1999/REC-xpath-19991116", "2007/REC-xpath20-20070123")
            .map(
                version ->
                    says(
                            version,
                            "Deny",
                            anyOf(
                                match(
                                    "string-equal",
                                    value("string", version),
                                    selector.replace("PATH", "a" + version.substring(0, 4)))))
                        .replaceFirst(
                            "<Target>",
                            "<PolicyDefaults><XPathVersion>http://www.w3.org/TR/%s</XPathVersion></PolicyDefaults><Target>"
                                .formatted(version)))
            .collect(joining());
    Run.of("export", source(set("root", "deny-overrides", "", policies)), "--out", exported())
        .assertRefused("differ in their XPathVersion");
  }

  /** Each rule pairs one of its own values with one of another attribute. */
  private static String pairs(String first, String second, int count) {
    return policy(
        "pairs",
        "first-applicable",
        "",
        rule(
            "firsts",
            "Deny",
            is(first, IntStream.range(0, count).mapToObj(i -> "v" + i).toArray())
                + is(ROLE, "guest")),
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    rule(
                        "r" + i,
                        i % 2 == 0 ? "Permit" : "Deny",
                        is(first, "v" + i) + is(second, "v" + i)))
            .collect(joining()));
  }

  @Test
  void whatIsTooLargeForAllRequestsKeepsToTheStandardsSingleValues() throws Exception {
    assertThat(export(pairs(RESOURCE_ID, ACTION_ID, 30)))
        .contains("It assumes one value at most for resource, action.");
    assertDecides("Permit", RESOURCE_ID, "v2", ACTION_ID, "v2");
    for (Peer engine : engines(exported())) {
      assertThat(
              engine
                  .decide(plain(request(RESOURCE_ID, "v1", RESOURCE_ID, "v2", ACTION_ID, "v2")))
                  .decision())
          .isEqualTo("Indeterminate");
    }
    assertThat(
            Comparison.of(
                    Workspace.snapshot(folder.resolve("source.xml")),
                    Workspace.snapshot(exported()),
                    Vocabulary.DEFAULT.lifted())
                .relation())
        .isEqualTo(Comparison.Relation.EQUIVALENT);
  }

  @Test
  void whatNoDiagramHoldsIsWrittenFromTheRulesOwnConditions() throws Exception {
    assertThat(export(pairs(RESOURCE, ACTION, 30)))
        .contains("merged by outcome")
        .doesNotContain("assumes");
    Path source = folder.resolve("source.xml");
    assertEquivalent(source, exported());
    assertDecides("Deny", RESOURCE, "v1", RESOURCE, "v2", ACTION, "v1", ACTION, "v2");
    assertThat(Run.ok("export", source, "--out", exported(), "--single-valued", "resource").flat())
        .contains("It assumes one value at most for resource.");
  }

  /** Each of the 63 classes would repeat the long Target, which is no part of any Condition. */
  @Test
  void targetsCountTowardsTheSize() throws Exception {
    String target =
        is(RESOURCE, IntStream.range(0, 3).mapToObj(i -> i + "x".repeat(70_000)).toArray());
    assertThat(
            export(
                set(
                    "root",
                    "deny-overrides",
                    target,
                    IntStream.range(0, 6)
                        .mapToObj(i -> says("p" + i, "Permit", is(ROLE, "r" + i)))
                        .collect(joining()))))
        .contains("merged by outcome");
    assertThat(Files.size(exported())).isLessThan(1_000_000);
  }

  @Test
  void variablesThatDoubleWhenWrittenOutAreRefused() {
    StringBuilder variables = new StringBuilder();
    String last = only(HOUR);
    for (int i = 0; i < 16; i++) {
      variables.append(
          "<VariableDefinition VariableId=\"v%d\">%s</VariableDefinition>"
              .formatted(i, apply("integer-add", last, last)));
      last = "<VariableReference VariableId=\"v" + i + "\"/>";
    }
    Path source =
        source(
            policy(
                "p",
                "deny-overrides",
                "",
                variables.toString(),
                rule("r", "Permit", "", obligation("o", "Permit", last))));
    Run.of("export", source, "--out", exported()).assertRefused("to load in seconds", "10 MB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"xpa/conference3", "xpa/itrust3", "fedora3/default", "wso2-is/samples", "fiware"})
  void aPublicSetComparesAsEquivalentWithItsExport(String name) {
    Path source = Workspace.data("policies/" + name);
    Run.ok("export", source, "--out", exported());
    Run.ok("diff", source, exported(), "--fail-on", "change");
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
  /** Comparing times can fail, and where no exact form catches that the export is Indeterminate. */
  @Test
  @Tag("awkward")
  void awkwardValuesAreDecidedRightOrIndeterminate() {
    Seeds.run(
        30,
        random -> {
          List<ValueDomain> domains = Awkward.domains(random);
          BruteForce all = new BruteForce(domains);
          Snapshot source =
              Workspace.snapshot(
                  new RandomPolicies(random, domains, RandomPolicies.Feature.EITHER_SIDE)
                      .policySet("root", 1, List.of()));
          Export export = Export.of(Analysis.of(source, Vocabulary.DEFAULT), Export.MAX_CLASSES);
          List<DecisionResult> expected =
              all.results(source.tree().root().frame().source().xacml());
          List<DecisionResult> actual =
              all.results((Serializable) InMemory.unmarshal(export.xml()));
          for (int request = 0; request < all.size(); request++) {
            DecisionType decision = actual.get(request).getDecision();
            seen.add(decision.value());
            if (decision != DecisionType.INDETERMINATE || export.failingTests().isEmpty()) {
              assertThat(decision).isEqualTo(expected.get(request).getDecision());
              assertThat(actual.get(request).getPepActions())
                  .hasSameElementsAs(expected.get(request).getPepActions());
            }
          }
        });
    assertThat(seen.elementSet()).hasSize(4);
  }

  @Test
  void everyRequestOfSmallDomains() {
    Seeds.run(
        15,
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
                          Analysis.of(source, all.vocabulary(), either(random)),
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
        12,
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
    Path source = Workspace.write(folder.resolve("forty.xml"), Xml3.independent(40));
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
