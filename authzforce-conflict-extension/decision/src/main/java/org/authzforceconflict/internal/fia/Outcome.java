package org.authzforceconflict.internal.fia;

import com.google.common.collect.ImmutableList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.EffectType;
import org.ow2.authzforce.core.pdp.api.ExtendedDecision;

/**
 * A decision, errors included. An Indeterminate is read as the set of decisions that it could have
 * been, and an operator is definite only where it agrees on all of them.
 */
public enum Outcome {
  NOT_APPLICABLE(0, "NotApplicable"),
  PERMIT(1, "Permit"),
  DENY(2, "Deny"),
  INDETERMINATE_P(3, "Indeterminate"),
  INDETERMINATE_D(4, "Indeterminate"),
  INDETERMINATE_DP(5, "Indeterminate");

  /** The four that a response can have. */
  public static final ImmutableList<Outcome> DECISIONS =
      ImmutableList.of(PERMIT, DENY, NOT_APPLICABLE, INDETERMINATE_DP);

  private static final Outcome[] BY_CODE = values();

  private final int code;
  private final String label;

  Outcome(int code, String label) {
    this.code = code;
    this.label = label;
  }

  /** The number that stands for this outcome in a diagram. */
  public int code() {
    return code;
  }

  public static Outcome ofCode(int code) {
    return BY_CODE[code];
  }

  /** The decision as a response names it. */
  public String label() {
    return label;
  }

  public static Outcome of(ExtendedDecision decision) {
    return switch (decision.getDecision()) {
      case PERMIT -> PERMIT;
      case DENY -> DENY;
      case NOT_APPLICABLE -> NOT_APPLICABLE;
      case INDETERMINATE ->
          switch (decision.getExtendedIndeterminate()) {
            case PERMIT -> INDETERMINATE_P;
            case DENY -> INDETERMINATE_D;
            default -> INDETERMINATE_DP;
          };
    };
  }

  public static Outcome of(EffectType effect) {
    return effect == EffectType.PERMIT ? PERMIT : DENY;
  }

  /**
   * Permit, Deny or NotApplicable, as a user writes it: in any case, and the last also as {@code
   * na}.
   *
   * @throws ExpressionException for any other word
   */
  public static Outcome named(String word) {
    return find(word)
        .filter(outcome -> !outcome.isIndeterminate())
        .orElseThrow(
            () -> new ExpressionException("a decision is permit, deny or na; not " + word));
  }

  /** Like {@link #named}, with Indeterminate too. */
  public static Outcome anyNamed(String word) {
    return find(word)
        .orElseThrow(
            () ->
                new ExpressionException(
                    "a decision is Permit, Deny, NotApplicable or Indeterminate; not " + word));
  }

  private static Optional<Outcome> find(String word) {
    String plain = word.replace("-", "").replaceFirst("(?i)^na$", NOT_APPLICABLE.label);
    return DECISIONS.stream().filter(outcome -> outcome.label.equalsIgnoreCase(plain)).findFirst();
  }

  public boolean applies() {
    return this != NOT_APPLICABLE;
  }

  public boolean isIndeterminate() {
    return code >= INDETERMINATE_P.code;
  }

  /** Whether this is Permit or Deny. */
  public boolean isEffect() {
    return this == PERMIT || this == DENY;
  }

  /** What is left of this outcome when it may not have applied after all. */
  public Outcome inDoubt() {
    return switch (this) {
      case PERMIT -> INDETERMINATE_P;
      case DENY -> INDETERMINATE_D;
      default -> this;
    };
  }

  /**
   * This outcome as the engine passes it up from an algorithm: it forgets the kind of an
   * Indeterminate.
   */
  public Outcome reported() {
    return isIndeterminate() ? INDETERMINATE_DP : this;
  }

  public Outcome negate() {
    return switch (this) {
      case PERMIT -> DENY;
      case DENY -> PERMIT;
      case INDETERMINATE_P -> INDETERMINATE_D;
      case INDETERMINATE_D -> INDETERMINATE_P;
      default -> this;
    };
  }

  /** {@code +}, which is permit-overrides. */
  public Outcome plus(Outcome right) {
    return lift(right, (a, b) -> a == NOT_APPLICABLE || b == PERMIT ? b : a);
  }

  /** {@code &}. */
  public Outcome intersect(Outcome right) {
    return lift(right, (a, b) -> a == b ? a : NOT_APPLICABLE);
  }

  /** {@code -}. */
  public Outcome minus(Outcome right) {
    return lift(right, (a, b) -> b == NOT_APPLICABLE ? a : NOT_APPLICABLE);
  }

  /**
   * {@code >}. An Indeterminate left side stays Indeterminate. Its kind widens by what the right
   * side says, or an enclosing operator could rule out a Deny that only the error kept from it.
   */
  public Outcome orElse(Outcome right) {
    Outcome result = lift(right, (a, b) -> a == NOT_APPLICABLE ? b : a);
    return isIndeterminate() ? result.inDoubt() : result;
  }

  private List<Outcome> possibilities() {
    return switch (this) {
      case INDETERMINATE_P -> List.of(PERMIT, NOT_APPLICABLE);
      case INDETERMINATE_D -> List.of(DENY, NOT_APPLICABLE);
      case INDETERMINATE_DP -> List.of(PERMIT, DENY, NOT_APPLICABLE);
      default -> List.of(this);
    };
  }

  private Outcome lift(Outcome right, BinaryOperator<Outcome> operator) {
    if (!isIndeterminate() && !right.isIndeterminate()) {
      return operator.apply(this, right);
    }
    Set<Outcome> results = EnumSet.noneOf(Outcome.class);
    for (Outcome a : possibilities()) {
      for (Outcome b : right.possibilities()) {
        results.add(operator.apply(a, b));
      }
    }
    if (results.size() == 1) {
      return results.iterator().next();
    }
    if (!results.contains(DENY)) {
      return INDETERMINATE_P;
    }
    return results.contains(PERMIT) ? INDETERMINATE_DP : INDETERMINATE_D;
  }
}
