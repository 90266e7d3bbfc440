package org.authzforceconflict.internal.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.query.Inquiry;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.tables.AccessReview;
import org.authzforceconflict.internal.tables.Population;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "access",
    description =
        "The access review: decide every triple of a subject, a resource and an action from three"
            + " tables, and write those that are permitted as CSV.",
    footer = {
      "%nExample:",
      "  conflicts access examples/clinic --subjects examples/clinic-tables/subjects.csv \\",
      "    --resources examples/clinic-tables/resources.csv \\",
      "    --actions examples/clinic-tables/actions.csv > access.csv"
    })
final class AccessCommand extends AnalysisCommand {
  @Mixin TableOptions tables = new TableOptions();

  @Option(
      names = "--against",
      paramLabel = "OLD",
      description =
          "Older policies. Write the triples whose decision differs, each with its new one.")
  private @Nullable Path against;

  @Option(
      names = "--explain",
      description =
          "Add a column of the rules that decide; with --against, also the old decision and whether"
              + " the triple gains or loses.")
  private boolean explain;

  @Override
  public Integer call() {
    if (!tables.areGiven(this)) {
      throw misuse("name the tables with --subjects, --resources and --actions");
    }
    Optional<Snapshot> older =
        Optional.ofNullable(against).map(old -> policies.load(old, null, null, this));
    Snapshot snapshot = policies.load(path, expression, older.orElse(null), this);
    List<Snapshot> sides = Stream.concat(older.stream(), Stream.of(snapshot)).toList();
    for (Snapshot side : sides) {
      Inquiry.collisions(side)
          .ifPresent(text -> warn(new Problem(Location.of(side.tree().files().path()), text)));
    }
    Vocabulary declared = vocabulary.vocabulary(this, path, snapshot);
    Population population =
        tables.read(
            this,
            new Terms(sides),
            declared,
            name -> declared.allowsSeveral(name).equals(Optional.of(false)));
    AccessReview review = new AccessReview(policies.pdp(), snapshot, older, explain);
    try {
      review.write(population, out(), this::progress);
    } catch (UncheckedIOException e) {
      throw new InputException(
          Location.of(Path.of("standard output")),
          "it was closed or is full, so the list is cut short");
    }
    review.summary().forEach(this::tell);
    return Main.DONE;
  }
}
