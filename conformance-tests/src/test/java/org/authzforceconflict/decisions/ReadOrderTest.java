package org.authzforceconflict.decisions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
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
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;
import static org.authzforceconflict.testing.Xml3.value;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Where one read changes what the next sees, decisions follow the engine, and no verdict reassures.
 */
class ReadOrderTest {
  private static final String SECOND = "http://www.w3.org/TR/2007/REC-xpath20-20070123";
  private static final String FIRST = "http://www.w3.org/TR/1999/REC-xpath-19991116";
  private static final String VARIABLE = variable("v", value("string", "x"));

  /** It never applies, and reading it wipes the role. */
  private static final String WIPING = says("wiping", "Permit", is(ROLE + "@hr", "nobody"));

  @TempDir Path folder;

  private static String variable(String id, String expression) {
    return "<VariableDefinition VariableId=\"" + id + "\">" + expression + "</VariableDefinition>";
  }

  private static String naming(String version, String parent) {
    String tag = parent.startsWith("<PolicySet") ? "PolicySetDefaults" : "PolicyDefaults";
    return parent.replaceFirst(
        "<Target>",
        "<" + tag + "><XPathVersion>" + version + "</XPathVersion></" + tag + "><Target>");
  }

  private static String selects(String path) {
    return apply(
        "string-is-in",
        value("string", "secret"),
        "<AttributeSelector Category=\"%s\" Path=\"%s\" DataType=\"%s\" MustBePresent=\"false\"/>"
            .formatted(Xacml.RESOURCE, Xml.escape(path), Xacml.STRING));
  }

  private static String withContent(String content, Object... attributes) {
    return request(Stream.concat(Stream.of(RESOURCE, "r"), Stream.of(attributes)).toArray())
        .replaceFirst("<Attribute ", "<Content>" + content + "</Content><Attribute ");
  }

  private Path write(String name, String xml) {
    return Workspace.write(folder.resolve(name + "/root.xml"), xml).getParent();
  }

  /** The stock engine's decision, which must be ours too. */
  private static String decide(Path policies, String request) throws IOException {
    String on = "xPathEnabled=\"true\"";
    try (TestPdp stock = TestPdp.of(on, TestPdp.stockProvider(policies, "root"));
        TestPdp ours =
            TestPdp.of(
                on,
                TestPdp.ourProvider(policies, "root=\"root\" watch=\"off\" analyze=\"false\""))) {
      assertThat(ours.decide(request)).isEqualTo(stock.decide(request));
      return stock.decide(request);
    }
  }

  private void assertGateFails(String denies, String permits, String request, String... options)
      throws IOException {
    Path before = write("old", denies);
    Path after = write("new", permits);
    assertThat(List.of(decide(before, request), decide(after, request)))
        .containsExactly("Deny", "Permit");
    assertThat(
            Run.of(
                    Stream.concat(
                            Stream.of("diff", before, after, "--fail-on", "new-permit"),
                            Stream.of(options))
                        .toArray())
                .code())
        .isEqualTo(1);
  }

  @Test
  void aPolicyUnderOnlyOneApplicableIsEvaluatedOnce() throws IOException {
    Path policies =
        write(
            "p",
            set(
                "root",
                "permit-overrides",
                "",
                set("first", "only-one-applicable", "", policyRef("p")),
                WIPING,
                set("second", "only-one-applicable", "", policyRef("p"))));
    Workspace.write(
        policies.resolve("p.xml"),
        policy("p", "permit-unless-deny", "", rule("banned", "Deny", is(ROLE, "banned"))));
    assertThat(decide(policies, request(ROLE, "banned"))).isEqualTo("Deny");
  }

  /**
   * The root reaches a set plainly, then wipes the role, then reaches it under only-one-applicable.
   */
  private static String twice(String combining, String reference) {
    return set(
        "root",
        combining,
        "",
        set("first", "first-applicable", "", reference),
        WIPING,
        set("second", "only-one-applicable", "", reference));
  }

  @Test
  void anInlinePolicyIsEvaluatedOnceThoughItsSetIsEvaluatedAgain() throws IOException {
    Path policies = write("p", twice("permit-overrides", setRef("s")));
    Workspace.write(
        policies.resolve("s.xml"),
        set(
            "s",
            "first-applicable",
            "",
            policy("p", "permit-unless-deny", "", rule("banned", "Deny", is(ROLE, "banned")))));
    assertThat(decide(policies, request(ROLE, "banned"))).isEqualTo("Deny");
  }

  @Test
  void aPolicyThatIsEvaluatedTwiceCanSayTwoThings() throws IOException {
    String shared =
        policy("p", "permit-unless-deny", "", rule("banned", "Deny", is(ROLE, "banned")));
    Function<String, String> root =
        second ->
            set(
                "root",
                "permit-overrides",
                "",
                set("first", "first-applicable", "", policyRef("p")),
                says("wiping", "Deny", is(ROLE + "@hr", "nobody")),
                second);
    Stream.of("old", "new")
        .forEach(side -> Workspace.write(folder.resolve(side + "/p.xml"), shared));
    assertGateFails(
        root.apply(""),
        root.apply(set("second", "only-one-applicable", "", policyRef("p"))),
        request(ROLE, "banned"));
  }

