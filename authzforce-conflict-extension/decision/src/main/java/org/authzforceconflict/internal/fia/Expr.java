package org.authzforceconflict.internal.fia;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.authzforceconflict.internal.logic.Formula;

/** A FIA expression over the children of one parent. */
public sealed interface Expr {

  /** The child at this position in document order. */
  record Child(int index) implements Expr {}

  /** PERMIT, DENY or NA. */
  record Fixed(Outcome outcome) implements Expr {
    public static final Expr NA = new Fixed(Outcome.NOT_APPLICABLE);
    public static final Expr PERMIT = new Fixed(Outcome.PERMIT);
    public static final Expr DENY = new Fixed(Outcome.DENY);
  }

  /** {@code !operand}. */
  record Negation(Expr operand) implements Expr {}

  /** Two or more operands with the same operator between them. */
  record Chain(Operator operator, List<Expr> operands) implements Expr {}

  /** The operand where the request meets every constraint. */
  record Projection(Expr operand, List<Constraint> constraints) implements Expr {
    public Formula formula() {
      return Formula.and(constraints.stream().map(Constraint::formula).toList());
    }
  }

  /**
   * A call of a standard algorithm.
   *
   * @param overRules whether, as written, every argument is a rule. The engine's rule-combining
   *     algorithms try rules in an order of their own, which decides whose obligations come back.
   */
  record Call(Algorithm algorithm, List<Expr> operands, boolean overRules) implements Expr {}

  /** {@code *}: all children but those that the expression names. */
  record Rest(Set<Integer> named) implements Expr {}

  /** The expressions directly inside this one. */
  default List<Expr> operands() {
    if (this instanceof Negation negation) {
      return List.of(negation.operand);
    }
    return this instanceof Projection projection ? List.of(projection.operand) : List.of();
  }

  /** This expression and every one inside it. */
  default List<Expr> parts() {
    List<Expr> parts = new ArrayList<>(List.of(this));
    for (int i = 0; i < parts.size(); i++) {
      parts.addAll(parts.get(i).operands());
    }
    return parts;
  }

  /** Whether {@code *} stands anywhere in this expression. */
  default boolean hasStar() {
    return parts().stream().anyMatch(Rest.class::isInstance);
  }

  /** This expression with another in place of one child. */
  default Expr substitute(int child, Expr replacement) {
    return equals(new Child(child))
        ? replacement
        : withOperands(
            operands().stream().map(operand -> operand.substitute(child, replacement)).toList());
  }

  /** This expression with other operands. */
  default Expr withOperands(List<Expr> operands) {
    if (this instanceof Negation) {
      return new Negation(operands.get(0));
    }
    if (this instanceof Projection projection) {
      return new Projection(operands.get(0), projection.constraints);
    }
    if (this instanceof Chain chain) {
      return new Chain(chain.operator, operands);
    }
    return this instanceof Call call ? new Call(call.algorithm, operands, call.overRules) : this;
  }
}
