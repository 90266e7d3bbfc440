package org.authzforceconflict.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.authzforceconflict.internal.cli.UnsignedCopy;
import org.authzforceconflict.server.ServerFolder;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user gets works away from the checkout. */
class ReleaseTest {
  @TempDir Path folder;

  @Test
  void theArchiveRuns() throws Exception {
    Path archive =
        Iterables.getOnlyElement(
            Workspace.files(Run.commandJar().getParent()).stream()
                .filter(file -> file.toString().endsWith(".tar.gz"))
                .toList());
    Path home = Files.createDirectories(folder.resolve("my tools"));
    assertThat(Run.process(home, "tar", "xzf", archive, "--strip-components=1").code()).isZero();
    Run run = Run.process(home, "./conflicts", "analyze", "examples/city-gis");
    assertThat(run.out()).as(run.err()).contains("3 conflicts, each confirmed");
    assertThat(
            Run.process(home, "./conflicts", "install", ServerFolder.create(folder), "--dry-run")
                .out())
        .contains("authzforce-conflict-server.jar");
    assertThat(Workspace.files(home)).noneMatch(file -> file.toString().contains("pap-dao"));
    assertItStartsFromItsClasses(home, run.out());
    assertThatAChangedSaxonIsNotCopied(home);
  }

  private void assertItStartsFromItsClasses(Path home, String report) throws Exception {
    Path cache = folder.resolve("cache"); // Java 17 archives no class whose path has a space.
    Path loaded = folder.resolve("loaded.txt");
    Object[] command = {
      "env",
      "-u",
      "CI",
      "XDG_CACHE_HOME=" + cache,
      "JAVA_OPTS=-Xlog:class+load:file=" + loaded,
      "./conflicts",
      "analyze",
      "examples/city-gis"
    };
    Run.process(home, command);
    Workspace.await(
        "the classes are archived",
        () ->
            Arrays.stream(cache.resolve("conflicts").toFile().list())
                .noneMatch(name -> name.endsWith(".making")));

    assertThat(Run.process(home, command).out()).isEqualTo(report);
    assertThat(loaded).content().contains("net.sf.saxon.Configuration source: shared objects file");
  }

  private void assertThatAChangedSaxonIsNotCopied(Path home) throws Exception {
    Path saxon =
        Workspace.files(home.resolve("lib")).stream()
            .filter(file -> file.getFileName().toString().startsWith("Saxon"))
            .findFirst()
            .orElseThrow();
    try (FileSystem jar = FileSystems.newFileSystem(saxon)) {
      Files.writeString(jar.getPath("added.txt"), "");
    }
    assertThat(
            Run.process(
                    home,
                    Run.java(),
                    "-cp",
                    "conflicts.jar",
                    UnsignedCopy.class.getName(),
                    folder.resolve("copy.jar"))
                .err())
        .contains("added.txt is not signed");
  }

  @Test
  void anotherMavenProjectEmbedsThePlugin() throws Exception {
    Path project =
        Workspace.copy(Workspace.ROOT.resolve("examples/embedded"), folder.resolve("project"));
    Run.ok("adopt", Workspace.CITY_GIS, "--out", project.resolve("my-pdp"));
    Workspace.copy(Workspace.CITY_GIS_REQUESTS, project);
    Workspace.copy(Workspace.CLINIC, folder.resolve("clinic"));
    Run run =
        Run.process(
            project,
            "mvn",
            "-B",
            "-q",
            "-Dmaven.repo.local=" + Workspace.ROOT.resolve("conformance-tests/target/repository"),
            "test",
            "exec:java",
            "-Dexec.args=my-pdp permit/R4.xml deny/R7.xml");
    assertThat(run.out()).as(run.err()).contains("Permit\nDeny\n");
    assertThat(project.resolve("target/surefire-reports/example.ClinicTest.txt"))
        .content()
        .contains("Tests run: 5, Failures: 0, Errors: 0, Skipped: 0");
  }
}
