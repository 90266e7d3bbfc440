package org.authzforceconflict.internal.cli;

import java.nio.file.Path;
import org.authzforceconflict.internal.decision.Snapshot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command on the policies under one path. */
abstract class PolicyCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "PATH", description = "A policy file, or a folder of them.")
  Path path = Path.of("");

  @Mixin PolicyOptions policies = new PolicyOptions();

  @Option(
      names = "--expression",
      paramLabel = "E",
      description = "A FIA expression to use in place of the root's, such as 'P3 > P1 + P2'.")
  @Nullable String expression;

  Snapshot load() {
    return policies.load(path, expression, null, this);
  }
}
