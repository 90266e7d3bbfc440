package org.authzforceconflict.internal.query;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.space.Vocabulary;

/** Rules on properties. Not thread-safe. */
public final class Verifier {
  private final Inquiry inquiry;

  Verifier(Inquiry inquiry) {
    this.inquiry = inquiry;
  }

  /** For these properties of one snapshot. */
  public static Verifier of(Snapshot snapshot, Vocabulary vocabulary, List<Property> properties) {
    return of(List.of(snapshot), vocabulary, properties);
  }

  private static Verifier of(
      List<Snapshot> snapshots, Vocabulary vocabulary, List<Property> properties) {
    return DeepStack.call(
        () ->
            new Verifier(
                new Inquiry(
                    snapshots, vocabulary, Lists.transform(properties, Property::condition))));
  }

  /**
   * The properties that a change breaks, or may. One that was failing is among them only if the
   * change brings it a new counterexample, so that it can be mended step by step and is a guard all
   * the while.
   */
  public static List<Ruling> brokenBy(
      Snapshot before, Snapshot after, Vocabulary vocabulary, List<Property> properties) {
    if (properties.isEmpty() || before.tree().root() == after.tree().root()) {
      return List.of();
    }
    Verifier both = of(List.of(before, after), vocabulary, properties);
    Supplier<Verifier> earlier = Suppliers.memoize(() -> of(before, vocabulary, properties));
    return properties.stream()
        .map(property -> both.rule(property, property.mode() != Property.Mode.SOMETIMES))
        .filter(ruling -> !ruling.holds())
        .filter(
            ruling ->
                ruling.property().mode() != Property.Mode.SOMETIMES
                    || earlier.get().rule(ruling.property()).result().compareTo(ruling.result())
                        < 0)
        .toList();
  }

  public Inquiry inquiry() {
    return inquiry;
  }

  public Ruling rule(Property property) {
    return rule(property, false);
  }

  private Ruling rule(Property property, boolean onlyNew) {
    return DeepStack.call(
        () -> {
          try {
            Sought fitting = new Sought(property.condition(), Set.copyOf(Outcome.DECISIONS));
            if (!onlyNew && !inquiry.mayExist(fitting)) {
              return new Ruling(
                  property,
                  Ruling.Result.FAILS,
                  "it is vacuous: no request meets its condition"
                      + (inquiry.model().space().premises().vocabulary().assumptions().isEmpty()
                          ? ""
                          : " and the assumptions"));
            }
            Ruling ruling =
                property.mode() == Property.Mode.SOMETIMES
                    ? somewhere(property, fitting)
                    : everywhere(property, property.sought(onlyNew));
            return inquiry
                .obstacle()
                .filter(obstacle -> ruling.holds())
                .map(obstacle -> new Ruling(property, Ruling.Result.UNKNOWN, obstacle))
                .orElse(ruling);
          } catch (BudgetExceededException e) {
            return new Ruling(property, Ruling.Result.UNKNOWN, Inquiry.TOO_ENTANGLED);
          }
        });
  }

  private Ruling everywhere(Property property, Sought against) {
    Optional<Showing> found = inquiry.find(against);
    if (found.isEmpty()) {
      return new Ruling(property, Ruling.Result.HOLDS, "");
    }
    Showing showing = found.get();
    boolean confirmed = showing.proof().isConfirmed();
    return new Ruling(
        property,
        confirmed ? Ruling.Result.FAILS : Ruling.Result.UNKNOWN,
        confirmed ? "a request gets " + showing.decision().label() : unconfirmed(showing),
        found,
        confirmed && showing.unless().isEmpty() ? List.of() : inquiry.toRuleOut(against));
  }

  private Ruling somewhere(Property property, Sought fitting) {
    Optional<Showing> found = inquiry.find(property.sought(false));
    if (found.isEmpty()) {
      return new Ruling(
          property,
          Ruling.Result.FAILS,
          "no request that fits gets " + property.decision().label(),
          inquiry.find(fitting),
          List.of());
    }
    boolean confirmed = found.get().proof().isConfirmed();
    return new Ruling(
        property,
        confirmed ? Ruling.Result.HOLDS : Ruling.Result.UNKNOWN,
        confirmed ? "" : unconfirmed(found.get()),
        found,
        List.of());
  }

  private static String unconfirmed(Showing showing) {
    return "a request may get " + showing.decision().label() + ", but " + showing.proof().doubt();
  }
}
