package org.authzforceconflict.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.XMLNS;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The names in an XPath mean one thing, and the same in a file and in its adopted copy. */
class XPathTest {
  static final String VERSION = "http://www.w3.org/TR/2007/REC-xpath20-20070123";
  private static final String ON = "xPathEnabled=\"true\"";
  @TempDir Path folder;

  static String isSecret(String path) {
    return apply(
        "string-is-in",
        value("string", "secret"),
        "<AttributeSelector Category=\"%s\" Path=\"%s\" DataType=\"%s\" MustBePresent=\"false\"/>"
            .formatted(Xacml.RESOURCE, path, Xacml.STRING));
  }

  /** Denies a secret, and permits the rest. */
  static String guard(String id, String declarations, String path) {
    return policy(
            id,
            "first-applicable",
            "",
            rule("secret", "Deny", "", condition(isSecret(path))),
            rule("rest", "Permit", ""))
        .replaceFirst(XMLNS, XMLNS + " " + declarations)
        .replaceFirst(
            "<Target>",
            "<PolicyDefaults><XPathVersion>"
                + VERSION
                + "</XPathVersion></PolicyDefaults><Target>");
  }

  private static String request(String content) {
    return ("<Request %s ReturnPolicyIdList=\"false\" CombinedDecision=\"false\">"
            + "<Attributes Category=\"%s\"><Content>%s</Content></Attributes></Request>")
        .formatted(XMLNS, Xacml.RESOURCE, content);
  }

  private Path write(String name, String text) {
    return Workspace.write(folder.resolve(name), text);
  }

  private void assertRefusedAsByStock(String xml, String... parts) {
    Path file = write("policies/p.xml", xml);
    assertThatThrownBy(() -> TestPdp.of(ON, TestPdp.stockProvider(file, "s")))
        .hasStackTraceContaining("Duplicate declaration of namespace prefix");
    assertThatThrownBy(
            () -> TestPdp.of(ON, TestPdp.ourProvider(file.getParent(), "watch=\"off\"")).close())
        .hasStackTraceContaining(parts[0]);
    Run.of("analyze", file).assertRefused(parts);
    Run.of("adopt", file, "--out", folder.resolve("out")).assertRefused(parts);
  }

  @Test
  void aPrefixWithTwoMeanings() {
    assertRefusedAsByStock(
        set(
            "s",
            "deny-overrides",
            "",
            guard("one", "xmlns:m=\"urn:one\"", "//m:level/text()"),
            guard("two", "xmlns:m=\"urn:two\"", "//m:level/text()")),
        "p.xml:8: the namespace of the prefix m is \"urn:two\" here and \"urn:one\" on line 3");
  }

  @Test
  void twoDefaultNamespaces() {
    String prefixed =
        guard("two", "", "//level/text()")
            .replaceAll("<(/?)(\\w)", "<$1x:$2")
            .replace("xmlns=", "xmlns=\"urn:records\" xmlns:x=");
    assertRefusedAsByStock(
        set("s", "deny-overrides", "", prefixed), "p.xml:3: the default namespace is");
  }

  @Test
  void withoutAnXPathAPrefixMayHaveTwoMeanings() throws IOException {
    String xml =
        set(
            "s",
            "deny-overrides",
            "",
            says("one", "Deny", "").replace(XMLNS, "xmlns:m=\"urn:one\""),
            says("two", "Permit", "").replace(XMLNS, "xmlns:m=\"urn:two\""));
    Path file = write("policies/p.xml", xml);
    try (TestPdp stock = TestPdp.stock(file);
        TestPdp ours = TestPdp.ours(file.getParent())) {
      assertThat(ours.decide(request("<a/>"))).isEqualTo(stock.decide(request("<a/>")));
    }
  }

  @Test
  void aRequestWithAnXPathBindsEachPrefixOnce() {
    Path policy = write("p.xml", guard("p", "xmlns:m=\"urn:one\"", "//m:level/text()"));
    String content =
        request("<m:a xmlns:m=\"urn:two\"><level xmlns=\"urn:one\">secret</level></m:a>");
    assertThat(Run.ok("decide", policy, "--request", write("r.xml", content)).out())
        .startsWith("Deny");
    String withXPath =
        content
            .replace(
                "<Attributes ",
                "<RequestDefaults><XPathVersion>%s</XPathVersion></RequestDefaults><Attributes "
                    .formatted(VERSION))
            .replace("<level xmlns=\"urn:one\">secret</level>", "")
            .replace(
                "</Content>",
                ("</Content>\n"
                     + "<Attribute AttributeId=\"part\" IncludeInResult=\"false\"><AttributeValue"
                     + " xmlns:m=\"urn:one\" XPathCategory=\"%s\" DataType=\"%s\">"
                     + "//m:a</AttributeValue></Attribute>")
                    .formatted(
                        Xacml.RESOURCE, Xacml.NAMESPACE_PREFIX + "3.0:data-type:xpathExpression"));
    Run.of("decide", policy, "--request", write("r.xml", withXPath))
        .assertRefused("r.xml:2: the namespace of the prefix m");
  }

