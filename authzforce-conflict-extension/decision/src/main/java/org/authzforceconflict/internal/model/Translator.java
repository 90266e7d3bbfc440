package org.authzforceconflict.internal.model;

import com.google.common.collect.Interner;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AdviceExpressions;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AllOf;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AnyOf;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeAssignmentExpression;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeDesignatorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeSelectorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.EffectType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.FunctionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Match;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ObligationExpressions;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Target;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.VariableDefinition;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.VariableReferenceType;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.Bag;
import org.ow2.authzforce.core.pdp.api.value.BooleanValue;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.IntegerValue;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * Turns the expressions of one Policy or PolicySet into formulas. It runs before the engine has
 * checked them, so it takes anything: what it does not recognise becomes an opaque test.
 */
final class Translator {
  /** Functions that fail only if an argument does. */
  private static final Pattern TOTAL =
      Pattern.compile(
          ".*-(bag|bag-size|union|intersection|concatenate|normalize-.*)|string-from-.*");

  private final Engine engine;
  private final Variables variables;
  private final Atoms atoms;
  private final Map<String, Formula> booleans = new HashMap<>();

  Translator(
      Engine engine,
      Map<String, String> namespaces,
      Variables.XPathScope scope,
      Interner<Formula> interner) {
    this.engine = engine;
    this.variables = new Variables(namespaces, scope);
    this.atoms = new Atoms(engine, variables, interner);
  }

  /** Call this before each variable, rule or parameter of the policy. */
  void nextItem() {
    variables.nextItem();
  }

  /** Defines a variable, and returns where working it out fails. */
  Formula define(VariableDefinition variable, Reads.Builder reads) {
    ExpressionType expression = variable.getExpression().getValue();
    reads.add(variables.define(variable));
    reads.variables.add(variable.getVariableId());
    atoms.bagTypes.fit(
        expression); // It is remembered, so a chain of variables needs no deep stack.
    if (isBoolean(expression)) {
      Formula value = bool(expression);
      booleans.putIfAbsent(
          variable.getVariableId(),
          value instanceof Formula.Constant ? value : new Formula.Shared(value));
    }
    Formula fails =
        booleans.containsKey(variable.getVariableId())
            ? new Formula.Fails(booleans.get(variable.getVariableId()))
            : fails(expression);
    engine.define(variable);
    return fails;
  }

  Formula target(@Nullable Target target, Reads.Builder reads) {
    if (target == null) {
      return Formula.Constant.TRUE;
    }
    Map<AttributeKey, ValueTest> required = new HashMap<>();
    List<Formula> anyOfs = new ArrayList<>();
    for (AnyOf anyOf : target.getAnyOves()) {
      List<Formula> allOfs = new ArrayList<>();
      for (AllOf allOf : anyOf.getAllOves()) {
        List<Formula> matches =
            allOf.getMatches().stream().map(match -> match(match, reads)).toList();
        noteBags(
            Streams.zip(
                    allOf.getMatches().stream(),
                    matches.stream(),
                    (match, formula) -> atoms.ofSelector(match).orElse(formula))
                .toList(),
            anyOf.getAllOves().size() == 1 ? required : new HashMap<>(required),
            reads);
        allOfs.add(Formula.and(matches));
      }
      anyOfs.add(Formula.or(allOfs));
    }
    return Formula.and(anyOfs);
  }

  /** A Target that asks for two different values of one attribute takes it for a bag. */
  private static void noteBags(
      List<Formula> matches, Map<AttributeKey, ValueTest> required, Reads.Builder reads) {
    for (Formula match : matches) {
      if (match instanceof Formula.Compare compare && compare.test() instanceof ValueTest.OneOf) {
        ValueTest earlier = required.put(compare.attribute(), compare.test());
        if (earlier != null && !earlier.equals(compare.test())) {
          reads.bags.add(compare.attribute().name());
        }
      }
    }
  }

  private Formula match(Match match, Reads.Builder reads) {
    ExpressionType bag =
        match.getAttributeDesignator() == null
            ? match.getAttributeSelector()
            : match.getAttributeDesignator();
    variables.scan(bag, reads);
    variables.scan(match.getAttributeValue(), reads);
    variables.checkRegex(match.getMatchId(), List.of(match.getAttributeValue()));
    return atoms
        .match(match)
        .orElseGet(
            () ->
                variables.opaque(
                    Xacml.apply(
                        StandardFunction.ANY_OF.getId(),
                        List.of(
                            new FunctionType(match.getMatchId()),
                            match.getAttributeValue(),
                            bag))));
  }

