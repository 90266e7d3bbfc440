package org.authzforceconflict.internal.findings;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.authzforceconflict.internal.analysis.Outcomes;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Operation;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.witness.Point;

/**
 * Judges one child against its siblings, in one model. Its claims of absence are yet to be checked
 * by {@link Claims}.
 */
final class ChildJudge {
  private static final int NAMED = 4;

  private final SymbolicModel model;
  private final Diagrams diagrams;
  private final Outcomes outcomes;
  private final Parent parent;
  private final Siblings siblings;
  private final int index;

  ChildJudge(SymbolicModel model, Parent parent, Siblings siblings, int index) {
    this.model = model;
    this.diagrams = model.diagrams();
    this.outcomes = model.outcomes();
    this.parent = parent;
    this.siblings = siblings;
    this.index = index;
  }

  private Element child(int position) {
    return parent.children().get(position);
  }

  List<Finding> judge() {
    Element child = child(index);
    Node scope = model.scope(parent);
    if (diagrams.and(scope, outcomes.of(child)).isEmpty()) {
      return List.of(Finding.of(FindingKind.NEVER_APPLIES, parent, child, List.of(), ""));
    }
    List<Finding> findings = new ArrayList<>();
    Node fails = diagrams.and(scope, outcomes.indeterminate(child));
    if (!fails.isEmpty()) {
      Snapshot snapshot = model.snapshot();
      Finding.Example example =
          Findings.example(
              model,
              fails,
              replay ->
                  snapshot.reaches(parent, replay.onStockEngine())
                      && snapshot
                          .decideChild(parent, index, replay.onStockEngine())
                          .outcome()
                          .isIndeterminate());
      findings.add(
          new Finding(
              FindingKind.INDETERMINATE,
              Optional.of(parent),
              child,
              List.of(),
              "",
              Optional.of(example)));
    }
    Node decides = siblings.decides(index);
    if (parent.integration().isEmpty()
        || (!decides.isEmpty() && decidesAlone(Point.anySimpleIn(decides)))) {
      return findings;
    }
    Siblings.Views views = siblings.views(index);
    if (!decides.isEmpty() && siblings.prevails(index, views).isEmpty()) {
      findings.add(Finding.of(FindingKind.OVERRIDDEN, parent, child, few(decides, true), ""));
    } else if (siblings.missed(views).isEmpty()) {
      findings.add(Finding.of(FindingKind.REDUNDANT, parent, child, few(decides, false), ""));
    }
    return findings;
  }

  /**
   * A quick way out: at one point the parent says what the child says, and would not without it.
   */
  private boolean decidesAlone(Point point) {
    IntFunction<Outcome> said =
        sibling -> Outcome.ofCode(point.valueOf(outcomes.of(child(sibling))));
    List<Outcome> both = siblings.withAndWithout(index, point, said);
    return both.get(0) == said.apply(index)
        && both.get(0) != both.get(1)
        && !parent.hasVariables()
        && parent.actions(both.get(0)).fail().equals(Formula.Constant.FALSE);
  }

  /** Few siblings that between them say otherwise, or the same, wherever the child decides. */
  private List<Element> few(Node decides, boolean otherwise) {
    Map<Element, Node> covers = new LinkedHashMap<>();
    for (int sibling : siblings.near(index)) {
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
    while (chosen.size() < NAMED && !left.isEmpty()) {
      Node open = left;
      // One that covers the rest covers this point.
      Point point = Point.anySimpleIn(open);
      Map<Element, Node> there = Maps.filterValues(covers, cover -> point.valueOf(cover) != 0);
      Element next =
          there.entrySet().stream()
              .filter(each -> diagrams.andNot(open, each.getValue()).isEmpty())
              .map(Map.Entry::getKey)
              .findFirst()
              .orElseGet(() -> Iterables.get(there.keySet(), 0));
      chosen.add(next);
      left = diagrams.andNot(left, requireNonNull(covers.get(next)));
    }
    return chosen;
  }
}
