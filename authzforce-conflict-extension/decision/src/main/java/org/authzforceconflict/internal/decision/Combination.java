package org.authzforceconflict.internal.decision;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.model.Parent;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.ExtendedDecision;
import org.ow2.authzforce.core.pdp.api.PepAction;
import org.ow2.authzforce.core.pdp.api.UpdatableList;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlg;
import org.ow2.authzforce.core.pdp.api.policy.PrimaryPolicyMetadata;

/**
 * Our algorithm, bound to one parent whose source we have: it looks the candidates up, then
 * combines them.
 */
final class Combination implements CombiningAlg.Evaluator {
  private final Combiner combiner;
  private final CandidateIndex index;

  /** The engine's own algorithm over the same children, for replays; null for a FIA parent. */
  private final @Nullable Supplier<CombiningAlg.Evaluator> stock;

  Combination(
      Parent parent,
      Integration integration,
      List<Compiled> children,
      Readers readers,
      @Nullable Supplier<CombiningAlg.Evaluator> stock) {
    this.combiner = new Combiner(integration, children, readers);
    this.index =
        CandidateIndex.of(
            Candidates.of(parent, integration, children, readers), parent.holdsRules());
    this.stock = stock;
  }

  int[] candidates(Evaluation evaluation) {
    return index.find(evaluation);
  }

  Verdict combine(Evaluation evaluation) {
    return index.combine(combiner, evaluation);
  }

  /** Its algorithm, if that is all of its integration. */
  Expr.@Nullable Call overAll() {
    return combiner.overAll();
  }

  @Override
  public ExtendedDecision evaluate(
      EvaluationContext context,
      Optional<EvaluationContext> multiple,
      UpdatableList<PepAction> actions,
      @Nullable UpdatableList<PrimaryPolicyMetadata> policies) {
    Evaluation evaluation = Evaluation.of(context, multiple);
    if (evaluation.isStock() && stock != null) {
      return stock.get().evaluate(evaluation, multiple, actions, policies);
    }
    return (evaluation.isStock() ? combiner.combineAll(evaluation) : combine(evaluation))
        .deliver(actions, policies);
  }
}
