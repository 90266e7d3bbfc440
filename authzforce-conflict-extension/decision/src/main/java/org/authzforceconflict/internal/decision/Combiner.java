package org.authzforceconflict.internal.decision;

import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Resultant;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;
import org.ow2.authzforce.core.pdp.api.policy.PrimaryPolicyMetadata;

/** Evaluates a parent's integration, given the children that may apply to the request. */
final class Combiner {
  private static final int CACHED_PLANS = 4096;

  private final Integration integration;
  private final Operand[] children;
  private final Readers readers;
  private final int[] everyChild;

  /**
   * The expression, if it is one algorithm over {@code *}: then it is its own resultant on any
   * class.
   */
  private final Expr.@Nullable Call overAll;

  private final Map<Choice, Operand> plans = new ConcurrentHashMap<>();

  /** A resolution's position, or -1 for the integration expression, and the candidates. */
  private record Choice(int resolution, ImmutableIntArray candidates) {}

  Combiner(Integration integration, List<? extends Operand> children, Readers readers) {
    this.integration = integration;
    this.readers = readers;
    this.everyChild = IntStream.range(0, children.size()).toArray();
    this.overAll =
        integration.resolutions().isEmpty()
                && integration.expression() instanceof Expr.Call call
                && call.operands().size() == 1
                && call.operands().get(0) instanceof Expr.Rest
            ? call
            : null;
    this.children = children.stream().map(this::operand).toArray(Operand[]::new);
    integration
        .parts()
        .forEach(
            part -> {
              if (part instanceof Expr.Projection projection) {
                // The engine may refuse an attribute, which must happen now and not at a request.
                projection.constraints().forEach(constraint -> readers.of(constraint.attribute()));
              }
            });
  }

  /** One like another, with other children at some positions. */
  Combiner(Combiner like, List<? extends Operand> children, int[] changed) {
    this.integration = like.integration;
    this.readers = like.readers;
    this.everyChild = like.everyChild;
    this.overAll = like.overAll;
    this.children = like.children.clone();
    for (int child : changed) {
      this.children[child] = operand(children.get(child));
    }
  }

  private Operand operand(Operand child) {
    return overAll == null ? new Once(child) : child;
  }

  Expr.@Nullable Call overAll() {
    return overAll;
  }

  Verdict combineAll(Evaluation evaluation) {
    return combine(everyChild, evaluation);
  }

  /** Every child outside {@code candidates}, which are ascending, must be NotApplicable. */
  Verdict combine(int[] candidates, Evaluation evaluation) {
    if (overAll != null) {
      return StandardAlgorithms.combine(overAll, children, candidates, evaluation);
    }
    int resolution = -1;
    if (!integration.resolutions().isEmpty()) {
      Set<Integer> members = new HashSet<>();
      Set<Integer> definite = new HashSet<>();
      List<PrimaryPolicyMetadata> policies = List.of();
      IndeterminateEvaluationException cause = null;
      for (int index : candidates) {
        Verdict verdict = children[index].decide(evaluation);
        if (verdict.outcome().applies()) {
          members.add(index);
        }
        if (verdict.outcome().isEffect()) {
          definite.add(index);
        }
        policies = Verdict.concat(policies, verdict.policies());
        cause = cause == null ? verdict.cause() : cause;
      }
      if (cause != null && integration.isInDoubt(definite, members)) {
        return Verdict.error(Outcome.INDETERMINATE_DP, cause, policies);
      }
      resolution =
          Iterables.indexOf(integration.resolutions(), each -> each.pattern().matches(members));
    }
    Verdict verdict =
        plan(new Choice(resolution, ImmutableIntArray.copyOf(candidates)))
            .decide(evaluation)
            .settled();
    return integration.expression() instanceof Expr.Call || verdict.policies().size() < 2
        ? verdict
        : verdict.withPolicies(verdict.policies().stream().distinct().toList());
  }

  private Operand plan(Choice choice) {
    Operand plan = plans.get(choice);
    if (plan == null) {
      Expr expression =
          choice.resolution < 0
              ? integration.expression()
              : integration.resolutions().get(choice.resolution).expression();
      plan =
          Plan.of(
              Resultant.onCandidates(expression, choice.candidates.asList()), children, readers);
      if (plans.size() >= CACHED_PLANS) {
        plans.clear();
      }
      plans.put(choice, plan);
    }
    return plan;
  }

  /** An expression may name a child many times. */
  private record Once(Operand child) implements Operand {
    @Override
    public Verdict decide(Evaluation evaluation) {
      return evaluation.once(this, child);
    }

    @Override
    public @Nullable RuleKind rule() {
      return child.rule();
    }

    @Override
    public @Nullable PolicyEvaluator policy() {
      return child.policy();
    }
  }
}
