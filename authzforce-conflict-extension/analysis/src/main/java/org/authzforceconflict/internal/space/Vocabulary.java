package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Parent;

/**
 * The user's word on what requests can be. An attribute is named by its id or short name.
 *
 * @param granted the guesses that count as declared
 * @param assumptions all analysis keeps within them
 * @param specs the files that some of this comes from
 * @param asked further conditions, whose tests a space must tell apart
 */
public record Vocabulary(
    Set<String> multiValued,
    Set<String> singleValued,
    Set<Guess> granted,
    Stance stance,
    List<Assumption> assumptions,
    List<Path> specs,
    List<Formula> asked) {
  public static final Vocabulary DEFAULT = new Vocabulary(Set.of(), Set.of());

  /** What is assumed where nothing is declared. */
  public enum Stance {
    /** The standard defaults, and guesses for the rest. */
    GUESSES,
    /** The standard defaults alone. */
    STANDARDS,
    NOTHING
  }

  public Vocabulary(Set<String> multiValued, Set<String> singleValued) {
    this(multiValued, singleValued, Set.of(), Stance.GUESSES);
  }

  public Vocabulary(
      Set<String> multiValued, Set<String> singleValued, Set<Guess> granted, Stance stance) {
    this(multiValued, singleValued, granted, stance, List.of(), List.of(), List.of());
  }

  /** This vocabulary without its guesses: the one in which to prove a claim of absence. */
  public Vocabulary lifted() {
    return stance == Stance.GUESSES
        ? new Vocabulary(
            multiValued, singleValued, granted, Stance.STANDARDS, assumptions, specs, asked)
        : this;
  }

  /** This vocabulary as it would be if these guesses were declared too. */
  public Vocabulary granting(Collection<Guess> guesses) {
    return new Vocabulary(
        multiValued,
        singleValued,
        ImmutableSet.<Guess>builder().addAll(granted).addAll(guesses).build(),
        stance,
        assumptions,
        specs,
        asked);
  }

  /** This vocabulary, for a space in which these conditions can be asked. */
  public Vocabulary asking(List<Formula> conditions) {
    return new Vocabulary(
        multiValued, singleValued, granted, stance, assumptions, specs, conditions);
  }

  /** The tests of its conditions. */
  Set<Formula> leaves() {
    Set<Formula> leaves = new LinkedHashSet<>();
    assumptions.forEach(each -> each.formula().collectLeaves(leaves));
    asked.forEach(each -> each.collectLeaves(leaves));
    return leaves;
  }

  /** What the parents' combiner parameters declare. */
  static Vocabulary declaredBy(List<Parent> parents) {
    List<Integration> integrations =
        parents.stream().flatMap(parent -> parent.integration().stream()).toList();
    return new Vocabulary(
        integrations.stream().flatMap(each -> each.multiValued().stream()).collect(toSet()),
        integrations.stream().flatMap(each -> each.singleValued().stream()).collect(toSet()));
  }

  /**
   * Whether the attribute may have several values, if this says. Said both ways, it may: that hides
   * no conflict.
   */
  public Optional<Boolean> allowsSeveral(AttributeName attribute) {
    if (names(multiValued, attribute)) {
      return Optional.of(true);
    }
    return names(singleValued, attribute) || granted.contains(new Guess.OneValue(attribute))
        ? Optional.of(false)
        : Optional.empty();
  }

  static boolean names(Set<String> ids, AttributeName attribute) {
    return !ids.isEmpty() && AttributeNames.forms(attribute).stream().anyMatch(ids::contains);
  }

  /** The names here that no attribute has. */
  public List<String> unknownAmong(Collection<AttributeName> attributes) {
    return Sets.union(multiValued, singleValued).stream()
        .filter(id -> attributes.stream().noneMatch(attribute -> names(Set.of(id), attribute)))
        .sorted()
        .toList();
  }
}
