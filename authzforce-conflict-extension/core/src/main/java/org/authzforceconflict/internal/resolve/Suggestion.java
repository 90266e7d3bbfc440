package org.authzforceconflict.internal.resolve;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Operator;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.model.Parent;

/**
 * An integration expression, and resolutions if it needs them, that give some examples their
 * intended decisions.
 */
public record Suggestion(Expr expression, List<Resolution> resolutions) {
  /** The longest order of precedence that still counts as short. */
  private static final int MAX_TERMS = 12;

  private static final List<Algorithm> ALGORITHMS =
      List.of(
          Algorithm.DENY_OVERRIDES,
          Algorithm.FIRST_APPLICABLE,
          Algorithm.PERMIT_OVERRIDES,
          Algorithm.DENY_UNLESS_PERMIT);

  /** No expression can give the examples their decisions. The message names those at fault. */
  public static final class ImpossibleException extends Exception {
    private static final long serialVersionUID = 1;

    ImpossibleException(String message) {
      super(message);
    }
  }

  /** Finds a suggestion for a parent whose children said what the examples record. */
  public static Suggestion of(Parent parent, List<IntendedDecision> given)
      throws ImpossibleException {
    Map<List<Outcome>, IntendedDecision> distinct = new LinkedHashMap<>();
    for (IntendedDecision example : given) {
      IntendedDecision twin = distinct.putIfAbsent(example.said(), example);
      if (twin != null && twin.intended() != example.intended()) {
        String same =
            example.members().stream()
                .map(
                    child ->
                        parent.children().get(child).id()
                            + " says "
                            + example.said().get(child).label())
                .collect(joining(", "));
        throw new ImpossibleException(
            "%s should get %s and %s should get %s, but no child tells them apart: %s. Change a policy, or one of the two examples."
                .formatted(
                    twin.name(),
                    twin.intended().label(),
                    example.name(),
                    example.intended().label(),
                    same.isEmpty() ? "none applies to either" : "to both, " + same));
      }
    }
    List<IntendedDecision> examples = List.copyOf(distinct.values());
    int children = parent.children().size();
    List<Expr> standard =
        Lists.transform(
            ALGORITHMS,
            algorithm ->
                new Expr.Call(algorithm, List.of(new Expr.Rest(Set.of())), parent.holdsRules()));
    Optional<Expr> alone =
        standard.stream()
            .filter(expression -> fitsAll(expression, examples))
            .findFirst()
            .or(
                () ->
                    ExpressionSearch.find(
                        examples,
                        term ->
                            fitsWhereItApplies(term, examples)
                                ? completed(term.expression(), term.named(), children, examples)
                                : Optional.empty()))
            .or(() -> precedence(examples, children));
    if (alone.isPresent()) {
      return new Suggestion(alone.get(), List.of());
    }
    Map<List<Integer>, List<IntendedDecision>> classes =
        examples.stream()
            .collect(
                groupingBy(IntendedDecision::members, LinkedHashMap::new, Collectors.toList()));
    Expr base =
        Collections.min(
            standard,
            Comparator.comparingLong(
                expression ->
                    classes.values().stream()
                        .filter(group -> !fitsAll(expression, group))
                        .count()));
    List<Resolution> resolutions = new ArrayList<>();
    for (List<IntendedDecision> group : classes.values()) {
      if (!fitsAll(base, group)) {
        resolutions.add(
            new Resolution(new ClassPattern(group.get(0).members(), false), onClass(group)));
      }
    }
    return new Suggestion(base, resolutions);
  }

  private static boolean fitsAll(Expr expression, List<IntendedDecision> examples) {
    return examples.stream().allMatch(example -> example.fits(expression));
  }

  /** A quick test: where a term permits or is silent, the other children may still decide. */
  private static boolean fitsWhereItApplies(
      ExpressionSearch.Term term, List<IntendedDecision> examples) {
    return IntStream.range(0, examples.size())
        .allMatch(
            i ->
                term.outcomes().get(i) == examples.get(i).intended()
                    || !term.named().containsAll(examples.get(i).members()));
  }

