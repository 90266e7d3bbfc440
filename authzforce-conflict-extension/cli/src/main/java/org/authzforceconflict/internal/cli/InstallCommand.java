package org.authzforceconflict.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.install.Installation;
import org.authzforceconflict.internal.install.Preflight;
import org.authzforceconflict.internal.install.ServerLayout;
import org.authzforceconflict.internal.install.StoredDomain;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "install",
    description =
        "Set up an installed AuthzForce Server 12: its JARs, schemas, Tomcat context file, log,"
            + " domain template and domains. Each domain is checked first.",
    footer = {"%nExample:", "  conflicts install /opt/authzforce-ce-server --dry-run"})
final class InstallCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "SERVER",
      description = "The Server's folder, which holds conf, data and webapp.")
  private Path home = Path.of("");

  @Option(
      names = "--dry-run",
      description = "Check the domains and list the changes, and make none.")
  private boolean dryRun;

  @Option(
      names = "--force",
      description = "Go on although a domain would fail or decide differently.")
  private boolean force;

  @Option(
      names = "--domains",
      split = ",",
      paramLabel = "ID",
      description =
          "Only these domains, by id or externalId. The template for new ones stays as it is.")
  private List<String> domains = new ArrayList<>();

  @Option(
      names = "--stage",
      paramLabel = "STAGE",
      description =
          "How far to go, for a cluster: jar; node, which is all but the domains; or domains, the"
              + " default. With --uninstall, how far to go back.")
  private Installation.@Nullable Stage stage;

  @Option(
      names = "--uninstall",
      description = "Take the extension out. Refused while a stored policy uses a FIA algorithm.")
  private boolean uninstall;

  @Option(
      names = "--direct-pdp",
      negatable = true,
      description =
          "Answer plain decision requests without the Server's REST layer, which is several times"
              + " faster. Off until you ask for it, and then on until you say otherwise.")
  private @Nullable Boolean directPdp;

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
    if (uninstall && stage == Installation.Stage.DOMAINS) {
      throw misuse(
          "--uninstall goes back to the stage node or jar, or without --stage all the way");
    }
    if (!domains.isEmpty() && stage != null && stage != Installation.Stage.DOMAINS) {
      throw misuse("--domains does not go with --stage jar or node");
    }
    if (directPdp != null && (uninstall || stage == Installation.Stage.JAR)) {
      throw misuse("--direct-pdp and --no-direct-pdp do not go with --uninstall or --stage jar");
    }
    ServerLayout server = ServerLayout.of(home, conf, data, webapp, context);
    List<StoredDomain> only = StoredDomain.named(domains, server.data());
    Installation installation =
        uninstall
            ? Installation.uninstall(server, Optional.ofNullable(stage), only)
            : Installation.install(
                server,
                requireNonNullElse(stage, Installation.Stage.DOMAINS),
                only,
                Optional.ofNullable(directPdp));
    installation.warnings().forEach(warning -> tell("warning: " + warning));
    if (installation.steps().isEmpty()) {
      page()
          .line(
              uninstall
                  ? "The extension is not installed here."
                  : "Already installed; nothing to do.");
      return Main.DONE;
    }
    Preflight check =
        uninstall
            ? Preflight.ofLeaving(installation.leaving())
            : Preflight.of(server, installation.ours(), this::progress);
    check.warnings().forEach(warning -> tell("warning: " + warning));
    check.objections().forEach(objection -> page().line("Domain " + objection));
    if (!check.objections().isEmpty() && !force) {
      return failed(
          "nothing was changed. Mend that, leave those domains out with --domains, or go on with"
              + " --force");
    }
    installation
        .steps()
        .forEach(
            step ->
                page()
                    .line((uninstall ? "remove " : "add ") + step.purpose() + ": " + step.file()));
    page()
        .line(
            dryRun
                ? "Dry run: nothing was changed."
                : "Done. The old files are in "
                    + installation.apply()
                    + ". "
                    + (installation.needsRestart()
                        ? "It takes effect when Tomcat next starts."
                        : "Nodes that are running take this up by themselves."));
    return Main.DONE;
  }
}
