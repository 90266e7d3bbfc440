package org.authzforceconflict.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.function;
import static org.authzforceconflict.testing.Xml3.key;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.request.Exchange;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.witness.Witness;
import org.authzforceconflict.testing.Peer;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Converted Targets with MustBePresent decide as in Balana. Where the tables of XACML 2.0 make a
 * Target Indeterminate and Balana does not, Balana gets one in its place that does fail.
 */
class RequiredAttributesTest {
  private static final List<String> KINDS = List.of("Subject", "Resource", "Action", "Environment");
  private static final List<String> ALGORITHMS =
      List.of(
          "1.0:%s-combining-algorithm:deny-overrides",
          "1.0:%s-combining-algorithm:permit-overrides",
          "1.1:%s-combining-algorithm:ordered-deny-overrides",
          "1.1:%s-combining-algorithm:ordered-permit-overrides",
          "1.0:%s-combining-algorithm:first-applicable",
          "1.0:%s-combining-algorithm:only-one-applicable");
  private static final Target ANY = new Target(List.of());
  private static final Target FAILING = target(new Match("Subject", "never-sent", 0, true));

  @TempDir Path folder;
  private final Multiset<String> seen = HashMultiset.create();
  private int ids;

  private record Match(String kind, String id, int constant, boolean required) {
    String type() {
      return kind.equals("Environment") ? "integer" : "string";
    }

    AttributeKey attribute() {
      return key(kind.toLowerCase(Locale.ROOT) + "/" + id + ":" + type());
    }

    String designator() {
      return "<%sAttributeDesignator AttributeId=\"%s\" DataType=\"%s\" MustBePresent=\"%s\"/>"
          .formatted(kind, id, attribute().datatype(), required);
    }

    String xml() {
      return "<%sMatch MatchId=\"%s\">%s%s</%1$sMatch>"
          .formatted(kind, function(type() + "-equal"), value(type(), constant), designator());
    }

    Truth on(Witness request) {
      List<String> values = request.values().getOrDefault(attribute(), List.of());
      return values.isEmpty() && required
          ? Truth.ERROR
          : Truth.of(values.contains(String.valueOf(constant)));
    }
  }

  /** The Matches of each alternative of each section. */
  private record Target(List<List<List<Match>>> sections) {
    String xml() {
      StringBuilder xml = new StringBuilder("<Target>");
      for (List<List<Match>> section : sections) {
        String kind = section.get(0).get(0).kind;
        xml.append(
            section.stream()
                .map(matches -> matches.stream().map(Match::xml).collect(joining()))
                .collect(joining("</K_><K_>", "<K_s><K_>", "</K_></K_s>"))
                .replace("K_", kind));
      }
      return xml + "</Target>";
    }

    /** Whether a section fails that Balana does not get to, because an earlier one is no match. */
    boolean failsUnseen(Witness request) {
      List<Truth> values =
          sections.stream()
              .map(section -> section(section, request))
              .filter(value -> value != Truth.TRUE)
              .toList();
      return values.indexOf(Truth.ERROR) > 0;
    }

    private static Truth section(List<List<Match>> alternatives, Witness request) {
      List<Truth> values =
          Lists.transform(
              alternatives,
              matches ->
                  matches.stream()
                      .map(match -> match.on(request))
                      .filter(value -> value != Truth.TRUE)
                      .findFirst()
                      .orElse(Truth.TRUE));
      return Stream.of(Truth.TRUE, Truth.ERROR)
          .filter(values::contains)
          .findFirst()
          .orElse(Truth.FALSE);
    }
  }

  /** {@code setting} is the effect or the algorithm, and {@code end} follows the children. */
  private record Part(
      String tag,
      String id,
      String setting,
      Target target,
      List<Part> children,
      String end,
      boolean ownFile) {
    String xml(Predicate<Target> fails, boolean references) {
      return "<%s xmlns=\"%s2.0:policy:schema:os\" %1$sId=\"%s\" %s=\"%s\">%s%s%s</%1$s>\n"
          .formatted(
              tag,
              Xacml.NAMESPACE_PREFIX,
              id,
              Map.of("Rule", "Effect", "Policy", "RuleCombiningAlgId")
                  .getOrDefault(tag, "PolicyCombiningAlgId"),
              setting,
              tag.equals("Rule") && target.equals(ANY)
                  ? ""
                  : (fails.test(target) ? FAILING : target).xml(),
              children.stream()
                  .map(
                      child ->
                          references && child.ownFile
                              ? "<%sIdReference>%s</%1$sIdReference>".formatted(child.tag, child.id)
                              : child.xml(fails, references))
                  .collect(joining()),
              end);
    }

    Path write(Path policies) {
      children.forEach(child -> child.write(policies));
      if (ownFile) {
        Workspace.write(policies.resolve(id + ".xml"), xml(target -> false, true));
      }
      return policies;
    }
  }

