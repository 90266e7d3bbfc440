package org.authzforceconflict.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plugin JAR, away from the checkout, with nothing but the stock engine beside it. */
class PluginJarTest {
  @TempDir Path folder;

  static Path pluginJar() {
    return Iterables.getOnlyElement(
        Workspace.files(Workspace.ROOT.resolve("authzforce-conflict-extension/pdp/target")).stream()
            .filter(file -> file.toString().endsWith("-plugin.jar"))
            .toList());
  }

  @Test
  void servesAnAdoptedFolderThatWasMoved() throws Exception {
    Path lib = Files.createDirectories(folder.resolve("lib"));
    Files.copy(pluginJar(), lib.resolve("plugin.jar"));
    for (Path jar :
        Workspace.files(Workspace.ROOT.resolve("conformance-tests/target/stock-engine"))) {
      Files.copy(jar, lib.resolve(jar.getFileName()));
    }
    assertThat(Workspace.files(lib))
        .noneMatch(
            jar ->
                jar.getFileName()
                    .toString()
                    .matches("(automaton|gson|authzforce-conflict|json|jspecify).*"));
    Run.ok("adopt", Workspace.CITY_GIS, "--out", folder.resolve("first"));
    Path moved = Files.move(folder.resolve("first"), folder.resolve("my pdp"));
    Path program =
        Files.copy(
            Workspace.ROOT.resolve("examples/embedded/src/main/java/example/Decide.java"),
            folder.resolve("Decide.java"));
    Run run =
        Run.process(
            folder,
            Stream.concat(
                    Stream.of(Run.java(), "-cp", lib + "/*", program, moved),
                    CaseStudy.files().stream())
                .toArray());
    assertThat(run.out().lines()).as(run.err()).isEqualTo(CaseStudy.INTENDED);
  }

  /** Only the old engine's Maven properties are put first, since its classes need another JAXB. */
  @Test
  void anEngineThatIsTooOldIsNamedAtTheStart() throws Exception {
    Path target = Workspace.ROOT.resolve("conformance-tests/target");
    try (java.nio.file.FileSystem jar =
        FileSystems.newFileSystem(target.resolve("hosts/old-engine.jar"))) {
      for (Path file : Workspace.files(jar.getPath("/META-INF/maven"))) {
        Workspace.write(folder.resolve("old" + file), Workspace.read(file));
      }
    }
    Run.ok("adopt", Workspace.CITY_GIS, "--out", folder.resolve("pdp"));
    Run run =
        Run.process(
            folder,
            Run.java(),
            "-cp",
            Joiner.on(File.pathSeparator)
                .join(pluginJar(), "old", target.resolve("stock-engine") + "/*"),
            Workspace.ROOT.resolve("examples/embedded/src/main/java/example/Decide.java"),
            "pdp");
    assertThat(run.code()).isNotZero();
    assertThat(run.err()).contains("AuthzForce Core 20.3.2 is not supported", "needs Core 21.0.1");
  }

  @Test
  void holdsOnlyOurOwnPackages() throws IOException {
    try (java.util.jar.JarFile jar = new java.util.jar.JarFile(pluginJar().toFile())) {
      assertThat(jar.stream().map(entry -> entry.getName()).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("org/authzforceconflict/"));
    }
  }
}
