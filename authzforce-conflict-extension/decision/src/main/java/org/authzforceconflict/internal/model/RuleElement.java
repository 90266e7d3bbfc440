package org.authzforceconflict.internal.model;

import java.util.List;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Rule;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;

/** A Rule. */
public final class RuleElement implements Element {
  private final Rule xacml;
  private final Formula target;
  private final Formula condition;
  private final Actions actions;
  private final Reads reads;

  RuleElement(Rule xacml, Translator translator) {
    this.xacml = xacml;
    Reads.Builder found = new Reads.Builder();
    this.target = translator.target(xacml.getTarget(), found);
    this.condition =
        xacml.getCondition() == null
            ? Formula.Constant.TRUE
            : translator.condition(xacml.getCondition().getExpression().getValue(), found);
    this.actions =
        translator.actions(
            xacml.getObligationExpressions(),
            xacml.getAdviceExpressions(),
            xacml.getEffect(),
            found);
    this.reads = found.build();
  }

  public Rule xacml() {
    return xacml;
  }

  @Override
  public String id() {
    return xacml.getRuleId();
  }

  public Outcome effect() {
    return Outcome.of(xacml.getEffect());
  }

  @Override
  public Formula target() {
    return target;
  }

  public Formula condition() {
    return condition;
  }

  /** The engine drops a rule whose Condition is constantly false, whatever its Target does. */
  public boolean isDropped() {
    return condition.equals(Formula.Constant.FALSE);
  }

  public Actions actions() {
    return actions;
  }

  @Override
  public Actions actions(Outcome effect) {
    return effect == effect() ? actions : Actions.NONE;
  }

  @Override
  public boolean hasActions() {
    return !actions.isEmpty();
  }

  @Override
  public Reads reads() {
    return reads;
  }

  @Override
  public List<Formula> formulas() {
    return List.of(target, condition, actions.fail());
  }

  @Override
  public String toString() {
    return id();
  }
}
