package org.authzforceconflict.internal.cli;

import java.nio.file.Path;
import org.authzforceconflict.internal.decision.Snapshot;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command on the policies under one path. */
abstract class PolicyCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "PATH", description = "A policy file, or a folder of them.")
  Path path = Path.of("");

  @Mixin PolicyOptions policies = new PolicyOptions();

  Snapshot load() {
    return policies.load(path, this);
  }
}
