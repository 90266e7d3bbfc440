package org.authzforceconflict.internal.fia;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a parent combines its children: its integration expression and the resolutions that override
 * it.
 *
 * @param multiValued attribute ids that the parent declares to have several values
 * @param singleValued attribute ids that it declares to have at most one
 */
public record Integration(
    ChildIds children,
    Expr expression,
    List<Resolution> resolutions,
    Set<String> multiValued,
    Set<String> singleValued) {

  /** What a standard algorithm means: that algorithm over {@code *}. */
  public static Integration standard(Algorithm algorithm, ChildIds children) {
    return new Integration(
        children,
        new Expr.Call(algorithm, List.of(new Expr.Rest(Set.of())), children.areRules()),
        List.of(),
        Set.of(),
        Set.of());
  }

  /**
   * This integration with another expression.
   *
   * @throws ExpressionException if it is faulty or leaves a child out
   */
  public Integration withExpression(String text) {
    Expr parsed = ExpressionParser.expression(text, children);
    Set<Expr> parts = parsed.parts().stream().filter(Expr.Child.class::isInstance).collect(toSet());
    if (!parsed.hasStar() && parts.size() < children.size()) {
      List<String> missing =
          IntStream.range(0, children.size())
              .filter(index -> !parts.contains(new Expr.Child(index)))
              .mapToObj(index -> ExpressionPrinter.id(children.get(index)))
              .toList();
      throw new ExpressionException(
          "it leaves out %s%s. Name every child, or cover the rest with *, as in deny-overrides(*)"
              .formatted(
                  missing.stream().limit(5).collect(joining(", ")),
                  missing.size() > 5 ? " and " + (missing.size() - 5) + " more" : ""));
    }
    return new Integration(children, parsed, resolutions, multiValued, singleValued);
  }

  /** The resolution in force on a class: the first that matches. */
  public Optional<Resolution> resolutionOn(Set<Integer> members) {
    return resolutions.stream()
        .filter(resolution -> resolution.pattern().matches(members))
        .findFirst();
  }

  /**
   * Whether leaving out some Indeterminate children would select another resolution.
   *
   * @param definite the children that say Permit or Deny
   * @param members those and the Indeterminate ones
   */
  public boolean isInDoubt(Set<Integer> definite, Set<Integer> members) {
    for (Resolution resolution : resolutions) {
      ClassPattern pattern = resolution.pattern();
      if (pattern.mayMatch(definite, members)) {
        return !pattern.matches(definite) || !pattern.matches(members);
      }
    }
    return false;
  }

  /** The resultant expression of the class with these members, which are ascending. */
  public Expr resultant(List<Integer> members) {
    return Resultant.onClass(
        resolutionOn(Set.copyOf(members)).map(Resolution::expression).orElse(expression),
        members,
        children.size());
  }

  /** Every part of the integration expression and of the resolutions. */
  public Stream<Expr> parts() {
    return Stream.concat(Stream.of(expression), resolutions.stream().map(Resolution::expression))
        .flatMap(each -> each.parts().stream());
  }

  /** Whether a child's Target matters even where the child does not apply. */
  public boolean goesByTargets() {
    return parts()
        .anyMatch(
            part ->
                part instanceof Expr.Call call
                    && call.algorithm() == Algorithm.ONLY_ONE_APPLICABLE);
  }

  public ExpressionPrinter printer() {
    return ExpressionPrinter.of(children);
  }
}
