package org.authzforceconflict.internal.witness;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.engine.NotRunnableException;
import org.authzforceconflict.internal.space.Doubt;
import org.authzforceconflict.internal.space.PlainPath;
import org.authzforceconflict.internal.space.RequestSpace;
import org.jspecify.annotations.Nullable;

/**
 * A request that shows a claim, or our best try at one.
 *
 * @param doubt why the engine did not bear it out; null if it did
 */
public record Proof(Witness witness, @Nullable String doubt) {
  public boolean isConfirmed() {
    return doubt == null;
  }

  /** "confirmed" or "possible". */
  public String certainty() {
    return isConfirmed() ? "confirmed" : "possible";
  }

  /**
   * Replays requests for the points, in order, until one shows the claim.
   *
   * @param points at least one
   */
  public static Proof search(
      List<Point> points, RequestSpace space, Engine engine, Predicate<Replay> claim) {
    String[] obstacle = {""};
    Predicate<Witness> shows =
        witness -> {
          try {
            return Replay.of(witness, engine)
                .filter(replay -> replay.keepsWithin(space.premises().vocabulary()))
                .filter(claim)
                .isPresent();
          } catch (NotRunnableException e) {
            obstacle[0] = "; " + e.getMessage();
            return false;
          } catch (
              RuntimeException e) { // An extension, or the engine's arithmetic, choked on a guess.
            obstacle[0] = "; the engine threw " + e;
            return false;
          }
        };
    for (Point point : points) {
      Optional<Witness> found =
          Guesses.around(Witness.at(point, space), point.doubts(), space).filter(shows).findFirst();
      if (found.isPresent()) {
        return new Proof(found.get(), null);
      }
    }
    List<String> doubts = points.get(0).doubts().stream().map(Doubt::text).distinct().toList();
    Witness best = Witness.at(points.get(0), space);
    String reason =
        doubts.isEmpty()
            ? "no request that we built shows it on the engine" + aboutPaths(best, space)
            : "it depends on what we cannot work out: " + String.join("; ", doubts);
    return new Proof(best, reason + obstacle[0]);
  }

  private static String aboutPaths(Witness witness, RequestSpace space) {
    return witness.selectors().stream()
        .filter(name -> PlainPath.of(name).isEmpty())
        .findFirst()
        .map(name -> "; we build no Content for the path " + name.id())
        .orElse(
            !witness.selectors().isEmpty()
                    && space.attributes().stream().filter(name -> name.selector() != null).count()
                        > 1
                ? "; its paths may select the same node, or rule each other out"
                : "");
  }
}
