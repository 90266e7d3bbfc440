package org.authzforceconflict.internal.decision;

import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/** The check of one atom. */
final class AtomCheck implements Check {
  private final Formula.Atom atom;
  private final AttributeReader reader;

  AtomCheck(Formula.Atom atom, AttributeReader reader) {
    this.atom = atom;
    this.reader = reader;
  }

  @Override
  public Truth test(Evaluation evaluation) {
    AttributeValue[] values = reader.read(evaluation);
    if (values == null) {
      return Truth.ERROR;
    }
    if (atom instanceof Formula.Count count) {
      if (values.length == 0) {
        return count.none();
      }
      return values.length == 1 ? count.one() : count.several();
    }
    Formula.Compare compare = (Formula.Compare) atom;
    if (values.length == 1) {
      return compare.test().test(values[0]);
    }
    if (compare.quantifier() == Formula.Quantifier.ONLY
        || (values.length == 0 && compare.mustBePresent())) {
      return Truth.ERROR;
    }
    Truth neutral = Truth.of(compare.quantifier() == Formula.Quantifier.ALL);
    for (AttributeValue value : values) {
      Truth truth = compare.test().test(value);
      if (truth != neutral) {
        return truth;
      }
    }
    return neutral;
  }
}
