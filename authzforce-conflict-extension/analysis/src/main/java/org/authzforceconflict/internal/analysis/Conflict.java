package org.authzforceconflict.internal.analysis;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Proof;

/**
 * Two children of one parent, one saying Permit and the other Deny to the same request.
 *
 * @param permitIndex the position of the child that says Permit
 * @param source of its evidence, which may be worked out only when it is asked for
 * @param settled whether resolutions cover all those requests
 */
public record Conflict(
    Parent parent, int permitIndex, int denyIndex, Supplier<Evidence> source, boolean settled) {

  /**
   * What is known of a conflict from its two children alone. It holds for as long as they and the
   * Targets above them do.
   *
   * @param permitRules the rules that say Permit in the cases described; likewise {@code denyRules}
   */
  public record Evidence(
      Description condition, List<Element> permitRules, List<Element> denyRules, Proof proof) {}

  /**
   * This conflict with its evidence from only a part of its requests, which is a set of that model.
   */
  public Conflict describedBy(SymbolicModel model, Node part) {
    Evidence found =
        new ConflictFinder(model, parent, null).evidence(model, permitIndex, denyIndex, part);
    return new Conflict(
        parent,
        permitIndex,
        denyIndex,
        Suppliers.ofInstance(
            new Evidence(
                new Description(found.condition.cases(), false),
                found.permitRules,
                found.denyRules,
                found.proof)),
        settled);
  }

  public Evidence evidence() {
    return source.get();
  }

  public Element permit() {
    return parent.children().get(permitIndex);
  }

  public Element deny() {
    return parent.children().get(denyIndex);
  }

  /** The positions of the two children, ascending. */
  public List<Integer> members() {
    return List.of(Math.min(permitIndex, denyIndex), Math.max(permitIndex, denyIndex));
  }

  /** The ids that name this conflict from one snapshot to the next. */
  public List<String> key() {
    return List.of(parent.id(), permit().id(), deny().id());
  }
}
