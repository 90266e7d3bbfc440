package org.authzforceconflict.decisions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.PolygonsIntersect;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of the paper by Yahiaoui, Zinedine and Harti. */
class CaseStudyTest {
  private static final String ZONE = "POLYGON((400 200, 600 200, 600 300, 400 300, 400 200))";
  private static final String EXTENT = "resource/extent:string";

  @TempDir Path folder;

  @Test
  void theSevenRequestsGetTheIntendedDecisions() throws IOException {
    Run.ok("adopt", Workspace.CITY_GIS, "--out", folder);
    try (TestPdp pdp = new TestPdp(TestPdp.adopted(folder))) {
      assertThat(Lists.transform(CaseStudy.requests(), pdp::decide)).isEqualTo(CaseStudy.INTENDED);
    }
    assertThat(
            Lists.transform(
                CaseStudy.files(),
                file ->
                    Run.ok("decide", Workspace.CITY_GIS, "--request", file)
                        .out()
                        .lines()
                        .findFirst()
                        .orElseThrow()))
        .isEqualTo(CaseStudy.INTENDED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "deny-overrides",
        "permit-overrides",
        "ordered-deny-overrides",
        "ordered-permit-overrides",
        "deny-unless-permit",
        "permit-unless-deny",
        "first-applicable",
        "only-one-applicable"
      })
  void noStandardAlgorithmGivesThem(String algorithm) throws IOException {
    Workspace.write(
        CaseStudy.barePolicies(folder).resolve("root.xml"),
        set("root", algorithm, "", policyRef("P1"), policyRef("P2"), policyRef("P3")));
    try (TestPdp stock = TestPdp.stock(folder, "root")) {
      assertThat(Lists.transform(CaseStudy.requests(), stock::decide))
          .hasSize(7)
          .isNotEqualTo(CaseStudy.INTENDED);
    }
  }

  @Test
  void withRealPolygons() throws IOException {
    Workspace.copy(Workspace.CITY_GIS, folder);
    Workspace.write(
        folder.resolve("P3.xml"),
        says("P3", "Deny", anyOf(match("polygons-intersect", ZONE, EXTENT, false))));
    List<String> requests =
        Lists.transform(
            CaseStudy.requests(),
            request ->
                request.replace(
                    "<Attribute AttributeId=\"urn:example:gis:x\"",
                    "<Attribute AttributeId=\"extent\" IncludeInResult=\"false\">"
                        + value(
                            "string",
                            request.contains(">500<")
                                ? "POLYGON((550 250, 700 250, 700 400, 550 250))"
                                : "POLYGON((0 0, 100 0, 100 100, 0 0))")
                        + "</Attribute><Attribute AttributeId=\"urn:example:gis:x\""));
    try (TestPdp pdp =
        TestPdp.of(
            "",
            "<function>"
                + PolygonsIntersect.ID
                + "</function>"
                + TestPdp.ourProvider(folder, ""))) {
      assertThat(Lists.transform(requests, pdp::decide)).isEqualTo(CaseStudy.INTENDED);
    }
    assertThat(
            Run.ok("analyze", folder, "--format", "json")
                .rows("conflicts", "permit", "deny", "certainty"))
        .containsExactlyInAnyOrder("P2 P1 confirmed", "P1 P3 confirmed", "P2 P3 confirmed");
  }

  @Test
  void withAFunctionThatIsNotThere() {
    Workspace.copy(Workspace.CITY_GIS, folder);
    Workspace.write(
        folder.resolve("P3.xml"),
        says(
            "P3",
            "Deny",
            "",
            condition(
                apply("polygons-touch", value("string", ZONE), only("resource/extent:string")))));
    Run run = Run.ok("analyze", folder, "--format", "json");
    assertThat(run.rows("conflicts", "permit", "deny", "certainty"))
        .containsExactlyInAnyOrder("P2 P1 confirmed", "P1 P3 possible", "P2 P3 possible");
    assertThat(run.rows("conflicts", "reason")).last().asString().contains("polygons-touch");
    assertThat(run.err()).containsOnlyOnce("the function urn:example:polygons-touch is not loaded");
  }

  @Test
  void fourRectanglesMakeTenClasses() {
    int[][] rectangles = {{0, 50, 30, 80}, {30, 80, 50, 100}, {20, 100, 10, 60}, {90, 130, 0, 20}};
    for (int i = 0; i < 4; i++) {
      String bounds = "";
      for (int side = 0; side < 4; side++) {
        bounds +=
            match(
                side % 2 == 0 ? "integer-less-than" : "integer-greater-than",
                rectangles[i][side],
                side < 2 ? "resource/x:integer" : "resource/y:integer",
                false);
      }
      Workspace.write(
          folder.resolve("P" + (i + 1) + ".xml"), says("P" + (i + 1), "Permit", anyOf(bounds)));
    }
    Run run = Run.ok("classes", folder, "--format", "json");
    assertThat(run.json().get("count").getAsString()).isEqualTo("10");
    assertThat(
            Lists.transform(run.rows("classes", "policies"), row -> row.replaceAll("[^P0-9]", "")))
        .containsExactly("", "P1", "P2", "P3", "P4", "P1P2", "P1P3", "P2P3", "P3P4", "P1P2P3");
  }
}
