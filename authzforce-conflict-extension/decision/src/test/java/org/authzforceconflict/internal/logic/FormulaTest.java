package org.authzforceconflict.internal.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.key;

import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FormulaTest {
  /** It is false, true and an error on no value, one and several. */
  private static final Formula X =
      new Formula.Count(key(ROLE), Truth.FALSE, Truth.TRUE, Truth.ERROR);

  private static final Formula Y =
      new Formula.Count(key(ACTION), Truth.FALSE, Truth.TRUE, Truth.ERROR);

  private static Truth evaluate(Formula formula, Truth x, Truth y) {
    if (formula instanceof Formula.Constant constant) {
      return constant.value();
    }
    if (formula instanceof Formula.Atom) {
      return formula.equals(X) ? x : y;
    }
    List<Truth> operands = Lists.transform(formula.operands(), operand -> evaluate(operand, x, y));
    if (formula instanceof Formula.Not) {
      return operands.get(0).not();
    }
    return formula instanceof Formula.And
        ? operands.stream().reduce(Truth.TRUE, Truth::and)
        : operands.stream().reduce(Truth.FALSE, Truth::or);
  }

  @Test
  void simplifyingChangesNoValue() {
    List<Formula> pool =
        List.of(
            X,
            Y,
            new Formula.Not(X),
            Formula.Constant.TRUE,
            Formula.Constant.FALSE,
            new Formula.Constant(Truth.ERROR));
    for (int size = 0; size <= 3; size++) {
      for (List<Formula> operands : Lists.cartesianProduct(Collections.nCopies(size, pool))) {
        for (Truth x : Truth.values()) {
          for (Truth y : Truth.values()) {
            assertThat(evaluate(Formula.and(operands), x, y))
                .isEqualTo(evaluate(new Formula.And(operands), x, y));
            assertThat(evaluate(Formula.not(Formula.or(operands)), x, y))
                .isEqualTo(evaluate(new Formula.Or(operands), x, y).not());
          }
        }
      }
    }
  }

  @Test
  void constantsAreFoldedAway() {
    assertThat(Formula.and(List.of(Formula.Constant.TRUE, X))).isSameAs(X);
    assertThat(Formula.and(List.of(X, Formula.Constant.FALSE))).isEqualTo(Formula.Constant.FALSE);
    assertThat(Formula.or(List.of(X, Formula.Constant.FALSE, Y)))
        .isEqualTo(new Formula.Or(List.of(X, Y)));
    assertThat(Formula.not(Formula.Constant.TRUE)).isEqualTo(Formula.Constant.FALSE);
  }

  @Test
  void leavesAreFoundUnderEveryConnectiveInOrder() {
    Set<Formula> leaves = new LinkedHashSet<>();
    new Formula.AtLeast(
            1, List.of(new Formula.Fails(Y), new Formula.Not(X), Y, Formula.Constant.TRUE), 0)
        .collectLeaves(leaves);
    assertThat(leaves).containsExactly(Y, X);
  }

  /** Written out, this formula would have 2^60 leaves. */
  @Test
  void aVariableIsVisitedOnce() {
    Formula formula = X;
    for (int i = 0; i < 60; i++) {
      formula = new Formula.Shared(new Formula.And(List.of(formula, formula)));
    }
    Set<Formula> leaves = new HashSet<>();
    formula.collectLeaves(leaves);
    assertThat(leaves).hasSize(61).contains(X);
  }
}
