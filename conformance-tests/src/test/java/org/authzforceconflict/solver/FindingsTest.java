package org.authzforceconflict.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Findings as the command line reports them. */
class FindingsTest {
  @TempDir Path folder;

  private Path flawed(String... more) {
    return Workspace.write(
        folder.resolve("my policies/root.xml"),
        set(
            "root",
            "deny-overrides",
            "",
            says("Aa", "Permit", is(ROLE, "a")),
            says("BB", "Deny", is(ROLE, "a", "b")),
            says("padded", "Deny", is(ACTION, " read")),
            says("twin", "Deny", is(ROLE, "b")),
            says(
                "never",
                "Permit",
                anyOf(
                    match("integer-less-than", 9, HOUR, false)
                        + match("integer-greater-than", 8, HOUR, false))),
            String.join("", more)));
  }

  @Test
  void eachKindIsReportedWithItsCause() {
    Run run = Run.ok("analyze", flawed(), "--format", "json", "--single-valued", "hour");
    assertThat(run.rows("findings", "kind", "message"))
        .contains(
            "overridden Aa is always overridden by BB",
            "redundant twin is redundant beside BB",
            "never-applies never never applies",
            "padded-value padded-rule compares with \" read\"",
            "gap root leaves some requests undecided")
        .anyMatch(
            row ->
                row.startsWith("id-collision BB has the same place in the engine's cache as Aa"));
  }

  @Test
  void aBaselineLetsOnlyNewFindingsFail() {
    Path baseline = folder.resolve("accepted.json");
    assertThat(Run.of("analyze", flawed(), "--fail-on", "conflict").code()).isEqualTo(1);
    Run.ok("analyze", flawed(), "--fail-on", "indeterminate", "--write-baseline", baseline);
    assertThat(Run.ok("analyze", flawed(), "--fail-on", "any", "--baseline", baseline).out())
        .doesNotContain("permits what");
    Run run =
        Run.of(
            "analyze",
            flawed(says("new", "Permit", is(ROLE, "c"))),
            "--fail-on",
            "conflict",
            "--baseline",
            baseline);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("new permits what BB denies").doesNotContain("Aa permits");
    Run.of("analyze", flawed(), "--fail-on", "conflct").assertRefused("--fail-on takes");
    Run.of("analyze", flawed(), "--write-baseline", flawed()).assertRefused("root.xml");
  }

  @Test
  void sarifHasFileAndLine() {
    Path file = flawed();
    JsonObject sarif = Run.ok("analyze", file, "--format", "sarif").json();
    assertThat(sarif.get("version").getAsString()).isEqualTo("2.1.0");
    JsonObject first =
        sarif
            .getAsJsonArray("runs")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject();
    JsonObject place =
        first
            .getAsJsonArray("locations")
            .get(0)
            .getAsJsonObject()
            .getAsJsonObject("physicalLocation");
    assertThat(first.get("ruleId").getAsString()).isEqualTo("conflict");
    assertThat(place.getAsJsonObject("artifactLocation").get("uri").getAsString())
        .endsWith("my%20policies/root.xml");
    assertThat(
            Workspace.read(file)
                .lines()
                .toList()
                .get(place.getAsJsonObject("region").get("startLine").getAsInt() - 1))
        .contains("PolicyId=\"Aa\"");
  }
}
