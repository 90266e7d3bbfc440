package org.authzforceconflict.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.report.DecisionReport;
import org.authzforceconflict.internal.report.JsonParts;
import org.authzforceconflict.internal.request.Requests;
import org.authzforceconflict.internal.source.FolderReader;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "decide",
    description =
        "Decide requests. Each decision starts a line; for one request it is the whole first line.",
    footer = {
      "%nExamples:",
      "  conflicts decide examples/city-gis --request examples/city-gis-requests/deny/R7.xml"
          + " --explain",
      "  conflicts decide examples/city-gis --request examples/city-gis-requests --format json"
    })
final class DecideCommand extends PolicyCommand {
  private static final int SHOWN = 40;

  @Option(
      names = "--request",
      required = true,
      paramLabel = "FILE",
      description =
          "A request in XACML 1.0 to 3.0 or the JSON Profile, or a folder of them. One may ask for"
              + " several decisions. Repeatable.")
  private List<Path> requests = new ArrayList<>();

  @Option(
      names = "--explain",
      description =
          "Also show what each child said and by which rule, how that was combined, and why the"
              + " other rules did not apply.")
  private boolean explain;

  @Option(
      names = "--all",
      description = "Show every rule that did not apply, not only the first " + SHOWN + ".")
  private boolean all;

  @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
  private Format format = Format.TEXT;

  @Override
  public Integer call() {
    List<Requests.Individual> each = read();
    Snapshot snapshot = load();
    Stream<DecisionReport> reports =
        each.stream().map(request -> DecisionReport.of(policies.pdp(), snapshot, request, explain));
    if (format == Format.JSON) {
      print(
          Json.object(
              "formatVersion",
              JsonParts.FORMAT_VERSION,
              "results",
              reports.map(DecisionReport::toJson)));
    } else {
      boolean named = each.size() > 1 || Files.isDirectory(requests.get(0));
      reports.forEach(
          report -> {
            report.write(page(), named, all ? Integer.MAX_VALUE : SHOWN);
            if (named && explain) {
              page().blank();
            }
          });
    }
    return Main.DONE;
  }

  /** Names every faulty file, not only the first. */
  private List<Requests.Individual> read() {
    List<Requests.Individual> found = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (Path given : requests) {
      int before = found.size() + problems.size();
      for (Path file : FolderReader.files(given)) {
        try {
          boolean named = file.equals(given);
          if (named || (Formats.accepts(file) && Requests.mayBeOne(file, Limits.read(file)))) {
            found.addAll(Requests.read(file, Limits.read(file)));
          }
        } catch (InputException e) {
          problems.addAll(e.problems());
        }
      }
      if (found.size() + problems.size() == before) {
        problems.add(
            new Problem(
                Location.of(given),
                "no request in this folder: expected .xml or .json files that hold a Request"));
      }
    }
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
    return found;
  }
}
