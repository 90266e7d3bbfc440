package org.authzforceconflict.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.tolerant.TolerantReader;

/** The project's own files, the outside data, and files that tests write. */
public final class Workspace {
  public static final Path ROOT = Path.of(System.getProperty("project.root", "."));
  public static final Path CITY_GIS = ROOT.resolve("examples/city-gis");
  public static final Path CITY_GIS_REQUESTS = ROOT.resolve("examples/city-gis-requests");

  public static final Path CLINIC = ROOT.resolve("examples/clinic");
  public static final Path CLINIC_TABLES = ROOT.resolve("examples/clinic-tables");

  /** The commit of authzforce/core whose conformance cases the tests count on. */
  public static final String CORE_COMMIT = "e185d68";

  private Workspace() {}

  /** Skips the test if something is missing; in CI, fails it. See {@link Skips#skip}. */
  public static void require(boolean present, String need) {
    assertThat(present || System.getenv("CI") == null).as(need).isTrue();
    if (!present) {
      Skips.skip(need);
    }
  }

  /** A path in the outside data: under {@code policies} or {@code oasis-conformance}. */
  public static Path data(String path) {
    Path data = ROOT.resolve(System.getProperty("xacml.data", "../shared/data"));
    Path part = Path.of(path).getName(0);
    require(
        Files.isDirectory(data.resolve(part)),
        part.endsWith("policies")
            ? "the public policies need -Dxacml.data=DIR"
            : "the conformance cases need -Dauthzforce.core=DIR, a checkout of"
                + " github.com/authzforce/core at "
                + CORE_COMMIT);
    return data.resolve(path).normalize();
  }

  /** Writes a file in one step, and returns it. */
  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.move(
          Files.writeString(AtomicFiles.scratchFor(file), text),
          file,
          StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String read(Path file) {
    return new String(Limits.read(file), UTF_8);
  }

  /** The regular files under a folder, in order. */
  public static List<Path> files(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Copies a folder, and returns the copy. */
  public static Path copy(Path from, Path to) {
    files(from)
        .forEach(
            file ->
                AtomicFiles.write(to.resolve(from.relativize(file).toString()), Limits.read(file)));
    return to;
  }

  public static StandalonePdp pdp() {
    return InMemory.pdp();
  }

  public static Snapshot snapshot(Path path) {
    return Snapshot.of(
        PolicyFiles.read(path, TolerantReader.INSTANCE), RootChoice.DEFAULT, pdp().engine(), null);
  }

  public static PolicyDocument document(String name, String xml) {
    return InMemory.document(name, xml);
  }

  /** The snapshot of one document that is in no file. */
  public static Snapshot snapshot(String xml) {
    return InMemory.snapshot(xml);
  }

  public static Analysis analysis(String xml) {
    return Analysis.of(snapshot(xml), Vocabulary.DEFAULT);
  }

  /** Waits for something that another thread or process brings about. */
  public static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + Duration.ofSeconds(60).toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("waiting until " + what).isNegative();
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
    }
  }
}
