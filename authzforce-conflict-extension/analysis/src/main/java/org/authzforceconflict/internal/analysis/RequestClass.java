package org.authzforceconflict.internal.analysis;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.space.Axis;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Point;
import org.authzforceconflict.internal.witness.Proof;

/**
 * The requests to which exactly the same children of one parent apply.
 *
 * @param members the positions of those children, ascending
 * @param set the class's Boolean expression, as a node of {@code model}
 * @param attributes those that decide whether a request is in it
 * @param said for each member, the outcomes that it has somewhere in the class
 * @param conflicting whether somewhere in it one member permits and another denies
 */
public record RequestClass(
    Parent parent,
    List<Integer> members,
    SymbolicModel model,
    Node set,
    Description condition,
    List<AttributeName> attributes,
    List<Set<Outcome>> said,
    boolean conflicting,
    Proof proof) {

  /**
   * Works a class out; empty if no request is in it.
   *
   * @throws BudgetExceededException if that is too much for the solver too
   */
  public static Optional<RequestClass> of(
      SymbolicModel whole, Parent parent, List<Integer> members) {
    return whole
        .ask(
            parent,
            model -> {
              Node set = model.classSet(parent, new ClassPattern(members, false));
              return set.isEmpty()
                  ? Optional.<RequestClass>empty()
                  : Optional.of(describe(model, parent, members, set));
            })
        .orElseThrow(BudgetExceededException::new);
  }

  private static RequestClass describe(
      SymbolicModel model, Parent parent, List<Integer> members, Node set) {
    Diagrams diagrams = model.diagrams();
    List<Element> children = members.stream().map(parent.children()::get).toList();
    List<Set<Outcome>> said =
        children.stream()
            .map(child -> model.outcomesWithin(set, model.outcomes().of(child)))
            .toList();
    Node conflict =
        diagrams.all(
            List.of(
                set,
                diagrams.any(
                    Lists.transform(
                        children,
                        child -> diagrams.and(set, model.outcomes().where(child, Outcome.PERMIT)))),
                diagrams.any(
                    Lists.transform(
                        children,
                        child -> diagrams.and(set, model.outcomes().where(child, Outcome.DENY))))));
    Node sound =
        diagrams.andNot(
            set,
            diagrams.any(
                Lists.transform(
                    children, child -> diagrams.and(set, model.outcomes().indeterminate(child)))));
    Description.Cover cover = model.cover(set);
    List<Point> points =
        Stream.concat(
                Stream.of(conflict, sound).filter(part -> !part.isEmpty()).map(Point::simplestIn),
                cover.points().stream())
            .toList();
    Snapshot snapshot = model.snapshot();
    Proof proof =
        model.prove(
            points,
            replay ->
                snapshot.reaches(parent, replay.onStockEngine())
                    && IntStream.range(0, parent.children().size())
                        .allMatch(
                            child ->
                                snapshot
                                        .decideChild(
                                            parent,
                                            child,
                                            members.contains(child)
                                                ? replay.onStockEngine()
                                                : replay.onOurEngine())
                                        .outcome()
                                        .applies()
                                    == members.contains(child)));
    List<AttributeName> attributes =
        set.support().stream()
            .flatMap(variable -> ((Axis) variable).reads().stream())
            .map(AttributeKey::name)
            .distinct()
            .toList();
    return new RequestClass(
        parent,
        members,
        model,
        set,
        cover.describe(model.wording()),
        attributes,
        said,
        !conflict.isEmpty(),
        proof);
  }

  public List<Element> children() {
    return members.stream().map(parent.children()::get).toList();
  }

  /** Empty under an algorithm that is neither standard nor ours. */
  public Optional<Expr> resultant() {
    return parent.integration().map(integration -> integration.resultant(members));
  }

  public Optional<Resolution> resolution() {
    return parent
        .integration()
        .flatMap(integration -> integration.resolutionOn(Set.copyOf(members)));
  }
}
