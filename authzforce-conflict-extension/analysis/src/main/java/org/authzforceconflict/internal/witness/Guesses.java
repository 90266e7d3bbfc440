package org.authzforceconflict.internal.witness;

import com.google.common.base.Preconditions;
import com.google.common.base.Strings;
import com.google.common.primitives.Doubles;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.cells.PlainSamples;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.Doubt;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.RequestSpace;

/**
 * Variations on a witness that may make its opaque tests come out as wanted. Only a replay can
 * tell.
 */
final class Guesses {
  private static final int ATTEMPTS = 80;
  private static final Pattern DATE_TIME =
      Pattern.compile("(-?\\d{4,}-\\d\\d-\\d\\d)?T?(\\d\\d:\\d\\d:[\\d.]+)?(Z|[+-]\\d\\d:\\d\\d)?");

  private Guesses() {}

  /** The witness itself first. The series is the same every time. */
  static Stream<Witness> around(Witness witness, List<Doubt> doubts, RequestSpace space) {
    List<AttributeKey> free =
        doubts.stream().flatMap(doubt -> doubt.reads().stream()).distinct().toList();
    Random random = new Random(1);
    Stream<Witness> varied =
        IntStream.range(0, free.isEmpty() ? 0 : ATTEMPTS)
            .mapToObj(
                attempt -> {
                  Witness guess = witness;
                  for (AttributeKey key : free) {
                    // Early attempts leave alone what the exact tests chose.
                    if (!witness.has(key.name())
                        || (space.isOnlyCounted(key) && witness.count(key.name()) == 1)
                        || (attempt >= ATTEMPTS / 2 && random.nextBoolean())) {
                      List<String> pool = pool(key.datatype(), witness, doubts);
                      guess =
                          guess.with(
                              key,
                              List.of(
                                  pool.get(
                                      attempt < pool.size() && attempt < ATTEMPTS / 4
                                          ? attempt
                                          : random.nextInt(pool.size()))));
                    }
                  }
                  return guess;
                });
    return Stream.concat(Stream.of(witness), varied)
        .distinct()
        .flatMap(guess -> Stream.concat(withClock(guess, space), withPartOfClock(guess, space)));
  }

  /** The ways to send the date or the time alone, where the space allows for that. */
  private static Stream<Witness> withPartOfClock(Witness witness, RequestSpace space) {
    if (!space.premises().lifts(Guess.Time.WHOLE_CLOCK)
        || space.attributes().stream().filter(AttributeName::isClock).count() < 2) {
      return Stream.empty();
    }
    Witness parts = witness.with(clock(Xacml.DATE_TIME), List.of());
    return Stream.of(
            parts,
            parts.with(clock(Xacml.DATE), List.of()),
            parts.with(clock(Xacml.TIME), List.of()))
        .distinct();
  }

  private static List<String> pool(String datatype, Witness witness, List<Doubt> doubts) {
    List<String> constants =
        doubts.stream()
            .flatMap(doubt -> doubt.constants().stream())
            .filter(value -> value.getDataType().equals(datatype))
            .map(Xacml::text)
            .toList();
    Set<String> pool = new LinkedHashSet<>(constants);
    if (Values.isStandard(datatype) || constants.isEmpty()) {
      pool.addAll(List.of(PlainSamples.nth(datatype, 0), PlainSamples.nth(datatype, 1)));
    }
    witness
        .values()
        .forEach(
            (key, values) -> {
              if (key.datatype().equals(datatype)) {
                pool.addAll(values);
              }
            });
    if (Values.isText(datatype)) {
      pool.add(String.join("", constants));
    }
    if (Values.isNumber(datatype)) {
      constants.stream()
          .map(text -> Doubles.tryParse(text.strip()))
          .filter(Objects::nonNull)
          .mapToLong(Math::round)
          .forEach(
              near ->
                  LongStream.of(near + 1, near - 1, 2 * near + 1)
                      .forEach(value -> pool.add(Long.toString(value))));
      pool.addAll(List.of("100", "-1", "1000000"));
    }
    return List.copyOf(pool);
  }

  /**
   * Where policies read more than one of the clock's attributes, the PDP wants them all and wants
   * them to agree. This gives the ways to make them.
   */
  private static Stream<Witness> withClock(Witness witness, RequestSpace space) {
    if (witness.values().keySet().stream().noneMatch(key -> key.name().isClock())
        || space.attributes().stream().filter(AttributeName::isClock).count() < 2) {
      return Stream.of(witness);
    }
    Matcher date = read(witness, Xacml.DATE);
    Matcher time = read(witness, Xacml.TIME);
    Matcher both = read(witness, Xacml.DATE_TIME);
    if (!witness.has(clock(Xacml.DATE_TIME).name())
        && !space.attributes().contains(clock(Xacml.DATE_TIME).name())) {
      return Stream.of(
          witness
              .with(clock(Xacml.DATE), List.of(date.group()))
              .with(clock(Xacml.TIME), List.of(time.group())));
    }
    return Stream.of(
            List.of(both, both), List.of(both, time), List.of(date, time), List.of(date, both))
        .map(
            parts -> {
              String zone = Strings.nullToEmpty(parts.get(1).group(3));
              String day = parts.get(0).group(1);
              String hour = parts.get(1).group(2);
              return witness
                  .with(clock(Xacml.DATE), List.of(day + zone))
                  .with(clock(Xacml.TIME), List.of(hour + zone))
                  .with(clock(Xacml.DATE_TIME), List.of(day + "T" + hour + zone));
            });
  }

  private static AttributeKey clock(String datatype) {
    return new AttributeKey(
        new AttributeName(Xacml.ENVIRONMENT, Xacml.CLOCK + Xacml.shortName(datatype)),
        datatype,
        null);
  }

  private static Matcher read(Witness witness, String datatype) {
    Matcher matcher =
        DATE_TIME.matcher(
            witness
                .values()
                .getOrDefault(clock(datatype), List.of(PlainSamples.nth(datatype, 0)))
                .get(0)
                .strip());
    Preconditions.checkState(matcher.lookingAt());
    return matcher;
  }
}
