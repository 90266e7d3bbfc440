package org.authzforceconflict.internal.fia;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Spelling;
import org.jspecify.annotations.Nullable;

/** Parses expressions and resolutions, and looks up the children that they name. */
public final class ExpressionParser {
  static final Map<String, Expr> CONSTANTS =
      Map.of("PERMIT", Expr.Fixed.PERMIT, "DENY", Expr.Fixed.DENY, "NA", Expr.Fixed.NA);
  private static final Expr STAR = new Expr.Rest(Set.of());

  private final Tokens tokens;
  private final ChildIds children;
  private final Set<Integer> named = new HashSet<>();
  private int depth;

  private ExpressionParser(String text, ChildIds children) {
    this.tokens = new Tokens(text);
    this.children = children;
  }

  /**
   * Parses an expression.
   *
   * @throws ExpressionException if it is malformed or names an unknown child
   */
  public static Expr expression(String text, ChildIds children) {
    return new ExpressionParser(text, children).toEnd();
  }

  /** Parses {@code {a, b}: expr} or {@code {a, b, ...}: expr}. */
  public static Resolution resolution(String text, ChildIds children) {
    ExpressionParser parser = new ExpressionParser(text, children);
    ClassPattern pattern = parser.classPattern();
    parser.tokens.expect(":");
    return new Resolution(pattern, parser.toEnd());
  }

  /** Parses {@code {a, b}} or {@code {a, b, ...}}. */
  public static ClassPattern pattern(String text, ChildIds children) {
    ExpressionParser parser = new ExpressionParser(text, children);
    ClassPattern pattern = parser.classPattern();
    parser.expectEnd("the end");
    return pattern;
  }

  private ClassPattern classPattern() {
    tokens.expect("{");
    SortedSet<Integer> members = new TreeSet<>();
    boolean open = false;
    if (!tokens.peek().is("}")) {
      do {
        open = tokens.skip("...");
        if (!open) {
          members.add(children.resolve(tokens.name("a child's id or '...'"), tokens));
        }
      } while (!open && tokens.skip(","));
    }
    tokens.expect("}");
    return new ClassPattern(List.copyOf(members), open);
  }

  private Expr toEnd() {
    Expr expression = chain(1);
    expectEnd("an operator or the end");
    return bindStars(expression, new Expr.Rest(Set.copyOf(named)));
  }

  private void expectEnd(String what) {
    if (tokens.peek().kind() != Tokens.Kind.END) {
      throw tokens.expected(what);
    }
  }

  private static Expr bindStars(Expr expression, Expr rest) {
    return expression instanceof Expr.Rest
        ? rest
        : expression.withOperands(
            expression.operands().stream().map(operand -> bindStars(operand, rest)).toList());
  }

  private Expr chain(int binding) {
    if (binding > Operator.INTERSECTION.binding()) {
      return unary();
    }
    int outerDepth = depth;
    Expr left = chain(binding + 1);
    for (Operator operator = nextOperator(binding);
        operator != null;
        operator = nextOperator(binding)) {
      if (left instanceof Expr.Chain) {
        deepen();
      }
      List<Expr> operands = new ArrayList<>(List.of(left));
      while (tokens.skip(operator.symbol())) {
        operands.add(chain(binding + 1));
      }
      left = new Expr.Chain(operator, List.copyOf(operands));
    }
    depth = outerDepth;
    return left;
  }

  private @Nullable Operator nextOperator(int binding) {
    for (Operator operator : Operator.values()) {
      if (operator.binding() == binding && tokens.peek().is(operator.symbol())) {
        return operator;
      }
    }
    return null;
  }

  private void deepen() {
    if (++depth > Limits.EXPRESSION_DEPTH) {
      throw tokens.error(tokens.peek(), "nested more than " + Limits.EXPRESSION_DEPTH + " deep");
    }
  }

  private Expr unary() {
    deepen();
    Expr result = tokens.skip("!") ? new Expr.Negation(unary()) : primary();
    depth--;
    return result;
  }

  private Expr primary() {
    if (tokens.skip("(")) {
      Expr inner = chain(1);
      tokens.expect(")");
      return inner;
    }
    if (tokens.peek().is("*")) {
      throw tokens.error(
          tokens.peek(), "* must be a whole argument of an algorithm, as in deny-overrides(*)");
    }
    if (tokens.peek().kind() == Tokens.Kind.NUMBER) {
      throw tokens.error(tokens.peek(), "write an id that starts with a digit in double quotes");
    }
    Tokens.Token name = tokens.name("a child's id, a constant or '('");
    if (name.kind() == Tokens.Kind.WORD) {
      if (tokens.skip("(")) {
        Expr call = call(name);
        tokens.expect(")");
        return call;
      }
      Expr constant = CONSTANTS.get(name.text());
      if (constant != null) {
        return constant;
      }
    }
    int index = children.resolve(name, tokens);
    named.add(index);
    return new Expr.Child(index);
  }

  private Expr call(Tokens.Token name) {
    return switch (name.text()) {
      case "permits" -> new Expr.Chain(Operator.INTERSECTION, List.of(chain(1), Expr.Fixed.PERMIT));
      case "denies" -> new Expr.Chain(Operator.INTERSECTION, List.of(chain(1), Expr.Fixed.DENY));
      case "project" -> new Expr.Projection(chain(1), new ConstraintParser(tokens).constraints());
      default -> algorithm(name);
    };
  }

  private Expr algorithm(Tokens.Token name) {
    Algorithm algorithm = Algorithm.named(name.text()).orElseThrow(() -> unknownFunction(name));
    List<Expr> arguments = new ArrayList<>();
    if (!tokens.peek().is(")")) {
      do {
        arguments.add(tokens.skip("*") ? STAR : chain(1));
      } while (tokens.skip(","));
    }
    boolean plain =
        arguments.stream()
            .allMatch(argument -> argument instanceof Expr.Child || argument instanceof Expr.Rest);
    if (algorithm == Algorithm.ONLY_ONE_APPLICABLE && (!plain || children.areRules())) {
      throw tokens.error(
          name,
          "only-one-applicable goes by Targets, so its arguments must be policies, policy sets or"
              + " *");
    }
    return new Expr.Call(
        algorithm, List.copyOf(arguments), plain && children.areRules() && !algorithm.isLegacy());
  }

  private ExpressionException unknownFunction(Tokens.Token name) {
    List<String> known =
        Stream.concat(
                Stream.of("permits", "denies", "project"),
                Arrays.stream(Algorithm.values()).map(Algorithm::shortName))
            .toList();
    return tokens.error(
        name,
        "unknown function "
            + name.text()
            + "; did you mean "
            + Spelling.nearest(name.text(), known).orElseThrow()
            + "?");
  }
}
