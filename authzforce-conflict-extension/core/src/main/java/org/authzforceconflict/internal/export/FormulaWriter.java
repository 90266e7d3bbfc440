package org.authzforceconflict.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AllOf;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AnyOf;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.FunctionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Match;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.RequestSpace;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.StringValue;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * Writes formulas as XACML, without higher-order functions where it can, because engines differ in
 * those.
 */
final class FormulaWriter {
  /** The most expressions in one document: about 100 MB of XML. */
  private static final int BUDGET = 400_000;

  private final RequestSpace space;
  private int written;

  /** A call of a test's function. Null among the arguments stands for the attribute's value. */
  private record Call(String functionId, List<@Nullable ExpressionType> arguments) {
    ExpressionType on(ExpressionType value, ExpressionType... before) {
      return Xacml.apply(
          functionId,
          Stream.concat(
                  Stream.of(before),
                  arguments.stream().map(argument -> argument == null ? value : argument))
              .toList());
    }
  }

  FormulaWriter(RequestSpace space) {
    this.space = space;
  }

  /**
   * Charges an expression from a policy to the budget. Variables that were written out may have
   * made it huge.
   */
  ExpressionType copied(@Nullable ExpressionType expression, String what) {
    if (expression == null) {
      throw new NotExportableException(what + " cannot be moved out of its policy");
    }
    if (++written > BUDGET) {
      throw new NotExportableException(
          "its conditions would have more than " + Words.count(BUDGET, "part"));
    }
    if (expression instanceof ApplyType apply) {
      apply.getExpressions().forEach(argument -> copied(argument.getValue(), what));
    }
    return expression;
  }

  ExpressionType expression(Formula formula) {
    if (formula instanceof Formula.Opaque opaque) {
      return copied(opaque.xacml(), opaque.text());
    }
    if (formula instanceof Formula.Constant constant) {
      return Xacml.value(Xacml.BOOLEAN, String.valueOf(constant.value() == Truth.TRUE));
    }
    if (formula instanceof Formula.Atom atom) {
      return copied(
          atom instanceof Formula.Count count ? count(count) : compare((Formula.Compare) atom), "");
    }
    List<ExpressionType> operands = new ArrayList<>();
    addOperands(formula, formula.getClass(), operands);
    return standard(
        formula instanceof Formula.Not ? "not" : formula instanceof Formula.And ? "and" : "or",
        operands);
  }

  private void addOperands(Formula formula, Class<?> connective, List<ExpressionType> operands) {
    for (Formula operand : formula.operands()) {
      if (connective.isInstance(operand) && !(operand instanceof Formula.Not)) {
        addOperands(operand, connective, operands);
      } else {
        operands.add(expression(operand));
      }
    }
  }

  /** The formula as part of a Target, if a Target can say it. */
  Optional<AnyOf> anyOf(Formula formula) {
    List<AllOf> alternatives = new ArrayList<>();
    for (Formula alternative :
        formula instanceof Formula.Or ? formula.operands() : List.of(formula)) {
      if (!(alternative instanceof Formula.Compare compare)
          || compare.quantifier() != Formula.Quantifier.SOME
          || !space.dimension(compare.attribute()).cells().follows(compare.test())) {
        return Optional.empty();
      }
      for (Call call : calls(compare)) {
        if (call.arguments.size() != 2
            || !(call.arguments.get(0) instanceof AttributeValueType constant)) {
          return Optional.empty();
        }
        alternatives.add(
            new AllOf(
                List.of(
                    new Match(
                        constant, null, compare.attribute().designator(false), call.functionId))));
      }
    }
    return alternatives.isEmpty() ? Optional.empty() : Optional.of(new AnyOf(alternatives));
  }

  private static ExpressionType count(Formula.Count count) {
    List<ExpressionType> sizes = new ArrayList<>();
    if (count.none() == Truth.TRUE) {
      sizes.add(size(count.attribute(), "integer-equal", 0));
    }
    if (count.one() == Truth.TRUE && count.several() != Truth.TRUE) {
      sizes.add(size(count.attribute(), "integer-equal", 1));
    }
    if (count.several() == Truth.TRUE) {
      sizes.add(size(count.attribute(), "integer-greater-than", count.one() == Truth.TRUE ? 0 : 1));
    }
    return sizes.size() == 1 ? sizes.get(0) : standard("or", sizes);
  }

  private static ExpressionType size(AttributeKey attribute, String comparison, int bound) {
    return standard(
        comparison,
        List.of(
            typed(attribute, "bag-size", List.of(attribute.designator(false))),
            Xacml.value(Xacml.INTEGER, String.valueOf(bound))));
  }

