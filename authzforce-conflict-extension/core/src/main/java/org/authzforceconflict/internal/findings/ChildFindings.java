package org.authzforceconflict.internal.findings;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Carriers;
import org.authzforceconflict.internal.analysis.IntegrationDiagram;
import org.authzforceconflict.internal.analysis.Outcomes;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Labelled;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.diagram.Overlaps;
import org.authzforceconflict.internal.example.Point;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;

/**
 * The findings about the children of one parent. A child matters only where it applies, so each is
 * judged on that set, against the few siblings that apply somewhere in it.
 */
final class ChildFindings {
  private static final int NAMED = 4;

  private final SymbolicModel model;
  private final Diagrams diagrams;
  private final Outcomes outcomes;
  private final Parent parent;
  private final Consumer<Finding> found;
  private final Consumer<Element> tooLarge;

  ChildFindings(
      SymbolicModel model, Parent parent, Consumer<Finding> found, Consumer<Element> tooLarge) {
    this.model = model;
    this.diagrams = model.diagrams();
    this.outcomes = model.outcomes();
    this.parent = parent;
    this.found = found;
    this.tooLarge = tooLarge;
  }

  void run(Runnable afterEach) {
    Optional<List<Labelled>> sets = diagrams.withinBudget(this::setsThatMatter);
    if (sets.isEmpty()) {
      tooLarge.accept(parent);
      return;
    }
    ListMultimap<Integer, List<Integer>> groups = ArrayListMultimap.create();
    Overlaps.groups(sets.get()).forEach(group -> group.forEach(child -> groups.put(child, group)));
    for (Labelled each : sets.get()) {
      List<Integer> near =
          Stream.concat(
                  Stream.of(each.label()), groups.get(each.label()).stream().flatMap(List::stream))
              .distinct()
              .sorted()
              .toList();
      diagrams
          .withinBudget(() -> judge(each.label(), each.set(), near))
          .ifPresentOrElse(
              findings -> findings.forEach(found), () -> tooLarge.accept(child(each.label())));
      afterEach.run();
    }
    diagrams
        .withinBudget(this::deadResolutions)
        .ifPresentOrElse(findings -> findings.forEach(found), () -> tooLarge.accept(parent));
  }

  /** None if the parent is never reached, which is said of the parent itself. */
  private List<Labelled> setsThatMatter() {
    boolean byTargets = parent.integration().filter(Integration::goesByTargets).isPresent();
    return model.scope(parent).isEmpty()
        ? List.of()
        : IntStream.range(0, parent.children().size())
            .mapToObj(
                child ->
                    new Labelled(
                        child,
                        diagrams.or(
                            byTargets
                                ? model.formulas().of(child(child).target())
                                : outcomes.of(child(child)),
                            Node.FALSE)))
            .toList();
  }

  private Element child(int index) {
    return parent.children().get(index);
  }

