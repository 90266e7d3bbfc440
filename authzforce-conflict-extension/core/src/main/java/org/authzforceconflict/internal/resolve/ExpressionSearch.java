package org.authzforceconflict.internal.resolve;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Operator;
import org.authzforceconflict.internal.fia.Outcome;

/**
 * Tries expressions from the cheapest up, keeping one for each way of treating the examples. What
 * could turn a Deny into a Permit costs most, so that the answer generalises safely.
 */
final class ExpressionSearch {
  private static final int MAX_COST = 11;
  private static final int MAX_TRIED = 400_000;
  private static final Map<Operator, Integer> COSTS =
      ImmutableMap.of(
          Operator.SUM,
          1,
          Operator.PRECEDENCE,
          1,
          Operator.INTERSECTION,
          2,
          Operator.DIFFERENCE,
          2);

  private final List<IntendedDecision> examples;
  private final Function<Term, Optional<Expr>> goal;
  private final ListMultimap<Integer, Term> byCost = ArrayListMultimap.create();
  private final Set<List<Object>> seen = new HashSet<>();
  private int tried;

  /** An expression, its outcome on each example, and the children that it names. */
  record Term(Expr expression, List<Outcome> outcomes, Set<Integer> named) {}

  private ExpressionSearch(List<IntendedDecision> examples, Function<Term, Optional<Expr>> goal) {
    this.examples = examples;
    this.goal = goal;
  }

  /** What the goal makes of the cheapest term that it accepts. */
  static Optional<Expr> find(List<IntendedDecision> examples, Function<Term, Optional<Expr>> goal) {
    ExpressionSearch search = new ExpressionSearch(examples, goal);
    return IntStream.rangeClosed(1, MAX_COST)
        .mapToObj(search::level)
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<Expr> level(int cost) {
    for (Iterator<Term> terms = terms(cost); terms.hasNext() && tried++ < MAX_TRIED; ) {
      Term term = terms.next();
      if (seen.add(List.of(term.outcomes, term.named))) {
        byCost.put(cost, term);
        Optional<Expr> found = goal.apply(term);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** Lazily, since a level can have far more terms than we will try. */
  private Iterator<Term> terms(int cost) {
    List<Iterable<Term>> groups = new ArrayList<>();
    if (cost == 1) {
      groups.add(
          examples.stream()
              .flatMap(example -> example.members().stream())
              .distinct()
              .sorted()
              .map(child -> leaf(new Expr.Child(child), Set.of(child)))
              .toList());
    }
    if (cost == 2) {
      groups.add(List.of(leaf(Expr.Fixed.DENY, Set.of()), leaf(Expr.Fixed.NA, Set.of())));
    }
    if (cost == 5) {
      groups.add(List.of(leaf(Expr.Fixed.PERMIT, Set.of())));
    }
    COSTS.forEach(
        (operator, price) ->
            IntStream.range(1, cost - price)
                .forEach(
                    left ->
                        groups.add(
                            Iterables.concat(
                                Iterables.transform(
                                    byCost.get(left),
                                    first ->
                                        Iterables.transform(
                                            byCost.get(cost - price - left),
                                            second -> join(operator, first, second)))))));
    for (Expr effect : List.of(Expr.Fixed.DENY, Expr.Fixed.PERMIT)) {
      groups.add(
          Iterables.transform(
              byCost.get(cost - 2),
              term -> join(Operator.INTERSECTION, term, leaf(effect, Set.of()))));
    }
    groups.add(
        Iterables.transform(
            byCost.get(cost - 4),
            term ->
                new Term(
                    new Expr.Negation(term.expression),
                    term.outcomes.stream().map(Outcome::negate).toList(),
                    term.named)));
    return Iterables.concat(groups).iterator();
  }

  private Term leaf(Expr expression, Set<Integer> named) {
    return new Term(
        expression, examples.stream().map(example -> example.under(expression)).toList(), named);
  }

  private static Term join(Operator operator, Term left, Term right) {
    boolean flat = left.expression instanceof Expr.Chain chain && chain.operator() == operator;
    boolean flatRight =
        operator != Operator.DIFFERENCE
            && right.expression instanceof Expr.Chain chain
            && chain.operator() == operator;
    List<Expr> operands =
        Stream.concat(
                flat ? left.expression.operands().stream() : Stream.of(left.expression),
                flatRight ? right.expression.operands().stream() : Stream.of(right.expression))
            .toList();
    return new Term(
        new Expr.Chain(operator, operands),
        Streams.zip(left.outcomes.stream(), right.outcomes.stream(), operator::apply).toList(),
        Sets.union(left.named, right.named).immutableCopy());
  }
}
