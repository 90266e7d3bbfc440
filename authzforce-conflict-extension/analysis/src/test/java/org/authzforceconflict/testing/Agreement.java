package org.authzforceconflict.testing;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.ow2.authzforce.core.pdp.api.Decidable;
import org.ow2.authzforce.core.pdp.api.DecisionResult;

/** Holds our decisions and our diagrams against the stock engine, on every request of a set. */
public final class Agreement {
  private static final String THREW = "an exception";

  private Agreement() {}

  /**
   * Checks that each child of the root gives the response that it gives on the stock engine.
   *
   * @param throwsAlike whether we must throw where the engine does. We need not where the index has
   *     ruled the child out by another attribute.
   * @return the outcomes that came up
   */
  public static Set<Outcome> ofDecisions(
      Snapshot snapshot, BruteForce requests, boolean throwsAlike, IntFunction<Object> describe) {
    Parent root = snapshot.tree().root();
    Set<Outcome> seen = EnumSet.noneOf(Outcome.class);
    for (Element child : root.children()) {
      Decidable stock = BruteForce.compile(((Parent) child).frame().source().xacml());
      for (int i = 0; i < requests.size(); i++) {
        int request = i;
        Optional<DecisionResult> expected =
            attempt(() -> stock.evaluate(requests.context(request), Optional.empty()));
        Optional<DecisionResult> actual =
            attempt(
                () ->
                    snapshot
                        .decide(
                            (Parent) child,
                            Evaluation.of(requests.context(request), Optional.empty()))
                        .toResult());
        expected.map(Outcome::of).ifPresent(seen::add);
        String wanted = expected.map(InMemory::summary).orElse(THREW);
        String got = actual.map(InMemory::summary).orElse(THREW);
        if (!got.equals(wanted) && (throwsAlike || expected.isPresent())) {
          throw new AssertionError(
              "%s on %s gives %s, and on the stock engine %s"
                  .formatted(child.id(), describe.apply(request), got, wanted));
        }
      }
    }
    return seen;
  }

  /**
   * Checks that, for each request, some point of the diagrams gives all a policy's rules their
   * outcomes.
   */
  public static void ofDiagrams(
      SymbolicModel model, Parent policy, BruteForce requests, IntFunction<Object> describe) {
    Set<List<Outcome>> placed = new HashSet<>();
    for (int i = 0; i < requests.size(); i++) {
      int request = i;
      Optional<List<Outcome>> said =
          attempt(
              () ->
                  IntStream.range(0, policy.children().size())
                      .mapToObj(
                          rule ->
                              model
                                  .snapshot()
                                  .decideChild(
                                      policy,
                                      rule,
                                      Evaluation.onStockEngine(requests.context(request)))
                                  .outcome())
                      .toList());
      if (said.isPresent()
          && placed.add(said.get())
          && model.compute(
              () ->
                  model
                      .diagrams()
                      .all(
                          IntStream.range(0, said.get().size())
                              .mapToObj(
                                  rule ->
                                      model
                                          .outcomes()
                                          .where(policy.children().get(rule), said.get().get(rule)))
                              .toList())
                      .isEmpty())) {
        throw new AssertionError(
            "the diagrams of %s have no place for %s, to which its rules say %s"
                .formatted(policy.id(), describe.apply(request), said.get()));
      }
    }
  }

  private static <T> Optional<T> attempt(Supplier<T> evaluation) {
    try {
      return Optional.of(evaluation.get());
    } catch (IllegalArgumentException
        | UnsupportedOperationException
        | ArithmeticException
        | NullPointerException engineFault) {
      return Optional.empty();
    }
  }
}
