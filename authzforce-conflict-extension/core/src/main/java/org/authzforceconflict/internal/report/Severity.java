package org.authzforceconflict.internal.report;

import org.authzforceconflict.internal.source.Words;

/** How much a conflict should worry an administrator, the worst first. */
public enum Severity {
  PERMIT_WINS("Permit wins", "A Deny is overridden. Check that each of these is meant."),
  UNDECIDED(
      "No clear winner", "The parent gives neither decision, or it depends on more than the two."),
  DENY_WINS(
      "Deny wins",
      "A Permit is overridden. That is safe, but someone may lack access that they were given."),
  DEFAULT(
      "Exceptions to a default",
      "The loser is only a fallback: an algorithm's default, or a catch-all that yields to its"
          + " siblings."),
  ACCEPTED(
      "As meant", "Someone has said that these are as meant. That lapses if the winner changes."),
  SETTLED("Settled", "A resolution covers every request in the conflict.");

  private final String title;
  private final String advice;

  Severity(String title, String advice) {
    this.title = title;
    this.advice = advice;
  }

  /** Whether nobody has answered it yet. */
  public boolean isOpen() {
    return compareTo(ACCEPTED) < 0;
  }

  /** Whether a decision that someone wrote is overridden, and nobody has answered that. */
  public boolean needsALook() {
    return compareTo(DEFAULT) < 0;
  }

  public String title() {
    return title;
  }

  public String advice() {
    return advice;
  }

  /** Its name in JSON. */
  public String id() {
    return Words.id(this);
  }
}
