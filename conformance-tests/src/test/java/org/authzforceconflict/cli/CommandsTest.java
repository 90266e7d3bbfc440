package org.authzforceconflict.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void aConflictHasItsRulesConditionSettlementAndWitness() {
    assertThat(Run.ok("analyze", Workspace.CITY_GIS).flat())
        .contains(
            "1. P2 permits what P1 denies in city-gis (city-gis.xml:3) when role includes public,"
                + " role includes planner, action is write Permit by rule planners-do-anything"
                + " (P2.xml:6) \"",
            "Deny by rule public-never-writes (P1.xml:33) \"",
            "today P1 + P2 gives Permit witness role = public + planner, action = write",
            "several values for role");
  }

  @Test
  void theExplanationHasTheClassTheRulesAndTheResultant() {
    assertThat(
            Run.ok("decide", Workspace.CITY_GIS, "--request", CaseStudy.files().get(4), "--explain")
                .flat())
        .startsWith(
            "Deny city-gis (city-gis.xml:3) class {P1, P3} Permit P1, by rule public-reads-roads"
                + " (P1.xml:6) Deny P3, by rule sensitive-zone (P3.xml:6) resultant P3 > P1 result"
                + " Deny ");
  }

  @Test
  void classesHaveTheirResultants() {
    assertThat(
            Run.ok("classes", Workspace.CITY_GIS, "--format", "json").rows("classes", "resultant"))
        .containsExactly("NA", "P1", "P2", "P3", "P1 + P2", "P3 > P1", "P3 > P2", "P3 > P1 + P2");
  }

  @Test
  void aJsonRequestMayUseShorthand() {
    Path request =
        Workspace.write(
            folder.resolve("r.json"),
            """
            {"Request": {"AccessSubject": {"Attribute": {"AttributeId": "urn:oasis:names:tc:xacml:2.0:subject:role", "Value": ["planner"]}},
              "Resource": [{"Attribute": [{"AttributeId": "urn:example:gis:x", "Value": 500}, {"AttributeId": "urn:example:gis:y", "DataType": "integer", "Value": "250"}]}]}}
            """);
    assertThat(Run.ok("decide", Workspace.CITY_GIS, "--request", request).out())
        .isEqualTo("Deny\n");
    assertThat(Run.ok("decide", Workspace.CITY_GIS, "--request", request, "--root", "P2").out())
        .isEqualTo("Permit\n");
    assertThat(
            Run.ok(
                    "decide",
                    Workspace.CITY_GIS,
                    "--request",
                    request,
                    "--expression",
                    "P1 + P2 + P3")
                .out())
        .isEqualTo("Permit\n");
  }

  @Test
  void aReferenceTakesTheLatestVersionThatFits() {
    Map.of("1.0", "Deny", "1.5", "Permit", "2.0", "Deny")
        .forEach(
            (version, effect) ->
                Workspace.write(
                    folder.resolve("in/p/" + version + ".xml"),
                    says("p", effect, "")
                        .replace("Version=\"1.0\"", "Version=\"" + version + "\"")));
    Workspace.write(
        folder.resolve("in/root.xml"),
        set(
            "root",
            "deny-overrides",
            "",
            "<PolicyIdReference Version=\"1.*\">p</PolicyIdReference>"));
    Run run =
        Run.ok(
            "decide",
            folder.resolve("in"),
            "--request",
            Workspace.write(folder.resolve("r.xml"), request()));
    assertThat(run.out()).startsWith("Permit\n");
    assertThat(run.err()).contains("left out 2 files");
  }

  @Test
  void adoptNeverOverwritesUnlessTold() {
    Path out = folder.resolve("out");
    Workspace.write(out.resolve("pdp.xml"), "mine");
    Run.of("adopt", Workspace.CITY_GIS, "--out", out)
        .assertRefused("pdp.xml: already exists", "--force");
    assertThat(Workspace.files(out)).containsExactly(out.resolve("pdp.xml"));
    Run.ok("adopt", Workspace.CITY_GIS, "--out", out, "--force");
    assertThat(out.resolve("pdp.xml.bak")).hasContent("mine");
    assertThat(out.resolve("policies/P1.xml"))
        .content()
        .contains(Xacml.FIA_FOR_RULES, "deny-overrides(*)");
  }

  @Test
  void adoptKeepsAnExpressionForAnImplicitRoot() throws IOException {
    Run.ok(
        "adopt",
        CaseStudy.barePolicies(folder.resolve("in")),
        "--expression",
        "P3 > P1 + P2",
        "--out",
        folder.resolve("out"));
    try (TestPdp pdp = new TestPdp(TestPdp.adopted(folder.resolve("out")))) {
      assertThat(Lists.transform(CaseStudy.requests(), pdp::decide)).isEqualTo(CaseStudy.INTENDED);
    }
  }
}
