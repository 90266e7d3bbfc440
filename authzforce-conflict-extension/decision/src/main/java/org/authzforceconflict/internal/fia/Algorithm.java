package org.authzforceconflict.internal.fia;

import java.util.Arrays;
import java.util.Optional;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;

/** The standard combining algorithms, which an expression calls by their short names. */
public enum Algorithm {
  DENY_OVERRIDES("3.0"),
  PERMIT_OVERRIDES("3.0"),
  ORDERED_DENY_OVERRIDES("3.0"),
  ORDERED_PERMIT_OVERRIDES("3.0"),
  DENY_UNLESS_PERMIT("3.0"),
  PERMIT_UNLESS_DENY("3.0"),
  FIRST_APPLICABLE("1.0"),
  ONLY_ONE_APPLICABLE("1.0"),
  /** Deny-overrides of policies before XACML 3.0, where an error counts as Deny. */
  LEGACY_DENY_OVERRIDES(""),
  /** Permit-overrides of policies before XACML 3.0, where a Deny beats an error. */
  LEGACY_PERMIT_OVERRIDES("");

  private final String shortName;
  private final String forRules;
  private final String forPolicies;

  Algorithm(String version) {
    shortName = Words.id(this);
    forRules = Xacml.NAMESPACE_PREFIX + version + ":rule-combining-algorithm:" + shortName;
    forPolicies = Xacml.NAMESPACE_PREFIX + version + ":policy-combining-algorithm:" + shortName;
  }

  public String shortName() {
    return shortName;
  }

  public String id(boolean rules) {
    return rules ? forRules : forPolicies;
  }

  public static String fiaId(boolean rules) {
    return rules ? Xacml.FIA_FOR_RULES : Xacml.FIA_FOR_POLICIES;
  }

  public static Optional<Algorithm> named(String shortName) {
    return Arrays.stream(values())
        .filter(algorithm -> algorithm.shortName.equals(shortName))
        .findFirst();
  }

  public static Optional<Algorithm> withId(String id, boolean rules) {
    return Arrays.stream(values())
        .filter(
            algorithm ->
                !algorithm.isLegacy()
                    && algorithm.id(rules).equals(id)
                    && !(rules && algorithm == ONLY_ONE_APPLICABLE))
        .findFirst();
  }

  /** The engine has neither of these, so only an expression can name them. */
  public boolean isLegacy() {
    return this == LEGACY_DENY_OVERRIDES || this == LEGACY_PERMIT_OVERRIDES;
  }

  /** The effect that beats the other; NotApplicable for the two algorithms that have none. */
  public Outcome overriding() {
    return switch (this) {
      case DENY_OVERRIDES, ORDERED_DENY_OVERRIDES, PERMIT_UNLESS_DENY, LEGACY_DENY_OVERRIDES ->
          Outcome.DENY;
      case PERMIT_OVERRIDES,
          ORDERED_PERMIT_OVERRIDES,
          DENY_UNLESS_PERMIT,
          LEGACY_PERMIT_OVERRIDES ->
          Outcome.PERMIT;
      case FIRST_APPLICABLE, ONLY_ONE_APPLICABLE -> Outcome.NOT_APPLICABLE;
    };
  }

  /** The outcome when no argument applies. */
  public Outcome fallback() {
    return this == DENY_UNLESS_PERMIT || this == PERMIT_UNLESS_DENY
        ? overriding().negate()
        : Outcome.NOT_APPLICABLE;
  }

  /** The outcome over one argument. */
  public Outcome alone(Outcome argument) {
    if (isLegacy() && argument.isIndeterminate()) {
      return this == LEGACY_DENY_OVERRIDES ? Outcome.DENY : Outcome.INDETERMINATE_DP;
    }
    return fallback().applies() && argument != overriding() ? fallback() : argument;
  }

  /**
   * Joins the outcomes over two runs of arguments. It is associative. Only-one-applicable goes by
   * Targets, so this does not cover it.
   */
  public Outcome join(Outcome first, Outcome second) {
    if (this == LEGACY_PERMIT_OVERRIDES
        && first != Outcome.PERMIT
        && second != Outcome.PERMIT
        && (first == Outcome.DENY || second == Outcome.DENY)) {
      return Outcome.DENY;
    }
    return switch (overriding()) {
      case PERMIT -> first.plus(second);
      case DENY -> first.negate().plus(second.negate()).negate();
      default -> first.applies() ? first : second;
    };
  }
}