  private static Target target(Match... sections) {
    return new Target(Stream.of(sections).map(match -> List.of(List.of(match))).toList());
  }

  private static <T> List<T> upTo(int most, Random random, Supplier<T> item) {
    return Stream.generate(item).limit(random.nextInt(most) + 1).toList();
  }

  private static Match match(Random random, String kind) {
    return new Match(
        kind, random.nextBoolean() ? "a" : "b", random.nextInt(2), random.nextInt(4) > 0);
  }

  private static Target target(Random random, List<String> kinds, int alternatives) {
    return new Target(
        kinds.stream()
            .filter(kind -> random.nextInt(3) == 0)
            .map(
                kind ->
                    upTo(alternatives, random, () -> upTo(2, random, () -> match(random, kind))))
            .toList());
  }

  private Part rule(Random random) {
    Match test = match(random, "Action");
    List<String> conditions =
        List.of(
            "",
            "",
            "",
            condition(value("boolean", false)),
            condition(apply("string-is-in", value("string", test.constant), test.designator())));
    return new Part(
        "Rule",
        "r" + ids++,
        random.nextInt(3) > 0 ? "Permit" : "Deny",
        target(random, KINDS, 3),
        List.of(),
        conditions.get(random.nextInt(conditions.size())),
        false);
  }

  private Part parent(Random random, int depth, boolean ownFile, boolean underOnlyOne) {
    String id = "p" + ids++;
    String algorithm =
        ALGORITHMS
            .get(random.nextInt(depth == 1 ? 5 : 6))
            .formatted(depth == 1 ? "rule" : "policy");
    return new Part(
        depth == 1 ? "Policy" : "PolicySet",
        id,
        Xacml.NAMESPACE_PREFIX + algorithm,
        // Other Targets are not exact there; see the test of that.
        ownFile && underOnlyOne ? target(random, KINDS.subList(0, 3), 1) : target(random, KINDS, 3),
        upTo(
            3,
            random,
            () ->
                depth == 1
                    ? rule(random)
                    : parent(
                        random,
                        random.nextInt(1, depth),
                        random.nextInt(3) == 0,
                        algorithm.endsWith("only-one-applicable"))),
        random.nextBoolean()
            ? ""
            : "<Obligations><Obligation ObligationId=\"%s\" FulfillOn=\"%s\"/></Obligations>"
                .formatted(id, random.nextBoolean() ? "Permit" : "Deny"),
        ownFile);
  }

  private static Witness request(Match... values) {
    Witness request =
        new Witness(
            Map.of(
                key("resource/" + Xacml.NAMESPACE_PREFIX + "1.0:resource:resource-id:string"),
                List.of("Balana needs one")));
    for (Match each : values) {
      request = request.with(each.attribute(), List.of(String.valueOf(each.constant)));
    }
    return request;
  }

  private static Witness request(Random random) {
    List<List<String>> bags = List.of(List.of("0"), List.of("1"), List.of("0", "1"));
    int gaps = random.nextInt(2, 9);
    Witness request = request();
    for (String kind : KINDS) {
      for (String id : List.of("a", "b")) {
        if (random.nextInt(gaps) > 0) {
          request =
              request.with(new Match(kind, id, 0, true).attribute(), bags.get(random.nextInt(3)));
        }
      }
    }
    return request;
  }

  private Peer balana(String xml) {
    return Peer.balana(Workspace.write(folder.resolve("balana.xml"), xml));
  }