  Formula condition(ExpressionType expression, Reads.Builder reads) {
    variables.scan(expression, reads);
    return bool(expression);
  }

  Actions actions(
      @Nullable ObligationExpressions obligations,
      @Nullable AdviceExpressions advice,
      EffectType effect,
      Reads.Builder reads) {
    List<Actions.Action> actions = new ArrayList<>();
    List<Formula> failures = new ArrayList<>();
    if (obligations != null) {
      obligations.getObligationExpressions().stream()
          .filter(each -> each.getFulfillOn() == effect)
          .forEach(
              each ->
                  actions.add(
                      action(
                          each.getObligationId(),
                          true,
                          each.getAttributeAssignmentExpressions(),
                          reads,
                          failures)));
    }
    if (advice != null) {
      advice.getAdviceExpressions().stream()
          .filter(each -> each.getAppliesTo() == effect)
          .forEach(
              each ->
                  actions.add(
                      action(
                          each.getAdviceId(),
                          false,
                          each.getAttributeAssignmentExpressions(),
                          reads,
                          failures)));
    }
    return actions.isEmpty()
        ? Actions.NONE
        : new Actions(List.copyOf(actions), Formula.or(failures));
  }

  private Actions.Action action(
      String id,
      boolean obligation,
      List<AttributeAssignmentExpression> assignments,
      Reads.Builder reads,
      List<Formula> failures) {
    List<@Nullable Object> parts = new ArrayList<>(List.of(id, obligation));
    List<AttributeAssignmentExpression> inlined = new ArrayList<>();
    Reads.Builder found = new Reads.Builder();
    for (AttributeAssignmentExpression each : assignments) {
      ExpressionType expression = each.getExpression().getValue();
      variables.scan(expression, found);
      failures.add(fails(expression));
      parts.addAll(
          Arrays.asList(
              each.getAttributeId(),
              each.getCategory(),
              each.getIssuer(),
              variables.digest(expression)));
      ExpressionType alone = variables.inline(expression);
      if (alone != null) {
        inlined.add(
            new AttributeAssignmentExpression(
                Xacml.element(alone), each.getAttributeId(), each.getCategory(), each.getIssuer()));
      }
    }
    Reads own = found.build();
    reads.add(own);
    return new Actions.Action(
        id,
        obligation,
        Variables.digest(parts),
        own,
        inlined.size() == assignments.size() ? List.copyOf(inlined) : null);
  }

  private Formula bool(ExpressionType expression) {
    if (expression instanceof VariableReferenceType reference
        && booleans.containsKey(reference.getVariableId())) {
      return booleans.get(reference.getVariableId());
    }
    Optional<Formula> exact =
        expression instanceof ApplyType apply
            ? connective(apply).or(() -> alwaysFails(apply)).or(() -> atoms.call(apply))
            : Optional.empty();
    return exact.or(() -> constant(expression)).orElseGet(() -> variables.opaque(expression));
  }

  /** The one value of a constant bag that has none or several. An export fails in this way. */
  private Optional<Formula> alwaysFails(ApplyType apply) {
    List<ExpressionType> arguments = Variables.arguments(apply);
    return engine.standardName(apply.getFunctionId()).equals("boolean-one-and-only")
            && arguments.size() == 1
            && engine.constant(arguments.get(0)).orElse(null) instanceof Bag<?> bag
            && bag.size() != 1
        ? Optional.of(new Formula.Constant(Truth.ERROR))
        : Optional.empty();
  }

  private Optional<Formula> constant(ExpressionType expression) {
    return engine
        .constant(expression)
        .map(
            value ->
                value instanceof BooleanValue truth
                    ? new Formula.Constant(Truth.of(truth.getUnderlyingValue()))
                    : null);
  }

