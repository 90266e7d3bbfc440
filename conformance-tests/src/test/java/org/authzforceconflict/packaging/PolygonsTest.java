package org.authzforceconflict.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.value;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.ExtensionJar;
import org.authzforceconflict.testing.OwnGeoXacml;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

/** The case study with its zones as polygons, with our GeoXACML functions and with a host's own. */
class PolygonsTest {
  private static final Path EXAMPLE = Workspace.ROOT.resolve("examples/city-gis-polygons");
  private static final String BOW_TIE = "POLYGON ((10 10, 40 40, 40 10, 10 40, 10 10))";
  @TempDir Path folder;

  /** A request of the case study, with a shape in place of its coordinates. */
  private static String at(String request, String shape) {
    return request.replaceFirst(
        "(?s)<Attribute AttributeId=\"urn:example:gis:x\".*?>(\\d+)<.*?>(\\d+)</AttributeValue>",
        "<Attribute AttributeId=\"urn:example:gis:shape\" IncludeInResult=\"false\">"
            + value("geometry", shape));
  }

  private static List<String> requests() {
    return CaseStudy.requests().stream().map(request -> at(request, "POINT ($1 $2)")).toList();
  }

  private static String plannerWrites(String shape) {
    return at(CaseStudy.requests().get(3), shape);
  }

  @Test
  void everyConflictIsConfirmedByARequestThatTheAdoptedPdpTakes() throws IOException {
    Run run = Run.ok("analyze", EXAMPLE, "--format", "json");
    assertThat(run.err()).isEmpty();
    assertThat(run.rows("conflicts", "permit", "deny", "certainty"))
        .containsExactlyInAnyOrder("P1 P3 confirmed", "P2 P3 confirmed", "P2 P1 confirmed");
    Run.ok("adopt", EXAMPLE, "--out", folder);
    try (TestPdp pdp = new TestPdp(TestPdp.adopted(folder))) {
      assertThat(run.objects("conflicts"))
          .allSatisfy(
              each ->
                  assertThat(pdp.decide(each.get("witness").getAsString()))
                      .isEqualTo(each.get("witnessDecision").getAsString()));
      assertThat(requests().stream().map(pdp::decide)).isEqualTo(CaseStudy.INTENDED);
      assertThat(pdp.decide(plannerWrites("LINESTRING (300 250, 700 250)"))).isEqualTo("Deny");
      assertThat(
              pdp.decide(
                  plannerWrites("POINT (100 100)")
                      .replace(
                          "<AttributeValue DataType=\"" + GeoXacml.GEOMETRY,
                          "<AttributeValue xmlns:g=\""
                              + GeoXacml.NAMESPACE
                              + "\" g:srid=\"3857\" DataType=\""
                              + GeoXacml.GEOMETRY)))
          .isEqualTo("Indeterminate");
    }
    assertThat(
            Run.ok("analyze", folder.resolve("policies"), "--pdp", folder.resolve("pdp.xml"))
                .flat())
        .contains("3 conflicts, each confirmed");
  }

  @Test
  void aGeometryThatOnlyAnotherExtensionReadsIsOpaque() {
    Path file =
        Workspace.write(
            folder.resolve("p.xml"),
            Workspace.read(EXAMPLE.resolve("city-gis.xml"))
                .replaceFirst("POLYGON \\(\\(400[^<]*", BOW_TIE));
    Run run = Run.ok("analyze", file);
    assertThat(run.err().replaceAll("\\s+", " ")).contains("p.xml:", "Self-intersection", "opaque");
    assertThat(run.out()).contains("possible");
  }

  /** Each is a JVM of its own, since AuthzForce looks for extensions once. */
  @Test
  void oursStandAsideForAHostsOwn() throws Exception {
    Path own = Files.createDirectories(folder.resolve("own"));
    ExtensionJar.write(own.resolve("own.jar"), OwnGeoXacml.class);
    Files.copy(
        Path.of(Geometry.class.getProtectionDomain().getCodeSource().getLocation().toURI()),
        own.resolve("jts.jar"));
    Run analysis =
        Run.process(
            folder, Run.java(), "-jar", Run.commandJar(), "analyze", EXAMPLE, "--extension", own);
    assertThat(analysis.flat())
        .as(analysis.err())
        .contains("3 conflicts, each confirmed", "in the coordinate system of the zones (guessed)");

    Run.ok("adopt", EXAMPLE, "--out", folder.resolve("pdp"));
    Path bowTie = Workspace.write(folder.resolve("bow.xml"), plannerWrites(BOW_TIE));
    Path inZone = Workspace.write(folder.resolve("zone.xml"), plannerWrites("POINT (500 250)"));
    String plugin =
        PluginJarTest.pluginJar()
            + File.pathSeparator
            + Workspace.ROOT.resolve("conformance-tests/target/stock-engine")
            + "/*";
    for (boolean withOwn : List.of(false, true)) {
      Run run =
          Run.process(
              folder,
              Run.java(),
              "-cp",
              plugin + (withOwn ? File.pathSeparator + own + "/*" : ""),
              Workspace.ROOT.resolve("examples/embedded/src/main/java/example/Decide.java"),
              "pdp",
              inZone,
              bowTie);
      assertThat(run.out().lines())
          .as(run.err())
          .containsExactly("Deny", withOwn ? "Permit" : "Indeterminate");
    }
  }
}
