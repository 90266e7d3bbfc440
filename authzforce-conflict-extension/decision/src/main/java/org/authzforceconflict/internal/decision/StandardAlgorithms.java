package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Outcome;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;
import org.ow2.authzforce.core.pdp.api.policy.PrimaryPolicyMetadata;
import org.ow2.authzforce.xacml.identifiers.XacmlStatusCode;

/**
 * The standard algorithms, over some of a parent's children. Each does what the engine's does, down
 * to which children it evaluates, whose obligations it returns and which error it reports.
 */
final class StandardAlgorithms {
  private StandardAlgorithms() {}

  /** Combines {@code operands[chosen[0]]}, {@code operands[chosen[1]]} and so on. */
  static Verdict combine(Expr.Call call, Operand[] operands, int[] chosen, Evaluation evaluation) {
    return switch (call.algorithm()) {
      case FIRST_APPLICABLE -> firstApplicable(operands, chosen, evaluation);
      case ONLY_ONE_APPLICABLE -> onlyOneApplicable(operands, chosen, evaluation);
      default ->
          call.overRules()
              ? RuleOverrides.combine(call.algorithm(), operands, chosen, evaluation)
              : overrides(call.algorithm(), operands, chosen, evaluation);
    };
  }

  private static Verdict firstApplicable(Operand[] operands, int[] chosen, Evaluation evaluation) {
    for (int index : chosen) {
      Verdict verdict = operands[index].decide(evaluation);
      if (verdict.outcome().applies()) {
        return verdict;
      }
    }
    return Verdict.NOT_APPLICABLE;
  }

  private static Verdict onlyOneApplicable(
      Operand[] operands, int[] chosen, Evaluation evaluation) {
    PolicyEvaluator selected = null;
    try {
      for (int index : chosen) {
        PolicyEvaluator policy = requireNonNull(operands[index].policy());
        if (policy.isApplicableByTarget(evaluation, evaluation.multiple())) {
          if (selected != null) {
            // The response carries the engine's message. The cause is for those who ask why.
            throw new IndeterminateEvaluationException(
                "Too many (more than one) applicable policies for algorithm: "
                    + Algorithm.ONLY_ONE_APPLICABLE.id(false),
                XacmlStatusCode.PROCESSING_ERROR.value(),
                new IllegalStateException(
                    "only-one-applicable: the Targets of both "
                        + selected.getPolicyId()
                        + " and "
                        + policy.getPolicyId()
                        + " match"));
          }
          selected = policy;
        }
      }
    } catch (IndeterminateEvaluationException e) {
      return Verdict.error(Outcome.INDETERMINATE_DP, e, List.of());
    }
    return selected == null
        ? Verdict.NOT_APPLICABLE
        : Verdict.of(selected.evaluate(evaluation, evaluation.multiple(), true));
  }

  private static Verdict overrides(
      Algorithm algorithm, Operand[] operands, int[] chosen, Evaluation evaluation) {
    Outcome overriding = algorithm.overriding();
    boolean ignoresErrors = algorithm.fallback().applies();
    Outcome outcome = algorithm.fallback();
    List<PrimaryPolicyMetadata> policies = List.of();
    List<Verdict.Attached> actions = List.of();
    Verdict worstError = null;
    for (int index : chosen) {
      Verdict verdict = operands[index].decide(evaluation);
      Outcome said = algorithm.isLegacy() ? algorithm.alone(verdict.outcome()) : verdict.outcome();
      if (!said.applies() || (ignoresErrors && said.isIndeterminate())) {
        continue;
      }
      policies = Verdict.concat(policies, verdict.policies());
      if (said == overriding) {
        return (said == verdict.outcome() ? verdict : Verdict.plain(said)).withPolicies(policies);
      }
      outcome = algorithm.join(outcome, said);
      actions = Verdict.concat(actions, verdict.actions());
      if (said.isIndeterminate()
          && (worstError == null
              || gravity(said, overriding) > gravity(worstError.outcome(), overriding))) {
        worstError = verdict;
      }
    }
    if (outcome.isIndeterminate()) {
      return Verdict.error(outcome, requireNonNull(requireNonNull(worstError).cause()), policies);
    }
    return actions.isEmpty() && policies.isEmpty()
        ? Verdict.plain(outcome)
        : new Verdict(outcome, null, actions, policies);
  }

  private static int gravity(Outcome error, Outcome overriding) {
    if (error == Outcome.INDETERMINATE_DP) {
      return 2;
    }
    return error == overriding.inDoubt() ? 1 : 0;
  }
}
