package org.authzforceconflict.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Operator;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Actions;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;

/** Works out whose obligations and advice come back, and where. */
public final class Carriers {
  private final Diagrams diagrams;
  private final IntegrationDiagram integration;
  private final SortedMap<Integer, Node> carried = new TreeMap<>();

  /** One obligation or advice of an element, and the set on which it comes back. */
  public record Returned(Element source, Outcome effect, Actions.Action action, Node set) {}

  private Carriers(Diagrams diagrams, IntegrationDiagram integration) {
    this.diagrams = diagrams;
    this.integration = integration;
  }

  /**
   * For each child that has any, the part of a set where its actions are in the algorithm's result.
   * None is empty.
   */
  public static SortedMap<Integer, Node> ofChildren(
      Diagrams diagrams, IntegrationDiagram integration, Node within) {
    Carriers carriers = new Carriers(diagrams, integration);
    for (IntegrationDiagram.Part part : integration.parts()) {
      Node outcome = integration.of(part.expression());
      for (Outcome effect : List.of(Outcome.PERMIT, Outcome.DENY)) {
        carriers.follow(
            part.expression(),
            diagrams.all(List.of(within, part.set(), diagrams.where(outcome, effect.code()))),
            effect,
            effect);
      }
    }
    return carriers.carried;
  }

  /**
   * Every action at or below an element that comes back somewhere in a set, children before their
   * parent.
   */
  public static List<Returned> below(SymbolicModel model, Element element, Node within) {
    List<Returned> returned = new ArrayList<>();
    Node deciding =
        element.hasActions()
            ? model.diagrams().and(within, model.outcomes().decides(element))
            : Node.FALSE;
    if (!deciding.isEmpty() && element instanceof Parent parent) {
      if (parent.integration().isEmpty()) {
        throw new BudgetExceededException();
      } // We cannot know what an unknown algorithm returns.
      ofChildren(model.diagrams(), model.outcomes().integration(parent), deciding)
          .forEach(
              (child, set) -> returned.addAll(below(model, parent.children().get(child), set)));
    }
    for (Outcome effect :
        deciding.isEmpty() ? List.<Outcome>of() : List.of(Outcome.PERMIT, Outcome.DENY)) {
      Node set = model.diagrams().and(deciding, model.outcomes().where(element, effect));
      if (!set.isEmpty()) {
        element
            .actions(effect)
            .list()
            .forEach(action -> returned.add(new Returned(element, effect, action, set)));
      }
    }
    return returned;
  }

  /**
   * Passes down the set on which an expression's actions are taken.
   *
   * @param says what the expression says there
   * @param decision what the whole says there; actions for the other effect are dropped
   */
  private void follow(Expr expression, Node set, Outcome says, Outcome decision) {
    if (set.isFalse()) {
      return;
    }
    if (expression instanceof Expr.Child child) {
      if (says == decision && hasActions(child) && !set.isEmpty()) {
        carried.merge(child.index(), set, diagrams::or);
      }
    } else if (expression instanceof Expr.Negation negation) {
      follow(negation.operand(), set, says.negate(), decision);
    } else {
      boolean firstOnly = takesFirstOnly(expression, says);
      boolean overRules =
          expression instanceof Expr.Call call
              && call.overRules()
              && call.algorithm().overriding().applies();
      Node left = set;
      for (Expr operand : expression.operands()) {
        // Among rules, the engine tries those with actions first.
        Node agrees =
            overRules && !hasActions((Expr.Child) operand)
                ? Node.FALSE
                : diagrams.and(left, diagrams.where(integration.of(operand), says.code()));
        follow(operand, agrees, says, decision);
        boolean stopsAtErrors =
            expression instanceof Expr.Call call
                && call.algorithm() == Algorithm.LEGACY_DENY_OVERRIDES;
        left =
            firstOnly
                ? diagrams.andNot(
                    left,
                    stopsAtErrors
                        ? diagrams.or(
                            agrees,
                            diagrams.map(Outcomes.IS_INDETERMINATE, integration.of(operand)))
                        : agrees)
                : left;
      }
    }
  }

  private static boolean takesFirstOnly(Expr expression, Outcome says) {
    if (expression instanceof Expr.Call call) {
      return call.algorithm().overriding() != says.negate();
    }
    return !(expression instanceof Expr.Chain chain)
        || (chain.operator() == Operator.SUM
            ? says == Outcome.PERMIT
            : chain.operator() != Operator.INTERSECTION);
  }

  private boolean hasActions(Expr.Child child) {
    return integration.parent().children().get(child.index()).hasActions();
  }
}
