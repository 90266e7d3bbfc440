package org.authzforceconflict.internal.model;

import java.util.List;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;

/** A rule, policy or policy set. Elements are compared by identity. */
public sealed interface Element permits RuleElement, Parent {
  String id();

  /** Its tag in XACML: Rule, Policy or PolicySet. */
  default String tag() {
    return this instanceof Parent parent ? (parent.holdsRules() ? "Policy" : "PolicySet") : "Rule";
  }

  Formula target();

  /** What this element and everything below it read from a request. */
  Reads reads();

  /** The obligations and advice that it adds itself when it has this effect. */
  Actions actions(Outcome effect);

  /** Whether it, or anything below it, has obligations or advice. */
  boolean hasActions();

  /** The formulas of this element, without those of its children. */
  List<Formula> formulas();
}
