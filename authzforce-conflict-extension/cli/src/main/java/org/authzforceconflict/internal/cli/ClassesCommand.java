package org.authzforceconflict.internal.cli;

import java.math.BigInteger;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.report.ClassesReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "classes",
    description =
        "Split all requests into classes by which children of a parent apply, and list the classes,"
            + " the smallest first.",
    footer = {"%nExample:", "  conflicts classes examples/city-gis --parent P1"})
final class ClassesCommand extends AnalysisCommand {
  @Option(
      names = "--parent",
      paramLabel = "ID",
      description = "The policy set or policy whose children are meant. Default: the root.")
  private @Nullable String parent;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "How many classes to list. The count is of all. Default: ${DEFAULT-VALUE}.")
  private int limit = 100;

  @Option(names = "--offset", paramLabel = "N", description = "How many classes to skip.")
  private BigInteger offset = BigInteger.ZERO;

  @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
  private Format format = Format.TEXT;

  @Override
  public Integer call() {
    if (limit < 0 || offset.signum() < 0) {
      throw misuse("--limit and --offset cannot be negative");
    }
    Analysis analysis = analysis();
    progress("counting classes", 0, 0);
    ClassesReport report = new ClassesReport(analysis, parent(analysis, parent), offset, limit);
    if (format == Format.JSON) {
      print(report.toJson());
    } else {
      report.write(page());
    }
    return Main.DONE;
  }
}
