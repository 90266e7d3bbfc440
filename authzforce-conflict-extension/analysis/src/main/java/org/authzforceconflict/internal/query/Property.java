package org.authzforceconflict.internal.query;

import java.util.Set;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;

/**
 * What is claimed of the requests that fit a condition.
 *
 * @param when that condition as it was written; empty for all requests
 */
public record Property(
    String name, String when, Formula condition, Mode mode, Outcome decision, Location location) {
  /** How many of them get the decision. */
  public enum Mode {
    NEVER,
    ALWAYS,
    SOMETIMES;

    public String id() {
      return Words.id(this);
    }
  }

  /** The claim in words. */
  public String statement() {
    return statement(when, mode, decision);
  }

  public static String statement(String when, Mode mode, Outcome decision) {
    return mode.id() + " " + decision.label() + (when.isEmpty() ? "" : " when " + when);
  }

  /** The requests that go against it; for {@link Mode#SOMETIMES}, those that show it. */
  Sought sought(boolean isNew) {
    return new Sought(
        condition, mode == Mode.ALWAYS ? Sought.otherThan(decision) : Set.of(decision), isNew);
  }
}
