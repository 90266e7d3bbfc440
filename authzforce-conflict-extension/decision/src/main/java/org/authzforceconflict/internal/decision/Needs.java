package org.authzforceconflict.internal.decision;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.RuleElement;

/**
 * A formula in two parts: what a {@link Sieve} can test of it, and the rest.
 *
 * @param list the formula is false wherever one of these is not met
 * @param rest its value where all of them are met, and none by way of an error
 */
record Needs(List<Need> list, Formula rest) {
  /** Some value of the attribute must be one of some keys. */
  record Need(AttributeKey attribute, Guard.Keys keys) {}

  static Needs of(Formula formula) {
    List<Need> list = new ArrayList<>();
    List<Formula> rest = new ArrayList<>();
    conjuncts(formula)
        .forEach(
            part -> {
              List<Need> needs = in(Guard.of(part));
              list.addAll(needs);
              if (needs.size() != 1 || !isAChoiceOfValues(part)) {
                rest.add(part);
              }
            });
    return new Needs(list, Formula.and(rest));
  }

  /**
   * The Condition counts only if the Target cannot fail, which would make the rule Indeterminate
   * whatever that says.
   */
  static Needs of(RuleElement rule) {
    if (!Guard.canFail(rule.target())) {
      return of(Formula.and(List.of(rule.target(), rule.condition())));
    }
    Needs target = of(rule.target());
    return new Needs(target.list, Formula.and(List.of(target.rest, rule.condition())));
  }

  static List<Need> in(Guard guard) {
    return guard.needs().entrySet().stream()
        .filter(each -> each.getKey().matching() == Guard.Matching.EXACT)
        .map(each -> new Need(each.getKey().attribute(), each.getValue()))
        .toList();
  }

  private static Stream<Formula> conjuncts(Formula formula) {
    return formula instanceof Formula.And
        ? formula.operands().stream().flatMap(Needs::conjuncts)
        : Stream.of(formula);
  }

  /** With one need, it then says no more than that does. */
  private static boolean isAChoiceOfValues(Formula formula) {
    return formula instanceof Formula.Or
        ? formula.operands().stream().allMatch(Needs::isAChoiceOfValues)
        : formula instanceof Formula.Compare;
  }
}
