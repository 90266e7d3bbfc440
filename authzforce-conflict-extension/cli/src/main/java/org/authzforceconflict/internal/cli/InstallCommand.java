package org.authzforceconflict.internal.cli;

import java.nio.file.Path;
import org.authzforceconflict.internal.install.Installation;
import org.authzforceconflict.internal.install.ServerLayout;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "install",
    description =
        "Set up an installed AuthzForce Server 12: its JARs, schemas, Tomcat context file, domain"
            + " template and domains. Stop the Server first.",
    footer = {"%nExample:", "  conflicts install /opt/authzforce-ce-server --dry-run"})
final class InstallCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "SERVER",
      description = "The Server's folder, which holds conf, data and webapp.")
  private Path home = Path.of("");

  @Option(names = "--dry-run", description = "List the changes, and make none.")
  private boolean dryRun;

  @Option(
      names = "--uninstall",
      description = "Take the extension out. Refused while a stored policy uses a FIA algorithm.")
  private boolean uninstall;

  @Option(
      names = "--context",
      paramLabel = "FILE",
      description =
          "Tomcat's context file for the Server. Default: Catalina/localhost/authzforce-ce.xml"
              + " where the Server's packages put it.")
  private @Nullable Path context;

  @Option(names = "--conf", paramLabel = "DIR", description = "Default: SERVER/conf.")
  private @Nullable Path conf;

  @Option(names = "--data", paramLabel = "DIR", description = "Default: SERVER/data.")
  private @Nullable Path data;

  @Option(
      names = "--webapp",
      paramLabel = "DIR",
      description = "The unpacked WAR. Default: SERVER/webapp.")
  private @Nullable Path webapp;

  @Override
  public Integer call() {
    ServerLayout server = ServerLayout.of(home, conf, data, webapp, context);
    Installation installation =
        uninstall ? Installation.uninstall(server) : Installation.install(server);
    installation
        .steps()
        .forEach(
            step ->
                page()
                    .line((uninstall ? "remove " : "add ") + step.purpose() + ": " + step.file()));
    if (installation.steps().isEmpty()) {
      page()
          .line(
              uninstall
                  ? "The extension is not installed here."
                  : "Already installed; nothing to do.");
    } else if (dryRun) {
      page().line("Dry run: nothing was changed.");
    } else {
      page().line("Done. The old files are in " + installation.apply() + ". Now start Tomcat.");
    }
    return Main.DONE;
  }
}
