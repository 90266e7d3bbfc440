package org.authzforceconflict.internal.space;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.XPathUse;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.Reads;

/**
 * The tests of one tree whose result can depend on what the engine evaluated before them, and not
 * on the request alone. Each use of such a test may have any result.
 *
 * <p>A conflict is about each child's own result, so within the guesses only the variables count
 * here. Without them everything does, since a claim of absence is about whole decisions.
 *
 * @param attributes why each may be seen with other values than the request has
 * @param overwriting the ways of reading those of them that are read with and without an Issuer, or
 *     in two datatypes
 * @param selectors the cache keys under which AttributeSelectors that differ meet
 */
public record ReadOrder(
    Map<AttributeName, Doubt> attributes,
    Set<AttributeKey> overwriting,
    Set<List<String>> selectors) {
  private static final Doubt CLOCK =
      new Doubt(
          Doubt.Kind.CLOCK,
          "the PDP resets the date or time that the request sent when a policy reads the other");
  private static final Doubt ISSUED_CLOCK =
      new Doubt(Doubt.Kind.ORDER, "reading part of the clock with an Issuer can empty the rest");
  private static final Doubt SELECTOR =
      new Doubt(
          Doubt.Kind.ORDER,
          "the engine gives an AttributeSelector the result of an earlier one with the same path");

  public static ReadOrder of(PolicyTree tree, RequestSpace space, Engine engine) {
    Reads reads = tree.root().reads();
    boolean cautious = !space.premises().isGuessing();
    Set<AttributeName> overwritten = cautious ? Entanglement.overwritten(reads) : Set.of();
    List<AttributeName> names =
        reads.attributes().stream().map(AttributeKey::name).distinct().toList();
    boolean twoClocks = names.stream().filter(AttributeName::isClock).count() > 1;
    // The PDP works each out from the others, so one that an Issuer has emptied empties them too.
    boolean clockIsIssued =
        cautious
            && twoClocks
            && reads.attributes().stream()
                .anyMatch(key -> key.name().isClock() && key.issuer() != null);
    boolean clockResets = twoClocks && space.premises().lifts(Guess.Time.WHOLE_CLOCK);
    Map<AttributeName, Doubt> attributes = new LinkedHashMap<>();
    for (AttributeName name : names) {
      String shown = space.names().of(name);
      if (reads.variables().contains(name.id()) && engine.mayServeVariables(name.category())) {
        attributes.put(
            name, new Doubt(Doubt.Kind.ORDER, shown + " comes from a policy's variable"));
      } else if (overwritten.contains(name)) {
        attributes.put(
            name,
            new Doubt(
                Doubt.Kind.ORDER,
                "reading " + shown + " with an Issuer or in another datatype replaces its values"));
      } else if (clockIsIssued && name.isClock()) {
        attributes.put(name, ISSUED_CLOCK);
      } else if (clockResets && name.isClock()) {
        attributes.put(name, CLOCK);
      }
    }
    return new ReadOrder(
        attributes,
        ImmutableSet.copyOf(
            Sets.filter(reads.attributes(), key -> overwritten.contains(key.name()))),
        cautious ? clashing(reads.xpaths()) : Set.of());
  }

  static Set<List<String>> clashing(Set<XPathUse> uses) {
    Set<List<String>> seen = new HashSet<>();
    return uses.stream()
        .map(XPathUse::cacheKey)
        .filter(key -> !key.isEmpty() && !seen.add(key))
        .collect(toSet());
  }

  /**
   * Why removing a rule may change the XPaths in its policy's obligations. Under a set's
   * XPathVersion, the engine forgets their namespaces only if something follows a variable.
   */
  public static Optional<Doubt> ofRemoving(Parent policy, int rule) {
    boolean matters =
        policy.hasVariables()
            && policy.frame().xpathVersion() != null
            && rule == policy.children().size() - 1
            && Stream.of(Outcome.PERMIT, Outcome.DENY)
                .flatMap(effect -> policy.actions(effect).list().stream())
                .anyMatch(action -> action.reads().xpath());
    return matters
        ? Optional.of(
            new Doubt(
                Doubt.Kind.ORDER,
                "the namespaces of an XPath in its policy's obligations can depend on it"))
        : Optional.empty();
  }

  public boolean isIrrelevant() {
    return attributes.isEmpty() && selectors.isEmpty();
  }

  /** Why an atom or opaque test may have any result, if it may. */
  Optional<Doubt> doubt(Formula leaf) {
    if (isIrrelevant()) {
      return Optional.empty();
    }
    return doubt(leaf.reads(), leaf instanceof Formula.Opaque opaque ? opaque.xpaths() : Set.of());
  }

  /** Why policy text may see, or make others see, other values than the request has. */
  public Optional<Doubt> doubt(Reads reads) {
    return doubt(reads.attributes(), reads.xpaths());
  }

  /** A doubt that no declaration can remove comes before the clock's. */
  private Optional<Doubt> doubt(Collection<AttributeKey> reads, Set<XPathUse> xpaths) {
    return xpaths.stream().anyMatch(use -> selectors.contains(use.cacheKey()))
        ? Optional.of(SELECTOR)
        : reads.stream()
            .map(key -> attributes.get(key.name()))
            .filter(Objects::nonNull)
            .min(Comparator.comparing(Doubt::kind));
  }
}
