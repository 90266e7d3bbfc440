package org.authzforceconflict.internal.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Trace;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;

/** Follows an element's outcome on one request down to the rules that gave it. */
public final class Responsibility {
  private Responsibility() {}

  /** The rules that give the root's decision on a real request. */
  public static List<Element> forRoot(Snapshot snapshot, Evaluation request) {
    Map<Parent, Map<Integer, Outcome>> members = new HashMap<>();
    return of(
        snapshot.tree().root(),
        (parent, child) ->
            members
                .computeIfAbsent(parent, key -> snapshot.members(key, request))
                .getOrDefault(child, Outcome.NOT_APPLICABLE),
        projection -> snapshot.meets(projection, request));
  }

  /** What the child at a position says to the request. */
  interface ChildOutcomes {
    Outcome of(Parent parent, int child);
  }

  /**
   * The rules; a parent stands in the list where it decided by itself, as deny-unless-permit can.
   */
  static List<Element> of(
      Element element, ChildOutcomes outcomes, Function<Expr.Projection, Truth> projections) {
    if (!(element instanceof Parent parent) || parent.integration().isEmpty()) {
      return List.of(element);
    }
    Map<Integer, Outcome> said = new TreeMap<>();
    for (int child = 0; child < parent.children().size(); child++) {
      Outcome outcome = outcomes.of(parent, child);
      if (outcome.applies()) {
        said.put(child, outcome);
      }
    }
    Trace trace =
        Trace.of(
            parent.integration().get().resultant(List.copyOf(said.keySet())),
            child -> said.getOrDefault(child, Outcome.NOT_APPLICABLE),
            projections);
    return trace.deciders().isEmpty()
        ? List.of(parent)
        : trace.deciders().stream()
            .flatMap(child -> of(parent.children().get(child), outcomes, projections).stream())
            .distinct()
            .toList();
  }
}
