package org.authzforceconflict.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.report.VerifyReport;
import org.authzforceconflict.internal.request.Requests;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.spec.Examples;
import org.authzforceconflict.internal.spec.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description =
        "Check the properties of the spec, and example requests. Each holds, fails with a"
            + " counterexample and the rule to blame, or is unknown. Exits with 1 unless all hold.",
    footer = {
      "%nA spec, in conflicts.yaml:",
      "  properties:",
      "    - name: Guests never write",
      "      when: role includes guest and action is write",
      "      never: Permit       # or always:, or sometimes:",
      "%nExamples:",
      "  conflicts verify examples/clinic",
      "  conflicts verify examples/clinic --examples examples/clinic-requests --format junit"
    })
final class VerifyCommand extends AnalysisCommand {
  private static final int SHOWN = 20;

  enum Output {
    TEXT,
    JSON,
    SARIF,
    JUNIT
  }

  @Option(
      names = "--examples",
      paramLabel = "DIR",
      description =
          "A folder with requests in subfolders permit, deny, not-applicable and indeterminate. The"
              + " rules that decide none of them are listed.")
  private @Nullable Path examples;

  @Option(names = "--format", paramLabel = "text|json|sarif|junit", description = "Default: text.")
  private Output format = Output.TEXT;

  @Option(
      names = "--all",
      description = "List every rule that no example exercises, not only the first " + SHOWN + ".")
  private boolean all;

  @Override
  public Integer call() {
    Spec written = vocabulary.spec(path);
    Optional<List<Map.Entry<Requests.Individual, Outcome>>> requests =
        Optional.ofNullable(examples).map(folder -> Examples.read(folder, this::warn));
    Snapshot snapshot = load();
    if (!written.hasProperties() && requests.isEmpty()) {
      throw nothingToVerify(written);
    }
    Vocabulary declared = vocabulary.vocabulary(this, path, snapshot);
    VerifyReport report =
        VerifyReport.of(
            snapshot,
            declared,
            written.properties(Terms.of(snapshot), this::warn),
            requests.map(
                each -> Examples.check(each, policies.pdp(), snapshot, declared, this::progress)),
            this::progress);
    switch (format) {
      case TEXT -> report.write(page(), all ? Integer.MAX_VALUE : SHOWN);
      case JSON -> print(report.toJson());
      case SARIF -> print(report.toSarif());
      case JUNIT -> out().println(report.toJunit());
    }
    long failures = report.failures();
    return failures == 0
        ? Main.DONE
        : failed(Words.count(failures, "check") + (failures == 1 ? " does" : " do") + " not hold");
  }

  /** A gate with nothing behind it would pass for ever. */
  private InputException nothingToVerify(Spec written) {
    Path beside = path.resolveSibling(Formats.SPEC);
    return new InputException(
            Location.of(written.file()),
            (Files.exists(written.file()) ? "it has no properties" : "no such file")
                + ", so there is nothing to verify")
        .withHint(
            !Files.isDirectory(path) && Files.exists(beside) && !Files.exists(written.file())
                ? "To use the one beside the policy, add --spec " + Words.shell(beside.toString())
                : "Write properties there as conflicts verify --help shows, or give --spec or"
                    + " --examples.");
  }
}
