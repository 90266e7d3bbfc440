package org.authzforceconflict.internal.analysis;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.model.Actions;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.Reads;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.Doubt;
import org.authzforceconflict.internal.space.FormulaDiagrams;
import org.authzforceconflict.internal.space.RequestSpace;

/**
 * Each element's outcome on every request, with the codes of {@link Outcome} in the leaves.
 * NotApplicable is 0.
 */
public final class Outcomes {
  private static final Operation FOREIGN =
      Operation.unary(4, edge -> edge == 3 ? Outcome.INDETERMINATE_DP.code() : edge);

  private static final Operation ANY_OUTCOME =
      Operation.unary(1 + Outcome.values().length, edge -> Math.max(0, edge - 1));
  static final Operation IS_INDETERMINATE =
      Operation.unary(
          Outcome.values().length, code -> Outcome.ofCode(code).isIndeterminate() ? 1 : 0);

  private final RequestSpace space;
  private final Diagrams diagrams;
  private final FormulaDiagrams formulas;
  private final boolean watchForLoss;
  private final Function<Element, Optional<Doubt>> againDiffers;
  private final Map<List<Element>, Node> byHolder = new HashMap<>();
  private final Map<Element, Optional<Node>> done = new HashMap<>();

  /**
   * {@code againDiffers} says why a policy may have another outcome in each parent that holds it.
   */
  Outcomes(
      RequestSpace space,
      FormulaDiagrams formulas,
      boolean watchForLoss,
      Function<Element, Optional<Doubt>> againDiffers) {
    this.againDiffers = againDiffers;
    this.space = space;
    this.diagrams = space.diagrams();
    this.formulas = formulas;
    this.watchForLoss = watchForLoss;
  }

  /**
   * Keeps what the earlier outcomes know of these parents and their rules, where it still holds.
   *
   * @param steady whether policy text has one result on a request, whatever was read before it
   */
  void takeOver(Outcomes earlier, List<Parent> parents, Predicate<Reads> steady) {
    for (Parent parent : parents) {
      for (Element element :
          parent.holdsRules()
              ? Iterables.concat(List.of(parent), parent.children())
              : List.of(parent)) {
        Optional<Node> known = earlier.done.get(element);
        if (known != null
            && space.keepsDiagramsFor(element.reads())
            && steady.test(element.reads())) {
          done.put(element, known);
        }
      }
    }
  }

  /** Empty if the diagram is too large. Each element has a budget of its own. */
  public Optional<Node> tryOf(Element element) {
    Optional<Node> outcome = done.get(element);
    if (outcome == null) {
      Set<AttributeName> overwritten =
          watchForLoss ? Entanglement.overwritten(element.reads()) : Set.of();
      outcome =
          overwritten.isEmpty()
              ? diagrams.withinBudget(
                  () ->
                      element instanceof Parent parent
                          ? parent(parent, integration(parent))
                          : rule((RuleElement) element))
              : new Outcomes(
                      space,
                      formulas.allowingForLoss(
                          Sets.filter(
                              element.reads().attributes(),
                              key -> overwritten.contains(key.name()))),
                      false,
                      againDiffers)
                  .tryOf(element);
      done.put(element, outcome);
    }
    return outcome;
  }

  /**
   * Like {@link #tryOf}, but a diagram that is too large ends the piece of work that asked for it.
   */
  public Node of(Element element) {
    return tryOf(element).orElseThrow(BudgetExceededException::new);
  }

  /** The set where an element has this outcome. */
  public Node where(Element element, Outcome outcome) {
    return diagrams.where(of(element), outcome.code());
  }

  public Node applies(Element element) {
    return diagrams.or(of(element), Node.FALSE);
  }

  /** The set where an element says Permit or Deny. */
  public Node decides(Element element) {
    return diagrams.map(IntegrationDiagram.IS_EFFECT, of(element));
  }

  /** A function of outcomes with every Indeterminate as one value, as a response has it. */
  public Node reported(Node function) {
    return diagrams.map(IntegrationDiagram.REPORTED, function);
  }

  public Node indeterminate(Element element) {
    return diagrams.map(IS_INDETERMINATE, of(element));
  }

  /** A parent's integration over all its children. */
  public IntegrationDiagram integration(Parent parent) {
    return integration(
        parent,
        Ints.asList(IntStream.range(0, parent.children().size()).toArray()),
        child -> in(parent, parent.children().get(child)));
  }

  /**
   * A child's outcome where one parent asks for it. The engine does not always give the first
   * again.
   */
  private Node in(Parent holder, Element child) {
    Node outcome = of(child);
    return againDiffers
        .apply(child)
        .map(
            doubt ->
                byHolder.computeIfAbsent(
                    List.of(holder, child),
                    key -> {
                      Node edge =
                          space.freshUnknown(
                              new Doubt(
                                  doubt.kind(),
                                  doubt.text(),
                                  List.of(),
                                  List.of(),
                                  1 + Outcome.values().length));
                      return diagrams.choose(
                          diagrams.where(edge, 0), outcome, diagrams.map(ANY_OUTCOME, edge));
                    }))
        .orElse(outcome);
  }

  /** A parent's integration if it had only some children, ascending, with the given outcomes. */
  public IntegrationDiagram integration(
      Parent parent, List<Integer> children, IntFunction<Node> outcomes) {
    return new IntegrationDiagram(diagrams, formulas, parent, children, outcomes);
  }

  private Node rule(RuleElement rule) {
    if (rule.isDropped()) {
      return Node.FALSE;
    }
    Node target = formulas.of(rule.target());
    Node effect = Node.leaf(rule.effect().code());
    return IntegrationDiagram.guarded(
        diagrams,
        target,
        IntegrationDiagram.guarded(
            diagrams,
            formulas.of(rule.condition()),
            withActions(effect, rule.effect(), rule.actions()),
            effect),
        effect);
  }

  /** The outcome that a parent has with this view of its children. */
  public Node parent(Parent parent, IntegrationDiagram integration) {
    Node target = formulas.of(parent.target());
    Node combined =
        parent
            .integration()
            .map(each -> integration.outcome())
            .orElseGet(
                () ->
                    diagrams.map(
                        FOREIGN,
                        space.freshUnknown(
                            new Doubt(
                                Doubt.Kind.ALGORITHM,
                                Xacml.shortName(parent.algorithmId()) + " in " + parent.id()))));
    Node reported = diagrams.map(IntegrationDiagram.REPORTED, combined);
    for (Outcome effect : List.of(Outcome.PERMIT, Outcome.DENY)) {
      reported = withActions(reported, effect, parent.actions(effect));
    }
    return diagrams.choose(
        diagrams.and(formulas.holds(parent.frame().variablesFail()), target),
        IntegrationDiagram.UNSETTLED,
        IntegrationDiagram.guarded(diagrams, target, reported, combined));
  }

  private Node withActions(Node outcome, Outcome effect, Actions actions) {
    return actions.isEmpty()
        ? outcome
        : diagrams.choose(
            diagrams.and(formulas.holds(actions.fail()), diagrams.where(outcome, effect.code())),
            Node.leaf(effect.inDoubt().code()),
            outcome);
  }
}
