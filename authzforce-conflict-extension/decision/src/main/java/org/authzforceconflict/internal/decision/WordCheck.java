package org.authzforceconflict.internal.decision;

import com.google.common.collect.ImmutableSet;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.StringValue;

/**
 * The commonest check of all: whether a string attribute has one of a few values. It is {@link
 * AtomCheck} with less to look at.
 */
record WordCheck(AttributeReader reader, ImmutableSet<String> words, Truth whenAbsent)
    implements Check {
  /** The best check for an atom. */
  static Check of(Formula.Atom atom, AttributeReader reader) {
    return atom instanceof Formula.Compare compare
            && compare.quantifier() == Formula.Quantifier.SOME
            && compare.test() instanceof ValueTest.OneOf set
            && atom.attribute().datatype().equals(Xacml.STRING)
        ? new WordCheck(
            reader,
            set.byKey().values().stream().map(Values::text).collect(ImmutableSet.toImmutableSet()),
            compare.mustBePresent() ? Truth.ERROR : Truth.FALSE)
        : new AtomCheck(atom, reader);
  }

  @Override
  public Truth test(Evaluation evaluation) {
    AttributeValue[] values = reader.read(evaluation);
    if (values == null) {
      return Truth.ERROR;
    }
    for (AttributeValue value : values) {
      if (words.contains(((StringValue) value).getUnderlyingValue())) {
        return Truth.TRUE;
      }
    }
    return values.length == 0 ? whenAbsent : Truth.FALSE;
  }
}
