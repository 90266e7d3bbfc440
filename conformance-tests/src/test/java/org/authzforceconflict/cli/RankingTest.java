package org.authzforceconflict.cli;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.gson.JsonObject;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which conflicts come first, which are one group, and which fail a check. */
class RankingTest {
  private static final String READ = is(ACTION, "read");
  private static final String DOCTORS = says("doctors", "Permit", is(ROLE, "doctor"));
  private static final String NO_WRITING = says("no-writing", "Deny", is(ACTION, "write"));

  @TempDir Path folder;

  private Path write(String xml) {
    return Workspace.write(folder.resolve("root.xml"), xml);
  }

  private List<String> severities(String xml) {
    return Run.ok("analyze", write(xml), "--format", "json")
        .rows("conflicts", "permit", "deny", "severity");
  }

  @Test
  void rolePoliciesWithoutADenyRuleHaveNothingDangerous() {
    Path roles =
        write(
            set(
                "root",
                "deny-unless-permit",
                "",
                IntStream.range(0, 12)
                    .mapToObj(
                        i ->
                            policy(
                                "role" + i,
                                "deny-unless-permit",
                                is(RESOURCE, "app"),
                                rule("r", "Permit", is(ROLE, "role" + i))))
                    .toArray(String[]::new)));
    assertThat(Run.ok("analyze", roles, "--fail-on", "permit-wins,deny-wins,undecided").flat())
        .contains("Exceptions to a default 132 in 1 group", "No conflict needs settling")
        .doesNotContain("PERMIT WINS", "resolve");
    assertThat(Run.of("analyze", roles, "--fail-on", "default").code()).isEqualTo(1);
    assertThat(Run.of("analyze", roles, "--fail-on", "conflict").code()).isEqualTo(1);
  }

  @Test
  void aCatchAllIsAFallbackAtAnyDepth() {
    String inner =
        set(
            "inner",
            "first-applicable",
            READ,
            says("nurses", "Permit", is(RESOURCE, "chart")),
            says("rest", "Deny", ""));
    assertThat(
            severities(
                set(
                    "root",
                    "first-applicable",
                    "",
                    DOCTORS,
                    set("outer", "deny-overrides", "", inner))))
        .containsExactlyInAnyOrder("doctors outer default", "nurses rest default");
  }

  @Test
  void aRuleThatDeniesAllOfItsPolicysTargetIsReal() {
    assertThat(
            severities(
                set(
                    "root",
                    "permit-overrides",
                    "",
                    DOCTORS,
                    policy(
                        "closed",
                        "first-applicable",
                        is(RESOURCE, "vault"),
                        rule("all", "Deny", "")))))
        .containsExactly("doctors closed permit-wins");
  }

  @Test
  void aRealDenyBesideAFallbackKeepsItsRankAndGivesTheWitness() {
    String mixed =
        policy(
            "mixed",
            "deny-unless-permit",
            "",
            rule("read", "Permit", READ),
            rule("vault", "Deny", is(RESOURCE, "vault") + is(ACTION, "write")));
    assertThat(Run.ok("analyze", write(set("root", "permit-overrides", "", DOCTORS, mixed))).flat())
        .containsPattern(
            "PERMIT WINS: 1 conflict .* doctors permits what mixed denies .* Deny by rule vault .*"
                + " witness [^0-9]*resource = vault");
  }

  @Test
  void aRealDenyInsideACatchAllKeepsItsRank() {
    String real = rule("no-writing", "Deny", is(ACTION, "write"));
    for (String bans :
        List.of(
            policy("bans", "first-applicable", "", real, rule("rest", "Deny", "")),
            policy("bans", "deny-unless-permit", "", real))) {
      assertThat(severities(set("root", "permit-overrides", "", DOCTORS, bans)))
          .containsExactly("doctors bans permit-wins");
      assertThat(
              severities(
                  set(
                      "root",
                      "permit-overrides",
                      "",
                      DOCTORS,
                      set("inner", "first-applicable", "", says("open", "Permit", READ), bans))))
          .contains("doctors inner permit-wins");
    }
  }

  @Test
  void aPolicyThatIsReferredToTwiceReachesTheRootByBothWaysAtOnce() {
    Workspace.write(
        folder.resolve("shared.xml"),
        policy(
            "shared",
            "permit-overrides",
            "",
            rule("yes", "Permit", READ),
            rule("no", "Deny", is(ROLE, "guest"))));
    write(
        set(
            "root",
            "permit-overrides",
            "",
            set("a", "deny-overrides", "", policyRef("shared")),
            set("b", "deny-overrides", "", policyRef("shared"))));
    assertThat(
            Run.ok("analyze", folder, "--format", "json")
                .rows("conflicts", "parent", "reachesRoot"))
        .containsExactly("shared true");
  }