  private Optional<Formula> connective(ApplyType apply) {
    List<ExpressionType> arguments = Variables.arguments(apply);
    return switch (engine.standardName(apply.getFunctionId())) {
      case "and" -> Optional.of(Formula.and(arguments.stream().map(this::bool).toList()));
      case "or" -> Optional.of(Formula.or(arguments.stream().map(this::bool).toList()));
      case "not" ->
          arguments.size() == 1
              ? Optional.of(Formula.not(bool(arguments.get(0))))
              : Optional.empty();
      // What it gives depends on which arguments the engine finds to be constants.
      case "n-of" ->
          engine.compiles(apply) ? constant(apply).or(() -> atLeast(arguments)) : Optional.empty();
      case "boolean-equal" ->
          arguments.size() == 2
              ? equalTo(arguments.get(0), arguments.get(1))
                  .or(() -> equalTo(arguments.get(1), arguments.get(0)))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  private Optional<Formula> equalTo(ExpressionType constant, ExpressionType other) {
    if (atoms.unwrap(other, "-one-and-only").isPresent()) {
      return Optional.empty();
    }
    return constant(constant)
        .map(value -> value.equals(Formula.Constant.TRUE) ? bool(other) : Formula.not(bool(other)));
  }

  private Optional<Formula> atLeast(List<ExpressionType> arguments) {
    if (arguments.isEmpty()
        || !(engine.constant(arguments.get(0)).orElse(null) instanceof IntegerValue count)) {
      return Optional.empty();
    }
    List<Formula> operands =
        arguments.stream()
            .skip(1)
            .map(this::bool)
            .filter(operand -> !operand.equals(Formula.Constant.FALSE))
            .toList();
    return Optional.of(
        new Formula.AtLeast(
            count.getUnderlyingValue().intValue(),
            operands,
            arguments.size() - 1 - operands.size()));
  }

  /**
   * Where an expression of any type is an error. A variable is not: its policy has failed before.
   */
  private Formula fails(ExpressionType expression) {
    if (expression instanceof VariableReferenceType
        || expression instanceof AttributeValueType
        || engine.constant(expression).isPresent()) {
      return Formula.Constant.FALSE;
    }
    if (expression instanceof AttributeDesignatorType designator && !designator.isMustBePresent()) {
      return Formula.Constant.FALSE;
    }
    Optional<Formula> exact =
        atoms
            .attribute(expression)
            .map(bag -> countFails(bag, Truth.FALSE))
            .or(
                () ->
                    atoms
                        .unwrap(expression, "-one-and-only")
                        .map(bag -> countFails(bag, Truth.TRUE)));
    if (exact.isPresent()) {
      return exact.get();
    }
    if (expression instanceof ApplyType apply
        && TOTAL.matcher(engine.standardName(apply.getFunctionId())).matches()
        && atoms.bagTypes.fit(apply)) {
      return Formula.or(Variables.arguments(apply).stream().map(this::fails).toList());
    }
    return new Formula.Fails(isBoolean(expression) ? bool(expression) : opaqueValue(expression));
  }

  /** It is the same opaque test as the one that an export writes for it, so that the two agree. */
  private Formula opaqueValue(ExpressionType expression) {
    ExpressionType test = asTest(expression);
    Formula opaque = variables.opaque(expression, test);
    return test != null && opaque instanceof Formula.Opaque value
        ? new Formula.Opaque(
            variables.digest(test),
            value.text(),
            value.reads(),
            value.xpaths(),
            value.constants(),
            value.xacml())
        : opaque;
  }

  /**
   * A Boolean expression that fails where this one does: whether it has any values. Null if its
   * type is unknown.
   */
  private @Nullable ExpressionType asTest(ExpressionType expression) {
    Datatype<?> type =
        expression instanceof ApplyType apply
            ? engine.returnType(apply.getFunctionId()).orElse(null)
            : expression instanceof AttributeSelectorType selector
                    && Values.isStandard(selector.getDataType())
                ? Values.datatype(selector.getDataType())
                : null;
    if (type == null) {
      return null;
    }
    String prefix =
        type.getTypeParameter()
            .<Datatype<?>>map(element -> element)
            .orElse(type)
            .getFunctionIdPrefix();
    ExpressionType bag =
        type.getTypeParameter().isPresent() || expression instanceof AttributeSelectorType
            ? expression
            : Xacml.apply(prefix + "-bag", List.of(expression));
    return Xacml.apply(
        Xacml.FUNCTION + "integer-equal",
        List.of(Xacml.apply(prefix + "-bag-size", List.of(bag)), Xacml.value(Xacml.INTEGER, "0")));
  }

  private static Formula countFails(AttributeDesignatorType bag, Truth whenSeveral) {
    return new Formula.Count(AttributeKey.of(bag), Truth.TRUE, Truth.FALSE, whenSeveral);
  }

  private boolean isBoolean(ExpressionType expression) {
    if (expression instanceof VariableReferenceType reference) {
      return booleans.containsKey(reference.getVariableId());
    }
    if (expression instanceof ApplyType apply) {
      return engine
          .returnType(apply.getFunctionId())
          .filter(StandardDatatypes.BOOLEAN::equals)
          .isPresent();
    }
    return expression instanceof AttributeValueType value
        && value.getDataType().equals(Xacml.BOOLEAN);
  }
}
