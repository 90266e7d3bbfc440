package org.authzforceconflict.internal.fia;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.Truth;

/**
 * The outcome of an expression on one request, and the children that gave it.
 *
 * @param deciders positions; none if a constant or an algorithm's default decided
 */
public record Trace(Outcome outcome, List<Integer> deciders) {
  private static final Trace NOTHING = new Trace(Outcome.NOT_APPLICABLE, List.of());

  /**
   * Evaluates a resultant expression over known outcomes. Only-one-applicable is taken to see no
   * Target but those of the children that apply.
   */
  public static Trace of(
      Expr resultant, IntFunction<Outcome> children, Function<Expr.Projection, Truth> projections) {
    if (resultant instanceof Expr.Child child) {
      return new Trace(children.apply(child.index()), List.of(child.index()));
    }
    if (resultant instanceof Expr.Fixed fixed) {
      return new Trace(fixed.outcome(), List.of());
    }
    List<Trace> operands =
        resultant.operands().stream().map(operand -> of(operand, children, projections)).toList();
    if (resultant instanceof Expr.Negation) {
      return new Trace(operands.get(0).outcome.negate(), operands.get(0).deciders);
    }
    if (resultant instanceof Expr.Projection projection) {
      return switch (projections.apply(projection)) {
        case TRUE -> operands.get(0);
        case FALSE -> NOTHING;
        case ERROR -> new Trace(operands.get(0).outcome.inDoubt(), operands.get(0).deciders);
      };
    }
    Stream<Outcome> outcomes = operands.stream().map(Trace::outcome);
    boolean allDecide;
    Outcome outcome;
    if (resultant instanceof Expr.Call call) {
      allDecide =
          call.algorithm() == Algorithm.ONLY_ONE_APPLICABLE
              && operands.stream().filter(operand -> operand.outcome.applies()).count() > 1;
      outcome =
          allDecide
              ? Outcome.INDETERMINATE_DP
              : outcomes
                  .map(call.algorithm()::alone)
                  .reduce(call.algorithm()::join)
                  .orElse(call.algorithm().fallback());
    } else {
      Operator operator = ((Expr.Chain) resultant).operator();
      allDecide = operator == Operator.INTERSECTION;
      outcome = outcomes.reduce(operator::apply).orElseThrow();
    }
    Stream<Trace> agreeing =
        operands.stream()
            .filter(
                operand ->
                    allDecide
                        ? operand.outcome.applies()
                        : operand.outcome.reported() == outcome.reported());
    return outcome.applies()
        ? new Trace(
            outcome,
            agreeing
                .limit(allDecide ? operands.size() : 1)
                .flatMap(operand -> operand.deciders.stream())
                .toList())
        : NOTHING;
  }
}
