package org.authzforceconflict.internal.cli;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.authzforceconflict.internal.source.InputException;
import picocli.CommandLine.Option;

/** The option of the commands that can do without a faulty file. */
final class KeepGoingOption {
  private final PolicyOptions policies;

  KeepGoingOption(PolicyOptions policies) {
    this.policies = policies;
  }

  @Option(
      names = "--keep-going",
      description =
          "Leave out the files that have a fault, list them, and analyse the rest. Any --fail-on"
              + " then fails, and serve decides and changes nothing.")
  void keepGoing(boolean on) {
    policies.keepGoing = on;
  }

  /** Loads the policies; if files in a folder are at fault, the error names this option. */
  <T> T suggesting(Path path, Supplier<T> loading) {
    try {
      return loading.get();
    } catch (InputException e) {
      boolean mayHelp =
          !policies.keepGoing
              && e.problems().stream()
                  .map(problem -> problem.location().file())
                  .allMatch(file -> file.startsWith(path) && !file.equals(path));
      throw mayHelp
          ? e.withHint("To leave these files out and analyse the rest, add --keep-going.")
          : e;
    }
  }
}
