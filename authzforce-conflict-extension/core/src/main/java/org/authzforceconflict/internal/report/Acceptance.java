package org.authzforceconflict.internal.report;

import com.google.common.base.CharMatcher;
import com.google.gson.JsonObject;
import java.util.List;

/**
 * Someone's word that a conflict is as meant.
 *
 * @param key as {@link RatedConflict#key}
 * @param stored its entry in the file, with anything that was added by hand
 * @param severity the id of the one that it had, which says who won
 * @param by empty if that is not known
 */
public record Acceptance(
    List<String> key,
    String winner,
    String severity,
    String reason,
    String by,
    String date,
    JsonObject stored) {
  /** It lapses when the winner changes, or a loser that was a fallback becomes more. */
  boolean holdsOf(RatedConflict rated) {
    return winner.equals(rated.winner())
        && (rated.rating() == Severity.DEFAULT || severity.equals(rated.rating().id()));
  }

  /** The reason, with who gave it and when. */
  public String signed() {
    return CharMatcher.whitespace().collapseFrom(reason, ' ')
        + " ("
        + (by.isEmpty() ? "" : by + ", ")
        + date
        + ")";
  }
}
