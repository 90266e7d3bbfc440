package org.authzforceconflict.internal.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.security.auth.x500.X500Principal;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.X500NameValue;

/**
 * Recognises {@code x500Name-match} of an attribute against a constant, which holds for the few
 * names that the constant ends in.
 */
record NameSuffixes(Operands operands) {
  Optional<Meaning> of(ApplyType call) {
    List<ExpressionType> arguments = Operands.of(call);
    if (!operands.name(call).equals("x500Name-match") || arguments.size() != 2) {
      return Optional.empty();
    }
    return operands
        .read(arguments.get(0))
        .filter(Operands.Read::lone)
        .flatMap(
            read ->
                operands
                    .constant(arguments.get(1))
                    .filter(X500NameValue.class::isInstance)
                    .flatMap(this::suffixes)
                    .map(
                        names ->
                            Meaning.of(
                                new Formula.Compare(
                                    read.key(),
                                    false,
                                    Formula.Quantifier.ONLY,
                                    ValueTest.OneOf.of(names)))));
  }

  /**
   * The engine cuts the canonical form at each comma that has no backslash before it. Empty if a
   * part does not read back as itself.
   */
  private Optional<List<AttributeValue>> suffixes(AttributeValue name) {
    String whole = canonical(name);
    List<AttributeValue> names = new ArrayList<>(List.of(name));
    for (int comma = whole.indexOf(',', 1); comma >= 0; comma = whole.indexOf(',', comma + 1)) {
      if (whole.charAt(comma - 1) != '\\') {
        String suffix = whole.substring(comma + 1);
        Optional<AttributeValue> value =
            operands
                .engine()
                .value(Xacml.datatypeNamed("x500Name").orElseThrow(), suffix)
                .filter(each -> canonical(each).equals(suffix));
        if (value.isEmpty()) {
          return Optional.empty();
        }
        names.add(value.get());
      }
    }
    return Optional.of(names);
  }

  private static String canonical(AttributeValue name) {
    return new X500Principal(Values.text(name)).getName(X500Principal.CANONICAL);
  }
}
