package org.authzforceconflict.internal.findings;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.authzforceconflict.internal.analysis.Outcomes;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.witness.Point;

/** The findings about the children of one parent. Claims of absence go to {@link Claims}. */
final class ChildFindings {
  private static final int NAMED = 4;

  private final SymbolicModel model;
  private final Diagrams diagrams;
  private final Outcomes outcomes;
  private final Parent parent;
  private final Claims claims;
  private final Consumer<Finding> found;
  private final Consumer<Element> tooLarge;

  ChildFindings(
      SymbolicModel model,
      Parent parent,
      Claims claims,
      Consumer<Finding> found,
      Consumer<Element> tooLarge) {
    this.claims = claims;
    this.model = model;
    this.diagrams = model.diagrams();
    this.outcomes = model.outcomes();
    this.parent = parent;
    this.found = found;
    this.tooLarge = tooLarge;
  }

  void run(Runnable afterEach) {
    // A parent that is never reached is reported itself, and its children are not.
    Optional<Optional<Siblings>> siblings =
        diagrams.withinBudget(
            () ->
                model.scope(parent).isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Siblings(model, parent)));
    if (siblings.isEmpty()) {
      tooLarge.accept(parent);
      return;
    }
    for (int i = 0; siblings.get().isPresent() && i < parent.children().size(); i++) {
      int index = i;
      Optional<List<Finding>> findings =
          diagrams.withinBudget(() -> judge(index, siblings.get().get()));
      if (findings.isEmpty()) {
        tooLarge.accept(child(index));
      }
      for (Finding finding : findings.orElse(List.of())) {
        if (finding.kind() == FindingKind.INDETERMINATE) {
          found.accept(finding);
        } else {
          claims.ofChild(finding, parent, index);
        }
      }
      afterEach.run();
    }
    findDeadResolutions();
  }

  private Element child(int index) {
    return parent.children().get(index);
  }

  private List<Finding> judge(int index, Siblings siblings) {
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
    Node decides = siblings.decides(index);
    if (parent.integration().isEmpty()
        || (!decides.isEmpty() && decidesAlone(index, siblings, Point.simplestIn(decides)))) {
      return findings;
    }
    Siblings.Views views = siblings.views(index);
    if (!decides.isEmpty() && siblings.prevails(index, views).isEmpty()) {
      findings.add(
          Finding.of(
              FindingKind.OVERRIDDEN,
              parent,
              child,
              few(index, siblings.near(index), decides, true),
              ""));
    } else if (siblings.missed(views).isEmpty()) {
      findings.add(
          Finding.of(
              FindingKind.REDUNDANT,
              parent,
              child,
              few(index, siblings.near(index), decides, false),
              ""));
    }
    return findings;
  }

  /**
   * A quick way out: at one point the parent says what the child says, and would not without it.
   */
  private boolean decidesAlone(int index, Siblings siblings, Point point) {
    IntFunction<Outcome> said =
        sibling -> Outcome.ofCode(point.valueOf(outcomes.of(child(sibling))));
    List<Outcome> both = siblings.withAndWithout(index, point, said);
    return both.get(0) == said.apply(index)
        && both.get(0) != both.get(1)
        && !parent.hasVariables()
        && parent.actions(both.get(0)).fail().equals(Formula.Constant.FALSE);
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

  private void findDeadResolutions() {
    List<Resolution> resolutions =
        parent.integration().map(Integration::resolutions).orElse(List.of());
    for (int i = 0; i < resolutions.size(); i++) {
      int position = i;
      Optional<Node> uses = diagrams.withinBudget(() -> Claims.uses(model, parent, position));
      if (uses.isEmpty()) {
        tooLarge.accept(parent);
        return;
      }
      if (uses.get().isEmpty()) {
        String text = parent.integration().orElseThrow().printer().print(resolutions.get(i));
        claims.ofResolution(
            Finding.of(FindingKind.DEAD_RESOLUTION, null, parent, List.of(), text), parent, i);
      }
    }
  }
}