  /** The expression with the children that it leaves out, whose Deny wins if the examples allow. */
  private static Optional<Expr> completed(
      Expr expression, Set<Integer> named, int children, List<IntendedDecision> examples) {
    Expr rest = new Expr.Rest(named);
    List<Expr> forms =
        named.size() == children
            ? List.of(expression)
            : List.of(
                new Expr.Call(Algorithm.DENY_OVERRIDES, List.of(expression, rest), false),
                new Expr.Chain(
                    Operator.PRECEDENCE,
                    Stream.concat(
                            expression instanceof Expr.Chain chain
                                    && chain.operator() == Operator.PRECEDENCE
                                ? expression.operands().stream()
                                : Stream.of(expression),
                            Stream.of(
                                new Expr.Call(Algorithm.DENY_OVERRIDES, List.of(rest), false)))
                        .toList()));
    return forms.stream().filter(form -> fitsAll(form, examples)).findFirst();
  }

  /**
   * For many children: repeatedly puts next whichever child, or half of one, is right about the
   * most examples left.
   */
  private static Optional<Expr> precedence(List<IntendedDecision> examples, int children) {
    List<Expr> order = new ArrayList<>();
    Set<Integer> named = new HashSet<>();
    List<IntendedDecision> left = new ArrayList<>(examples);
    while (order.size() < MAX_TERMS) {
      Optional<Expr> next =
          left.stream()
              .flatMap(example -> example.members().stream())
              .distinct()
              .map(Expr.Child::new)
              .flatMap(
                  child -> Stream.of(child, half(child, Outcome.DENY), half(child, Outcome.PERMIT)))
              .filter(
                  term ->
                      left.stream().anyMatch(example -> example.under(term).applies())
                          && left.stream()
                              .allMatch(
                                  example -> !example.under(term).applies() || example.fits(term)))
              .max(
                  Comparator.comparingLong(
                      term ->
                          left.stream().filter(example -> example.under(term).applies()).count()));
      if (next.isEmpty()) {
        break;
      }
      order.add(next.get());
      next.get()
          .parts()
          .forEach(
              part -> {
                if (part instanceof Expr.Child child) {
                  named.add(child.index());
                }
              });
      left.removeIf(example -> example.under(next.get()).applies());
      Optional<Expr> done =
          completed(
              order.size() == 1
                  ? order.get(0)
                  : new Expr.Chain(Operator.PRECEDENCE, List.copyOf(order)),
              Set.copyOf(named),
              children,
              examples);
      if (done.isPresent()) {
        return done;
      }
    }
    return Optional.empty();
  }

  private static Expr half(Expr child, Outcome effect) {
    return new Expr.Chain(Operator.INTERSECTION, List.of(child, new Expr.Fixed(effect)));
  }

  /** An expression for the examples of one class. At worst it spells each one out. */
  private static Expr onClass(List<IntendedDecision> group) throws ImpossibleException {
    for (IntendedDecision example : group) {
      if (example.said().stream().anyMatch(Outcome::isIndeterminate)) {
        throw new ImpossibleException(
            example.name()
                + " makes a child Indeterminate, and no short expression decides it all the same.");
      }
    }
    return ExpressionSearch.find(
            group,
            term ->
                Optional.of(term.expression())
                    .filter(
                        expression ->
                            term.outcomes()
                                .equals(Lists.transform(group, IntendedDecision::intended))))
        .orElseGet(
            () -> {
              List<Expr> cases =
                  group.stream()
                      .filter(example -> example.intended().applies())
                      .<Expr>map(
                          example ->
                              new Expr.Chain(
                                  Operator.INTERSECTION,
                                  Stream.<Expr>concat(
                                          example.members().stream()
                                              .<Expr>map(
                                                  child ->
                                                      example.said().get(child)
                                                              == example.intended()
                                                          ? new Expr.Child(child)
                                                          : new Expr.Negation(
                                                              new Expr.Child(child))),
                                          Stream.of(new Expr.Fixed(example.intended())))
                                      .toList()))
                      .toList();
              return cases.size() == 1 ? cases.get(0) : new Expr.Chain(Operator.SUM, cases);
            });
  }
}
