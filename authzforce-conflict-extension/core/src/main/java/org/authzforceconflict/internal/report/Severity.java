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
      "The loser has one effect for every request, so it is probably meant as a fallback."),
  SETTLED("Settled", "A resolution covers every request in the conflict.");

  private final String title;
  private final String advice;

  Severity(String title, String advice) {
    this.title = title;
    this.advice = advice;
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
