package org.authzforceconflict.internal.condition;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.ValueTest;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/** The condition that an attribute has just some values. */
public final class Exactly {
  private Exactly() {}

  /** Throws {@link ExpressionException} if they are not all of one of the attribute's datatypes. */
  public static Formula of(List<AttributeKey> attribute, List<String> texts, Terms terms) {
    Terms.testable(attribute);
    if (texts.isEmpty()) {
      return Formula.and(Lists.transform(attribute, Sizes::none));
    }
    List<AttributeKey> suited =
        attribute.stream()
            .filter(
                key ->
                    texts.stream()
                        .allMatch(text -> terms.engine().value(key.datatype(), text).isPresent()))
            .toList();
    return Formula.or(
        (suited.isEmpty() ? attribute : suited)
            .stream()
                .map(key -> of(key, texts.stream().map(text -> terms.constant(key, text)).toList()))
                .toList());
  }

  private static Formula of(AttributeKey key, List<AttributeValue> values) {
    List<Formula> parts =
        new ArrayList<>(
            List.of(
                values.size() == 1 ? Sizes.one(key) : Sizes.several(key),
                new Formula.Compare(
                    key, false, Formula.Quantifier.ALL, ValueTest.OneOf.of(values))));
    values.forEach(
        value ->
            parts.add(
                new Formula.Compare(
                    key, false, Formula.Quantifier.SOME, ValueTest.OneOf.of(List.of(value)))));
    return Formula.and(parts);
  }
}
