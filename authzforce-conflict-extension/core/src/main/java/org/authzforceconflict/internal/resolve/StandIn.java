package org.authzforceconflict.internal.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.fia.Operator;

/**
 * Rewrites an integration expression so that one decision speaks for two children, and all others
 * keep their place. Without that, letting one child win over another would also silence a third
 * child's Deny.
 *
 * @param pair their positions
 * @param decider an expression that names both
 */
record StandIn(List<Integer> pair, Expr decider) {
  Expr in(Expr expression) {
    if (expression instanceof Expr.Child child) {
      return pair.contains(child.index()) ? decider : child;
    }
    if (!passesDecisionsOn(expression) && expression.parts().stream().anyMatch(this::covers)) {
      throw new ExpressionException(
          "one of the two stands under !, -, & or project, where a winner could turn into a loser;"
              + " give an expression instead");
    }
    List<Expr> operands = new ArrayList<>();
    for (Expr operand : expression.operands()) {
      for (Expr each :
          operand instanceof Expr.Rest rest
              ? underStar(rest, (Expr.Call) expression)
              : List.of(in(operand))) {
        // Said twice, it would bring its obligations twice.
        if (!each.equals(decider) || !operands.contains(decider)) {
          operands.add(each);
        }
      }
    }

    return expression instanceof Expr.Chain && operands.size() == 1
        ? operands.get(0)
        : expression.withOperands(operands);
  }

  private static boolean passesDecisionsOn(Expr expression) {
    return expression instanceof Expr.Call
        || (expression instanceof Expr.Chain chain
            && (chain.operator() == Operator.SUM || chain.operator() == Operator.PRECEDENCE));
  }

  private boolean covers(Expr part) {
    return part instanceof Expr.Rest rest
        ? !rest.named().containsAll(pair)
        : part instanceof Expr.Child child && pair.contains(child.index());
  }

  /**
   * The decider and the star. Where order matters, the children that stood before the pair are
   * named before it.
   */
  private List<Expr> underStar(Expr.Rest rest, Expr.Call call) {
    int first = pair.stream().filter(index -> !rest.named().contains(index)).findFirst().orElse(-1);
    List<Expr> arguments = new ArrayList<>();
    if (call.algorithm() == Algorithm.FIRST_APPLICABLE) {
      IntStream.range(0, first)
          .filter(index -> !rest.named().contains(index))
          .forEach(index -> arguments.add(new Expr.Child(index)));
    }
    if (first >= 0) {
      arguments.add(decider);
    }
    arguments.add(rest);
    return arguments;
  }
}
