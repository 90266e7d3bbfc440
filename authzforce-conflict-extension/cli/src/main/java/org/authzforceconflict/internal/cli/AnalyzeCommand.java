package org.authzforceconflict.internal.cli;

import org.authzforceconflict.internal.report.AnalysisReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "analyze",
    description =
        "Show the conflicts in every policy and policy set, the worst first, each with a request"
            + " that proves it.",
    footer = {"%nExample:", "  conflicts analyze examples/city-gis"})
final class AnalyzeCommand extends AnalysisCommand {
  private static final int SHOWN = 10;

  @Option(
      names = "--format",
      paramLabel = "text|json",
      description = "JSON holds everything, witnesses as XACML included. Default: text.")
  private Format format = Format.TEXT;

  @Option(
      names = "--all",
      description = "Show every entry, not only the first " + SHOWN + " under each heading.")
  private boolean all;

  @Override
  public Integer call() {
    AnalysisReport report = new AnalysisReport(analysis(), this::progress);
    if (format == Format.JSON) {
      print(report.toJson());
    } else {
      report.write(page(), all ? Integer.MAX_VALUE : SHOWN);
    }
    return Main.DONE;
  }
}
