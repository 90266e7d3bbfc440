package org.authzforceconflict.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.reading.XPathTest.VERSION;
import static org.authzforceconflict.reading.XPathTest.guard;
import static org.authzforceconflict.testing.Xml3.XMLNS;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One path can mean two things, by its version and by where it stands. */
class XPathScopeTest {
  private static final String ON = "xPathEnabled=\"true\"";
  private static final String FIRST = "http://www.w3.org/TR/1999/REC-xpath-19991116";
  @TempDir Path folder;

  /** Stock permits the content under one text and denies it under the other, and so must we. */
  private void assertDiffer(String permits, String denies, String content) throws IOException {
    String request =
        ("<Request %s ReturnPolicyIdList=\"false\" CombinedDecision=\"false\">"
                + "<Attributes Category=\"%s\"><Content>%s</Content></Attributes></Request>")
            .formatted(XMLNS, Xacml.RESOURCE, content);
    Path before = Workspace.write(folder.resolve("Deny/p.xml"), denies);
    Path after = Workspace.write(folder.resolve("Permit/p.xml"), permits);
    for (Path file : List.of(before, after)) {
      Path policies = file.getParent();
      try (TestPdp stock = TestPdp.of(ON, TestPdp.stockProvider(file, "s"));
          TestPdp ours = TestPdp.of(ON, TestPdp.ourProvider(policies, "watch=\"off\""))) {
        assertThat(stock.decide(request)).as("stock").isEqualTo(policies.getFileName().toString());
        assertThat(ours.decide(request)).as("ours").isEqualTo(stock.decide(request));
      }
    }
    assertThat(Run.of("diff", before, after, "--fail-on", "new-permit").code()).isEqualTo(1);
  }

  @Test
  void byItsVersion() throws IOException {
    // XPath 1.0 compares these as numbers, and 2.0 as strings.
    String second = guard("s", "", "//*[@n &lt; '10']/text()");
    assertDiffer(second, second.replace(VERSION, FIRST), "<level n=\"9\">secret</level>");
  }

  @Test
  void theEngineForgetsTheNamespacesBelowASetThatNamesAnotherVersion() throws IOException {
    BinaryOperator<String> naming =
        (version, set) ->
            set.replaceFirst(
                "<Target>",
                "<PolicySetDefaults><XPathVersion>"
                    + version
                    + "</XPathVersion></PolicySetDefaults><Target>");
    String policy =
        guard("p", "", "//level/text()").replaceFirst("<PolicyDefaults>.*</PolicyDefaults>", "");
    Function<String, String> nested =
        inner ->
            naming.apply(
                VERSION,
                set(
                    "s",
                    "first-applicable",
                    "",
                    naming.apply(inner, set("inner", "first-applicable", "", policy))));
    assertDiffer(nested.apply(VERSION), nested.apply(FIRST), "<level xmlns=\"\">secret</level>");
  }

  @Test
  void theEngineForgetsTheNamespacesOfASetInAPolicyWithVariables() throws IOException {
    String plain =
        set("s", "first-applicable", "", guard("p", "", "//level/text()"))
            .replaceFirst(
                "<Target>",
                "<PolicySetDefaults><XPathVersion>%s</XPathVersion></PolicySetDefaults><Target>"
                    .formatted(VERSION));
    String variable =
        "<VariableDefinition VariableId=\"v\">" + value("string", "x") + "</VariableDefinition>";
    assertDiffer(
        plain, plain.replaceFirst("<Rule ", variable + "$0"), "<level xmlns=\"\">secret</level>");
  }
}
