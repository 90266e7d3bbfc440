package org.authzforceconflict.internal.cli;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.ExpressionPrinter;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.request.Exchange;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.resolve.IntendedDecision;
import org.authzforceconflict.internal.resolve.Resolver;
import org.authzforceconflict.internal.resolve.Suggestion;
import org.authzforceconflict.internal.source.FolderReader;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.spec.ExampleFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "suggest",
    description =
        "Find a short integration expression that gives example requests their intended decisions."
            + " Exits with 1 if two examples contradict each other.",
    footer = {
      "%nExample:",
      "  conflicts suggest examples/city-gis --examples examples/city-gis-requests"
    })
final class SuggestCommand extends EditCommand {
  private static final ImmutableList<Outcome> INTENDED =
      ImmutableList.of(Outcome.PERMIT, Outcome.DENY, Outcome.NOT_APPLICABLE);

  @Option(
      names = "--examples",
      paramLabel = "DIR",
      description = "A folder with requests in subfolders permit, deny and not-applicable.")
  private @Nullable Path examples;

  @Option(
      names = "--permit",
      paramLabel = "FILE",
      description = "A request that should get Permit, or a folder of them. Repeatable.")
  private List<Path> permit = new ArrayList<>();

  @Option(names = "--deny", paramLabel = "FILE", description = "Likewise for Deny.")
  private List<Path> deny = new ArrayList<>();

  @Option(
      names = "--not-applicable",
      paramLabel = "FILE",
      description = "Likewise for NotApplicable.")
  private List<Path> notApplicable = new ArrayList<>();

  @Override
  public Integer call() {

    List<Map.Entry<Path, Outcome>> given = requests();
    if (given.isEmpty()) {
      throw misuse(
          "give example requests with --permit and --deny, or in the subfolders "
              + String.join(", ", Lists.transform(INTENDED, ExampleFolder::nameFor))
              + " of --examples");
    }
    Analysis analysis = analysis();
    Snapshot snapshot = analysis.snapshot();
    Parent parent = AnalysisCommand.parent(analysis, parentId);
    Resolver resolver = new Resolver(analysis.model(), policies.reader(), parent);
    Suggestion suggestion;
    try {
      suggestion =
          Suggestion.of(
              parent,
              given.stream()
                  .map(
                      each ->
                          IntendedDecision.of(
                              each.getKey(),
                              new Exchange(
                                  policies.pdp(),
                                  snapshot,
                                  RequestDocument.read(each.getKey(), Limits.read(each.getKey()))),
                              snapshot,
                              parent,
                              each.getValue()))
                  .toList());
    } catch (Suggestion.ImpossibleException e) {
      page().paragraph(String.valueOf(e.getMessage()));
      return failed("no expression fits the examples");
    }
    ExpressionPrinter printer = ExpressionPrinter.of(parent.childIds());
    page().line(printer.print(suggestion.expression()));
    suggestion.resolutions().forEach(resolution -> page().line(printer.print(resolution)));
    page().blank();
    return finish(analysis, resolver.replaceAll(suggestion.expression(), suggestion.resolutions()));
  }

  private List<Map.Entry<Path, Outcome>> requests() {
    List<Map.Entry<Path, Outcome>> requests =
        new ArrayList<>(
            examples == null ? List.of() : ExampleFolder.list(examples, INTENDED, this::warn));
    Streams.forEachPair(
        Stream.of(permit, deny, notApplicable),
        INTENDED.stream(),
        (paths, intended) ->
            paths.stream()
                .flatMap(given -> FolderReader.files(given).stream())
                .forEach(file -> requests.add(Map.entry(file, intended))));
    requests.sort(Comparator.comparing(each -> INTENDED.indexOf(each.getValue())));
    return requests;
  }
}
