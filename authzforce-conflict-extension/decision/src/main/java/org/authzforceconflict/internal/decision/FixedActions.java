package org.authzforceconflict.internal.decision;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Actions;
import org.authzforceconflict.internal.model.Parent;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.impl.IndividualDecisionRequestContext;
import org.ow2.authzforce.core.pdp.impl.PepActionExpression;

/**
 * The obligations and advice of a policy that are the same for every request, as the engine works
 * them out.
 */
record FixedActions(List<Verdict.Attached> onPermit, List<Verdict.Attached> onDeny) {
  private static final FixedActions NONE = new FixedActions(List.of(), List.of());

  /** Whether all the values in them are written out. */
  static boolean areConstant(Actions actions) {
    return actions.list().stream()
        .allMatch(
            action ->
                action.assignments() != null
                    && action.assignments().stream()
                        .allMatch(
                            each -> each.getExpression().getValue() instanceof AttributeValueType));
  }

  /** Empty if one may depend on the request. The engine must have accepted the policy. */
  static Optional<FixedActions> of(Parent parent, Engine engine) {
    List<Actions> both = List.of(parent.actions(Outcome.PERMIT), parent.actions(Outcome.DENY));
    if (both.stream().allMatch(Actions::isEmpty)) {
      return Optional.of(NONE);
    }
    boolean plain =
        both.stream().allMatch(FixedActions::areConstant)
            && both.stream()
                .flatMap(actions -> actions.list().stream())
                .flatMap(action -> requireNonNull(action.assignments()).stream())
                .allMatch(
                    each ->
                        Values.isStandard(
                            ((AttributeValueType) each.getExpression().getValue()).getDataType()));
    try {
      return plain
          ? Optional.of(
              new FixedActions(
                  worked(parent, Outcome.PERMIT, engine), worked(parent, Outcome.DENY, engine)))
          : Optional.empty();
    } catch (IndeterminateEvaluationException leftToTheEngine) {
      return Optional.empty();
    }
  }

  private static List<Verdict.Attached> worked(Parent parent, Outcome effect, Engine engine)
      throws IndeterminateEvaluationException {
    List<Verdict.Attached> worked = new ArrayList<>();
    for (Actions.Action action : parent.actions(effect).list()) {
      worked.add(
          new Verdict.Attached(
              new PepActionExpression(
                      action.id(),
                      action.obligation(),
                      action.assignments(),
                      engine.expressions(),
                      Optional.empty())
                  .evaluate(
                      new IndividualDecisionRequestContext(Map.of(), null, false, Optional.empty()),
                      Optional.empty()),
              effect));
    }
    return List.copyOf(worked);
  }

  /** An algorithm's verdict with these after its own. */
  Verdict addTo(Verdict verdict) {
    List<Verdict.Attached> own =
        verdict.outcome() == Outcome.PERMIT
            ? onPermit
            : verdict.outcome() == Outcome.DENY ? onDeny : List.of();
    return own.isEmpty()
        ? verdict
        : new Verdict(
            verdict.outcome(), null, Verdict.concat(verdict.actions(), own), verdict.policies());
  }
}