  @Test
  void whatStandsBehindACatchAllIsNeverHeard() {
    String inner = set("inner", "permit-overrides", "", DOCTORS, NO_WRITING);
    String rest = says("rest", "Deny", "");
    assertThat(severities(set("root", "first-applicable", "", rest, inner)))
        .contains("doctors no-writing default");
    assertThat(severities(set("root", "first-applicable", "", inner, rest)))
        .contains("doctors no-writing permit-wins");
    assertThat(severities(set("root", "permit-overrides", "", rest, inner)))
        .contains("doctors no-writing permit-wins");
    assertThat(severities(set("root", "first-applicable", "", DOCTORS, rest, NO_WRITING)))
        .contains("doctors no-writing permit-wins");
  }

  @Test
  void continueHasFewUnderPermitWinsAndKeepsItsConflictOfInterestRules() {
    List<String> worst =
        Run.ok(
                "analyze",
                Workspace.data("policies/continue-a/continue-a-xacml3.xml"),
                "--format",
                "json")
            .rows("conflicts", "severity", "permit", "deny")
            .stream()
            .filter(row -> row.startsWith("permit-wins"))
            .toList();
    assertThat(worst).hasSize(38).contains("permit-wins RPSlist.18.0.1 RPSlist.18.0.2");
  }

  @Test
  void whatReachesTheRootComesFirst() {
    Path file =
        write(
            set(
                "root",
                "first-applicable",
                "",
                says("first", "Deny", is(RESOURCE, "a")),
                set("hidden", "permit-overrides", is(RESOURCE, "a"), DOCTORS, NO_WRITING),
                set(
                    "heard",
                    "permit-overrides",
                    is(RESOURCE, "b"),
                    says("p", "Permit", is(ROLE, "nurse")),
                    says("d", "Deny", READ))));
    assertThat(
            Run.ok("analyze", file, "--format", "json")
                .rows("conflicts", "parent", "severity", "reachesRoot"))
        .startsWith("heard permit-wins true", "hidden permit-wins false");
  }

  /** A policy with one rule if it has no children. */
  private record Tree(String id, String how, String target, List<Tree> children) {
    static Tree random(Random random, String id, int depth) {
      String target =
          Stream.of("a", "b", "c")
              .filter(name -> random.nextInt(depth == 0 ? 2 : 6) == 0)
              .map(name -> is("resource/" + name + ":string", random.nextBoolean() ? "x" : "y"))
              .collect(joining());
      if (depth == 0) {
        return new Tree(id, random.nextBoolean() ? "Permit" : "Deny", target, List.of());
      }
      List<String> algorithms =
          List.of(
              "deny-overrides",
              "permit-overrides",
              "first-applicable",
              "deny-unless-permit",
              "permit-unless-deny");
      return new Tree(
          id,
          algorithms.get(random.nextInt(algorithms.size())),
          target,
          IntStream.range(0, 3)
              .mapToObj(i -> random(random, id + i, random.nextInt(depth)))
              .toList());
    }

    Stream<Tree> all() {
      return Stream.concat(Stream.of(this), children.stream().flatMap(Tree::all));
    }

    String xml(Set<String> replaced, String effect) {
      return replaced.contains(id)
          ? says(id, effect, "")
          : children.isEmpty()
              ? says(id, how, target)
              : set(
                  id,
                  how,
                  target,
                  children.stream()
                      .map(child -> child.xml(replaced, effect))
                      .toArray(String[]::new));
    }
  }

  @Test
  void reachingTheRootIsWhatTheStockEngineShowsWhenTheTwoAgree() {
    BruteForce requests =
        BruteForce.of(
            List.of("resource/a:string", "resource/b:string", "resource/c:string"),
            Collections.nCopies(3, List.of(List.of(), List.of("x"), List.of("y"))));
    Function<String, List<String>> stock =
        xml ->
            requests.results((Serializable) InMemory.unmarshal(xml)).stream()
                .map(result -> result.getDecision().value())
                .toList();
    Multiset<Boolean> seen = HashMultiset.create();
    Seeds.run(
        15,
        random -> {
          Tree root = Tree.random(random, "n", 3);
          Map<String, List<String>> alone =
              root.all().collect(toMap(Tree::id, each -> stock.apply(each.xml(Set.of(), ""))));
          for (JsonObject conflict :
              Run.ok("analyze", write(root.xml(Set.of(), "")), "--format", "json")
                  .objects("conflicts")) {
            String permit = conflict.get("permit").getAsString();
            String deny = conflict.get("deny").getAsString();
            boolean sways =
                Stream.of("Permit", "Deny")
                    .map(effect -> stock.apply(root.xml(Set.of(permit, deny), effect)))
                    .anyMatch(
                        other ->
                            IntStream.range(0, other.size())
                                .anyMatch(
                                    i ->
                                        alone.get(permit).get(i).equals("Permit")
                                            && alone.get(deny).get(i).equals("Deny")
                                            && !other.get(i).equals(alone.get("n").get(i))));
            assertThat(conflict.get("reachesRoot").getAsBoolean())
                .as("%s against %s in %s", permit, deny, root)
                .isEqualTo(sways);
            seen.add(sways);
          }
        });
    assertThat(List.of(seen.count(true), seen.count(false))).allMatch(count -> count > 5);
  }

