package org.authzforceconflict.internal.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;

/**
 * Why a parent decides one request as it does.
 *
 * @param inTarget whether the parent's own Target matches or fails; if not, no child is asked
 * @param members the children that apply, which are the request's class
 */
public record Explanation(Parent parent, boolean inTarget, List<Said> members, Verdict result) {

  /**
   * What one child said.
   *
   * @param rules the rules that made it say so
   */
  public record Said(int index, Element child, Verdict verdict, List<Element> rules) {}

  /** Explains a request. {@code request} must give a new evaluation of it each time. */
  public static Explanation of(Snapshot snapshot, Parent parent, Supplier<Evaluation> request) {
    Responsibility.ChildOutcomes outcomes =
        (holder, child) -> snapshot.decideChild(holder, child, request.get()).outcome();
    boolean inTarget = snapshot.target(parent, request.get()) != Truth.FALSE;
    List<Said> members = new ArrayList<>();
    for (int index = 0; inTarget && index < parent.children().size(); index++) {
      Verdict verdict = snapshot.decideChild(parent, index, request.get());
      Element child = parent.children().get(index);
      if (verdict.outcome().applies()) {
        members.add(
            new Said(
                index,
                child,
                verdict,
                Responsibility.of(
                    child, outcomes, projection -> snapshot.meets(projection, request.get()))));
      }
    }
    return new Explanation(parent, inTarget, members, snapshot.decide(parent, request.get()));
  }

  /**
   * The root's explanation, then that of each policy set below it that applies, and of each policy
   * where rules overlap.
   */
  public static List<Explanation> fromRoot(Snapshot snapshot, Supplier<Evaluation> request) {
    Map<Parent, Explanation> steps = new LinkedHashMap<>();
    collect(snapshot, snapshot.tree().root(), request, steps);
    return steps.values().stream()
        .filter(
            step ->
                step.parent == snapshot.tree().root()
                    || !step.parent.holdsRules()
                    || step.members.size() > 1)
        .toList();
  }

  private static void collect(
      Snapshot snapshot,
      Parent parent,
      Supplier<Evaluation> request,
      Map<Parent, Explanation> steps) {
    Explanation step = of(snapshot, parent, request);
    steps.put(parent, step);
    for (Said said : step.members) {
      if (said.child instanceof Parent below && !steps.containsKey(below)) {
        collect(snapshot, below, request, steps);
      }
    }
  }

  public List<Integer> positions() {
    return members.stream().map(Said::index).toList();
  }

  public Optional<Expr> resultant() {
    return parent.integration().map(integration -> integration.resultant(positions()));
  }

  public Optional<Resolution> resolution() {
    return parent
        .integration()
        .flatMap(integration -> integration.resolutionOn(Set.copyOf(positions())));
  }
}
