package org.authzforceconflict.internal.fia;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Cuts an expression down to a class: NA stands for every other child, and then it is simplified.
 */
public final class Resultant {
  private final List<Integer> members;
  private final int childCount;
  private final IntPredicate stays;
  private final boolean keepsStar;

  private Resultant(List<Integer> members, int childCount) {
    this(members, childCount, Set.copyOf(members)::contains, false);
  }

  private Resultant(List<Integer> members, int childCount, IntPredicate stays, boolean keepsStar) {
    this.members = members;
    this.childCount = childCount;
    this.stays = stays;
    this.keepsStar = keepsStar;
  }

  /**
   * The resultant expression on the class of these children. It holds no {@code *}.
   * Only-one-applicable keeps all its arguments, since a Target can match where its policy does not
   * apply.
   *
   * @param members ascending
   */
  public static Expr onClass(Expr expression, List<Integer> members, int childCount) {
    return new Resultant(members, childCount).simplify(expression);
  }

  /** Like {@link #onClass}, where the other children are known not to match by Target either. */
  public static Expr onCandidates(Expr expression, List<Integer> candidates) {
    return new Resultant(candidates, 0).simplify(expression);
  }

  /** The expression with NA for one child, simplified, and with its {@code *} kept. */
  public static Expr without(Expr expression, int child) {
    return new Resultant(List.of(), 0, other -> other != child, true).simplify(expression);
  }

  private Expr simplify(Expr expression) {
    if (expression instanceof Expr.Child child) {
      return stays.test(child.index()) ? child : Expr.Fixed.NA;
    }
    if (expression instanceof Expr.Chain chain) {
      return chain(chain.operator(), chain.operands().stream().map(this::simplify).toList());
    }
    if (expression instanceof Expr.Call call) {
      return call(call);
    }
    if (expression instanceof Expr.Negation negation) {
      return negate(simplify(negation.operand()));
    }
    if (expression instanceof Expr.Projection projection) {
      Expr operand = simplify(projection.operand());
      return operand.equals(Expr.Fixed.NA)
          ? Expr.Fixed.NA
          : projection.withOperands(List.of(operand));
    }
    return expression;
  }

  private static Expr negate(Expr operand) {
    if (operand instanceof Expr.Fixed fixed) {
      return new Expr.Fixed(fixed.outcome().negate());
    }
    return operand instanceof Expr.Negation twice ? twice.operand() : new Expr.Negation(operand);
  }

  private static Expr chain(Operator operator, List<Expr> operands) {
    if ((operator == Operator.INTERSECTION && operands.contains(Expr.Fixed.NA))
        || (operator == Operator.DIFFERENCE && operands.get(0).equals(Expr.Fixed.NA))) {
      return Expr.Fixed.NA;
    }
    List<Expr> kept = operands.stream().filter(operand -> !operand.equals(Expr.Fixed.NA)).toList();
    if (kept.stream().allMatch(Expr.Fixed.class::isInstance)) {
      return new Expr.Fixed(
          kept.stream()
              .map(operand -> ((Expr.Fixed) operand).outcome())
              .reduce(operator::apply)
              .orElse(Outcome.NOT_APPLICABLE));
    }
    return kept.size() == 1 ? kept.get(0) : new Expr.Chain(operator, kept);
  }

  private Expr call(Expr.Call call) {
    Algorithm algorithm = call.algorithm();
    boolean keepAll = algorithm == Algorithm.ONLY_ONE_APPLICABLE && childCount > 0;
    List<Expr> kept = new ArrayList<>();
    for (Expr argument : call.operands()) {
      if (argument instanceof Expr.Rest rest && !keepsStar) {
        (keepAll ? IntStream.range(0, childCount).boxed() : members.stream())
            .filter(index -> !rest.named().contains(index))
            .forEach(index -> kept.add(new Expr.Child(index)));
      } else {
        Expr simple = keepAll ? argument : simplify(argument);
        if (!simple.equals(Expr.Fixed.NA)) {
          kept.add(simple);
        }
      }
    }
    if (kept.isEmpty()) {
      return new Expr.Fixed(algorithm.fallback());
    }
    boolean passesOn =
        algorithm != Algorithm.ONLY_ONE_APPLICABLE
            && Arrays.stream(Outcome.values())
                .allMatch(outcome -> algorithm.alone(outcome) == outcome);
    return kept.size() == 1 && passesOn && !(kept.get(0) instanceof Expr.Rest)
        ? kept.get(0)
        : call.withOperands(List.copyOf(kept));
  }
}
