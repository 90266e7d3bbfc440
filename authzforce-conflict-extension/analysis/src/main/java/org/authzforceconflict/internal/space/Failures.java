package org.authzforceconflict.internal.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.FunctionType;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;

/**
 * Works out where one test fails, if all its functions are such as fail only when an argument does.
 */
final class Failures {
  /** They work out every argument, and have a result for any values. */
  static final Pattern TOTAL =
      Pattern.compile(
          "not|time-in-range|x500Name-match|\\w+-(equal|is-in|at-least-one-member-of|subset|set-equals|bag|bag-size|union|intersection)"
              + "|(integer|double|string)-(less|greater)-than(-or-equal)?|(string|anyURI)-(starts-with|ends-with|contains)"
              + "|string-(equal-ignore-case|concatenate|normalize-space|normalize-to-lower-case)|string-from-\\w+|double-(add|subtract|multiply|abs)|floor");

  /** They may leave arguments out. {@code any-of-any} is not here, since it can fail by itself. */
  private static final Pattern LAZY =
      Pattern.compile("and|or|any-of|all-of|all-of-any|any-of-all|all-of-all|map");

  /** Variables are written out, which can double a test at each step. */
  private static final int MOST_PARTS = 500;

  private final Operands operands;
  private final List<Formula> surely = new ArrayList<>();
  private final List<Formula> perhaps = new ArrayList<>();
  private int parts;

  private Failures(Operands operands) {
    this.operands = operands;
  }

  static Optional<Meaning> of(ExpressionType test, Operands operands) {
    Failures found = new Failures(operands);
    return found.visit(test, found.surely)
        ? Optional.of(
            new Meaning(
                List.of(new Meaning.Case(Formula.or(found.surely), Truth.ERROR)),
                List.of(),
                Optional.empty(),
                Formula.or(found.perhaps)))
        : Optional.empty();
  }

  /** Adds the causes of an expression's failure to a list; false if it may have others. */
  private boolean visit(ExpressionType expression, List<Formula> causes) {
    if (++parts > MOST_PARTS) {
      return false;
    }
    Optional<Operands.Read> read = operands.read(expression);
    if (read.isPresent()) {
      return causes.add(read.get().fails());
    }
    if (expression instanceof FunctionType function) {
      return TOTAL.matcher(operands.engine().standardName(function.getFunctionId())).matches();
    }
    if (!(expression instanceof ApplyType call)) {
      return expression instanceof AttributeValueType;
    }
    String name = operands.name(call);
    boolean lazy = LAZY.matcher(name).matches();
    return (lazy || TOTAL.matcher(name).matches())
        && Operands.of(call).stream()
            .allMatch(argument -> visit(argument, lazy ? perhaps : causes));
  }
}
