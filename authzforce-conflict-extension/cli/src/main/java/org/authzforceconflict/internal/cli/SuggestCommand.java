package org.authzforceconflict.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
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
  private static final ImmutableList<String> FOLDERS =
      ImmutableList.of("permit", "deny", "not-applicable");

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
              + String.join(", ", FOLDERS)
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
    List<Map.Entry<Path, Outcome>> requests = new ArrayList<>();
    List<List<Path>> options = List.of(permit, deny, notApplicable);
    for (int i = 0; i < FOLDERS.size(); i++) {
      Outcome intended = Outcome.named(FOLDERS.get(i));
      Stream<Path> inFolder =
          examples == null
              ? Stream.empty()
              : Stream.of(examples.resolve(FOLDERS.get(i))).filter(Files::isDirectory);
      Stream.concat(inFolder, options.get(i).stream())
          .flatMap(SuggestCommand::files)
          .forEach(file -> requests.add(Map.entry(file, intended)));
    }
    if (examples != null) {
      files(examples)
          .filter(
              file ->
                  FOLDERS.stream()
                      .noneMatch(name -> file.startsWith(requireNonNull(examples).resolve(name))))
          .forEach(
              file ->
                  warn(
                      new Problem(
                          Location.of(file),
                          "is in none of "
                              + String.join(", ", FOLDERS)
                              + ", so it is no example")));
    }
    return requests;
  }

  private static Stream<Path> files(Path path) {
    try (Stream<Path> all = Files.walk(path)) {
      return all
          .filter(
              file -> Files.isRegularFile(file) && !file.getFileName().toString().startsWith("."))
          .sorted()
          .toList()
          .stream();
    } catch (IOException e) {
      throw new InputException(path, e);
    }
  }
}
