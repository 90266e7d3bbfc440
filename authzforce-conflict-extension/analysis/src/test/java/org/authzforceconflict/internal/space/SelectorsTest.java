package org.authzforceconflict.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.XMLNS;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.testing.Agreement;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** AttributeSelectors as attributes, held against the stock engine. */
class SelectorsTest {
  private static final String NAME = "//m:name/text()";
  private static final String OWN_NAME = "/m:record/m:name/text()";

  private static String selector(String path, String type, boolean required) {
    return "<AttributeSelector Category=\"%s\" Path=\"%s\" DataType=\"%s\" MustBePresent=\"%s\"/>"
        .formatted(
            Xacml.RESOURCE, Xml.escape(path), Xacml.datatypeNamed(type).orElseThrow(), required);
  }

  private static String lone(String path, String type) {
    return apply(type + "-one-and-only", selector(path, type, false));
  }

  private static String has(String path, String text) {
    return apply("string-is-in", value("string", text), selector(path, "string", false));
  }

  private static String isOnly(String path, String text) {
    return apply("string-equal", lone(path, "string"), value("string", text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        NAME,
        OWN_NAME,
        "m:a/m:b/text()",
        "./m:a//m:b/text()",
        "//plain/text()",
        "/m:record/*/*:x/text()",
        "//m:a/@id",
        "//m:a/@m:id",
        "//m:a/@xml:base",
        "child::m:a/descendant::m:b/attribute::c",
        "//m:field[@name='a/b'][@m:kind = \"c\"]/text()",
        "/m:record//text()",
        "//@id",
        " //m:é-1/text() "
      })
  void aPlainPathGetsContentThatThePdpAccepts(String path) {
    String both = apply("and", has(path, "a <b>"), has(path, "c"));
    assertThat(
            InMemory.decide(
                Rules.of(List.of(both)), Rules.witness(both, value("boolean", true)).toXml()))
        .isEqualTo("Permit");
    assertThat(Rules.conflicts(isOnly(path, "a"), isOnly(path, "b"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"text()", "@id", "/*/@id"})
  void theElementInContentCanHoldAValueItself(String path) {
    assertThat(Rules.witness(isOnly(path, "a"), value("boolean", true)).toXml())
        .contains("Content>");
  }

  @Test
  void aPathThatIsNotPlainIsAnAttributeWithoutContent() {
    String path = "//m:a[position() > 1]/text()";
    assertThat(Rules.conflicts(isOnly(path, "a"), isOnly(path, "b"))).isEmpty();
    assertThat(
            Iterables.getOnlyElement(Rules.conflicts(isOnly(path, "a"), has(path, "a")))
                .evidence()
                .proof()
                .doubt())
        .contains("no Content for the path " + path);
  }

  @Test
  void twoPathsCanSelectOneNode() {
    assertThat(Rules.witness(isOnly(NAME, "a"), isOnly(OWN_NAME, "a")).toXml())
        .containsOnlyOnce("<m:name>");
    assertThat(
            Iterables.getOnlyElement(Rules.conflicts(isOnly(NAME, "a"), isOnly(OWN_NAME, "b")))
                .evidence()
                .proof()
                .doubt())
        .contains("may select the same node");
    assertThat(
            Rules.compare(has(OWN_NAME, "a"), has(NAME, "a"), Vocabulary.DEFAULT).mayPermitMore())
        .isTrue();
  }

  @Test
  void aSelectorIsComparedWithAnAttribute() {
    String same = apply("string-equal", lone(NAME, "string"), only("subject/id:string"));
    String named = apply("string-equal", only("subject/id:string"), value("string", "ann"));
    assertThat(Rules.witness(same, named).toXml()).contains("<m:name>ann</m:name>");
    assertThat(Rules.conflicts(apply("and", same, named), isOnly(NAME, "bob"))).isEmpty();
  }

  @Test
  void aPathToAnElementGivesNothing() {
    assertThat(Rules.conflicts(has("//m:name", "a"), value("boolean", true))).isEmpty();
  }

  @Test
  void oneWithThePathOfAnotherInAnotherDatatypeStaysOpaque() {
    SymbolicModel model =
        SymbolicModel.of(
            Rules.of(
                List.of(
                    has(NAME, "1"),
                    apply("integer-is-in", value("integer", 1), selector(NAME, "integer", false)))),
            Vocabulary.DEFAULT);
    assertThat(model.tree().root().leaves())
        .hasSize(2)
        .noneMatch(leaf -> model.space().understands((Formula.Opaque) leaf));
  }

  private static String randomTest(Random random) {
    List<String> paths =
        List.of(
            NAME, OWN_NAME, "m:name/text()", "//m:name", "//m:name/@id", "(//m:name)[1]/text()");
    String path = Rules.pick(random, paths);
    String text = Rules.pick(random, List.of("a", "b", "1"));
    return switch (random.nextInt(7)) {
      case 0 -> isOnly(path, text);
      case 1 ->
          apply(
              "all-of",
              functionArgument("string-equal"),
              value("string", text),
              selector(path, "string", true));
      case 2 ->
          apply(
              "string-subset",
              selector(path, "string", false),
              selector(Rules.pick(random, paths), "string", random.nextBoolean()));
      case 3 -> apply("integer-less-than", lone("//*:name/text()", "integer"), value("integer", 2));
      case 4 ->
          apply(
              "integer-equal",
              apply("string-bag-size", selector(path, "string", false)),
              value("integer", random.nextInt(4)));
      default -> has(path, text);
    };
  }

  @Test
  void noClassOfAnyContentIsMissed() {
    List<String> parts =
        List.of(
            "",
            "<m:name>a</m:name>",
            "<m:name id=\"a\">b</m:name>",
            "<m:x><m:name>a</m:name></m:x>",
            "<m:name>1</m:name>",
            "<m:name>a<m:x/>b</m:name>",
            "<m:name/>");
    List<String> requests = new ArrayList<>(List.of(request()));
    for (List<String> mix : Lists.cartesianProduct(List.of("record", "name"), parts, parts)) {
      requests.add(
          "<Request %s xmlns:m=\"urn:example:records\" ReturnPolicyIdList=\"false\" CombinedDecision=\"false\"><Attributes Category=\"%s\"><Content><m:%3$s>%4$s%5$s</m:%3$s></Content></Attributes></Request>"
              .formatted(XMLNS, Xacml.RESOURCE, mix.get(0), mix.get(1), mix.get(2)));
    }
    BruteForce all = BruteForce.ofXml(requests);
    Seeds.run(
        15,
        random -> {
          SymbolicModel model =
              SymbolicModel.of(
                  Rules.of(Stream.generate(() -> randomTest(random)).limit(6).toList()),
                  Vocabulary.DEFAULT.lifted());
          Rules.assertUnderstood(model);
          Agreement.ofDiagrams(model, model.tree().root(), all, requests::get);
        });
  }

  /** The policy that stays as it is must not keep a diagram over cells that have moved. */
  @Test
  void anAnalysisFollowsANewBoundInAnotherPolicy() {
    IntFunction<String> below =
        bound ->
            condition(apply("integer-less-than", lone(NAME, "integer"), value("integer", bound)));
    BiFunction<String, String, PolicyDocument> file =
        (id, rule) ->
            InMemory.document(id, Rules.withXPath(policy(id, "deny-overrides", "", rule)));
    PolicyDocument kept =
        file.apply(
            "kept",
            rule(
                "r",
                "Deny",
                "",
                condition(apply("integer-equal", lone(NAME, "integer"), value("integer", 50)))));
    IntFunction<PolicyFiles> files =
        bound ->
            new PolicyFiles(
                Path.of("policies"),
                List.of(kept, file.apply("changed", rule("r", "Permit", "", below.apply(bound)))),
                List.of());
    Analysis first =
        Analysis.of(
            Snapshot.of(files.apply(70), RootChoice.DEFAULT, InMemory.pdp().engine(), null),
            Vocabulary.DEFAULT);
    assertThat(first.conflicts()).hasSize(1);
    assertThat(first.next(first.snapshot().with(files.apply(20))).conflicts()).isEmpty();
    Seeds.run(6, random -> Rules.assertFollowsChanges(random, false, () -> randomTest(random)));
  }
}
