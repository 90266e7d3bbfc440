package org.authzforceconflict.internal.decision;

import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.Outcome;

/**
 * The four overriding algorithms as the engine runs them over rules: the overriding effect first,
 * and within an effect the rules with obligations or advice first. Even the "ordered" ones do this.
 */
final class RuleOverrides {
  private RuleOverrides() {}

  static Verdict combine(
      Algorithm algorithm, Operand[] rules, int[] chosen, Evaluation evaluation) {
    Outcome overriding = algorithm.overriding();
    Verdict first = sameEffect(overriding, true, false, rules, chosen, evaluation);
    if (first.outcome() == overriding) {
      return first;
    }
    boolean hasFallback = algorithm.fallback().applies();
    Verdict second = sameEffect(overriding.negate(), false, hasFallback, rules, chosen, evaluation);
    if (hasFallback || !first.outcome().applies()) {
      return second;
    }
    return second.outcome().applies() ? first.withOutcome(Outcome.INDETERMINATE_DP) : first;
  }

  /**
   * Combines the rules of one effect.
   *
   * @param firstWins whether to stop at the first rule that applies, or gather the actions of all
   * @param given whether the effect is the result even if no rule applies
   */
  private static Verdict sameEffect(
      Outcome effect,
      boolean firstWins,
      boolean given,
      Operand[] rules,
      int[] chosen,
      Evaluation evaluation) {

    Verdict result = given ? Verdict.plain(effect) : Verdict.NOT_APPLICABLE;
    for (int index : chosen) {
      RuleKind rule = rules[index].rule();
      if (rule == null || rule.effect() != effect) {
        continue;
      }
      if (rule.hasActions()) {
        Verdict verdict = rules[index].decide(evaluation);
        if (firstWins && verdict.outcome() == effect) {
          return verdict;
        }
        result = add(result, verdict, effect);
      } else if (rule.alwaysApplies()) {
        result = add(result, Verdict.plain(effect), effect);
      }
    }
    for (int i = 0; i < chosen.length && result.outcome() != effect; i++) {
      RuleKind rule = rules[chosen[i]].rule();
      if (rule != null && rule.effect() == effect && !rule.hasActions()) {
        result = add(result, rules[chosen[i]].decide(evaluation), effect);
      }
    }
    return result;
  }

  private static Verdict add(Verdict sofar, Verdict next, Outcome effect) {
    if (next.outcome() == effect) {
      return sofar.outcome() == effect ? Verdict.join(effect, sofar, next) : next;
    }
    return sofar.outcome().applies() ? sofar : next;
  }
}