  private void compare(Part root, List<Witness> requests) throws Exception {
    Path source = root.write(Files.createTempDirectory(folder, "source"));
    Path adopted = Files.createTempDirectory(folder, "adopted");
    Run.ok("adopt", source, "--out", adopted);
    Snapshot converted = Workspace.snapshot(source);
    String written = root.xml(target -> false, false);
    Map<String, Peer> peers = new HashMap<>(Map.of(written, balana(written)));
    try (TestPdp pdp = TestPdp.ours(adopted.resolve("policies"))) {
      for (Witness request : requests) {
        String old = LegacyTest.old(request);
        String policy = root.xml(target -> target.failsUnseen(request), false);
        Peer.Answer expected = peers.computeIfAbsent(policy, this::balana).decide(old);
        seen.add(expected.decision() + (policy.equals(written) ? "" : ", disputed"));
        assertThat(Peer.Answer.of(pdp.evaluate(request.toXml())))
            .as("%s on %s", written, old)
            .isEqualTo(expected);
        RequestDocument document = RequestDocument.read(source, request.toXml().getBytes(UTF_8));
        assertThat(Peer.Answer.of(new Exchange(Workspace.pdp(), converted, document).decide()))
            .isEqualTo(expected);
        if (expected.decision().equals("Permit")) {
          assertThat(peers.get(written).decide(old).decision()).isEqualTo("Permit");
        }
      }
    }
  }

  @Test
  void randomPolicies() {
    Seeds.run(
        40,
        random ->
            compare(
                parent(random, random.nextInt(1, 4), true, false),
                Stream.generate(() -> request(random)).limit(40).toList()));
    assertThat(seen.elementSet()).hasSize(8);
  }

  @Test
  void theAnalysisStaysExact() {
    List<String> certainties = new ArrayList<>();
    Seeds.run(
        10,
        random -> {
          Path source = parent(random, 2, true, false).write(folder.resolve("source" + ids));
          Run report = Run.ok("analyze", source, "--format", "json");
          assertThat(report.json().getAsJsonObject("assumptions").getAsJsonArray("opaqueTests"))
              .isEmpty();
          certainties.addAll(report.rows("conflicts", "certainty"));
          Path adopted = folder.resolve("adopted" + ids);
          Run.ok("adopt", source, "--out", adopted);
          assertThat(Run.ok("diff", source, adopted.resolve("policies")).out())
              .startsWith("equivalent");
        });
    assertThat(certainties).containsOnly("confirmed");
  }

  private static Part policy(String id, String effect, Target target, boolean ownFile) {
    return new Part(
        "Policy",
        id,
        Xacml.NAMESPACE_PREFIX + ALGORITHMS.get(0).formatted("rule"),
        target,
        List.of(new Part("Rule", "r", effect, ANY, List.of(), "", false)),
        "",
        ownFile);
  }

  /** The child beside a policy that permits everything. */
  private Run decide(int algorithm, Part child, Witness request) {
    Part root =
        new Part(
            "PolicySet",
            "root",
            Xacml.NAMESPACE_PREFIX + ALGORITHMS.get(algorithm).formatted("policy"),
            ANY,
            List.of(child, policy("open", "Permit", ANY, false)),
            "",
            true);
    return Run.of(
        "decide",
        root.write(folder.resolve("source" + ids++)),
        "--request",
        Workspace.write(folder.resolve("request.xml"), request.toXml()));
  }

  @Test
  void whereTheStandardAndBalanaDifferTheTargetFails() {
    Match required = new Match("Resource", "a", 0, true);
    for (Target target :
        List.of(
            target(new Match("Subject", "a", 0, false), required),
            new Target(
                List.of(List.of(List.of(required, new Match("Resource", "b", 0, false))))))) {
      Run run = decide(0, policy("p", "Permit", target, false), request());
      assertThat(run.out()).startsWith("Deny");
      assertThat(run.err()).contains("root.xml:1", "XACML 2.0 and Balana can differ");
    }
  }

  @Test
  void onlyOneApplicableFailsClosedOnAReferenceThatNo3Point0TargetCanMatch() {
    Match other = new Match("Subject", "b", 0, false);
    Target target =
        new Target(
            List.of(
                List.of(List.of(new Match("Subject", "a", 0, true)), List.of(other)),
                List.of(List.of(new Match("Resource", "a", 0, false)))));
    assertThat(decide(5, policy("p", "Deny", target, false), request(other)).out())
        .startsWith("Permit");
    assertThat(decide(5, policy("p", "Deny", target, true), request(other)).out())
        .startsWith("Indeterminate");
  }

  @Test
  void aRootPolicyThatDecidesWithoutRulesIsRefused() {
    Target target = target(new Match("Subject", "a", 0, true), new Match("Action", "a", 0, true));
    String xml =
        policy("p", "Deny", target, true)
            .xml(each -> false, false)
            .replace("1.0:rule", "3.0:rule")
            .replace("deny-overrides", "permit-unless-deny");
    Run.of("analyze", Workspace.write(folder.resolve("p.xml"), xml))
        .assertRefused("p.xml:1", "permit-unless-deny", "inside a PolicySet");
  }
}
