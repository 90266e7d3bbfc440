package org.authzforceconflict.internal.findings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.authzforceconflict.internal.analysis.Outcomes;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.RuleElement;

/**
 * Tells a decision that someone wrote for a request from one that is only a fallback: an
 * algorithm's default, or a catch-all that yields to its siblings. It looks to any depth.
 */
public final class Fallbacks {
  private final Diagrams diagrams;
  private final Outcomes outcomes;
  private final Map<List<Object>, Node> meant = new HashMap<>();
  private final Map<List<Object>, Node> inside = new HashMap<>();
  private final Map<List<Object>, Boolean> yields = new HashMap<>();
  private final Map<List<Object>, Boolean> cutOff = new HashMap<>();
  private final PolicyTree tree;

  public Fallbacks(SymbolicModel model) {
    this.tree = model.tree();
    this.diagrams = model.diagrams();
    this.outcomes = model.outcomes();
  }

  /**
   * The requests for which a child that has lost to a sibling has an effect, and not as a fallback.
   */
  public Node meantBy(Parent parent, Element loser, Outcome effect) {
    return isCutOff(parent, effect) ? Node.FALSE : yielding(parent, loser, effect);
  }

  private Node yielding(Parent parent, Element child, Outcome effect) {
    return catchesAll(parent, child, effect) ? inside(child, effect) : meant(child, effect);
  }

  /** A catch-all may hold rules that were written for some requests. */
  private Node inside(Element catchAll, Outcome effect) {
    if (!(catchAll instanceof Parent parent)) {
      return Node.FALSE;
    }
    Node set = inside.get(List.of(parent, effect));
    if (set == null) {
      set =
          diagrams.any(
              parent.children().stream().map(child -> yielding(parent, child, effect)).toList());
      inside.put(List.of(parent, effect), set);
    }
    return set;
  }

  /**
   * Whether anything below a child could make its effect a fallback. If not, {@link #meantBy} is
   * all of it.
   */
  public boolean mayFallBack(Parent parent, Element loser, Outcome effect) {
    return catchesAll(parent, loser, effect)
        || isCutOff(parent, effect)
        || hasFallback(loser, effect);
  }

  /**
   * Whether every way down to a parent passes a catch-all that is asked first. The parent is then
   * never heard, and all that is in force of the loser's effect is that catch-all.
   */
  private boolean isCutOff(Parent parent, Outcome effect) {
    Boolean known = cutOff.get(List.of(parent, effect));
    if (known == null) {
      known =
          parent != tree.root()
              && tree.holders(parent).stream()
                  .allMatch(
                      holder ->
                          isCutOff(holder, effect) || followsCatchAll(holder, parent, effect));
      cutOff.put(List.of(parent, effect), known);
    }
    return known;
  }

  private boolean followsCatchAll(Parent holder, Element child, Outcome effect) {
    return holder
            .integration()
            .filter(
                each ->
                    each.resolutions().isEmpty()
                        && each.expression()
                            .equals(
                                Integration.standard(Algorithm.FIRST_APPLICABLE, each.children())
                                    .expression()))
            .isPresent()
        && holder.children().stream()
            .takeWhile(other -> other != child)
            .anyMatch(other -> catchesAll(holder, other, effect));
  }

  private boolean hasFallback(Element element, Outcome effect) {
    if (!(element instanceof Parent parent) || isBeyondUs(parent, effect)) {
      return false;
    }
    Boolean known = yields.get(List.of(parent, effect));
    if (known == null) {
      known =
          hasDefault(parent, effect)
              || parent.children().stream()
                  .anyMatch(
                      child -> isCatchAll(parent, child, effect) || hasFallback(child, effect));
      yields.put(List.of(parent, effect), known);
    }
    return known;
  }

  private Node meant(Element element, Outcome effect) {
    Node says = outcomes.where(element, effect);
    if (!hasFallback(element, effect)) {
      return says;
    }
    Parent parent = (Parent) element;
    Node set = meant.get(List.of(parent, effect));
    if (set == null) {
      Node byChild =
          diagrams.any(
              parent.children().stream()
                  .map(
                      child ->
                          isCatchAll(parent, child, effect)
                              ? inside(child, effect)
                              : meant(child, effect))
                  .toList());
      // With no default, an effect that no child has comes from an error.
      Node byError =
          hasDefault(parent, effect)
              ? Node.FALSE
              : diagrams.not(
                  diagrams.any(
                      parent.children().stream()
                          .map(child -> outcomes.where(child, effect))
                          .toList()));
      set = diagrams.and(says, diagrams.or(byChild, byError));
      meant.put(List.of(parent, effect), set);
    }
    return set;
  }

  /**
   * A child's effect may then not be its parent's, or a resolution has written the effect itself.
   */
  private static boolean isBeyondUs(Parent parent, Outcome effect) {
    return parent
        .integration()
        .map(
            each ->
                each.parts().anyMatch(Expr.Negation.class::isInstance)
                    || each.resolutions().stream()
                        .anyMatch(
                            resolution ->
                                resolution.expression().parts().contains(new Expr.Fixed(effect))))
        .orElse(true);
  }

  private static boolean hasDefault(Parent parent, Outcome effect) {
    return parent
        .integration()
        .orElseThrow()
        .parts()
        .anyMatch(
            part ->
                part.equals(new Expr.Fixed(effect))
                    || (part instanceof Expr.Call call && call.algorithm().fallback() == effect));
  }

  /** If its parent can say the opposite all the same, a sibling wins over it. */
  private boolean isCatchAll(Parent parent, Element child, Outcome effect) {
    return catchesAll(parent, child, effect) && !outcomes.where(parent, effect.negate()).isEmpty();
  }

  /** A rule that only repeats its policy's Target does too. */
  private boolean catchesAll(Parent parent, Element child, Outcome effect) {
    return outcomes
            .tryOf(child)
            .filter(outcome -> outcome.equals(Node.leaf(effect.code())))
            .isPresent()
        || (child instanceof RuleElement rule
            && rule.effect() == effect
            && rule.condition().equals(Formula.Constant.TRUE)
            && rule.target().equals(parent.target()));
  }
}
