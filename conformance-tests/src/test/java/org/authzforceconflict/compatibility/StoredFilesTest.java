package org.authzforceconflict.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.api.LivePolicies;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users stored opens whole, and means what it meant. */
class StoredFilesTest {
  @TempDir Path stored;

  @BeforeEach
  void copy() {
    Stored.copyTo(stored);
  }

  @ParameterizedTest
  @ValueSource(strings = {"adopted", "adopted-side-by-side"})
  void anAdoptedFolderDecidesTheSameAndCanBeAdoptedOver(String name) throws IOException {
    Path folder = stored.resolve(name);
    assertDecidesAs(name, folder);
    Path policies = Workspace.copy(folder.resolve("policies"), stored.resolve("policies"));
    Run.ok("adopt", policies, "--out", folder, "--force");
    assertDecidesAs(name, folder);
  }

  @ParameterizedTest
  @CsvSource({"adopted, night-2.xml", "adopted-side-by-side, nurses.xml"})
  void pinsDecideTheSameAndStillHold(String name, String pinned) throws IOException {
    Path folder = stored.resolve(name);
    Workspace.write(
        folder.resolve("pdp.xml"),
        Workspace.read(
            Workspace.ROOT.resolve(
                "conformance-tests/src/test/resources/compatibility/format-1-pins/"
                    + name
                    + ".xml")));
    assertDecidesAs(name, folder);
    Files.delete(folder.resolve("policies").resolve(pinned));
    assertThatThrownBy(() -> TestPdp.adopted(folder)).hasStackTraceContaining(" pin");
  }

  @Test
  void aSpecMeansTheSame() {
    Path spec =
        Workspace.ROOT.resolve(
            "conformance-tests/src/test/resources/compatibility/format-1-spec/conflicts.yaml");
    assertThat(
            Run.of("verify", Workspace.CLINIC, "--spec", spec, "--format", "json")
                .rows("properties", "result"))
        .containsExactly("holds", "holds", "fails");
  }

  private static void assertDecidesAs(String column, Path folder) throws IOException {
    try (TestPdp pdp = new TestPdp(TestPdp.adopted(folder))) {
      Stored.assertDecidesAs(column, pdp::respond);
      assertThat(LivePolicies.of(pdp.configuration()).refusal()).isEmpty();
    }
  }

  @Test
  void everySettingOfTheProviderTakesEffect() throws IOException {
    Path export = stored.resolve("configured/conflict-free.xml");
    try (TestPdp pdp = new TestPdp(TestPdp.adopted(export.getParent()))) {
      Stored.assertDecidesAs("configured", pdp::respond);
      Workspace.await("the export is written", () -> Files.exists(export));
      Path root = stored.resolve("adopted/policies/night-2.xml");
      Workspace.write(root, Workspace.read(root).replace("alarm", "siren"));
      Workspace.await("the change is exported", () -> Workspace.read(export).contains("siren"));
    }
  }

  @Test
  void resolutionsDecideTheSame() throws IOException {
    try (TestPdp pdp = TestPdp.ours(stored.resolve("resolved"))) {
      Stored.assertDecidesAs("resolved", pdp::respond);
    }
  }

  @Test
  void theAnalysisReadsEveryParameter() {
    Run report = Run.ok("analyze", stored.resolve("resolved"), "--format", "json");
    assertThat(report.objects("warnings")).isEmpty();
    assertThat(report.objects("unanalysed")).isEmpty();
    assertThat(report.rows("conflicts", "parent", "permit", "deny", "settled"))
        .contains("root doctors night true", "nurses assist no-writing true");
    JsonObject assumptions = report.json().getAsJsonObject("assumptions");
    assertThat(declared(assumptions, "multiValued")).containsExactlyInAnyOrder("role", "hour");
    assertThat(declared(assumptions, "singleValued")).containsExactly("action");
  }

  private static Stream<String> declared(JsonObject assumptions, String member) {
    return assumptions.getAsJsonArray(member).asList().stream()
        .map(each -> each.getAsJsonObject())
        .filter(each -> each.get("basis").getAsString().equals("declared"))
        .map(each -> each.get("id").getAsString());
  }

  @Test
  void anotherResolutionKeepsEveryLine() {
    Path file = stored.resolve("resolved/clinic.xml");
    List<String> before = Workspace.read(file).lines().toList();
    Run.ok("resolve", file, "--class", "{nurses, auditors, ...}", "--with", "NA", "--write");
    assertThat(Workspace.read(file).lines())
        .hasSizeGreaterThan(before.size())
        .containsSubsequence(before);
  }

  @Test
  void aBaselineAcceptsAllThatItNames() {
    Path policies = stored.resolve("findings");
    assertThat(Run.of("analyze", policies, "--fail-on", "any").code()).isEqualTo(1);
    Path baseline = stored.resolve("baseline.json");
    assertThat(Run.ok("analyze", policies, "--fail-on", "any", "--baseline", baseline).out())
        .contains("Not shown: 12 that the baseline accepts");
  }

  @Test
  void anExportDecidesTheSameAndIsKnownForOne() throws IOException {
    Path export = stored.resolve("export.xml");
    try (TestPdp pdp = TestPdp.ours(export)) {
      Stored.assertDecidesAs("adopted", pdp::respond);
    }
    Run.ok("export", stored.resolve("adopted-side-by-side/policies"), "--out", export);
    assertThat(export).content().contains("nurse");
  }
}
