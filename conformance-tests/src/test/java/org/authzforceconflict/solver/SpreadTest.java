package org.authzforceconflict.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Spread;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rules that are spread over many attributes, so that no diagram holds their root. */
class SpreadTest {
  private final Spread spread = new Spread(100);

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void write() {
    file = Workspace.write(folder.resolve("spread.xml"), spread.xml());
  }

  @Test
  void nothingIsLeftUnanalysed() {
    Run run = Run.ok("analyze", file, "--format", "json");
    assertThat(run.objects("unanalysed")).isEmpty();
    assertThat(run.objects("conflicts"))
        .hasSizeGreaterThan(2000)
        .allMatch(each -> each.get("certainty").getAsString().equals("confirmed"));
    assertThat(run.objects("findings")).map(each -> each.get("kind").getAsString()).contains("gap");
  }

  @Test
  void findingsStopAtTheTimeLimitAndAGateThenFails() {
    Path small = Workspace.write(folder.resolve("small.xml"), new Spread(1).xml());
    assertThat(Run.ok("analyze", small, "--time-limit", 0).flat())
        .contains("NOT ANALYSED", "raise it with --time-limit");
    assertThat(Run.of("analyze", small, "--fail-on", "redundant").code()).isZero();
    assertThat(Run.of("analyze", small, "--fail-on", "redundant", "--time-limit", 0).code())
        .isEqualTo(1);
  }

  @Test
  void oneFlippedRuleIsFound() {
    assertThat(
            Run.ok("diff", file, Workspace.write(folder.resolve("flipped.xml"), spread.flipped()))
                .flat())
        .startsWith("more permissive")
        .contains("Deny becomes Permit", "rule p0r1", "witness");
  }

  @Test
  void classesAreListedThoughTheyCannotBeCounted() {
    Run run = Run.ok("classes", file, "--limit", 3, "--offset", 1, "--format", "json");
    JsonObject report = run.json();
    assertThat(report.get("atLeast").getAsBoolean()).isTrue();
    assertThat(report.get("exact").getAsBoolean()).isFalse();
    assertThat(run.objects("classes"))
        .hasSize(3)
        .doesNotHaveDuplicates()
        .allMatch(each -> !each.getAsJsonArray("policies").isEmpty());
  }

  @Test
  void theExportIsEquivalent() {
    Path export = folder.resolve("export.xml");
    assertThat(Run.ok("export", file, "--out", export).flat())
        .contains("merged by outcome", "every request");
    assertThat(Run.ok("diff", file, export).out()).startsWith("equivalent");
  }
}
