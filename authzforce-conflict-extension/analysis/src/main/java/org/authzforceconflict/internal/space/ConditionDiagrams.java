package org.authzforceconflict.internal.space;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.logic.Formula;

/**
 * The sets of requests that meet people's conditions. Unlike a policy's formula, a condition is
 * about the request as it is sent, and never fails: a test holds where it is true, and any error
 * counts as false. Its only opaque test is whether two attributes share a value.
 */
public final class ConditionDiagrams {
  private final Diagrams diagrams;
  private final FormulaDiagrams asSent;
  private final Map<Formula, Node> done = new HashMap<>();

  ConditionDiagrams(RequestSpace space) {
    this.diagrams = space.diagrams();
    this.asSent = new FormulaDiagrams(space, new ReadOrder(Map.of(), Set.of(), Set.of()));
  }

  /** The space's {@link Vocabulary} must have the condition, or others with its tests. */
  public Node of(Formula condition) {
    if (condition instanceof Formula.Not not) {
      return diagrams.not(of(not.operand()));
    }
    if (!condition.operands().isEmpty()) {
      List<Node> operands = condition.operands().stream().map(this::of).toList();
      return condition instanceof Formula.And ? diagrams.all(operands) : diagrams.any(operands);
    }
    return done.computeIfAbsent(
        condition,
        test ->
            test instanceof Formula.Compare compare
                ? asSent.atoms().passes(compare)
                : asSent.holds(test));
  }
}
