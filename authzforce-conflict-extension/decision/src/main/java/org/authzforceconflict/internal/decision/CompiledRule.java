package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.RuleElement;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.impl.rule.RuleEvaluator;

/** A rule. Only an error, an opaque test or an obligation takes it to the engine. */
final class CompiledRule extends Compiled {
  private final RuleElement rule;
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
    this.rule = rule;
    this.engineRule = engineRule;
    this.kind = engineRule == null ? null : RuleKind.of(engineRule);
    this.applies = Check.of(Formula.and(List.of(rule.target(), rule.condition())), readers);
    this.guard = Guard.ofRule(rule, readers.entanglement());
    this.constantActions = FixedActions.areConstant(rule.actions());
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
    return truth == Truth.TRUE ? whereItApplies(evaluation) : byEngine(evaluation);
  }

  private Verdict whereItApplies(Evaluation evaluation) {
    Verdict known = fixed;
    return known != null ? known : byEngine(evaluation);
  }

  private Verdict byEngine(Evaluation evaluation) {
    Verdict verdict =
        Verdict.of(requireNonNull(engineRule).evaluate(evaluation, evaluation.multiple()));
    if (constantActions && fixed == null && verdict.outcome().isEffect()) {
      fixed = new Verdict(verdict.outcome(), null, List.copyOf(verdict.actions()), List.of());
    }
    return verdict;
  }

  @Override
  Guard guard() {
    return guard;
  }

  @Override
  int terms() {
    return 1;
  }

  @Override
  Sifted sifted(List<Needs.Need> above, Sieve.Terms terms, Readers readers) {
    if (engineRule == null || guard.never() || readers.entanglement().touches(rule.reads())) {
      return Sifted.whole(this, guard, above, terms, readers);
    }
    Needs needs = Needs.of(rule);
    terms.add(Verdict.concat(above, needs.list()));
    return new Sifted(this, needs.rest(), readers, this::whereItApplies);
  }

  @Override
  public @Nullable RuleKind rule() {
    return kind;
  }
}