  private ExpressionType compare(Formula.Compare compare) {
    AttributeKey attribute = compare.attribute();
    ExpressionType bag = attribute.designator(false);
    ExpressionType only = typed(attribute, "one-and-only", List.of(bag));
    boolean all = compare.quantifier() == Formula.Quantifier.ALL;
    if (compare.test() instanceof ValueTest.OneOf set) {
      List<AttributeValueType> words =
          set.byKey().values().stream().map(value -> constant(attribute, value)).toList();
      if (compare.quantifier() == Formula.Quantifier.ONLY) {
        return typed(attribute, "is-in", List.of(only, typed(attribute, "bag", words)));
      }
      if (all) {
        return words.isEmpty()
            ? size(attribute, "integer-equal", 0)
            : typed(attribute, "subset", List.of(bag, typed(attribute, "bag", words)));
      }
      return words.size() == 1
          ? typed(attribute, "is-in", List.of(words.get(0), bag))
          : typed(
              attribute, "at-least-one-member-of", List.of(bag, typed(attribute, "bag", words)));
    }
    Call call = calls(compare).get(0);
    if (compare.quantifier() == Formula.Quantifier.ONLY || !space.isMultiValued(attribute.name())) {
      return standard("and", List.of(size(attribute, "integer-equal", 1), call.on(only)));
    }
    return new Call(
            (all ? StandardFunction.ALL_OF : StandardFunction.ANY_OF).getId(), call.arguments)
        .on(bag, new FunctionType(call.functionId));
  }

  /** Calls of which one must be true. */
  private static List<Call> calls(Formula.Compare compare) {
    AttributeKey attribute = compare.attribute();
    String prefix = Values.datatype(attribute.datatype()).getFunctionIdPrefix() + "-";
    if (compare.test() instanceof ValueTest.OneOf set) {
      return set.byKey().values().stream()
          .map(value -> new Call(prefix + "equal", Arrays.asList(constant(attribute, value), null)))
          .toList();
    }
    if (compare.test() instanceof ValueTest.Comparison comparison) {
      String id =
          Xacml.FUNCTION
              + Xacml.shortName(attribute.datatype())
              + "-"
              + comparison.order().swapped().functionSuffix();
      return List.of(new Call(id, Arrays.asList(constant(attribute, comparison.bound()), null)));
    }
    if (compare.test() instanceof FunctionTest function) {
      List<AttributeValue> constants = function.constants();
      return List.of(
          new Call(
              function.functionId(),
              function.kind() == FunctionTest.Kind.TIME_RANGE
                  ? Arrays.asList(
                      null,
                      constant(attribute, constants.get(0)),
                      constant(attribute, constants.get(1)))
                  : Arrays.asList(constant(attribute, constants.get(0)), null)));
    }
    ValueTest.Text text = (ValueTest.Text) compare.test();
    String id =
        Xacml.NAMESPACE_PREFIX
            + "3.0:function:"
            + Xacml.shortName(attribute.datatype())
            + switch (text.relation()) {
              case STARTS_WITH, STARTS -> "-starts-with";
              case ENDS_WITH, ENDS -> "-ends-with";
              case CONTAINS, IS_PART_OF -> "-contains";
              case EQUALS_IGNORING_CASE -> "-equal-ignore-case";
            };
    ExpressionType constant = Xacml.value(Xacml.STRING, text.text());
    boolean valueFirst =
        EnumSet.of(
                ValueTest.Text.Relation.STARTS,
                ValueTest.Text.Relation.ENDS,
                ValueTest.Text.Relation.IS_PART_OF)
            .contains(text.relation());
    return List.of(
        new Call(id, valueFirst ? Arrays.asList(null, constant) : Arrays.asList(constant, null)));
  }

  private static AttributeValueType constant(AttributeKey attribute, AttributeValue value) {
    return Xacml.value(
        value instanceof StringValue ? Xacml.STRING : attribute.datatype(), Values.text(value));
  }

  private static ExpressionType typed(
      AttributeKey attribute, String function, List<? extends ExpressionType> arguments) {
    return Xacml.apply(
        Values.datatype(attribute.datatype()).getFunctionIdPrefix() + "-" + function, arguments);
  }

  private static ExpressionType standard(
      String function, List<? extends ExpressionType> arguments) {
    return Xacml.apply(Xacml.FUNCTION + function, arguments);
  }
}
