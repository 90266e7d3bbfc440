package org.authzforceconflict.internal.cli;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import java.io.IOException;
import java.net.URL;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.PdpFile;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.live.Loading;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.report.Warnings;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.tolerant.TolerantReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read policies. */
final class PolicyOptions {
  @Option(
      names = "--root",
      paramLabel = "ID",
      description =
          "The policy or policy set at the top. By default it is the one that nothing references,"
              + " or a deny-overrides set of all such, in the order of their file names.")
  private @Nullable String root;

  @Option(
      names = "--extension",
      paramLabel = "JAR",
      description =
          "A JAR of your own AuthzForce extensions, or a folder of JARs. Their code is run."
              + " Repeatable.")
  private List<Path> extensions = new ArrayList<>();

  @Option(
      names = "--pdp",
      paramLabel = "FILE",
      description =
          "A pdp.xml whose extensions, attribute providers and integer size to use. Its policies"
              + " are not read.")
  private @Nullable Path configuration;

  /** Set by {@link KeepGoingOption}. */
  boolean keepGoing;

  private final Supplier<StandalonePdp> pdp = Suppliers.memoize(this::start);

  /**
   * AuthzForce looks for extensions once, through the class loader of the thread that first uses
   * it.
   */
  private StandalonePdp start() {
    if (!extensions.isEmpty()) {
      Thread.currentThread()
          .setContextClassLoader(
              new java.net.URLClassLoader(
                  extensions.stream().flatMap(PolicyOptions::jars).toArray(URL[]::new),
                  getClass().getClassLoader()));
    }
    try {
      return configuration == null ? new StandalonePdp() : PdpFile.load(configuration);
    } catch (ServiceConfigurationError | LinkageError e) {
      if (extensions.isEmpty()) {
        throw e;
      }
      throw new InputException(
          Location.of(extensions.get(0)),
          "an extension cannot be loaded; name the JARs that it needs too: "
              + Throwables.getRootCause(e));
    }
  }

  private static Stream<URL> jars(Path path) {
    try (Stream<Path> files = Files.walk(path, 1, FileVisitOption.FOLLOW_LINKS)) {
      List<URL> jars = new ArrayList<>();
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        new java.util.jar.JarFile(jar.toFile()).close();
        jars.add(jar.toUri().toURL());
      }
      if (jars.isEmpty()) {
        throw new InputException(Location.of(path), "neither a JAR nor a folder of JARs");
      }
      return jars.stream();
    } catch (IOException e) {
      throw new InputException(path, e);
    }
  }

  StandalonePdp pdp() {
    return pdp.get();
  }

  boolean hasConfiguration() {
    return configuration != null;
  }

  DocumentReader reader() {
    return keepGoing ? TolerantReader.KEEPING_GOING : TolerantReader.INSTANCE;
  }

  RootChoice rootChoice(@Nullable String expression) {
    return new RootChoice(root, expression);
  }

  /** Reads and compiles policies, and passes on the warnings. */
  Snapshot load(
      Path path, @Nullable String expression, @Nullable Snapshot earlier, BaseCommand command) {
    // Starting the engine and reading the first file each take a moment, and need not wait for each
    // other.
    CompletableFuture<StandalonePdp> starting =
        extensions.isEmpty() && configuration == null
            ? CompletableFuture.supplyAsync(pdp)
            : CompletableFuture.completedFuture(pdp());
    PolicyFiles files = PolicyFiles.read(path, reader());
    command.progress("compiling " + path, 0, 0);
    Snapshot snapshot =
        Loading.snapshot(
            files,
            rootChoice(expression),
            starting.handle((started, failure) -> pdp).join().get().engine(),
            earlier,
            reader());
    Warnings.folded(snapshot).forEach(command::warn);
    return snapshot;
  }
}
