package org.authzforceconflict.internal.decision;

import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;

/**
 * A quick test of a formula. It reads attributes in the engine's order and gives up, with {@link
 * Truth#ERROR}, at the first error or test that it does not cover. So it reads nothing that the
 * engine would not, and when it gives up the engine can start again and see what it would have
 * seen.
 */
interface Check {
  Check GIVE_UP = evaluation -> Truth.ERROR;

  Truth test(Evaluation evaluation);

  static Check of(Formula formula, Readers readers) {
    if (formula instanceof Formula.Constant constant) {
      Truth value = constant.value();
      return evaluation -> value;
    }
    if (formula instanceof Formula.Atom atom) {
      return readers.entanglement().touches(atom.attribute()) ? GIVE_UP : readers.check(atom);
    }
    if (formula instanceof Formula.Opaque test) {
      return readers.check(test);
    }
    Check[] operands =
        formula instanceof Formula.Shared
            ? new Check[0]
            : formula.operands().stream()
                .map(operand -> of(operand, readers))
                .toArray(Check[]::new);
    if (formula instanceof Formula.Not) {
      return evaluation -> operands[0].test(evaluation).not();
    }
    if (formula instanceof Formula.And) {
      return evaluation -> untilOtherThan(Truth.TRUE, operands, evaluation);
    }
    if (formula instanceof Formula.Or) {
      return evaluation -> untilOtherThan(Truth.FALSE, operands, evaluation);
    }
    return GIVE_UP;
  }

  private static Truth untilOtherThan(Truth neutral, Check[] operands, Evaluation evaluation) {
    for (Check operand : operands) {
      Truth truth = operand.test(evaluation);
      if (truth != neutral) {
        return truth;
      }
    }
    return neutral;
  }
}