  @Test
  void aContextSelectorReadsAnAttribute() throws IOException {
    String content =
        naming(
            SECOND,
            says(
                "content",
                "Permit",
                "",
                condition(selects("text()").replace("Path=", "ContextSelectorId=\"part\" Path="))));
    String closed = says("closed", "Deny", is("resource/part:string", "closed"));
    assertGateFails(
        set("root", "permit-unless-deny", "", closed, content),
        set("root", "permit-unless-deny", "", content, closed),
        withContent("<level xmlns=\"\">open</level>", "resource/part:string", "closed"));
  }

  @Test
  void anNOfAroundAnUnknownFunctionIsOpaque() {
    String test = apply("vendor", only(ROLE));
    Function<String, String> denies =
        when -> policy("root", "permit-unless-deny", "", rule("r", "Deny", "", condition(when)));
    assertThat(
            Run.of(
                    "diff",
                    write("old", denies.apply(test)),
                    write(
                        "new",
                        denies.apply(
                            apply("n-of", value("integer", 1), test, value("boolean", false)))),
                    "--fail-on",
                    "new-permit")
                .code())
        .isEqualTo(1);
  }

  @Test
  void aVariableAfterTheLastRuleLeavesTheObligationsTheirNamespaces() throws IOException {
    String level =
        "<AttributeSelector Category=\"%s\" Path=\"//level/text()\" DataType=\"%s\" MustBePresent=\"true\"/>"
            .formatted(Xacml.RESOURCE, Xacml.STRING);
    Function<String, String> root =
        items ->
            naming(
                SECOND,
                set(
                    "root",
                    "deny-unless-permit",
                    "",
                    policy(
                        "p", "first-applicable", "", items, obligation("log", "Permit", level))));
    String open = rule("open", "Permit", "");
    assertGateFails(
        root.apply(open + VARIABLE + rule("again", "Permit", "")),
        root.apply(open + VARIABLE),
        withContent("<level>secret</level>"));
    assertThat(
            Run.ok("analyze", folder.resolve("old"), "--format", "json")
                .rows("findings", "kind", "element"))
        .doesNotContain("redundant again");
  }

  @Test
  void aPolicyWhoseVariableFailedIsEvaluatedAgain() throws IOException {
    Path policies =
        write(
            "p",
            set(
                "root",
                "permit-unless-deny",
                "",
                set("first", "first-applicable", "", policyRef("p")),
                WIPING,
                set("second", "first-applicable", "", policyRef("p"))));
    String failsOnOneRole =
        apply(
            "integer-divide",
            value("integer", 1),
            apply(
                "integer-subtract",
                apply("string-bag-size", bag(ROLE, false)),
                value("integer", 1)));
    Workspace.write(
        policies.resolve("p.xml"),
        policy(
            "p", "first-applicable", "", variable("v", failsOnOneRole), rule("all", "Deny", "")));
    assertThat(decide(policies, request(ROLE, "a"))).isEqualTo("Deny");
  }

  @Test
  void aChildThatKeepsTheEngineFromAWipingReadIsNotRedundant() throws IOException {
    String wider =
        rule(
            "wider",
            "Permit",
            anyOf(
                match("string-equal", "staff", ROLE + "@hr", false),
                match("string-equal", "read", ACTION, false)));
    Function<String, String> root =
        first ->
            set(
                "root",
                "deny-overrides",
                "",
                policy("open", "first-applicable", "", first, wider),
                says("banned", "Deny", is(ROLE, "banned")));
    assertGateFails(
        root.apply(rule("readers", "Permit", is(ACTION, "read"))),
        root.apply(""),
        request(ROLE, "banned", ACTION, "read"));
    assertThat(
            Run.ok("analyze", folder.resolve("old"), "--format", "json").rows("findings", "kind"))
        .doesNotContain("redundant");
  }

  @Test
  void anIssuerOnOnePartOfTheClockEmptiesAnother() throws IOException {
    String issued =
        rule(
            "issued",
            "Deny",
            anyOf(
                match(
                    "dateTime-less-than",
                    "2001-01-01T00:00:00Z",
                    "environment/" + Xacml.CLOCK + "dateTime:dateTime@ntp",
                    false)));
    String anyTime =
        rule(
            "timed",
            "Deny",
            anyOf(
                match(
                    "time-less-than-or-equal",
                    "00:00:00Z",
                    "environment/" + Xacml.CLOCK + "time:time",
                    false)));
    assertGateFails(
        policy("root", "permit-unless-deny", "", anyTime, issued),
        policy("root", "permit-unless-deny", "", issued, anyTime),
        request(),
        "--whole-clock");
    Run.of("export", folder.resolve("new"), "--whole-clock", "--out", folder.resolve("export.xml"))
        .assertRefused("with an Issuer");
  }

