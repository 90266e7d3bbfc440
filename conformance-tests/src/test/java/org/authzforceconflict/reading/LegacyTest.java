package org.authzforceconflict.reading;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.function;
import static org.authzforceconflict.testing.Xml3.key;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.witness.Witness;
import org.authzforceconflict.testing.Peer;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A converted XACML 2.0 policy decides as Balana decides the original, errors included. */
class LegacyTest {
  private static final ImmutableList<String> ALGORITHMS =
      ImmutableList.of(
          "1.0:%s-combining-algorithm:deny-overrides",
          "1.0:%s-combining-algorithm:permit-overrides",
          "1.1:%s-combining-algorithm:ordered-deny-overrides",
          "1.0:%s-combining-algorithm:first-applicable");
  @TempDir Path folder;
  private final Multiset<String> seen = HashMultiset.create();
  private int ids;

  private static String designator(String kind) {
    return "<%sAttributeDesignator AttributeId=\"%s\" DataType=\"%s\"/>"
        .formatted(kind, kind, Xacml.STRING);
  }

  private static String target(Random random) {
    return Stream.of("Subject", "Resource")
        .filter(kind -> random.nextInt(3) == 0)
        .map(
            kind ->
                "<K_s><K_><K_Match MatchId=\"%s\">%s%s</K_Match></K_></K_s>"
                    .replace("K_", kind)
                    .formatted(
                        function("string-equal"),
                        value("string", random.nextInt(2)),
                        designator(kind)))
        .collect(joining("", "<Target>", "</Target>"));
  }

  private String element(Random random, int depth) {
    String effect = random.nextBoolean() ? "Permit" : "Deny";
    if (depth == 0) {
      return "<Rule RuleId=\"r%d\" Effect=\"%s\">%s%s</Rule>"
          .formatted(
              ids++,
              effect,
              target(random),
              random.nextInt(3) > 0
                  ? ""
                  : condition(
                      apply(
                          "string-equal",
                          value("string", 0),
                          apply("string-one-and-only", designator("Action")))));
    }
    String tag = depth == 1 ? "Policy" : "PolicySet";
    return "<%s xmlns=\"%s2.0:policy:schema:os\" %sId=\"p%d\" %sCombiningAlgId=\"%s\">%s%s</%s>"
        .formatted(
            tag,
            Xacml.NAMESPACE_PREFIX,
            tag,
            ids++,
            depth == 1 ? "Rule" : "Policy",
            Xacml.NAMESPACE_PREFIX
                + ALGORITHMS.get(random.nextInt(4)).formatted(depth == 1 ? "rule" : "policy"),
            target(random),
            Stream.generate(() -> element(random, depth - 1))
                .limit(random.nextInt(1, 4))
                .collect(joining()),
            tag);
  }

  /** The same request in XACML 2.0. */
  static String old(Witness request) {
    return Stream.of("Subject", "Resource", "Action", "Environment")
        .map(
            kind ->
                request.values().entrySet().stream()
                    .filter(
                        each ->
                            each.getKey().name().category().endsWith(kind.toLowerCase(Locale.ROOT)))
                    .flatMap(
                        each ->
                            each.getValue().stream()
                                .map(
                                    text ->
                                        "<Attribute AttributeId=\"%s\" DataType=\"%s\"><AttributeValue>%s</AttributeValue></Attribute>"
                                            .formatted(
                                                each.getKey().name().id(),
                                                each.getKey().datatype(),
                                                text)))
                    .collect(joining("", "<" + kind + ">", "</" + kind + ">")))
        .collect(
            joining(
                "",
                "<Request xmlns=\"" + Xacml.NAMESPACE_PREFIX + "2.0:context:schema:os\">",
                "</Request>"));
  }

  private void compare(Path file, Collection<Witness> requests) throws Exception {
    Path adopted = Files.createTempDirectory(folder, "adopted");
    Run.ok("adopt", file, "--out", adopted);
    Peer balana = Peer.balana(file);

    try (TestPdp ours = TestPdp.ours(adopted.resolve("policies"))) {
      for (Witness request : requests) {
        String expected = balana.decide(old(request)).decision();
        seen.add(expected);
        assertThat(ours.decide(request.toXml()))
            .as("%s on %s", file.getFileName(), old(request))
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void randomPolicies() {
    List<List<String>> bags = List.of(List.of(), List.of("0"), List.of("1"));
    List<Witness> requests =
        Lists.transform(
            Lists.cartesianProduct(bags, bags, bags),
            each ->
                new Witness(
                        Map.of(
                            key(
                                "resource/"
                                    + Xacml.NAMESPACE_PREFIX
                                    + "1.0:resource:resource-id:string"),
                            List.of("Balana needs one")))
                    .with(key("subject/Subject:string"), each.get(0))
                    .with(key("resource/Resource:string"), each.get(1))
                    .with(key("action/Action:string"), each.get(2)));
    Seeds.run(
        50,
        random ->
            compare(
                Workspace.write(folder.resolve("old.xml"), element(random, random.nextInt(2, 4))),
                requests));
    assertThat(seen.elementSet()).hasSize(4);
  }

  @Test
  void continueOnItsWitnesses() throws Exception {
    Path file = Workspace.data("policies/continue-a/continue-a.xml");
    compare(
        file,
        Analysis.of(Workspace.snapshot(file), Vocabulary.DEFAULT).conflicts().stream()
            .map(conflict -> conflict.evidence().proof().witness())
            .collect(toSet()));
    assertThat(seen).contains("Permit", "Deny");
  }

  @Test
  void obligationsAreKeptAndThePdpStaysStrict() {
    Path file =
        Workspace.write(
            folder.resolve("old.xml"),
            "<Policy xmlns=\"%s1.0:policy\" PolicyId=\"p\" RuleCombiningAlgId=\"%s\"><Target><Subjects><AnySubject/></Subjects></Target><Rule RuleId=\"r\" Effect=\"Permit\"/><Obligations><Obligation ObligationId=\"log\" FulfillOn=\"Permit\"><AttributeAssignment AttributeId=\"to\" DataType=\"%s\">audit</AttributeAssignment></Obligation></Obligations></Policy>"
                .formatted(
                    Xacml.NAMESPACE_PREFIX, Algorithm.FIRST_APPLICABLE.id(true), Xacml.STRING));
    assertThat(
            Run.ok(
                    "decide",
                    file,
                    "--request",
                    Workspace.write(folder.resolve("request.xml"), request()))
                .flat())
        .startsWith("Permit obligation log, to = audit");
    assertThatThrownBy(() -> TestPdp.ours(file))
        .hasStackTraceContaining("conflicts adopt converts it");
  }
}
