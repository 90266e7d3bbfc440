package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.source.Words;

/**
 * Something about requests that nobody declared and no standard says. Guesses keep the list of
 * conflicts short; a claim of absence may not rest on one.
 */
public sealed interface Guess {
  /** What is guessed, as a clause. */
  String statement(AttributeNames names);

  /** The option of the command line that declares it. */
  String declaration(AttributeNames names);

  /** An attribute has at most one value. */
  record OneValue(AttributeName attribute) implements Guess {
    @Override
    public String statement(AttributeNames names) {
      return names.of(attribute) + " has at most one value";
    }

    @Override
    public String declaration(AttributeNames names) {
      String name = names.of(attribute);
      return "--single-valued "
          + Words.shell(Vocabulary.names(Set.of(name), attribute) ? name : attribute.id());
    }
  }

  /** The guesses about time. */
  enum Time implements Guess {
    /** A request leaves the clock to the PDP, or sends both date and time in their datatypes. */
    WHOLE_CLOCK,
    /** The PDP has this JVM's time zone, which {@code time-in-range} gives to times without one. */
    ZONE;

    @Override
    public String statement(AttributeNames names) {
      return this == ZONE
          ? "the PDP's time zone is " + ZoneId.systemDefault()
          : "requests send a valid current date and time together, or neither";
    }

    @Override
    public String declaration(AttributeNames names) {
      return this == ZONE
          ? "--time-zone " + Words.shell(ZoneId.systemDefault().getId())
          : "--whole-clock";
    }
  }

  /** The guesses that requests have none of the values on which the usual rules break. */
  enum Plain implements Guess {
    DATE_TIMES,
    /** It is needed only with a host's own GeoXACML functions. */
    GEOMETRIES;

    @Override
    public String statement(AttributeNames names) {
      return this == DATE_TIMES
          ? "no dateTime that is compared with another is a leap second"
          : "geometries are valid, have no precision, and are in the coordinate system of the"
              + " zones";
    }

    @Override
    public String declaration(AttributeNames names) {
      return "--plain-values";
    }
  }

  /** Those that are not about one attribute. */
  static Stream<Guess> ofValues() {
    return Stream.concat(Arrays.stream(Time.values()), Arrays.stream(Plain.values()));
  }

  private static Stream<String> singleValued(List<Guess> guesses, AttributeNames names) {
    return guesses.stream()
        .flatMap(
            guess ->
                guess instanceof OneValue one
                    ? Stream.of(names.of(one.attribute()))
                    : Stream.empty());
  }

  /** The guesses as one clause. */
  static String statement(List<Guess> guesses, AttributeNames names) {
    List<String> single = singleValued(guesses, names).toList();
    boolean together = single.size() > 1;
    return Stream.concat(
            together
                ? Stream.of("each of " + String.join(", ", single) + " has at most one value")
                : Stream.empty(),
            guesses.stream()
                .filter(guess -> !together || !(guess instanceof OneValue))
                .map(guess -> guess.statement(names)))
        .collect(joining(" and "));
  }

  /** The lines of a spec file that declare them all. */
  static List<String> inSpec(List<Guess> guesses, AttributeNames names) {
    List<String> single =
        singleValued(guesses, names)
            .map(name -> name.matches("\\w[\\w./-]*") ? name : "'" + name.replace("'", "''") + "'")
            .toList();
    return Stream.concat(
            single.isEmpty()
                ? Stream.empty()
                : Stream.of("single-valued: [" + String.join(", ", single) + "]"),
            guesses.stream()
                .filter(guess -> !(guess instanceof OneValue))
                .map(
                    guess ->
                        guess == Time.ZONE
                            ? "time-zone: " + ZoneId.systemDefault()
                            : guess.declaration(names).substring("--".length()) + ": true"))
        .distinct()
        .toList();
  }

  /** The options that declare them all. */
  static String declaration(List<Guess> guesses, AttributeNames names) {
    return guesses.stream().map(guess -> guess.declaration(names)).distinct().collect(joining(" "));
  }
}