  @Test
  void theEngineFoldsAnNOfThatHoldsASelector() throws IOException {
    String test = selects("//*:level/text()");
    Function<String, String> denies =
        when ->
            naming(
                SECOND,
                policy("root", "permit-unless-deny", "", rule("r", "Deny", "", condition(when))));
    assertGateFails(
        denies.apply(test),
        denies.apply(apply("n-of", value("integer", 1), test, value("boolean", false))),
        withContent("<level xmlns=\"\">secret</level>"));
  }

  @Test
  void onePathInTwoVersionsHasOnePlaceInTheCache() throws IOException {
    // XPath 1.0 compares these as numbers, and 2.0 as strings.
    BinaryOperator<String> denying =
        (id, version) ->
            naming(version, says(id, "Deny", "", condition(selects("//*[@n < '10']/text()"))));
    assertGateFails(
        set(
            "root",
            "permit-unless-deny",
            "",
            denying.apply("a", FIRST),
            denying.apply("b", SECOND)),
        set(
            "root",
            "permit-unless-deny",
            "",
            denying.apply("b", SECOND),
            denying.apply("a", FIRST)),
        withContent("<level xmlns=\"\" n=\"9\">secret</level>"));
  }

  @Test
  void aPathReadsWhatItsVariablesRead() throws IOException {
    String banned =
        naming(
            SECOND,
            policy(
                "banned",
                "first-applicable",
                "",
                variable(
                    "roles",
                    apply(
                        "string-union",
                        bag(ROLE, false),
                        apply("string-bag", value("string", "anyone")))),
                rule("r", "Deny", "", condition(selects("//*[$roles = 'banned']/text()")))));
    assertGateFails(
        set("root", "permit-unless-deny", "", banned, WIPING),
        set("root", "permit-unless-deny", "", WIPING, banned),
        withContent("<level xmlns=\"\">secret</level>", ROLE, "banned"));
  }

  @Test
  void anXPathThatWouldChangeItsMeaningIsNotExported() {
    Path source =
        write(
            "p",
            naming(
                SECOND,
                set(
                    "root",
                    "permit-unless-deny",
                    "",
                    policy(
                        "p",
                        "first-applicable",
                        "",
                        VARIABLE,
                        rule("r", "Deny", "", condition(selects("//level/text()")))))));
    Run.of("export", source, "--out", folder.resolve("export.xml"))
        .assertRefused("other namespaces outside its policy");
  }

  @Test
  void anXPathValueWithTwoMeaningsIsNotExported() {
    String found =
        condition(
            apply(
                "integer-greater-than",
                apply(
                    "xpath-node-count",
                    "<AttributeValue DataType=\"%s3.0:data-type:xpathExpression\" XPathCategory=\"%s\">//level</AttributeValue>"
                        .formatted(Xacml.NAMESPACE_PREFIX, Xacml.RESOURCE)),
                value("integer", 0)));
    Path source =
        write(
            "p",
            naming(
                SECOND,
                set(
                    "root",
                    "permit-unless-deny",
                    "",
                    says("a", "Deny", "", found),
                    policy("b", "first-applicable", "", VARIABLE, rule("r", "Deny", "", found)))));
    Run.of("export", source, "--out", folder.resolve("export.xml"))
        .assertRefused("other namespaces outside its policy");
  }

  @Test
  void aChangeThatMakesIdsCollideFailsTheGate() throws IOException {
    Function<String, Path> second =
        id ->
            write(
                id,
                set(
                    "root",
                    "deny-overrides",
                    "",
                    says("Aa", "Permit", ""),
                    says(id, "Deny", is(ROLE, "banned"))));
    try (TestPdp stock = TestPdp.stock(second.apply("BB"), "root")) {
      assertThat(stock.decide(request(ROLE, "banned"))).isEqualTo("Permit");
    }
    Run run = Run.of("diff", second.apply("B"), second.apply("BB"), "--fail-on", "new-permit");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.flat()).startsWith("unknown").contains("(Aa and BB)");
    assertThat(Run.ok("diff", second.apply("BB"), second.apply("BB"), "--fail-on", "change").flat())
        .contains("keeps colliding ids apart: Aa and BB");
    Path swapped =
        write(
            "swapped",
            set(
                "root",
                "deny-overrides",
                "",
                says("BB", "Deny", is(ROLE, "banned")),
                says("Aa", "Permit", "")));
    assertThat(Run.of("diff", swapped, second.apply("BB"), "--fail-on", "new-permit").code())
        .isEqualTo(1);
  }

  @Test
  void twoIssuersMayGiveOneAttributeTwoDatatypes() {
    String number = is("subject/level:integer@a", 1);
    String text = is("subject/level:string@b", "high");
    Path after = write("new", policy("root", "deny-unless-permit", "", rule("r", "Permit", text)));
    // Under strictAttributeIssuerMatch a request can have both, and then goes from Deny to Permit.
    Path denying =
        write("denying", policy("root", "permit-unless-deny", "", rule("r", "Deny", number)));
    assertThat(Run.of("diff", denying, after, "--fail-on", "new-permit").code()).isEqualTo(1);
  }
}
