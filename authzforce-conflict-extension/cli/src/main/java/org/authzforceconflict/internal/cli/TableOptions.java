package org.authzforceconflict.internal.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.tables.Misfits;
import org.authzforceconflict.internal.tables.Population;
import org.authzforceconflict.internal.tables.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name tables of real subjects, resources and actions. */
final class TableOptions {
  @Option(
      names = "--subjects",
      paramLabel = "FILE",
      description =
          "A table of subjects, in CSV or JSON. Each heading names an attribute, and the first"
              + " column the row. | separates several values.")
  private @Nullable Path subjects;

  @Option(names = "--resources", paramLabel = "FILE", description = "Likewise, of resources.")
  private @Nullable Path resources;

  @Option(names = "--actions", paramLabel = "FILE", description = "Likewise, of actions.")
  private @Nullable Path actions;

  @Option(
      names = "--environment",
      paramLabel = "FILE",
      description = "Likewise, with one row: what all the requests have besides.")
  private @Nullable Path environment;

  /** Whether there are tables. It refuses some without the others. */
  boolean areGiven(BaseCommand command) {
    long given = Stream.of(subjects, resources, actions).filter(Objects::nonNull).count();
    if (given < 3 && (given > 0 || environment != null)) {
      throw command.misuse("--subjects, --resources and --actions go together");
    }
    return given > 0;
  }

  /** Reads them, and warns of what they lack or have against the vocabulary. */
  Population read(
      BaseCommand command,
      Terms terms,
      Vocabulary vocabulary,
      Predicate<AttributeName> hasOneValue) {
    BiFunction<Table.Kind, Path, Table> table =
        (kind, file) -> Table.read(kind, file, terms, command::warn);
    Population population =
        new Population(
            table.apply(Table.Kind.SUBJECT, requireNonNull(subjects)),
            table.apply(Table.Kind.RESOURCE, requireNonNull(resources)),
            table.apply(Table.Kind.ACTION, requireNonNull(actions)),
            Optional.ofNullable(environment).map(file -> table.apply(Table.Kind.ENVIRONMENT, file)),
            Instant.now());
    population.lacking(terms).ifPresent(text -> command.tell("note: " + text));
    Misfits.in(population, vocabulary, hasOneValue, terms).forEach(command::warn);
    return population;
  }
}
