package org.authzforceconflict.internal.space;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeAssignmentExpression;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Actions;
import org.authzforceconflict.internal.model.Entanglement;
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
 * @param selectors those that the engine caches as one, though they differ
 */
public record ReadOrder(
    Map<AttributeName, Doubt> attributes,
    Set<AttributeKey> overwriting,
    Set<List<Object>> selectors) {
  private static final Doubt CLOCK =
      new Doubt(
          Doubt.Kind.CLOCK,
          "the PDP resets the date or time that the request sent when a policy reads the other");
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
    boolean clockResets =
        space.premises().lifts(Guess.Time.WHOLE_CLOCK)
            && names.stream().filter(AttributeName::isClock).count() > 1;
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
      } else if (clockResets && name.isClock()) {
        attributes.put(name, CLOCK);
      }
    }
    return new ReadOrder(
        attributes,
        ImmutableSet.copyOf(
            Sets.filter(reads.attributes(), key -> overwritten.contains(key.name()))),
        cautious && reads.xpath() ? Selectors.clashing(tree) : Set.of());
  }

  public boolean isIrrelevant() {
    return attributes.isEmpty() && selectors.isEmpty();
  }

  /** Why an atom or opaque test may have any result, if it may. */
  Optional<Doubt> doubt(Formula leaf) {
    if (isIrrelevant()) {
      return Optional.empty();
    }
    return doubt(
        leaf.reads(),
        leaf instanceof Formula.Opaque opaque && Selectors.usesAny(opaque.xacml(), selectors));
  }

  /** Why policy text may see, or make others see, other values than the request has. */
  public Optional<Doubt> doubt(Reads reads) {
    return doubt(reads.attributes(), reads.xpath() && !selectors.isEmpty());
  }

  /** Whether an obligation or advice may carry other values in one place than in another. */
  public boolean disturbs(Actions.Action action) {
    List<AttributeAssignmentExpression> assignments = action.assignments();
    return !isIrrelevant()
        && (assignments == null
            || assignments.stream()
                .map(assignment -> assignment.getExpression().getValue())
                .anyMatch(
                    expression ->
                        Selectors.usesAny(expression, selectors)
                            || Selectors.parts(expression).stream()
                                .anyMatch(
                                    part ->
                                        part instanceof AttributeDesignatorType designator
                                            && attributes.containsKey(
                                                AttributeKey.of(designator).name()))));
  }

  /** A doubt that no declaration can remove comes before the clock's. */
  private Optional<Doubt> doubt(Collection<AttributeKey> reads, boolean clashingSelector) {
    return clashingSelector
        ? Optional.of(SELECTOR)
        : reads.stream()
            .map(key -> attributes.get(key.name()))
            .filter(Objects::nonNull)
            .min(Comparator.comparing(Doubt::kind));
  }
}
