package org.authzforceconflict.internal.cli;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.report.Warnings;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.PolicyFiles;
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

  private final Supplier<StandalonePdp> pdp = Suppliers.memoize(StandalonePdp::new);

  StandalonePdp pdp() {
    return pdp.get();
  }

  DocumentReader reader() {
    return DocumentReader.STRICT;
  }

  RootChoice rootChoice(@Nullable String expression) {
    return new RootChoice(root, expression);
  }

  /** Reads and compiles policies, and passes on the warnings. */
  Snapshot load(
      Path path, @Nullable String expression, @Nullable Snapshot earlier, BaseCommand command) {
    // Starting the engine and reading the first file each take a moment, and need not wait for each
    // other.
    CompletableFuture<StandalonePdp> starting = CompletableFuture.supplyAsync(pdp);
    PolicyFiles files = PolicyFiles.read(path, reader());
    command.progress("compiling " + path, 0, 0);
    Snapshot snapshot =
        Snapshot.of(
            files,
            rootChoice(expression),
            starting.handle((started, failure) -> pdp).join().get().engine(),
            earlier);
    Warnings.about(snapshot).forEach(command::warn);
    return snapshot;
  }
}
