package org.authzforceconflict.internal.cli;

import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import java.util.Objects;
import org.authzforceconflict.api.PolicyChange;
import org.authzforceconflict.api.PolicyListener;
import org.authzforceconflict.internal.console.FolderRepository;
import org.authzforceconflict.internal.console.Workbench;
import org.authzforceconflict.internal.report.Warnings;
import org.authzforceconflict.internal.serve.LocalServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "serve",
    description = "Run the console and a PDP on 127.0.0.1, following the files as they change.",
    footer = {"%nExample:", "  conflicts serve examples/city-gis"})
final class ServeCommand extends BaseCommand {
  private static final int USUAL_PORT = 8080;

  @Parameters(index = "0", paramLabel = "PATH", description = "A policy file, or a folder of them.")
  private Path path = Path.of("");

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "0 is any free port. Default: " + USUAL_PORT + ", or any if that is taken.")
  private @Nullable Integer port;

  @Option(
      names = "--expression",
      paramLabel = "E",
      description = "A FIA expression to use in place of the root's, whatever its file says.")
  private @Nullable String expression;

  @Mixin PolicyOptions policies = new PolicyOptions();
  @Mixin KeepGoingOption keepGoing = new KeepGoingOption(policies);
  @Mixin VocabularyOptions vocabulary = new VocabularyOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (port != null && (port < 0 || port > 0xFFFF)) {
      throw misuse("--port must be from 0 to 65535");
    }
    FolderRepository folder =
        keepGoing.suggesting(
            path,
            () ->
                new FolderRepository(
                    path,
                    policies.reader(),
                    policies.rootChoice(expression),
                    vocabulary.specFile(path),
                    policies.pdp()));
    vocabulary.vocabulary(this, path, folder.policies());
    Warnings.folded(folder.policies()).forEach(this::warn);
    folder.policies().tree().files().leftOut().forEach(problem -> tell("left out: " + problem));
    Workbench workbench = new Workbench(folder);
    folder
        .tracker()
        .listeners()
        .add(
            new PolicyListener() {
              @Override
              public void changed(PolicyChange change) {
                tell("changed: " + change);
              }

              @Override
              public void refused(Path location, String cause) {
                cause
                    .lines()
                    .forEach(
                        line -> tell("refused; the last good policies stay in force: " + line));
              }
            });
    LocalServer server = start(folder, workbench);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  try {
                    server.close();
                  } catch (IOException e) {
                    tell("warning: " + e.getMessage());
                  }
                }));
    page().line("Console: " + server.link());
    page().line("PDP:     " + server.address() + "pdp");
    page().line("Only that link can change the policies. Press Ctrl-C to stop.");
    out().flush();
    workbench.prepare();
    Thread.currentThread().join();
    return Main.DONE;
  }

  private LocalServer start(FolderRepository folder, Workbench workbench) throws IOException {
    try {
      return new LocalServer(folder, workbench, Objects.requireNonNullElse(port, USUAL_PORT));
    } catch (BindException e) {
      if (port != null) {
        throw misuse("cannot listen on port " + port + ": " + e.getMessage());
      }
      return new LocalServer(folder, workbench, 0);
    }
  }
}
