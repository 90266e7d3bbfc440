package org.authzforceconflict.internal.cli;

import static java.util.Objects.requireNonNullElseGet;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.Spelling;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.spec.Declarations;
import org.authzforceconflict.internal.spec.Spec;
import org.authzforceconflict.internal.spec.SpecFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that say what requests can be. */
final class VocabularyOptions {
  @Option(
      names = "--multi-valued",
      paramLabel = "ID",
      description = "An attribute that may have several values in one request. Repeatable.")
  private Set<String> multiValued = new LinkedHashSet<>();

  @Option(
      names = "--single-valued",
      paramLabel = "ID",
      description = "An attribute that has at most one value. Repeatable.")
  private Set<String> singleValued = new LinkedHashSet<>();

  @Option(
      names = "--whole-clock",
      description = "Requests send a valid current date and time together, or neither.")
  private boolean wholeClock;

  @Option(
      names = "--plain-values",
      description =
          "Requests have no leap second in a dateTime that is compared with another, and no"
              + " geometry that is invalid or in another coordinate system.")
  private boolean plainValues;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description =
          "The PDP's time zone, such as Europe/Paris. time-in-range gives it to times without one.")
  void zone(String id) {
    try {
      zone = ZoneId.of(id);
    } catch (DateTimeException e) {
      throw new CommandLine.ParameterException(
          spec.commandLine(),
          "--time-zone takes a zone such as Europe/Paris, UTC or +02:00; not " + id);
    }
  }

  private @Nullable ZoneId zone;

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--assume-nothing",
      description =
          "Assume only what is declared: no guesses, and several values for subject-id,"
              + " resource-id, action-id and the clock too.")
  private boolean assumeNothing;

  @Option(
      names = "--spec",
      paramLabel = "FILE",
      description =
          "What is true of every request, and the properties. Default: conflicts.yaml in the policy"
              + " folder.")
  private @Nullable Path specFile;

  /** That of the policies under a path. */
  Spec spec(Path policies) {
    return specFile == null ? Spec.readIfThere(Formats.specFor(policies)) : Spec.read(specFile);
  }

  /** The same as it changes. */
  SpecFile specFile(Path policies) {
    useZone(spec(policies).zone());
    return new SpecFile(
        requireNonNullElseGet(specFile, () -> Formats.specFor(policies)), options());
  }

  /** The engine takes its zone from nowhere else. */
  private void useZone(Optional<ZoneId> inSpec) {
    Optional.ofNullable(zone)
        .or(() -> inSpec)
        .map(TimeZone::getTimeZone)
        .ifPresent(TimeZone::setDefault);
  }

  private Vocabulary options() {
    Set<Guess> granted = new LinkedHashSet<>();
    if (wholeClock) {
      granted.add(Guess.Time.WHOLE_CLOCK);
    }
    if (plainValues) {
      granted.addAll(List.of(Guess.Plain.values()));
    }
    if (zone != null) {
      granted.add(Guess.Time.ZONE);
    }
    return new Vocabulary(
        multiValued,
        singleValued,
        granted,
        assumeNothing ? Vocabulary.Stance.NOTHING : Vocabulary.Stance.GUESSES);
  }

  /** What the options and the spec say of the policies under a path. */
  Vocabulary vocabulary(BaseCommand command, Path policies, Snapshot snapshot) {
    Spec written = spec(policies);
    useZone(written.zone());
    return written.over(checked(command, snapshot), snapshot, command::warn);
  }

  /** What counts between two sides: the options, and what both their specs say. */
  Vocabulary common(BaseCommand command, Snapshot before, Snapshot after) {
    List<Snapshot> sides = List.of(before, after);
    List<Spec> specs = sides.stream().map(side -> spec(side.tree().files().path())).toList();
    Vocabulary options = checked(command, before, after);
    useZone(Optional.empty());
    if (specs.stream().noneMatch(Spec::isWritten)) {
      return options;
    }
    Terms terms = new Terms(sides);
    Declarations old = specs.get(0).declarations(terms, warning -> {});
    Declarations now = specs.get(1).declarations(terms, command::warn);
    Declarations common = old.commonWith(now);
    if (common.narrowsLessThan(old) || common.narrowsLessThan(now)) {
      command.tell(
          "note: what only one side's spec declares does not count; to use one spec for both, name"
              + " it with --spec");
    }
    useZone(common.zone());
    return common.over(options, sides);
  }

  /**
   * A name that no attribute of these snapshots has is refused: the user would trust the wrong
   * result.
   */
  private Vocabulary checked(BaseCommand command, Snapshot... snapshots) {
    Vocabulary vocabulary = options();
    List<AttributeName> read =
        Arrays.stream(snapshots)
            .flatMap(snapshot -> snapshot.tree().root().reads().names().stream())
            .toList();
    for (String id : Sets.intersection(multiValued, singleValued)) {
      throw command.misuse(id + " cannot be both multi-valued and single-valued");
    }
    for (String id : vocabulary.unknownAmong(read)) {
      throw command.misuse(
          "no policy reads an attribute "
              + id
              + Spelling.nearest(id, Lists.transform(read, AttributeName::id))
                  .map(near -> "; did you mean " + near + "?")
                  .orElse(""));
    }
    return vocabulary;
  }
}
