package org.authzforceconflict.internal.space;

import java.util.Collection;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * Whether one request meets a condition. {@link ConditionDiagrams} says the same for all at once.
 */
public final class ConditionTruth {
  private ConditionTruth() {}

  public static boolean of(
      Formula condition, Function<AttributeKey, Collection<? extends AttributeValue>> request) {
    if (condition instanceof Formula.Constant constant) {
      return constant.value() == Truth.TRUE;
    }
    if (condition instanceof Formula.Count count) {
      int size = request.apply(count.attribute()).size();
      return (size == 0 ? count.none() : size == 1 ? count.one() : count.several()) == Truth.TRUE;
    }
    if (condition instanceof Formula.Compare compare) {
      Collection<? extends AttributeValue> values = request.apply(compare.attribute());
      Predicate<AttributeValue> passes = value -> compare.test().test(value) == Truth.TRUE;
      return switch (compare.quantifier()) {
        case SOME -> values.stream().anyMatch(passes);
        case ALL -> values.stream().allMatch(passes);
        case ONLY -> values.size() == 1 && values.stream().allMatch(passes);
      };
    }
    if (condition instanceof Formula.Opaque shares) {
      ValueTest inFirst = ValueTest.OneOf.of(request.apply(shares.reads().get(0)));
      return request.apply(shares.reads().get(1)).stream()
          .anyMatch(value -> inFirst.test(value) == Truth.TRUE);
    }
    Stream<Boolean> operands = condition.operands().stream().map(operand -> of(operand, request));
    return condition instanceof Formula.And
        ? operands.allMatch(holds -> holds)
        : operands.anyMatch(holds -> holds) != condition instanceof Formula.Not;
  }
}
