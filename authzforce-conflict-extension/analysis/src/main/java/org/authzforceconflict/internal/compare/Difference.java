package org.authzforceconflict.internal.compare;

import java.util.List;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Proof;

/**
 * One kind of change.
 *
 * @param before the same as {@code after} if only obligations or advice change
 * @param actions for such a change, the obligations and advice, each with "+" or "-" before its id
 * @param oldRules the rules that decide in the cases described, before; likewise {@code newRules}
 * @param breaks the guesses that the witness goes against; empty if the change happens within them
 */
public record Difference(
    Outcome before,
    Outcome after,
    List<String> actions,
    Description condition,
    List<Element> oldRules,
    List<Element> newRules,
    Proof proof,
    List<Guess> breaks) {
  public boolean isNewPermit() {
    return after == Outcome.PERMIT && before != Outcome.PERMIT;
  }

  /** The two decisions, which name the kind of change. */
  List<Outcome> kind() {
    return List.of(before, after);
  }

  /**
   * Positive if it lets more through. Permit ranks highest, Deny lowest, and the two non-decisions
   * between.
   */
  int direction() {
    return Integer.signum(rank(after) - rank(before));
  }

  private static int rank(Outcome outcome) {
    return outcome == Outcome.PERMIT ? 2 : outcome == Outcome.DENY ? 0 : 1;
  }

  public String title() {
    return before == after
        ? "Other obligations or advice with " + before.label()
        : before.label() + " becomes " + after.label();
  }
}
