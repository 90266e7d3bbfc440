package org.authzforceconflict.internal.spec;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.query.Property;
import org.authzforceconflict.internal.query.Ruling;
import org.authzforceconflict.internal.query.Verifier;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.Vocabulary;

/**
 * What stands between some policies and their spec.
 *
 * @param rulings the properties that break, or may
 * @param faults where the spec does not fit the policies, so that it cannot be checked
 */
public record Breaches(List<Ruling> rulings, List<Problem> faults, AttributeNames names) {
  /**
   * What a change does to the spec. An attribute that only the policies before it read can still be
   * named, and show a counterexample. A change cannot get past a property by giving its names
   * another meaning.
   */
  public static Breaches by(Snapshot before, Snapshot after, Spec spec, Vocabulary options) {
    Terms both = new Terms(List.of(before, after));
    List<Ruling> rulings = List.of();
    try {
      if (spec.hasProperties()) {
        rulings = broken(before, after, spec, options, both);
        if (rulings.isEmpty()) {
          rulings = asMeantBefore(before, after, spec, options);
        }
      }
      spec.over(options, after, warning -> {});
      spec.properties(Terms.of(after), warning -> {});
      return new Breaches(rulings, List.of(), both.names());
    } catch (InputException e) {
      return new Breaches(rulings, e.problems(), both.names());
    }
  }

  /**
   * What a change does to the spec as it was meant before, if its names mean something else after.
   */
  public static Breaches byRenaming(
      Snapshot before, Snapshot after, Spec spec, Vocabulary options) {
    return new Breaches(
        asMeantBefore(before, after, spec, options),
        List.of(),
        new Terms(List.of(before, after)).names());
  }

  private static List<Ruling> asMeantBefore(
      Snapshot before, Snapshot after, Spec spec, Vocabulary options) {
    Terms earlier = Terms.of(before);
    boolean renamed =
        spec.attributes(earlier)
            .filter(keys -> !spec.attributes(Terms.of(after)).equals(Optional.of(keys)))
            .isPresent();
    return renamed ? broken(before, after, spec, options, earlier) : List.of();
  }

  private static List<Ruling> broken(
      Snapshot before, Snapshot after, Spec spec, Vocabulary options, Terms terms) {
    return Verifier.brokenBy(
        before,
        after,
        spec.declarations(terms, warning -> {}).over(options, List.of(before, after)),
        spec.properties(terms, warning -> {}));
  }

  /** All that does not hold. */
  public static Breaches in(Snapshot snapshot, Spec spec, Vocabulary options) {
    Terms terms = Terms.of(snapshot);
    try {
      List<Property> properties = spec.properties(terms, warning -> {});
      Verifier verifier =
          Verifier.of(snapshot, spec.over(options, snapshot, warning -> {}), properties);
      return new Breaches(
          properties.stream().map(verifier::rule).filter(ruling -> !ruling.holds()).toList(),
          List.of(),
          terms.names());
    } catch (InputException e) {
      return new Breaches(List.of(), e.problems(), terms.names());
    }
  }

  public boolean isEmpty() {
    return rulings.isEmpty() && faults.isEmpty();
  }

  /** A sentence for each, without a path. */
  public List<String> sentences() {
    return Stream.concat(
            rulings.stream().map(ruling -> sentence(ruling, names)),
            faults.stream().map(Breaches::sentence))
        .toList();
  }

  public static String sentence(Problem fault) {
    return "the spec cannot be checked: "
        + (fault.location().line() == 0 ? "" : "line " + fault.location().line() + ", ")
        + fault.message();
  }

  public static String sentence(Ruling ruling, AttributeNames names) {
    List<Element> rules = ruling.rules();
    return "the property "
        + Values.quote(ruling.property().name())
        + (ruling.holds()
            ? " holds"
            : ruling.result() == Ruling.Result.FAILS ? " fails: " : " may fail: ")
        + ruling.reason()
        + ruling.witness().map(witness -> " (" + witness.describe(names) + ")").orElse("")
        + (rules.isEmpty() ? "" : ", by " + Words.some(Lists.transform(rules, Element::id), 3))
        + proviso(ruling.holdsIf(), "it holds", names).map(text -> "; " + text).orElse("");
  }

  /**
   * That a claim rests on guesses, and the lines of a spec that would declare them; empty if there
   * are none.
   */
  public static Optional<String> proviso(List<Guess> guesses, String claim, AttributeNames names) {
    return guesses.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "%s only if %s, which is a guess. If so, declare it in the spec: %s"
                .formatted(
                    claim,
                    Guess.statement(guesses, names),
                    String.join(" and ", Guess.inSpec(guesses, names))));
  }
}
