package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.DecisionResults;
import org.ow2.authzforce.core.pdp.api.ExtendedDecision;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.PepAction;
import org.ow2.authzforce.core.pdp.api.UpdatableList;
import org.ow2.authzforce.core.pdp.api.policy.PrimaryPolicyMetadata;
import org.ow2.authzforce.xacml.identifiers.XacmlStatusCode;

/**
 * An outcome with all that travels with it.
 *
 * @param cause of an Indeterminate
 * @param policies what it adds to the PolicyIdentifierList
 */
public record Verdict(
    Outcome outcome,
    @Nullable IndeterminateEvaluationException cause,
    List<Attached> actions,
    List<PrimaryPolicyMetadata> policies) {
  static final Verdict NOT_APPLICABLE =
      new Verdict(Outcome.NOT_APPLICABLE, null, List.of(), List.of());
  static final Verdict PERMIT = new Verdict(Outcome.PERMIT, null, List.of(), List.of());
  static final Verdict DENY = new Verdict(Outcome.DENY, null, List.of(), List.of());

  /** An obligation or advice, and the effect that it was written for. */
  public record Attached(PepAction action, Outcome effect) {}

  /** Permit, Deny or NotApplicable, with nothing attached. */
  static Verdict plain(Outcome outcome) {
    return switch (outcome) {
      case PERMIT -> PERMIT;
      case DENY -> DENY;
      default -> NOT_APPLICABLE;
    };
  }

  static Verdict error(
      Outcome outcome,
      IndeterminateEvaluationException cause,
      List<PrimaryPolicyMetadata> policies) {
    return new Verdict(outcome, cause, List.of(), policies);
  }

  /** An error's status code and innermost message. */
  public static String describe(IndeterminateEvaluationException cause) {
    return Xacml.shortName(cause.getTopLevelStatus().getStatusCode().getValue())
        + ": "
        + missing(cause)
            .map(key -> "the request lacks " + key.inFull())
            .orElseGet(
                () ->
                    Words.withoutJava(String.valueOf(Throwables.getRootCause(cause).getMessage())));
  }

  /** The attribute that an error's status detail names. */
  private static Optional<AttributeKey> missing(IndeterminateEvaluationException cause) {
    return Stream.ofNullable(cause.getTopLevelStatus().getStatusDetail())
        .flatMap(detail -> detail.getAnies().stream())
        .filter(detail -> !detail.getAttribute("AttributeId").isEmpty())
        .findFirst()
        .map(
            detail ->
                new AttributeKey(
                    new AttributeName(
                        detail.getAttribute("Category"), detail.getAttribute("AttributeId")),
                    detail.getAttribute("DataType"),
                    Strings.emptyToNull(detail.getAttribute("Issuer"))));
  }

  static IndeterminateEvaluationException processingError(String message) {
    return new IndeterminateEvaluationException(message, XacmlStatusCode.PROCESSING_ERROR.value());
  }

  static Verdict of(DecisionResult result) {
    Outcome outcome = Outcome.of(result);
    if (!outcome.isIndeterminate()
        && result.getPepActions().isEmpty()
        && result.getApplicablePolicies().isEmpty()) {
      return plain(outcome);
    }
    List<Attached> actions = new ArrayList<>(result.getPepActions().size());
    result.getPepActions().forEach(action -> actions.add(new Attached(action, outcome)));
    return new Verdict(
        outcome,
        result.getCauseForIndeterminate().orElse(null),
        actions,
        result.getApplicablePolicies());
  }

  /**
   * What an operator makes of two verdicts. Actions come from the operands that say what the result
   * says.
   */
  static Verdict join(Outcome outcome, Verdict left, Verdict right) {
    if (!outcome.applies()) {
      return NOT_APPLICABLE;
    }
    if (left.equals(right) && left.outcome == outcome && left.actions.isEmpty()) {
      return left;
    }
    List<PrimaryPolicyMetadata> policies = concat(left.policies, right.policies);
    if (outcome.isIndeterminate()) {
      return error(
          outcome, requireNonNull(left.cause == null ? right.cause : left.cause), policies);
    }
    return new Verdict(
        outcome,
        null,
        concat(
            left.outcome == outcome ? left.actions : List.of(),
            right.outcome == outcome ? right.actions : List.of()),
        policies);
  }

  static <T> List<T> concat(List<T> first, List<T> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.isEmpty() ? second : first;
    }
    List<T> both = new ArrayList<>(first.size() + second.size());
    both.addAll(first);
    both.addAll(second);
    return both;
  }

  Verdict withOutcome(Outcome other) {
    return other == outcome ? this : new Verdict(other, cause, actions, policies);
  }

  Verdict withPolicies(List<PrimaryPolicyMetadata> other) {
    return other.isEmpty() && policies.isEmpty()
        ? this
        : new Verdict(outcome, cause, actions, other);
  }

  /** This verdict without the actions whose effect is not its decision. */
  Verdict settled() {
    for (int i = 0; i < actions.size(); i++) {
      if (actions.get(i).effect != outcome) {
        return new Verdict(
            outcome,
            cause,
            actions.stream().filter(attached -> attached.effect == outcome).toList(),
            policies);
      }
    }
    return this;
  }

  ImmutableList<PepAction> pepActions() {
    return actions.isEmpty()
        ? ImmutableList.of()
        : ImmutableList.copyOf(Lists.transform(actions, Attached::action));
  }

  public DecisionResult toResult() {
    return switch (outcome) {
      case NOT_APPLICABLE -> DecisionResults.SIMPLE_NOT_APPLICABLE;
      case PERMIT ->
          DecisionResults.getPermit(Optional.empty(), pepActions(), ImmutableList.copyOf(policies));
      case DENY ->
          DecisionResults.getDeny(Optional.empty(), pepActions(), ImmutableList.copyOf(policies));
      case INDETERMINATE_P -> indeterminate(DecisionType.PERMIT);
      case INDETERMINATE_D -> indeterminate(DecisionType.DENY);
      case INDETERMINATE_DP -> indeterminate(DecisionType.INDETERMINATE);
    };
  }

  private DecisionResult indeterminate(DecisionType kind) {
    return DecisionResults.newIndeterminate(
        kind, requireNonNull(cause), ImmutableList.copyOf(policies));
  }

  /** Hands this verdict to the engine as the result of a combining algorithm. */
  ExtendedDecision deliver(
      UpdatableList<PepAction> actionsOut,
      @Nullable UpdatableList<PrimaryPolicyMetadata> policiesOut) {
    DecisionResult result = toResult();
    actionsOut.addAll(result.getPepActions());
    if (policiesOut != null) {
      policiesOut.addAll(policies);
    }
    return result;
  }
}
