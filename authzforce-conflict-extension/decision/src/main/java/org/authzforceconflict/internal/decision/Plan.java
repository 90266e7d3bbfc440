package org.authzforceconflict.internal.decision;

import java.util.List;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.Constraint;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Operator;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/** Compiles a resultant expression into an operand. */
final class Plan {
  private final Operand[] children;
  private final Readers readers;

  private Plan(Operand[] children, Readers readers) {
    this.children = children;
    this.readers = readers;
  }

  static Operand of(Expr resultant, Operand[] children, Readers readers) {
    return new Plan(children, readers).compile(resultant);
  }

  private Operand compile(Expr expression) {
    if (expression instanceof Expr.Child child) {
      return children[child.index()];
    }
    if (expression instanceof Expr.Fixed fixed) {
      Verdict verdict = Verdict.plain(fixed.outcome());
      return evaluation -> verdict;
    }
    Operand[] operands = expression.operands().stream().map(this::compile).toArray(Operand[]::new);
    if (expression instanceof Expr.Negation) {
      return evaluation -> {
        Verdict verdict = operands[0].decide(evaluation);
        return verdict.withOutcome(verdict.outcome().negate());
      };
    }
    if (expression instanceof Expr.Projection projection) {
      return projection(operands[0], projection.constraints());
    }
    if (expression instanceof Expr.Chain chain && chain.operator() != Operator.SUM) {
      return evaluation -> chain(chain.operator(), operands, evaluation);
    }
    Expr.Call call =
        expression instanceof Expr.Call written
            ? written
            : new Expr.Call(Algorithm.PERMIT_OVERRIDES, List.of(), false);
    int[] all = IntStream.range(0, operands.length).toArray();
    return evaluation -> StandardAlgorithms.combine(call, operands, all, evaluation);
  }

  private static Verdict chain(Operator operator, Operand[] operands, Evaluation evaluation) {
    Verdict left = operands[0].decide(evaluation);
    for (int i = 1; i < operands.length; i++) {
      Outcome outcome = left.outcome();
      boolean settled =
          operator == Operator.PRECEDENCE
              ? outcome.isEffect() || outcome == Outcome.INDETERMINATE_DP
              : !outcome.applies();
      if (settled) {
        break;
      }
      Verdict right = operands[i].decide(evaluation);
      Outcome result = operator.apply(outcome, right.outcome());
      if (operator == Operator.PRECEDENCE) {
        left = outcome.applies() ? left.withOutcome(result) : right;
      } else {
        left = Verdict.join(result, left, right);
      }
    }
    return left;
  }

  private Operand projection(Operand operand, List<Constraint> constraints) {
    List<AttributeReader> attributes =
        constraints.stream().map(constraint -> readers.of(constraint.attribute())).toList();
    return evaluation -> {
      Verdict verdict = operand.decide(evaluation);
      String doubt = null;
      for (int i = 0; i < constraints.size() && verdict.outcome().applies(); i++) {
        AttributeValue[] values = attributes.get(i).read(evaluation);
        Truth fits = values == null ? Truth.ERROR : fits(constraints.get(i), values);
        if (fits == Truth.FALSE) {
          return Verdict.NOT_APPLICABLE;
        }
        if (fits == Truth.ERROR) {
          doubt =
              constraints.get(i).attribute().name().id()
                  + (values == null
                      ? " is not in the request, and attribute providers can be asked only under"
                          + " the conflict policy provider"
                      : " cannot be compared with its bound: one has a time zone and the other has"
                          + " none");
        }
      }
      return doubt == null || !verdict.outcome().isEffect()
          ? verdict
          : Verdict.error(
              verdict.outcome().inDoubt(),
              Verdict.processingError("project: " + doubt),
              verdict.policies());
    };
  }

  private static Truth fits(Constraint constraint, AttributeValue[] values) {
    Truth all = Truth.TRUE;
    for (AttributeValue value : values) {
      for (ValueTest test : constraint.tests()) {
        all = all.and(test.test(value));
      }
    }
    return all;
  }
}