  private static String old(String declarations, String... rules) {
    return "<Policy xmlns=\"%s2.0:policy:schema:os\" %s PolicyId=\"p\" RuleCombiningAlgId=\"%s\"><Target/>%s</Policy>"
        .formatted(
            Xacml.NAMESPACE_PREFIX,
            declarations,
            Algorithm.FIRST_APPLICABLE.id(true),
            String.join("", rules).replaceAll("Category=\"[^\"]*\" Path", "RequestContextPath"));
  }

  @Test
  void anOldPolicyWithASelectorIsEquivalentToItsAdoptedCopy() {
    int copies = 0;
    for (String declarations : List.of("", "xmlns:m=\"urn:one\"")) {
      String path = declarations.isEmpty() ? "//level/text()" : "//m:level/text()";
      Path file =
          write("p.xml", old(declarations, rule("r", "Permit", "", condition(isSecret(path)))));
      Path out = folder.resolve("out" + copies++);
      Run.ok("adopt", file, "--out", out);
      assertThat(Run.ok("diff", file, out.resolve("policies")).out()).startsWith("equivalent");
    }
  }

  @Test
  void anOldSelectorsPrefixHasOneMeaningToo() {
    String rule = rule("r", "Permit", "", condition(isSecret("//m:level/text()")));
    Path file =
        write(
            "p.xml",
            old("xmlns:m=\"urn:one\"", rule, rule.replace("\"r\"", "\"q\" xmlns:m=\"urn:two\"")));
    Run.of("analyze", file).assertRefused("p.xml:2: the namespace of the prefix m");
  }

  private void assertAdoptedCopyDenies(Path file, String content) throws IOException {
    Path out = folder.resolve("out" + content.length());
    assertThat(Run.ok("decide", file, "--request", write("r.xml", request(content))).out())
        .startsWith("Deny");
    Run.ok("adopt", file, "--out", out);
    try (TestPdp pdp = new TestPdp(TestPdp.adopted(out))) {
      assertThat(pdp.decide(request(content))).isEqualTo("Deny");
    }
    assertThat(Run.ok("diff", file, out.resolve("policies")).out()).startsWith("equivalent");
  }

  @Test
  void adoptKeepsTheDefaultNamespaceOfAMendedFile() throws IOException {
    String mended =
        guard("p", "", "//level/text()")
            .replace(" Version=\"1.0\"", "")
            .replaceAll("<(/?)(\\w)", "<$1x:$2");
    assertAdoptedCopyDenies(
        write("p.xml", mended.replace("xmlns=", "xmlns:x=")), "<level xmlns=\"\">secret</level>");
    assertAdoptedCopyDenies(
        write("p.xml", mended.replace("xmlns=", "xmlns=\"urn:one\" xmlns:x=")),
        "<level xmlns=\"urn:one\">secret</level>");
  }

  @Test
  void adoptGivesAJsonPolicyNoDefaultNamespace() throws IOException {
    String json =
        """
        {"id": "p", "version": "1.0", "combinerId": "%s", "defaults": {"xPathVersion": "%s"},
         "combinerArgs": [
          {"rule": {"id": "secret", "effect": "Deny", "condition": {"funcCall": {"funcId": "%s", "argExprs": [
            {"const": "secret"},
            {"attrSelector": {"category": "%s", "path": "//level/text()", "dataType": "%s", "mustBePresent": false}}]}}}},
          {"rule": {"id": "rest", "effect": "Permit"}}]}
        """
            .formatted(
                Algorithm.FIRST_APPLICABLE.id(true),
                VERSION,
                Xacml.FUNCTION + "string-is-in",
                Xacml.RESOURCE,
                Xacml.STRING);
    assertAdoptedCopyDenies(write("p.json", json), "<level xmlns=\"\">secret</level>");
  }
}
