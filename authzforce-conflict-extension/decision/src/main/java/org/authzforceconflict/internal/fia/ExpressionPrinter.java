package org.authzforceconflict.internal.fia;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.BiMap;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Order;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.BooleanValue;
import org.ow2.authzforce.core.pdp.api.value.DoubleValue;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;
import org.ow2.authzforce.core.pdp.api.value.StringValue;

/** Prints expressions so that the parser reads them back as they were. */
public final class ExpressionPrinter {
  private static final int TIGHTEST = Operator.INTERSECTION.binding() + 1;

  private final IntFunction<String> names;

  /** Prints each child as the given text. */
  public ExpressionPrinter(IntFunction<String> names) {
    this.names = names;
  }

  public static ExpressionPrinter of(ChildIds children) {
    return new ExpressionPrinter(index -> id(children.get(index)));
  }

  /** An id, quoted if it must be. */
  public static String id(String id) {
    return Tokens.BARE.matcher(id).matches() && !ExpressionParser.CONSTANTS.containsKey(id)
        ? id
        : Values.quote(id);
  }

  public String print(Resolution resolution) {
    return print(resolution.pattern()) + ": " + print(resolution.expression());
  }

  public String print(ClassPattern pattern) {
    return Stream.concat(
            pattern.members().stream().map(names::apply),
            pattern.open() ? Stream.of("...") : Stream.empty())
        .collect(joining(", ", "{", "}"));
  }

  public String print(Expr expression) {
    return print(expression, 0);
  }

  private String print(Expr expression, int context) {
    if (expression instanceof Expr.Child child) {
      return names.apply(child.index());
    }
    if (expression instanceof Expr.Fixed fixed) {
      return fixed.outcome().applies() ? fixed.outcome().name() : "NA";
    }
    if (expression instanceof Expr.Negation negation) {
      return "!" + print(negation.operand(), TIGHTEST);
    }
    if (expression instanceof Expr.Chain chain) {
      return chain(chain, context);
    }
    if (expression instanceof Expr.Projection projection) {
      return projection.constraints().stream()
          .map(ExpressionPrinter::constraint)
          .collect(joining(", ", "project(" + print(projection.operand()) + ", ", ")"));
    }
    if (expression instanceof Expr.Call call) {
      return call.operands().stream()
          .map(this::print)
          .collect(joining(", ", call.algorithm().shortName() + "(", ")"));
    }
    return "*";
  }

  private String chain(Expr.Chain chain, int context) {
    List<Expr> operands = chain.operands();
    Operator operator = chain.operator();
    if (operator == Operator.INTERSECTION
        && operands.size() == 2
        && operands.get(1) instanceof Expr.Fixed effect
        && effect.outcome().applies()) {
      return (effect.outcome() == Outcome.PERMIT ? "permits(" : "denies(")
          + print(operands.get(0))
          + ")";
    }
    StringJoiner text = new StringJoiner(" " + operator.symbol() + " ");
    boolean leftIsOther = operands.get(0) instanceof Expr.Chain left && left.operator() != operator;
    for (int i = 0; i < operands.size(); i++) {
      text.add(print(operands.get(i), operator.binding() + (i == 0 && leftIsOther ? 0 : 1)));
    }
    return operator.binding() < context ? "(" + text + ")" : text.toString();
  }

  private static String constraint(Constraint constraint) {
    AttributeKey key = constraint.attribute();
    String attribute =
        word(key.name().category(), Constraint.CATEGORIES)
            + "/"
            + word(key.name().id(), Constraint.IDS);
    if (constraint.tests().get(0) instanceof ValueTest.OneOf set) {
      return set.byKey().values().stream()
          .map(value -> value(key, value))
          .collect(joining(", ", attribute + " in {", "}"));
    }
    ValueTest.Comparison first = (ValueTest.Comparison) constraint.tests().get(0);
    if (constraint.tests().size() == 1) {
      return attribute + " " + first.order().symbol() + " " + value(key, first.bound());
    }
    ValueTest.Comparison second = (ValueTest.Comparison) constraint.tests().get(1);
    return "%s in %s%s, %s%s"
        .formatted(
            attribute,
            first.order() == Order.AT_LEAST ? "[" : "(",
            value(key, first.bound()),
            value(key, second.bound()),
            second.order() == Order.AT_MOST ? "]" : ")");
  }

  private static String word(String id, BiMap<String, String> words) {
    return words.containsKey(id) ? Values.quote(id) : words.inverse().getOrDefault(id, id(id));
  }

  private static String value(AttributeKey key, AttributeValue value) {
    String text = Values.text(value);
    if (value instanceof StringValue) {
      return Values.quote(text);
    }
    boolean plain =
        value instanceof IntegerValue
            || value instanceof BooleanValue
            || (value instanceof DoubleValue number
                && Double.isFinite(number.getUnderlyingValue()));
    return plain ? text : Xacml.shortName(key.datatype()) + "(" + Values.quote(text) + ")";
  }
}
