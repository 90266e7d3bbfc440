package org.authzforceconflict.internal.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AllOf;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AnyOf;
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
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.StringValue;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * Writes formulas as XACML, without higher-order functions where it can, because engines differ in
 * those.
 */
final class FormulaWriter {
  private final ExportSpace space;
  private final IdentityHashMap<Formula, ExpressionType> done = new IdentityHashMap<>();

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

  FormulaWriter(ExportSpace space) {
    this.space = space;
  }

  /** Expressions share their parts as the formulas do. */
  ExpressionType expression(Formula formula) {
    ExpressionType expression = done.get(formula);
    if (expression == null) {
      expression = write(formula);
      done.put(formula, expression);
    }
    return expression;
  }

  private ExpressionType write(Formula formula) {
    if (formula instanceof Formula.Opaque opaque) {
      ExpressionType test = opaque.xacml();
      if (test == null) {
        throw new NotExportableException(opaque.text() + " cannot be moved out of its policy");
      }
      return test;
    }
    if (formula instanceof Formula.Constant constant) {
      // The one value of an empty bag: no request has a say in that.
      return constant.value() == Truth.ERROR
          ? standard("boolean-one-and-only", List.of(standard("boolean-bag", List.of())))
          : Xacml.value(Xacml.BOOLEAN, String.valueOf(constant.value() == Truth.TRUE));
    }
    if (formula instanceof Formula.Atom atom) {
      return atom instanceof Formula.Count count ? count(count) : compare((Formula.Compare) atom);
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
        space.model().diagrams().spend(1);
        operands.add(expression(operand));
      }
    }
  }

  /**
   * The formula as part of a Target, if a Target can say it. A test of the one and only value
   * becomes a test of some value, so the Condition must still see to it that there is one.
   */
  Optional<AnyOf> anyOf(Formula formula) {
    List<AllOf> alternatives = new ArrayList<>();
    return addAlternatives(formula, alternatives) && !alternatives.isEmpty()
        ? Optional.of(new AnyOf(alternatives))
        : Optional.empty();
  }

  private boolean addAlternatives(Formula formula, List<AllOf> alternatives) {
    if (formula instanceof Formula.Or) {
      return formula.operands().stream().allMatch(each -> addAlternatives(each, alternatives));
    }
    if (!(formula instanceof Formula.Compare compare)
        || compare.quantifier() == Formula.Quantifier.ALL
        || compare.mustBePresent()
        || space.canFail(compare)) {
      return false;
    }
    for (Call call : calls(compare)) {
      if (call.arguments.size() != 2
          || !(call.arguments.get(0) instanceof AttributeValueType constant)) {
        return false;
      }
      alternatives.add(
          new AllOf(
              List.of(
                  new Match(
                      constant, null, compare.attribute().designator(false), call.functionId))));
    }
    return true;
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

  /** It reads back as the same atom, so that a test which is opaque agrees with its source. */
  private static ExpressionType compare(Formula.Compare compare) {
    AttributeKey attribute = compare.attribute();
    ExpressionType bag = attribute.designator(compare.mustBePresent());
    if (compare.test() instanceof ValueTest.OneOf set && needsBagFunction(compare, set)) {
      return membership(compare, set, bag);
    }
    Call call = calls(compare).get(0);
    if (compare.quantifier() == Formula.Quantifier.ONLY) {
      return call.on(typed(attribute, "one-and-only", List.of(bag)));
    }
    if (call.arguments.get(0) == null) {
      // any-of takes its bag last, and only any-of-any can have given such a test.
      return Xacml.apply(
          StandardFunction.ANY_OF_ANY.getId(),
          List.of(
              new FunctionType(call.functionId),
              bag,
              typed(attribute, "bag", List.of(requireNonNull(call.arguments.get(1))))));
    }
    boolean all = compare.quantifier() == Formula.Quantifier.ALL;
    return new Call(
            (all ? StandardFunction.ALL_OF : StandardFunction.ANY_OF).getId(), call.arguments)
        .on(bag, new FunctionType(call.functionId));
  }

  /**
   * Bag functions go by hash codes, which differ between some equal times. A test of those has
   * several constants only where the source used a bag function too.
   */
  private static boolean needsBagFunction(Formula.Compare compare, ValueTest.OneOf set) {
    return set.byKey().size() != 1
        || (compare.quantifier() != Formula.Quantifier.ONLY
            && !Values.goesBySpelling(compare.attribute().datatype()));
  }

  private static ExpressionType membership(
      Formula.Compare compare, ValueTest.OneOf set, ExpressionType bag) {
    AttributeKey attribute = compare.attribute();
    List<AttributeValueType> words =
        set.byKey().values().stream().map(value -> constant(attribute, value)).toList();
    ExpressionType all = typed(attribute, "bag", words);
    ExpressionType only = typed(attribute, "one-and-only", List.of(bag));
    return switch (compare.quantifier()) {
      case ONLY -> typed(attribute, "is-in", List.of(only, all));
      case SOME ->
          words.size() == 1
              ? typed(attribute, "is-in", List.of(words.get(0), bag))
              : typed(attribute, "at-least-one-member-of", List.of(bag, all));
      case ALL -> typed(attribute, "subset", List.of(bag, all));
    };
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
      String type = Xacml.FUNCTION + Xacml.shortName(attribute.datatype()) + "-";
      ExpressionType bound = constant(attribute, comparison.bound());
      // Swapping two times can change the engine's answer.
      return List.of(
          comparison.boundFirst() || !Values.isTemporal(attribute.datatype())
              ? new Call(
                  type + comparison.order().swapped().functionSuffix(), Arrays.asList(bound, null))
              : new Call(type + comparison.order().functionSuffix(), Arrays.asList(null, bound)));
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
