package org.authzforceconflict.internal.query;

import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.witness.Proof;
import org.authzforceconflict.internal.witness.Witness;

/**
 * Whether a property is true.
 *
 * @param reason a clause; empty if it holds
 * @param showing a request that goes against it or may, or one that shows that it sometimes holds
 * @param holdsIf guesses under which it would hold; none if it does anyway, or not even then
 */
public record Ruling(
    Property property,
    Result result,
    String reason,
    Optional<Showing> showing,
    List<Guess> holdsIf) {
  /** The best first. */
  public enum Result {
    HOLDS,
    UNKNOWN,
    FAILS;

    public String id() {
      return Words.id(this);
    }
  }

  public Ruling(Property property, Result result, String reason) {
    this(property, result, reason, Optional.empty(), List.of());
  }

  public boolean holds() {
    return result == Result.HOLDS;
  }

  /** Those that decide the request that is shown. */
  public List<Element> rules() {
    return showing.map(Showing::rules).orElse(List.of());
  }

  /** A request that the engine bore out. */
  public Optional<Witness> witness() {
    return showing.map(Showing::proof).filter(Proof::isConfirmed).map(Proof::witness);
  }
}
