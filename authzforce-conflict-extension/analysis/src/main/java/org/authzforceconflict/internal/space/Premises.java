package org.authzforceconflict.internal.space;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;

/** What one request space takes for granted, and on whose word: declared, standard or guessed. */
public final class Premises {
  private static final ImmutableSet<String> STANDARD_ONE =
      ImmutableSet.of(
          Xacml.SUBJECT_ID,
          Xacml.NAMESPACE_PREFIX + "1.0:resource:resource-id",
          Xacml.NAMESPACE_PREFIX + "1.0:action:action-id");

  /** From the RBAC profile and the hierarchical resource profile. */
  private static final ImmutableSet<String> STANDARD_SEVERAL =
      Stream.of(
              "subject:role",
              "resource:resource-parent",
              "resource:resource-ancestor",
              "resource:resource-ancestor-or-self")
          .map(id -> Xacml.NAMESPACE_PREFIX + "2.0:" + id)
          .collect(ImmutableSet.toImmutableSet());

  private final Vocabulary vocabulary;
  private final Engine engine;
  private final Map<AttributeName, Cardinality> cardinalities = new LinkedHashMap<>();

  /** The guesses that these policies call for and nobody has declared, whether made or lifted. */
  private final List<Guess> open = new ArrayList<>();

  private final Set<Guess> matter = new HashSet<>();

  /** Who says how many values an attribute has. */
  public enum Basis {
    DECLARED,
    STANDARD,
    GUESSED,
    /** Nobody, so it may have several. */
    UNASSUMED;

    public String id() {
      return Words.id(this);
    }
  }

  /** Whether an attribute may have several values. */
  public record Cardinality(boolean several, Basis basis) {}

  Premises(List<PolicyTree> trees, Vocabulary vocabulary, Engine engine, Meanings meanings) {
    this.vocabulary = vocabulary;
    this.engine = engine;
    List<Vocabulary> sides =
        trees.stream().map(tree -> Vocabulary.declaredBy(tree.parents())).toList();
    Set<AttributeName> attributes = new LinkedHashSet<>();
    Set<AttributeName> bags = new HashSet<>(meanings.bags());
    for (PolicyTree tree : trees) {
      tree.root().reads().attributes().forEach(key -> attributes.add(key.name()));
      bags.addAll(tree.root().reads().bags());
      tree.parents()
          .forEach(
              parent ->
                  parent
                      .leaves()
                      .forEach(leaf -> meanings.atoms(leaf).forEach(atom -> note(atom, bags))));
    }
    meanings.selectors().forEach(key -> attributes.add(key.name()));
    vocabulary.leaves().forEach(leaf -> leaf.reads().forEach(key -> attributes.add(key.name())));
    meanings.groups().forEach(group -> group.guess().ifPresent(matter::add));
    for (AttributeName name : attributes) {
      Cardinality usual =
          declared(name, sides)
              .map(several -> new Cardinality(several, Basis.DECLARED))
              .orElseGet(() -> byDefault(name, bags.contains(name)));
      boolean guessedOne = !usual.several && usual.basis == Basis.GUESSED;
      if (guessedOne) {
        open.add(new Guess.OneValue(name));
      }
      boolean lifted =
          guessedOne
              ? !isGuessing()
              : !usual.several
                  && usual.basis == Basis.STANDARD
                  && vocabulary.stance() == Vocabulary.Stance.NOTHING;
      cardinalities.put(name, lifted ? new Cardinality(true, Basis.UNASSUMED) : usual);
    }
    if (attributes.stream().anyMatch(AttributeName::isClock) && engine.suppliesClock()) {
      matter.add(Guess.Time.WHOLE_CLOCK);
    }
    Guess.ofValues()
        .filter(guess -> matter.contains(guess) && !vocabulary.granted().contains(guess))
        .forEach(open::add);
  }

  private void note(Formula leaf, Set<AttributeName> bags) {
    // Asking whether there is exactly one value guards one-and-only. Asking for more expects more.
    if (leaf instanceof Formula.Count count
        && count.one() != count.several()
        && (count.mustBePresent() ? count.several() == Truth.TRUE : count.none() == count.one())) {
      bags.add(count.attribute().name());
    }
    if (leaf instanceof Formula.Compare compare && FunctionTest.isTimeRange(compare.test())) {
      matter.add(Guess.Time.ZONE);
    }
  }

  /** Of two sides, one cannot narrow the requests alone: a change would then vouch for itself. */
  private Optional<Boolean> declared(AttributeName name, List<Vocabulary> sides) {
    List<Optional<Boolean>> said = Lists.transform(sides, side -> side.allowsSeveral(name));
    return vocabulary
        .allowsSeveral(name)
        .or(
            () ->
                said.contains(Optional.of(true))
                    ? Optional.of(true)
                    : said.contains(Optional.<Boolean>empty())
                        ? Optional.empty()
                        : Optional.of(false));
  }

  private static Cardinality byDefault(AttributeName name, boolean usedAsBag) {

    if (name.isClock() || STANDARD_ONE.contains(name.id())) {
      return new Cardinality(false, usedAsBag ? Basis.GUESSED : Basis.STANDARD);
    }
    return STANDARD_SEVERAL.contains(name.id())
        ? new Cardinality(true, Basis.STANDARD)
        : new Cardinality(name.isOfSubject() || usedAsBag, Basis.GUESSED);
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  /** Whether a condition looks at an integer, and the engine reads a large one as another. */
  public boolean asksOfWrappedIntegers() {
    return vocabulary.leaves().stream()
            .anyMatch(
                leaf ->
                    leaf instanceof Formula.Compare compare
                        && compare.attribute().datatype().equals(Xacml.INTEGER))
        && engine.value(Xacml.INTEGER, "4294967297").map(Values::text).equals(Optional.of("1"));
  }

  /** Whether this space keeps within the guesses. If not, it is fit for claims of absence. */
  public boolean isGuessing() {
    return vocabulary.stance() == Vocabulary.Stance.GUESSES;
  }

  /** Every attribute that the policies read, in the order of first use. */
  public Map<AttributeName, Cardinality> cardinalities() {
    return Collections.unmodifiableMap(cardinalities);
  }

  /** The guesses that keep requests out of this space. */
  public List<Guess> guesses() {
    return isGuessing() ? List.copyOf(open) : List.of();
  }

  /** The guesses that this space does without. */
  public List<Guess> lifted() {
    return isGuessing() ? List.of() : List.copyOf(open);
  }

  /** Whether the policies depend on a guess about values, and it is taken for granted here. */
  public boolean takes(Guess guess) {
    return matter.contains(guess) && !lifts(guess);
  }

  /** Whether an attribute is the clock's, and a request can make it absent all the same. */
  boolean mayLack(AttributeKey key) {
    return key.name().isClock() && key.issuer() == null && lifts(Guess.Time.WHOLE_CLOCK);
  }

  /** Whether the policies depend on a guess, and it is left open here. */
  public boolean lifts(Guess guess) {
    return !isGuessing() && open.contains(guess);
  }
}
