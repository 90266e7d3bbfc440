package org.authzforceconflict.internal.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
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
import org.authzforceconflict.internal.fia.Resultant;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.space.FormulaDiagrams;

/**
 * The outcome of a parent's integration, from those of its children, with the codes of {@link
 * Outcome} in its leaves.
 */
public final class IntegrationDiagram {
  private static final int OUTCOMES = Outcome.values().length;
  static final Operation REPORTED = unary(Outcome::reported);
  static final Operation IS_EFFECT =
      Operation.unary(OUTCOMES, code -> Outcome.ofCode(code).isEffect() ? 1 : 0);
  static final Node UNSETTLED = Node.leaf(Outcome.INDETERMINATE_DP.code());
  private static final Operation IN_DOUBT = unary(Outcome::inDoubt);
  private static final Operation NEGATE = unary(Outcome::negate);
  private static final Operation MATCHES_UP_TO_TWO = new Operation((a, b) -> Math.min(2, a + b));
  private static final Map<Operator, Operation> OPERATORS =
      Maps.toMap(EnumSet.allOf(Operator.class), operator -> binary(operator::apply));
  private static final Map<Algorithm, Operation> JOINS =
      Maps.toMap(EnumSet.allOf(Algorithm.class), algorithm -> binary(algorithm::join));
  private static final Map<Algorithm, Operation> ALONE =
      Maps.toMap(EnumSet.allOf(Algorithm.class), algorithm -> unary(algorithm::alone));

  private final Diagrams diagrams;
  private final FormulaDiagrams formulas;
  private final Parent parent;
  private final List<Integer> children;
  private final IntFunction<Node> outcomes;

  /**
   * An expression, and the set on which it decides.
   *
   * @param expression without {@code *}
   */
  record Part(Node set, Expr expression) {}

  /** Children other than the given ones count as not there. */
  IntegrationDiagram(
      Diagrams diagrams,
      FormulaDiagrams formulas,
      Parent parent,
      List<Integer> children,
      IntFunction<Node> outcomes) {
    this.diagrams = diagrams;
    this.formulas = formulas;
    this.parent = parent;
    this.children = children;
    this.outcomes = outcomes;
  }

  private static Operation unary(UnaryOperator<Outcome> function) {
    return Operation.unary(OUTCOMES, code -> function.apply(Outcome.ofCode(code)).code());
  }

  private static Operation binary(BinaryOperator<Outcome> function) {
    return new Operation(
        OUTCOMES, (a, b) -> function.apply(Outcome.ofCode(a), Outcome.ofCode(b)).code());
  }

  Parent parent() {
    return parent;
  }

  /**
   * What the algorithm gives, before the parent's own Target, variables and obligations have their
   * say.
   */
  public Node outcome() {
    Node result = UNSETTLED;
    for (Part part : parts()) {
      result = diagrams.choose(part.set, of(part.expression), result);
    }
    return result;
  }

  /**
   * The resolutions and the integration expression, on sets that do not meet. Elsewhere an error
   * leaves the choice open.
   */
  List<Part> parts() {
    Integration integration = parent.integration().orElseThrow();
    List<Part> parts = new ArrayList<>();
    Node left = Node.TRUE;
    for (Resolution resolution : integration.resolutions()) {
      parts.add(
          new Part(
              shaped(resolution.pattern(), left, this::isEffect, this::applies),
              Resultant.onCandidates(resolution.expression(), children)));
      left =
          diagrams.andNot(left, shaped(resolution.pattern(), left, this::applies, this::isEffect));
    }
    parts.add(new Part(left, Resultant.onCandidates(integration.expression(), children)));
    return parts;
  }

  /** The part of a set where the children that apply are as the pattern says. */
  public Node matches(ClassPattern pattern, Node within) {
    return shaped(pattern, within, this::applies, this::applies);
  }

  private Node shaped(
      ClassPattern pattern, Node within, IntFunction<Node> inside, IntFunction<Node> outside) {
    Set<Integer> members = Set.copyOf(pattern.members());
    if (!members.stream().allMatch(member -> Collections.binarySearch(children, member) >= 0)) {
      return Node.FALSE;
    }
    Node set =
        diagrams.and(within, diagrams.all(pattern.members().stream().map(inside::apply).toList()));
    if (pattern.open() || set.isFalse()) {
      return set;
    }
    // The members keep their places, so that the gates of one class serve most of the next.
    return diagrams.andNot(
        set,
        diagrams.any(
            children.stream()
                .map(
                    child ->
                        members.contains(child)
                            ? Node.FALSE
                            : diagrams.on(set, outside.apply(child)))
                .toList()));
  }

  private Node applies(int child) {
    return diagrams.or(outcomes.apply(child), Node.FALSE);
  }

  private Node isEffect(int child) {
    return diagrams.map(IS_EFFECT, outcomes.apply(child));
  }

  /** The outcome of an expression without {@code *}. */
  Node of(Expr expression) {
    if (expression instanceof Expr.Child child) {
      return outcomes.apply(child.index());
    }
    if (expression instanceof Expr.Fixed fixed) {
      return Node.leaf(fixed.outcome().code());
    }
    List<Node> operands = expression.operands().stream().map(this::of).toList();
    if (expression instanceof Expr.Call call) {
      return call(call, operands);
    }
    if (expression instanceof Expr.Projection projection) {
      return guarded(diagrams, formulas.of(projection.formula()), operands.get(0), operands.get(0));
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
  static Node guarded(Diagrams diagrams, Node truth, Node whenTrue, Node inner) {
    Node failed =
        truth.canBe(Truth.ERROR.code())
            ? diagrams.choose(
                diagrams.where(truth, Truth.ERROR.code()),
                diagrams.map(IN_DOUBT, inner),
                Node.FALSE)
            : Node.FALSE;
    return diagrams.choose(diagrams.where(truth, Truth.TRUE.code()), whenTrue, failed);
  }

  private Node call(Expr.Call call, List<Node> arguments) {
    Algorithm algorithm = call.algorithm();
    Node joined =
        diagrams.fold(
            requireNonNull(JOINS.get(algorithm)),
            arguments.stream()
                .map(argument -> diagrams.map(requireNonNull(ALONE.get(algorithm)), argument))
                .toList(),
            Node.leaf(algorithm.fallback().code()));
    if (algorithm != Algorithm.ONLY_ONE_APPLICABLE) {
      return joined;
    }
    // The code of an error is 2, so one failing Target counts as two that match.
    Node matching =
        diagrams.fold(
            MATCHES_UP_TO_TWO,
            call.operands().stream()
                .map(
                    argument ->
                        formulas.of(
                            parent.children().get(((Expr.Child) argument).index()).target()))
                .toList(),
            Node.FALSE);
    return diagrams.choose(diagrams.where(matching, 2), UNSETTLED, joined);
  }
}
