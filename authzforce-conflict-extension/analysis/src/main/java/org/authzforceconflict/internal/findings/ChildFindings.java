package org.authzforceconflict.internal.findings;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Resolution;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;

/** The findings about the children of one parent. Claims of absence go to {@link Claims}. */
final class ChildFindings {
  private final SymbolicModel model;
  private final Parent parent;
  private final Claims claims;
  private final Consumer<Finding> found;
  private final Consumer<Element> tooLarge;
  private final Siblings.Cache siblings = new Siblings.Cache();

  ChildFindings(
      SymbolicModel model,
      Parent parent,
      Claims claims,
      Consumer<Finding> found,
      Consumer<Element> tooLarge) {
    this.claims = claims;
    this.model = model;
    this.parent = parent;
    this.found = found;
    this.tooLarge = tooLarge;
  }

  /** Returns false if {@code goOn}, which is asked before each child, stopped it. */
  boolean run(BooleanSupplier goOn) {
    // A parent that is never reached is reported itself, and its children are not.
    Optional<Boolean> reached = model.ask(either -> !either.scope(parent).isEmpty());
    if (reached.isEmpty()) {
      tooLarge.accept(parent);
      return true;
    }
    for (int i = 0; reached.get() && i < parent.children().size(); i++) {
      if (!goOn.getAsBoolean()) {
        return false;
      }
      judge(i);
    }
    findDeadResolutions();
    return true;
  }

  private void judge(int index) {
    Optional<List<Finding>> findings =
        model.askOfChild(
            parent,
            either -> new ChildJudge(either, parent, siblings.of(either, parent), index).judge());
    if (findings.isEmpty()) {
      tooLarge.accept(parent.children().get(index));
    }
    for (Finding finding : findings.orElse(List.of())) {
      if (finding.kind() == FindingKind.INDETERMINATE) {
        found.accept(finding);
      } else {
        claims.ofChild(finding, parent, index);
      }
    }
  }

  private void findDeadResolutions() {
    List<Resolution> resolutions =
        parent.integration().map(Integration::resolutions).orElse(List.of());
    for (int i = 0; i < resolutions.size(); i++) {
      int position = i;
      Optional<Boolean> dead =
          model.ask(parent, either -> Claims.uses(either, parent, position).isEmpty());
      if (dead.isEmpty()) {
        tooLarge.accept(parent);
        return;
      }
      if (dead.get()) {
        String text = parent.integration().orElseThrow().printer().print(resolutions.get(i));
        claims.ofResolution(
            Finding.of(FindingKind.DEAD_RESOLUTION, null, parent, List.of(), text), parent, i);
      }
    }
  }
}
