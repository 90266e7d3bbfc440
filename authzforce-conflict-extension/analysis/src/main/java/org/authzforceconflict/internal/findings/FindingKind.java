package org.authzforceconflict.internal.findings;

import org.authzforceconflict.internal.source.Words;

/**
 * The kinds of finding, the most worrying first. Conflicts are among them for baselines, gates and
 * SARIF.
 */
public enum FindingKind {
  CONFLICT("Conflicts", "One child says Permit and another Deny to the same request."),
  ID_COLLISION(
      "Colliding ids",
      "Stock AuthzForce can give one of these policies the other's decision. Rename one."),
  DEAD_RESOLUTION(
      "Resolutions that never apply",
      "No request has the class that they name, or an earlier resolution takes them all."),
  PADDED_VALUE(
      "Padded values",
      "White space around a value is part of it, so it seldom matches what was meant."),
  TWO_VALUES(
      "Two values at once",
      "A request has only one value here, so this never matches. Give each value an AllOf of its"
          + " own."),
  LITERAL_PATTERN(
      "Patterns taken literally",
      "Equality knows no wildcard, so only this very text matches. Use regexp-match or"
          + " starts-with."),
  NEAR_DUPLICATE(
      "Written in two ways",
      "The engine takes these for different things, and a request will have only one of them."),
  NO_SUBJECT(
      "Permits for anyone",
      "These do not look at the subject, while most of their siblings that permit do."),
  DODGEABLE_DENY(
      "Denies that can be dodged",
      "Leaving an attribute out turns these into a Permit. If requests may do that, set"
          + " MustBePresent."),
  NEVER_APPLIES("Never applies", "No request gets an answer from these."),
  OVERRIDDEN("Always overridden", "Wherever these give a decision, their parent gives another."),
  REDUNDANT(
      "Redundant",
      "Removing any one of these changes no decision or obligation. Analyse again after each."),
  INDETERMINATE("Can end in Indeterminate", "Some request makes these fail."),
  GAP("Gaps", "The PDP answers NotApplicable, which leaves the decision to the caller.");

  private final String title;
  private final String advice;

  FindingKind(String title, String advice) {
    this.title = title;
    this.advice = advice;
  }

  /** Whether it is only likely to be a mistake. */
  public boolean isSlip() {
    return compareTo(TWO_VALUES) >= 0 && compareTo(DODGEABLE_DENY) <= 0;
  }

  public String title() {
    return title;
  }

  public String advice() {
    return advice;
  }

  /** Its name on the command line, in JSON and in SARIF. */
  public String id() {
    return Words.id(this);
  }
}
