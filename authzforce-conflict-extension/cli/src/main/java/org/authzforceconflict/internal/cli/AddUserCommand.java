package org.authzforceconflict.internal.cli;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.authzforceconflict.internal.console.AccessFile;
import org.authzforceconflict.internal.install.ConsoleUsers;
import org.authzforceconflict.internal.install.StoredDomain;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "add-user",
    description =
        "Let someone into the console of an AuthzForce Server, and print their token. It takes"
            + " effect at once.",
    footer = {"%nExample:", "  conflicts add-user /opt/authzforce-ce-server admin --write '*'"})
final class AddUserCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "SERVER",
      description = "The Server's folder, which holds conf and data.")
  private Path home = Path.of("");

  @Parameters(index = "1", paramLabel = "NAME", description = "The name to sign in with.")
  private String name = "";

  @Option(
      names = "--read",
      split = ",",
      paramLabel = "ID",
      description = "The domains that they may look at, by id or externalId, or * for all.")
  private List<String> read = new ArrayList<>();

  @Option(
      names = "--write",
      split = ",",
      paramLabel = "ID",
      description = "Those that they may also change.")
  private List<String> write = new ArrayList<>();

  @Option(
      names = "--force",
      description = "Replace the token and rights of a user who is there already.")
  private boolean force;

  @Option(names = "--conf", paramLabel = "DIR", description = "Default: SERVER/conf.")
  private @Nullable Path conf;

  @Option(names = "--data", paramLabel = "DIR", description = "Default: SERVER/data.")
  private @Nullable Path data;

  @Override
  public Integer call() {
    if (!name.matches(ConsoleUsers.NAME)) {
      throw misuse("a name may have letters, digits and _ . @ -");
    }
    if (read.isEmpty() && write.isEmpty()) {
      throw misuse("give --read or --write, with some domains or '*'");
    }
    Path folder = requireNonNullElse(conf, home.resolve("conf"));
    if (!Files.exists(folder.resolve("catalog.xml"))) {
      throw new InputException(
          Location.of(folder),
          "not the configuration of an AuthzForce Server; if that is elsewhere, give --conf");
    }
    page().line(ConsoleUsers.add(folder, name, ids(read), ids(write), force));
    tell(
        "Added "
            + name
            + " to "
            + folder.resolve(AccessFile.NAME)
            + ". The token is the password, and is not shown again.");
    return Main.DONE;
  }

  /** Rights go by id, since a client can change an externalId. */
  private List<String> ids(List<String> names) {
    if (names.isEmpty() || names.contains("*")) {
      return names.isEmpty() ? names : List.of("*");
    }
    return Lists.transform(
        StoredDomain.named(names, requireNonNullElse(data, home.resolve("data"))),
        StoredDomain::id);
  }
}