  private List<Finding> judge(int index, Node matters, List<Integer> near) {
    Element child = child(index);
    Node scope = model.scope(parent);
    if (diagrams.and(scope, outcomes.of(child)).isEmpty()) {
      return List.of(Finding.of(FindingKind.NEVER_APPLIES, parent, child, List.of(), ""));
    }
    List<Finding> findings = new ArrayList<>();
    Node fails = diagrams.and(scope, outcomes.indeterminate(child));
    if (!fails.isEmpty()) {
      Snapshot snapshot = model.snapshot();
      findings.add(
          new Finding(
              FindingKind.INDETERMINATE,
              Optional.of(parent),
              child,
              List.of(),
              "",
              Optional.of(
                  Findings.example(
                      model,
                      fails,
                      replay ->
                          snapshot.reaches(parent, replay.onStockEngine())
                              && snapshot
                                  .decideChild(parent, index, replay.onStockEngine())
                                  .outcome()
                                  .isIndeterminate()))));
    }
    Node decides = diagrams.and(scope, outcomes.decides(child));
    if (parent.integration().isEmpty()
        || (!decides.isEmpty() && decidesAlone(index, near, Point.simplestIn(decides)))) {
      return findings;
    }
    Node set = diagrams.and(model.reach(parent), matters);
    Map<Integer, Node> within =
        Maps.toMap(near, sibling -> diagrams.choose(set, outcomes.of(child(sibling)), Node.FALSE));
    IntegrationDiagram with =
        outcomes.integration(parent, near, sibling -> requireNonNull(within.get(sibling)));
    IntegrationDiagram without =
        outcomes.integration(
            parent,
            near.stream().filter(sibling -> sibling != index).toList(),
            sibling -> requireNonNull(within.get(sibling)));
    if (!decides.isEmpty()
        && diagrams
            .andNot(
                decides, diagrams.apply(Operation.DIFFERENT, with.outcome(), outcomes.of(child)))
            .isEmpty()) {
      findings.add(
          Finding.of(FindingKind.OVERRIDDEN, parent, child, few(index, near, decides, true), ""));
    } else if (diagrams
            .and(
                set,
                diagrams.apply(
                    Operation.DIFFERENT,
                    outcomes.parent(parent, with),
                    outcomes.parent(parent, without)))
            .isEmpty()
        && (!parent.hasActions()
            || Carriers.ofChildren(diagrams, with, set)
                .equals(Carriers.ofChildren(diagrams, without, set)))) {
      findings.add(
          Finding.of(FindingKind.REDUNDANT, parent, child, few(index, near, decides, false), ""));
    }
    return findings;
  }

  /**
   * A quick way out: at one point the parent says what the child says, and would not without it.
   */
  private boolean decidesAlone(int index, List<Integer> near, Point point) {
    IntFunction<Node> said = sibling -> Node.leaf(point.valueOf(outcomes.of(child(sibling))));
    int with = point.valueOf(outcomes.integration(parent, near, said).outcome());
    int without =
        point.valueOf(
            outcomes
                .integration(
                    parent, near.stream().filter(sibling -> sibling != index).toList(), said)
                .outcome());
    return with == said.apply(index).value()
        && with != without
        && !parent.hasVariables()
        && parent.actions(Outcome.ofCode(with)).fail().equals(Formula.Constant.FALSE);
  }

  /** Few siblings that between them say otherwise, or the same, wherever the child decides. */
  private List<Element> few(int index, List<Integer> near, Node decides, boolean otherwise) {
    Map<Element, Node> covers = new LinkedHashMap<>();
    for (int sibling : near) {
      Node differs =
          diagrams.apply(
              Operation.DIFFERENT, outcomes.of(child(sibling)), outcomes.of(child(index)));
      if (sibling != index) {
        covers.put(
            child(sibling),
            diagrams.all(
                List.of(
                    decides,
                    outcomes.decides(child(sibling)),
                    otherwise ? differs : diagrams.not(differs))));
      }
    }
    List<Element> chosen = new ArrayList<>();
    Node left = diagrams.any(List.copyOf(covers.values()));
    while (!left.isEmpty() && chosen.size() < NAMED) {
      Node open = left;
      Element next =
          covers.keySet().stream()
              .filter(
                  sibling -> diagrams.andNot(open, requireNonNull(covers.get(sibling))).isEmpty())
              .findFirst()
              .orElseGet(
                  () ->
                      Iterables.find(
                          covers.keySet(),
                          sibling ->
                              !diagrams.and(open, requireNonNull(covers.get(sibling))).isEmpty()));
      chosen.add(next);
      left = diagrams.andNot(left, requireNonNull(covers.get(next)));
    }
    return chosen;
  }

  private List<Finding> deadResolutions() {
    List<Finding> findings = new ArrayList<>();
    Node taken = Node.FALSE;
    for (Resolution resolution :
        parent.integration().map(Integration::resolutions).orElse(List.of())) {
      Node set = model.classSet(parent, resolution.pattern());
      if (diagrams.andNot(set, taken).isEmpty()) {
        findings.add(
            Finding.of(
                FindingKind.DEAD_RESOLUTION,
                null,
                parent,
                List.of(),
                parent.integration().orElseThrow().printer().print(resolution)));
      }
      taken = diagrams.or(taken, set);
    }
    return findings;
  }
}
