package org.authzforceconflict.internal.decision;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.source.Replaced;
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
  private final List<Compiled> children;
  private final Combiner combiner;
  private final CandidateIndex index;

  /** The engine's own algorithm over the same children, for replays; null for a FIA parent. */
  private final @Nullable Supplier<CombiningAlg.Evaluator> stock;

  /** {@code like} is that of the same parent with a few other children. */
  Combination(
      Parent parent,
      Integration integration,
      List<Compiled> children,
      Readers readers,
      @Nullable Combination like,
      @Nullable Supplier<CombiningAlg.Evaluator> stock) {
    this.children = List.copyOf(children);
    if (like == null) {
      this.combiner = new Combiner(integration, children, readers);
      this.index =
          CandidateIndex.of(
              Candidates.of(parent, integration, this.children, readers), parent.holdsRules());
    } else {
      int[] changed = Replaced.between(like.children, children);
      this.combiner = new Combiner(like.combiner, children, changed);
      this.index = like.index.with(parent, this.children, changed);
    }
    this.stock = stock;
  }

  List<Compiled> children() {
    return children;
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
