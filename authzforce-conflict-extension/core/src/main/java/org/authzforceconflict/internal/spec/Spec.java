package org.authzforceconflict.internal.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableSet;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.authzforceconflict.internal.condition.Condition;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.query.Property;
import org.authzforceconflict.internal.source.EncodedText;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.space.Assumption;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.Vocabulary;

/**
 * A spec file as it is written. Its names mean something only against some policies. Every fault is
 * an {@link InputException} with its line and column.
 */
public final class Spec {
  private static final int MOST_BYTES = 1 << 20;

  private final Path file;
  private final boolean isWritten;
  private final List<Passage> singleValued;
  private final List<Passage> multiValued;
  private final Set<Guess> granted;
  private final Optional<Passage> zone;
  private final List<Written> assumptions;
  private final List<Stated> properties;

  record Written(Passage passage, Condition condition) {
    Formula bind(Terms terms, Consumer<Problem> warnings) {
      Terms.Bound bound = passage.read(unused -> terms.bind(condition));
      bound
          .warnings()
          .forEach(warning -> warnings.accept(passage.problem(warning.offset(), warning.reason())));
      return bound.formula();
    }
  }

  record Stated(
      String name, Written when, Property.Mode mode, Outcome decision, Location location) {
    Property bind(Terms terms, Consumer<Problem> warnings) {
      return new Property(
          name, when.condition.toString(), when.bind(terms, warnings), mode, decision, location);
    }
  }

  Spec(
      Path file,
      boolean isWritten,
      List<Passage> singleValued,
      List<Passage> multiValued,
      Set<Guess> granted,
      Optional<Passage> zone,
      List<Written> assumptions,
      List<Stated> properties) {
    this.file = file;
    this.isWritten = isWritten;
    this.singleValued = singleValued;
    this.multiValued = multiValued;
    this.granted = granted;
    this.zone = zone;
    this.assumptions = assumptions;
    this.properties = properties;
  }

  /** One that says nothing. */
  public static Spec none(Path file) {
    return new Spec(
        file, false, List.of(), List.of(), Set.of(), Optional.empty(), List.of(), List.of());
  }

  public static Spec read(Path file) {
    return parse(file, text(file));
  }

  /** Like {@link #read}, but a file that is not there says nothing. A broken link is there. */
  public static Spec readIfThere(Path file) {
    return Files.notExists(file, LinkOption.NOFOLLOW_LINKS) ? none(file) : read(file);
  }

  static String text(Path file) {
    return EncodedText.decode(file, Limits.read(file, MOST_BYTES)).withoutMark();
  }

  public static Spec parse(Path file, String text) {
    if (text.getBytes(UTF_8).length > MOST_BYTES) {
      throw new InputException(
          Location.of(file), "a spec may have at most " + (MOST_BYTES >> 20) + " MiB");
    }
    return text.isEmpty() ? none(file) : SpecReader.read(file, text);
  }

  public Path file() {
    return file;
  }

  /** False if the file is missing or blank. */
  public boolean isWritten() {
    return isWritten;
  }

  public boolean hasProperties() {
    return !properties.isEmpty();
  }

  List<Stated> stated() {
    return properties;
  }

  /** The PDP's time zone, if it says. */
  public Optional<ZoneId> zone() {
    return zone.map(Spec::zone);
  }

  static ZoneId zone(Passage id) {
    try {
      return ZoneId.of(id.text());
    } catch (DateTimeException e) {
      throw id.fault("expected a zone such as Europe/Paris, UTC or +02:00");
    }
  }

  /** It names the fault in each property that has one. */
  public List<Property> properties(Terms terms, Consumer<Problem> warnings) {
    return all(properties, each -> each.bind(terms, warnings));
  }

  /** What its conditions read, test by test; empty if it does not fit the policies. */
  Optional<List<AttributeKey>> attributes(Terms terms) {
    Set<Formula> tests = new LinkedHashSet<>();
    try {
      Stream.concat(assumptions.stream(), properties.stream().map(Stated::when))
          .forEach(each -> each.bind(terms, warning -> {}).collectLeaves(tests));
    } catch (InputException e) {
      return Optional.empty();
    }
    return Optional.of(tests.stream().flatMap(test -> test.reads().stream()).toList());
  }

  /** What it says of requests, in the terms of some policies. */
  public Declarations declarations(Terms terms, Consumer<Problem> warnings) {
    Function<Passage, AttributeName> named = name -> name.read(terms::named).get(0).name();
    Set<AttributeName> single = ImmutableSet.copyOf(all(singleValued, named));
    Set<AttributeName> several =
        ImmutableSet.copyOf(
            all(
                multiValued,
                name -> {
                  if (single.contains(named.apply(name))) {
                    throw name.fault(
                        name.text() + " cannot be both multi-valued and single-valued");
                  }
                  return named.apply(name);
                }));
    return new Declarations(
        isWritten ? List.of(file) : List.of(),
        single,
        several,
        granted,
        zone,
        all(
            assumptions,
            each ->
                new Declarations.Assumed(
                    each.passage,
                    new Assumption(each.condition.toString(), each.bind(terms, warnings)))));
  }

  /** A vocabulary with what this declares of one snapshot. */
  public Vocabulary over(Vocabulary options, Snapshot snapshot, Consumer<Problem> warnings) {
    return isWritten
        ? declarations(Terms.of(snapshot), warnings).over(options, List.of(snapshot))
        : options;
  }

  private static <T, R> List<R> all(List<T> items, Function<T, R> binder) {
    List<R> bound = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (T item : items) {
      try {
        bound.add(binder.apply(item));
      } catch (InputException e) {
        problems.addAll(e.problems());
      }
    }
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
    return List.copyOf(bound);
  }
}
