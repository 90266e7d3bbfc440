package org.authzforceconflict.internal.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Operator;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.space.FormulaDiagrams;

/**
 * The outcome of a parent's integration, from those of its children, with the codes of {@link
 * Outcome} in its leaves.
 */
public final class IntegrationDiagram {
  static final Operation IN_DOUBT = unary(Outcome::inDoubt);
  static final Operation REPORTED = unary(Outcome::reported);
  static final Node UNSETTLED = Node.leaf(Outcome.INDETERMINATE_DP.code());
  private static final int OUTCOMES = Outcome.values().length;
  private static final Operation NEGATE = unary(Outcome::negate);
  private static final Operation IS_EFFECT =
      Operation.unary(OUTCOMES, code -> Outcome.ofCode(code).isEffect() ? 1 : 0);
  private static final Operation MATCHES_UP_TO_TWO = new Operation((a, b) -> Math.min(2, a + b));
  private static final Map<Operator, Operation> OPERATORS =
      Maps.toMap(EnumSet.allOf(Operator.class), operator -> binary(operator::apply));
  private static final Map<Algorithm, Operation> JOINS =
      Maps.toMap(EnumSet.allOf(Algorithm.class), algorithm -> binary(algorithm::join));
  private static final Map<Algorithm, Operation> ALONE =
      Maps.toMap(EnumSet.allOf(Algorithm.class), algorithm -> unary(algorithm::alone));

  private final Diagrams diagrams;
  private final FormulaDiagrams formulas;
  private final List<Node> outcomes;
  private final IntFunction<Formula> targets;

  /** The two lists are by the children's positions. */
  public IntegrationDiagram(
      Diagrams diagrams,
      FormulaDiagrams formulas,
      List<Node> outcomes,
      IntFunction<Formula> targets) {
    this.diagrams = diagrams;
    this.formulas = formulas;
    this.outcomes = outcomes;
    this.targets = targets;
  }

  private static Operation unary(UnaryOperator<Outcome> function) {
    return Operation.unary(
        Outcome.values().length, code -> function.apply(Outcome.ofCode(code)).code());
  }

  private static Operation binary(BinaryOperator<Outcome> function) {
    return new Operation(
        OUTCOMES, (a, b) -> function.apply(Outcome.ofCode(a), Outcome.ofCode(b)).code());
  }

  public Node of(Integration integration) {
    Node result = of(integration.expression());
    for (Resolution resolution : Lists.reverse(integration.resolutions())) {
      result =
          diagrams.choose(
              surelyMatches(resolution.pattern()),
              of(resolution.expression()),
              diagrams.choose(mayMatch(resolution.pattern()), UNSETTLED, result));
    }
    return result;
  }

  /** The part of a set where the children that apply are as the pattern says. */
  public Node matches(ClassPattern pattern, Node within) {
    return shaped(pattern, within, this::applies, this::applies);
  }

  /** The set where they are so, however the errors had turned out. */
  private Node surelyMatches(ClassPattern pattern) {
    return shaped(pattern, Node.TRUE, this::isEffect, this::applies);
  }

  private Node mayMatch(ClassPattern pattern) {
    return shaped(pattern, Node.TRUE, this::applies, this::isEffect);
  }

  private Node shaped(
      ClassPattern pattern, Node within, IntFunction<Node> inside, IntFunction<Node> outside) {
    Node set =
        diagrams.and(within, diagrams.all(pattern.members().stream().map(inside::apply).toList()));
    Set<Integer> members = Set.copyOf(pattern.members());
    for (int child = 0; !pattern.open() && child < outcomes.size() && !set.isEmpty(); child++) {
      if (!members.contains(child)) {
        set = diagrams.andNot(set, outside.apply(child));
      }
    }
    return set;
  }

  private Node applies(int child) {
    return diagrams.or(outcomes.get(child), Node.FALSE);
  }

  private Node isEffect(int child) {
    return diagrams.map(IS_EFFECT, outcomes.get(child));
  }

  private Node of(Expr expression) {
    if (expression instanceof Expr.Child child) {
      return outcomes.get(child.index());
    }
    if (expression instanceof Expr.Fixed fixed) {
      return Node.leaf(fixed.outcome().code());
    }
    if (expression instanceof Expr.Call call) {
      return call(call);
    }
    List<Node> operands = expression.operands().stream().map(this::of).toList();
    if (expression instanceof Expr.Projection projection) {

      return guarded(formulas.of(projection.formula()), operands.get(0), operands.get(0));
    }
    if (!(expression instanceof Expr.Chain chain)) {
      return diagrams.map(NEGATE, operands.get(0));
    }
    Operation operation = requireNonNull(OPERATORS.get(chain.operator()));
    return chain.operator() == Operator.SUM
        ? diagrams.fold(operation, operands, Node.FALSE)
        : operands.stream()
            .reduce((left, right) -> diagrams.apply(operation, left, right))
            .orElseThrow();
  }

  /**
   * {@code whenTrue} where a truth is true, NotApplicable where it is false, and {@code inner} in
   * doubt where it fails.
   */
  Node guarded(Node truth, Node whenTrue, Node inner) {
    Node failed =
        truth.canBe(Truth.ERROR.code())
            ? diagrams.choose(
                diagrams.where(truth, Truth.ERROR.code()),
                diagrams.map(IN_DOUBT, inner),
                Node.FALSE)
            : Node.FALSE;
    return diagrams.choose(diagrams.where(truth, Truth.TRUE.code()), whenTrue, failed);
  }

  private Node call(Expr.Call call) {
    List<Expr> arguments =
        call.operands().stream()
            .flatMap(
                argument ->
                    argument instanceof Expr.Rest rest
                        ? IntStream.range(0, outcomes.size())
                            .filter(child -> !rest.named().contains(child))
                            .mapToObj(Expr.Child::new)
                        : Stream.of(argument))
            .toList();
    Algorithm algorithm = call.algorithm();
    Node joined =
        diagrams.fold(
            requireNonNull(JOINS.get(algorithm)),
            arguments.stream()
                .map(argument -> diagrams.map(requireNonNull(ALONE.get(algorithm)), of(argument)))
                .toList(),
            Node.leaf(algorithm.fallback().code()));
    if (algorithm != Algorithm.ONLY_ONE_APPLICABLE) {
      return joined;
    }
    // The code of an error is 2, so one failing Target counts as two that match.
    Node matching =
        diagrams.fold(
            MATCHES_UP_TO_TWO,
            arguments.stream()
                .map(argument -> formulas.of(targets.apply(((Expr.Child) argument).index())))
                .toList(),
            Node.FALSE);
    return diagrams.choose(diagrams.where(matching, 2), UNSETTLED, joined);
  }
}
