package org.authzforceconflict.internal.cli;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TimeZone;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.source.Spelling;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.Vocabulary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--assume-nothing",
      description =
          "Assume only what is declared: no guesses, and several values for subject-id,"
              + " resource-id, action-id and the clock too.")
  private boolean assumeNothing;

  Vocabulary unchecked() {
    Set<Guess> granted = new LinkedHashSet<>();
    if (wholeClock) {
      granted.add(Guess.Time.WHOLE_CLOCK);
    }
    if (plainValues) {
      granted.addAll(List.of(Guess.Plain.values()));
    }
    if (zone != null) {
      granted.add(Guess.Time.ZONE);
      TimeZone.setDefault(
          TimeZone.getTimeZone(zone)); // The engine takes its zone from nowhere else.
    }
    return new Vocabulary(
        multiValued,
        singleValued,
        granted,
        assumeNothing ? Vocabulary.Stance.NOTHING : Vocabulary.Stance.GUESSES);
  }

  /**
   * The vocabulary. A name that no attribute of these snapshots has is refused: the user would
   * trust the wrong result.
   */
  Vocabulary vocabulary(BaseCommand command, Snapshot... snapshots) {
    Vocabulary vocabulary = unchecked();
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
