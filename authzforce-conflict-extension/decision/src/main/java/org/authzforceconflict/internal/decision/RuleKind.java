package org.authzforceconflict.internal.decision;

import com.google.common.collect.ImmutableList;
import java.util.stream.IntStream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.EffectType;
import org.authzforceconflict.internal.fia.Outcome;
import org.ow2.authzforce.core.pdp.impl.rule.RuleEvaluator;

/**
 * What the engine's overriding algorithms sort a rule by. There are eight kinds, shared by all
 * rules.
 */
record RuleKind(Outcome effect, boolean hasActions, boolean alwaysApplies) {
  private static final ImmutableList<RuleKind> ALL =
      IntStream.range(0, 8)
          .mapToObj(
              bits ->
                  new RuleKind(
                      bits >= 4 ? Outcome.PERMIT : Outcome.DENY, (bits & 2) != 0, (bits & 1) != 0))
          .collect(ImmutableList.toImmutableList());

  static RuleKind of(RuleEvaluator rule) {
    return ALL.get(
        (rule.getEffect() == EffectType.PERMIT ? 4 : 0)
            + (rule.hasAnyPepAction() ? 2 : 0)
            + (rule.isAlwaysApplicable() ? 1 : 0));
  }
}
