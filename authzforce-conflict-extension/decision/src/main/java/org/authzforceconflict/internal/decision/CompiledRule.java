package org.authzforceconflict.internal.decision;

import java.util.List;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.RuleElement;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.impl.rule.RuleEvaluator;

/** A rule. Only an error, an opaque test or an obligation takes it to the engine. */
final class CompiledRule extends Compiled {
  private final @Nullable RuleEvaluator engineRule;
  private final @Nullable RuleKind kind;
  private final Check applies;
  private final Guard guard;

  private final boolean constantActions;

  /**
   * The verdict where the rule applies, once it is known not to depend on the request. It is
   * immutable, so threads may race to set it.
   */
  private @Nullable Verdict fixed;

  /** {@code engineRule} is null for a rule that the engine dropped. */
  CompiledRule(RuleElement rule, @Nullable RuleEvaluator engineRule, Readers readers) {
    this.engineRule = engineRule;
    this.kind = engineRule == null ? null : RuleKind.of(engineRule);
    this.applies = Check.of(Formula.and(List.of(rule.target(), rule.condition())), readers);
    this.guard = Guard.ofRule(rule, readers.entanglement());
    this.constantActions =
        rule.actions().list().stream()
            .allMatch(
                action ->
                    action.assignments() != null
                        && action.assignments().stream()
                            .allMatch(
                                each ->
                                    each.getExpression().getValue() instanceof AttributeValueType));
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
    Verdict known = fixed;
    if (truth == Truth.TRUE && known != null) {
      return known;
    }
    Verdict verdict = Verdict.of(engineRule.evaluate(evaluation, evaluation.multiple()));
    if (constantActions && known == null && verdict.outcome().isEffect()) {
      fixed = new Verdict(verdict.outcome(), null, List.copyOf(verdict.actions()), List.of());
    }
    return verdict;
  }

  @Override
  Guard guard() {
    return guard;
  }

  @Override
  public @Nullable RuleKind rule() {
    return kind;
  }
}
