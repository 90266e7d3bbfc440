package org.authzforceconflict.internal.model;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.FunctionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Match;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Calendars;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Formula.Quantifier;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.Bag;
import org.ow2.authzforce.core.pdp.api.value.BooleanValue;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;

/** Recognises the calls that test one attribute against constants. */
public final class Atoms {
  private final Engine engine;
  private final Variables variables;
  private final Interner<Formula> interner;
  final BagTypes bagTypes;

  /** An argument that is an attribute: its whole bag, or its one and only value. */
  private record Read(AttributeDesignatorType designator, boolean single) {
    Read required() {
      return new Read(AttributeKey.of(designator).designator(true), single);
    }
  }

  Atoms(Engine engine, Variables variables, Interner<Formula> interner) {
    this.engine = engine;
    this.variables = variables;
    this.interner = interner;
    this.bagTypes = new BagTypes(engine, variables::resolve);
  }

  /** The atoms that a call without variables stands for, if it is such a test. */
  public static Optional<Formula> of(ApplyType call, Engine engine) {
    return new Atoms(
            engine,
            new Variables(Map.of(), new Variables.XPathScope(null, null)),
            Interners.newStrongInterner())
        .call(call);
  }

  Optional<Formula> match(Match match) {
    return match(match, match.getAttributeDesignator());
  }

  /** What a Match would be if its AttributeSelector were an attribute. No decision may use it. */
  Optional<Formula> ofSelector(Match match) {
    return Optional.ofNullable(match.getAttributeSelector())
        .flatMap(variables::asAttribute)
        .flatMap(key -> match(match, key.designator(false)));
  }

  private Optional<Formula> match(Match match, @Nullable AttributeDesignatorType designator) {
    if (designator == null || !Values.isStandard(designator.getDataType())) {
      return Optional.empty();
    }
    return constants(match.getAttributeValue())
        .flatMap(constants -> test(match.getMatchId(), constants, 1))
        .map(test -> compare(new Read(designator, false), Quantifier.SOME, test));
  }

  Optional<Formula> call(ApplyType apply) {
    String name = engine.standardName(apply.getFunctionId());
    List<ExpressionType> arguments = Variables.arguments(apply);
    if (name.isEmpty() || !bagTypes.fit(apply)) {
      return Optional.empty();
    }
    if (name.equals("boolean-one-and-only")) {
      return read(apply)
          .map(
              read ->
                  compare(read, Quantifier.ONLY, ValueTest.OneOf.of(List.of(BooleanValue.TRUE))));
    }
    if (arguments.size() == 3 && arguments.get(0) instanceof FunctionType function) {
      return higherOrder(name, function.getFunctionId(), arguments.subList(1, 3));
    }
    for (int position = 0; position < arguments.size(); position++) {
      Optional<Read> read = read(arguments.get(position));
      Optional<AttributeDesignatorType> counted = unwrap(arguments.get(position), "-bag-size");
      if (read.isPresent() || counted.isPresent()) {
        int at = position;
        return others(arguments, at)
            .flatMap(
                constants ->
                    read.isPresent()
                        ? firstOrder(apply.getFunctionId(), name, read.get(), constants, at)
                        : test(apply.getFunctionId(), constants, at)
                            .flatMap(test -> count(counted.orElseThrow(), constants.get(0), test)));
      }
    }
    return Optional.empty();
  }

