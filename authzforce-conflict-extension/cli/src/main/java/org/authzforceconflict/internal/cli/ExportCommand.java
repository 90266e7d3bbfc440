package org.authzforceconflict.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.export.Export;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.Guess;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description =
        "Write the conflict-free policy set: one policy per class, in plain XACML 3.0 that any"
            + " engine can run.",
    footer = {"%nExample:", "  conflicts export examples/city-gis --out conflict-free.xml"})
final class ExportCommand extends AnalysisCommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The file to write. An earlier export there is replaced.")
  private Path out = Path.of("");

  @Option(names = "--force", description = "Replace a file that is not an export.")
  private boolean force;

  @Option(
      names = "--max-classes",
      paramLabel = "N",
      description =
          "With more classes than this, merge those with the same outcome. Default:"
              + " ${DEFAULT-VALUE}.")
  private int maxClasses = Export.MAX_CLASSES;

  @Override
  public Integer call() {
    Export.checkDestination(path, out);
    if (!force && Files.isRegularFile(out) && !Export.isOne(Limits.read(out))) {
      throw new InputException(
          Location.of(out),
          "already exists and is not an export; choose another name, or add --force");
    }
    Analysis analysis = analysis();
    progress("exporting", 0, 0);
    Export export = Export.of(analysis, maxClasses);
    AtomicFiles.write(out, export.xml());
    page()
        .paragraph(
            "Wrote %s to %s, %s."
                .formatted(
                    Words.count(export.policies(), "policy"),
                    out,
                    export.merged()
                        ? "with the classes merged by outcome"
                        : "one for each class that gets a decision"));
    if (!export.singleValued().isEmpty()) {
      page()
          .paragraph(
              "It assumes one value at most for %s. A request with several gets Indeterminate."
                  .formatted(Words.some(export.singleValued(), 20)));
    }
    if (export.wholeClock()) {
      page()
          .paragraph(
              "It assumes that "
                  + Guess.Time.WHOLE_CLOCK.statement(analysis.model().space().names())
                  + ".");
    }
    if (!export.failingTests().isEmpty()) {
      page()
          .paragraph(
              "It may be Indeterminate, though the source is not, where one of these tests fails: "
                  + Words.some(export.failingTests(), 3)
                  + ".");
    }
    if (export.singleValued().isEmpty()
        && !export.wholeClock()
        && export.failingTests().isEmpty()) {
      page().paragraph("It decides every request as the source does.");
    }
    return Main.DONE;
  }
}
