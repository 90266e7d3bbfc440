package org.authzforceconflict.internal.decision;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.Problem;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.StaticTopLevelPolicyElementEvaluator;

/**
 * What a PDP decides by: our snapshot where we can make one, and otherwise the engine's own
 * evaluators. It is immutable and safe for many threads.
 */
public sealed interface Policies permits Snapshot, StockPolicies {
  /**
   * Loads whatever the engine would, given a stack that is deep enough.
   *
   * @param earlier policies whose work may be kept
   * @param others where a reference may lead that no document answers
   * @throws InputException if the engine refuses the policies too
   */
  static Policies load(
      PolicyFiles files,
      RootChoice root,
      Engine engine,
      @Nullable Policies earlier,
      StockPolicies.Others others) {
    try {
      return Snapshot.of(
          files, root, engine, earlier instanceof Snapshot snapshot ? snapshot : null);
    } catch (RuntimeException | OutOfMemoryError ours) {
      List<Problem> obstacles =
          ours instanceof InputException input
              ? input.problems()
              : List.of(new Problem(Location.of(files.path()), ours.toString()));
      try {
        return new StockPolicies(Outline.of(files, root), engine, others, obstacles);
      } catch (RuntimeException stock) {
        throw new InputException(withRefusal(obstacles, stock));
      }
    }
  }

  /**
   * Ours say more of a fault that both found. But a limit of ours may have stopped us short of it,
   * so the engine's word is added if it is about another file.
   */
  private static List<Problem> withRefusal(List<Problem> obstacles, Throwable stock) {
    Set<Path> named = obstacles.stream().map(each -> each.location().file()).collect(toSet());
    return Stream.concat(
            obstacles.stream(),
            stock instanceof InputException input
                ? input.problems().stream().filter(each -> !named.contains(each.location().file()))
                : Stream.empty())
        .toList();
  }

  Outline outline();

  Engine engine();

  /**
   * The root, for the engine to evaluate as its own.
   *
   * @throws InputException if it is implicit, and the engine refuses its children side by side
   */
  StaticTopLevelPolicyElementEvaluator rootEvaluator();

  /** One of the documents, for the engine to evaluate as its root. */
  StaticTopLevelPolicyElementEvaluator rootEvaluator(PolicyDocument document);

  /** The same, as the child of a set. */
  StaticTopLevelPolicyElementEvaluator childEvaluator(PolicyDocument document);
}
