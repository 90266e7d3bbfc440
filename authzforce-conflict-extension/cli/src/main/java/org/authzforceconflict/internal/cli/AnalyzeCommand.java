package org.authzforceconflict.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.findings.FindingKind;
import org.authzforceconflict.internal.findings.Findings;
import org.authzforceconflict.internal.report.Acceptances;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.authzforceconflict.internal.report.Baseline;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.tables.Population;
import org.authzforceconflict.internal.tables.Touches;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "analyze",
    description =
        "Show the conflicts in every policy and policy set, the worst first, each with a request"
            + " that proves it; then the other findings.",
    footer = {
      "%nExamples:",
      "  conflicts analyze examples/city-gis",
      "  conflicts analyze policies --fail-on conflict --baseline baseline.json"
    })
final class AnalyzeCommand extends AnalysisCommand {
  private static final int SHOWN = 10;

  enum Output {
    TEXT,
    JSON,
    SARIF
  }

  @Option(
      names = "--format",
      paramLabel = "text|json|sarif",
      description = "JSON holds everything, witnesses as XACML included. Default: text.")
  private Output format = Output.TEXT;

  @Option(
      names = "--all",
      description = "Show every entry, not only the first " + SHOWN + " under each heading.")
  private boolean all;

  @Option(
      names = "--fail-on",
      paramLabel = "KIND",
      split = ",",
      description =
          "Exit with 1 if there is a finding of this kind, or one cannot be ruled out. Conflicts"
              + " that are neither settled nor accepted: conflict, or by severity permit-wins,"
              + " undecided, deny-wins, default. Other findings: id-collision, dead-resolution,"
              + " padded-value, never-applies, overridden, redundant, indeterminate, gap. All"
              + " those: any. Likely slips: two-values, literal-pattern, near-duplicate,"
              + " no-subject, dodgeable-deny. Everything: all. Repeatable.")
  private List<String> failOn = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Findings to accept: they fail no check, and the text leaves them out.")
  private @Nullable Path baselineFile;

  @Option(
      names = "--write-baseline",
      paramLabel = "FILE",
      description = "Write a baseline that accepts all of today's findings.")
  private @Nullable Path newBaseline;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "How long to look for findings other than conflicts, and a quarter of that for which"
              + " conflicts reach the root. What is left is listed as not analysed, or not known."
              + " Default: ${DEFAULT-VALUE}.")
  private long timeLimit = Findings.TIME_LIMIT.toSeconds();

  @Mixin TableOptions tables = new TableOptions();
  @Mixin KeepGoingOption keepGoing = new KeepGoingOption(policies);

  @Override
  public Integer call() {
    if (timeLimit < 0) {
      throw misuse("--time-limit cannot be negative");
    }
    Gate gate = Gate.of(failOn, this);
    Baseline baseline = baselineFile == null ? Baseline.NONE : Baseline.read(baselineFile);
    if (newBaseline != null && Files.exists(newBaseline)) {
      Baseline.read(newBaseline);
    } // Only a baseline may be overwritten.
    Acceptances accepted = Acceptances.read(Acceptances.fileFor(path));
    AnalysisReport report =
        report(
                format == Output.TEXT
                    && !all
                    && baselineFile == null
                    && newBaseline == null
                    && !gate.kinds().contains(FindingKind.DODGEABLE_DENY)
                    && !Files.exists(Acceptances.fileFor(path)))
            .with(accepted);
    switch (format) {
      case TEXT -> report.write(page(), baseline, all ? Integer.MAX_VALUE : SHOWN);
      case JSON -> print(report.toJson());
      case SARIF -> print(report.toSarif(baseline));
    }
    if (newBaseline != null) {
      AtomicFiles.write(newBaseline, Baseline.accepting(report.open()));
    }
    long failing = gate.failing(report).filter(finding -> !baseline.accepts(finding)).count();
    if (failing > 0) {
      return failed(
          Words.count(failing, baselineFile == null ? "finding" : "new finding")
              + " of the kinds in --fail-on");
    }
    return gate.isInDoubt(report) ? failed("part of the policies was not analysed") : Main.DONE;
  }

  /**
   * A {@code brief} one examines only some of very many conflicts, so nothing may go by the rest.
   */
  private AnalysisReport report(boolean brief) {
    boolean hasTables = tables.areGiven(this);
    Analysis analysis =
        keepGoing.suggesting(path, () -> brief && !hasTables ? analysis().deferring() : analysis());
    Optional<Population> population =
        hasTables
            ? Optional.of(
                tables.read(
                    this,
                    Terms.of(analysis.snapshot()),
                    analysis.vocabulary(),
                    name -> !analysis.model().space().isMultiValued(name)))
            : Optional.empty();
    AnalysisReport report =
        new AnalysisReport(analysis, this::progress, Duration.ofSeconds(timeLimit));
    return population
        .map(real -> report.touching(new Touches(analysis, real, policies.pdp(), this::progress)))
        .orElse(report);
  }
}