  private Optional<Formula> firstOrder(
      String functionId, String name, Read read, List<AttributeValue> constants, int position) {
    boolean some = name.endsWith("-is-in") || name.endsWith("-at-least-one-member-of");
    boolean subset = name.endsWith("-subset");
    if (!some && !subset && !name.endsWith("-set-equals")) {
      return read.single
          ? test(functionId, constants, position).map(test -> compare(read, Quantifier.ONLY, test))
          : Optional.empty();
    }
    if (!Values.hashesReliably(read.designator.getDataType())
        || !constants.stream().allMatch(Calendars::isOrdinary)) {
      return Optional.empty();
    }
    ValueTest member = ValueTest.OneOf.of(constants);
    if (some) {
      return Optional.of(compare(read, Quantifier.SOME, member));
    }
    List<Formula> parts = new ArrayList<>();
    if (!subset || position == 0) {
      parts.add(compare(read, Quantifier.ALL, member));
    }
    if (!subset || position == 1) {
      constants.forEach(
          constant ->
              parts.add(compare(read, Quantifier.SOME, ValueTest.OneOf.of(List.of(constant)))));
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(Formula.and(parts));
  }

  private Optional<Formula> higherOrder(
      String name, String functionId, List<ExpressionType> arguments) {
    boolean all = name.equals("all-of");
    int position = read(arguments.get(0)).isPresent() ? 0 : 1;
    Optional<Read> read = read(arguments.get(position));
    if (read.isEmpty() || !(all || name.equals("any-of") || name.equals("any-of-any"))) {
      return Optional.empty();
    }
    List<AttributeValue> constants = others(arguments, position).orElse(List.of());
    // Comparing times can fail, and then the order of the constants would matter.
    if (constants.isEmpty()
        || (constants.size() > 1 && Values.isTemporal(read.get().designator.getDataType()))) {
      return Optional.empty();
    }
    // The engine loses its place in the arguments at an empty bag, and fails at the next constant.
    Read bag = position == 1 && constants.size() > 1 ? read.get().required() : read.get();
    List<Formula> parts = new ArrayList<>();
    for (AttributeValue constant : constants) {
      Optional<ValueTest> test = test(functionId, List.of(constant), position);
      if (test.isEmpty()) {
        return Optional.empty();
      }
      parts.add(compare(bag, all ? Quantifier.ALL : Quantifier.SOME, test.get()));
    }
    return Optional.of(all ? Formula.and(parts) : Formula.or(parts));
  }

  /** A test of a bag's size is exact if it treats all sizes from two up alike. */
  private Optional<Formula> count(
      AttributeDesignatorType designator, AttributeValue bound, ValueTest test) {
    Truth several = test.test(IntegerValue.valueOf(2));
    if (!(bound instanceof IntegerValue)
        || Values.compare(bound, IntegerValue.valueOf(2)) > 0
        || test.test(IntegerValue.valueOf(3)) != several) {
      return Optional.empty();
    }
    Truth none = designator.isMustBePresent() ? Truth.ERROR : test.test(IntegerValue.valueOf(0));
    return Optional.of(
        interner.intern(
            new Formula.Count(
                AttributeKey.of(designator), none, test.test(IntegerValue.valueOf(1)), several)));
  }

  private Formula compare(Read read, Quantifier quantifier, ValueTest test) {
    return interner.intern(
        new Formula.Compare(
            AttributeKey.of(read.designator),
            read.designator.isMustBePresent(),
            read.single ? Quantifier.ONLY : quantifier,
            test));
  }

  private Optional<ValueTest> test(
      String functionId, List<AttributeValue> constants, int position) {
    return ValueTests.of(functionId, engine.standardName(functionId), constants, position);
  }

  private Optional<Read> read(ExpressionType argument) {
    return attribute(argument)
        .map(bag -> new Read(bag, false))
        .or(() -> unwrap(argument, "-one-and-only").map(bag -> new Read(bag, true)));
  }

  /** The attribute, if the expression reads one of a standard datatype. */
  Optional<AttributeDesignatorType> attribute(ExpressionType expression) {
    return variables.resolve(expression) instanceof AttributeDesignatorType designator
            && Values.isStandard(designator.getDataType())
        ? Optional.of(designator)
        : Optional.empty();
  }

  /** The attribute, if the expression calls a standard function with this suffix on one. */
  Optional<AttributeDesignatorType> unwrap(ExpressionType expression, String suffix) {
    return variables.resolve(expression) instanceof ApplyType apply
            && engine.standardName(apply.getFunctionId()).endsWith(suffix)
            && apply.getExpressions().size() == 1
            && bagTypes.fit(apply)
        ? attribute(apply.getExpressions().get(0).getValue())
        : Optional.empty();
  }

  private Optional<List<AttributeValue>> others(List<ExpressionType> arguments, int position) {
    List<AttributeValue> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Optional<List<AttributeValue>> constants =
          i == position ? Optional.of(List.of()) : constants(arguments.get(i));
      if (constants.isEmpty()) {
        return Optional.empty();
      }
      values.addAll(constants.get());
    }
    return Optional.of(values);
  }

  private Optional<List<AttributeValue>> constants(ExpressionType expression) {
    return engine
        .constant(expression)
        .map(
            value -> {
              if (value instanceof Bag<?> bag) {
                return List.<AttributeValue>copyOf(bag.elements());
              }
              return value instanceof AttributeValue single ? List.of(single) : null;
            });
  }
}
