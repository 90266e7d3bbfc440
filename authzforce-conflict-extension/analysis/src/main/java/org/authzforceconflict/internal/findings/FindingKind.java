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
