package org.authzforceconflict.internal.decision;

import java.util.List;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.RuleElement;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.impl.rule.RuleEvaluator;

/** A rule. Only an error, an opaque test or an obligation takes it to the engine. */
final class CompiledRule extends Compiled {
  private final @Nullable RuleEvaluator engineRule;
  private final Check applies;
  private final Guard guard;

  /** The verdict where the rule applies, unless that depends on the request. */
  private final @Nullable Verdict fixed;

  /** {@code engineRule} is null for a rule that the engine dropped. */
  CompiledRule(RuleElement rule, @Nullable RuleEvaluator engineRule, Readers readers) {
    this.engineRule = engineRule;
    this.applies = Check.of(Formula.and(List.of(rule.target(), rule.condition())), readers);
    this.guard = Guard.ofRule(rule, readers.entanglement());
    this.fixed = rule.actions().isEmpty() ? Verdict.plain(rule.effect()) : null;
  }

  @Override
  public Verdict decide(Evaluation evaluation) {
    if (engineRule == null) {
      return Verdict.NOT_APPLICABLE;
    }
    Truth truth = evaluation.isStock() ? Truth.ERROR : applies.test(evaluation);
    if (truth == Truth.FALSE) {
      return Verdict.NOT_APPLICABLE;
    }
    return truth == Truth.TRUE && fixed != null
        ? fixed
        : Verdict.of(engineRule.evaluate(evaluation, evaluation.multiple()));
  }

  @Override
  Guard guard() {
    return guard;
  }

  @Override
  public @Nullable RuleEvaluator rule() {
    return engineRule;
  }
}