  @Test
  void oneShapeIsOneEntryInTheTextAndInSarifAndJsonListsEveryPair() {
    Path file =
        write(
            set(
                "root",
                "deny-overrides",
                "",
                IntStream.range(0, 6)
                    .mapToObj(
                        i ->
                            policy(
                                "app" + i,
                                "permit-overrides",
                                is(RESOURCE, "app" + i),
                                rule("yes", "Permit", is(ROLE, "doctor")),
                                rule("no", "Deny", READ)))
                    .toArray(String[]::new)));
    assertThat(Run.ok("analyze", file).flat())
        .contains(
            "Permit wins 6 in 1 group", "5 more conflicts under the same condition", "--group")
        .containsOnlyOnce("permits what");
    assertThat(Run.ok("analyze", file, "--format", "sarif").out()).containsOnlyOnce("permits what");
    List<String> groups = Run.ok("analyze", file, "--format", "json").rows("conflicts", "group");
    assertThat(groups).hasSize(6).containsOnly(groups.get(0));
  }

  @Test
  void theAdviceSuitsTheWinner() {
    assertThat(
            Run.ok("analyze", write(set("root", "permit-overrides", "", DOCTORS, NO_WRITING)))
                .flat())
        .contains("narrow the Permit", "--winner deny");
    assertThat(
            Run.ok("analyze", write(set("root", "deny-overrides", "", DOCTORS, NO_WRITING))).flat())
        .contains("narrow the Deny", "--winner permit");
  }

  @Test
  void aPolicyWithoutAnIdGoesByItsPlaceAndShowsItsDescription() {
    String described =
        policy("", "deny-overrides", "", rule("r", "Permit", READ))
            .replaceFirst(
                "<Target>",
                "<Description>Anyone\\n  may read.</Description><Target>".replace("\\n", "\n"));
    assertThat(
            Run.ok(
                    "analyze",
                    write(
                        set(
                            "root",
                            "deny-overrides",
                            "",
                            described,
                            policy(
                                "", "deny-overrides", "", rule("r", "Deny", is(ROLE, "guest"))))))
                .flat())
        .containsPattern("1\\. root.xml:\\d+ permits what root.xml:\\d+ denies")
        .contains("\"Anyone may read.\"");
  }

  @Test
  void conditionsCanBeReadOnlyOneWay() {
    String others =
        policy(
            "others",
            "first-applicable",
            "",
            rule("known", "Permit", is(ACTION, "read", "write")),
            rule("vault", "Deny", is("resource/level:string", "top")));
    assertThat(
            Run.ok(
                    "analyze",
                    write(
                        set(
                            "root",
                            "deny-overrides",
                            "",
                            says("staff", "Permit", is("subject/level:string", "staff")),
                            others)))
                .flat())
        .contains(
            "action is neither read nor write",
            "resource/level is top",
            "subject/level includes staff");
  }

  @Test
  void aTestThatMayGoEitherWayIsNoPartOfACondition() {
    String opaque =
        apply(
            "string-equal",
            apply(
                "string-substring",
                only("resource/name:string"),
                value("integer", 0),
                value("integer", 2)),
            value("string", "ab"));
    String either =
        policy(
            "either",
            "first-applicable",
            "",
            rule("one", "Permit", READ, condition(opaque)),
            rule("other", "Permit", READ, condition(apply("not", opaque))));
    assertThat(
            Run.ok(
                    "analyze",
                    write(
                        set(
                            "root",
                            "deny-overrides",
                            "",
                            either,
                            says("guests", "Deny", is(ROLE, "guest")))),
                    "--format",
                    "json")
                .rows("conflicts", "condition"))
        .singleElement()
        .asString()
        .doesNotContain("is false", "is true");
  }
}
