package org.authzforceconflict.internal.export;

import java.util.List;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.witness.Description;

/**
 * One child of a parent, cut down to one class.
 *
 * @param parts what the child says in the class, and where
 */
public record ProjectedPolicy(
    Parent parent, List<Integer> members, Element child, List<Part> parts) {

  /**
   * Where the child has one outcome.
   *
   * @param rules those that give it in the cases described
   */
  public record Part(Outcome outcome, Description condition, List<Element> rules) {}

  /**
   * Projects the child at a position.
   *
   * @throws InputException if the class is empty or does not hold the child
   */
  public static ProjectedPolicy of(
      SymbolicModel whole, Parent parent, List<Integer> members, int index) {
    Element child = parent.children().get(index);
    Location place = whole.tree().location(parent);
    String name = new Names(whole.tree()).members(parent, members);
    if (!members.contains(index)) {
      throw new InputException(place, child.id() + " is not in the class " + name);
    }
    return whole
        .ask(
            parent,
            model -> {
              Node set = model.classSet(parent, new ClassPattern(members, false));
              if (set.isEmpty()) {
                throw new InputException(place, "no request has the class " + name);
              }
              Node outcome = model.outcomes().reported(model.outcomes().of(child));
              return new ProjectedPolicy(
                  parent,
                  members,
                  child,
                  model.outcomesWithin(set, outcome).stream()
                      .map(
                          said -> {
                            Description.Cover cover =
                                model.cover(
                                    model
                                        .diagrams()
                                        .and(set, model.diagrams().where(outcome, said.code())));
                            return new Part(
                                said,
                                cover.describe(model.wording()),
                                cover.points().stream()
                                    .flatMap(point -> model.responsible(child, point).stream())
                                    .distinct()
                                    .toList());
                          })
                      .toList());
            })
        .orElseThrow(
            () -> new InputException(place, "the class " + name + " is too entangled to work out"));
  }

  /**
   * A Policy that says what the child says in the class, errors apart, and is NotApplicable
   * elsewhere. On a request that it cannot place, it is Indeterminate.
   */
  public String toXacml(Analysis analysis) {
    String name = new Names(analysis.tree()).members(parent, members);
    try {
      return ExportSpace.write(
          analysis,
          space -> {
            PolicyWriter writer = new PolicyWriter(space);
            Node set = space.model().classSet(parent, new ClassPattern(members, false));
            List<PolicyWriter.Part> rules = writer.parts(child, set);
            if (rules.isEmpty()) {
              throw new NotExportableException("it is only ever Indeterminate there");
            }
            return writer.print(
                writer.guardedPolicy(
                    child.id() + "-projected",
                    child.id() + " on the class " + name + ".",
                    set,
                    rules));
          });
    } catch (NotExportableException e) {
      throw new InputException(
          analysis.tree().location(child),
          "cannot write " + child.id() + " on " + name + " as XACML: " + e.getMessage());
    }
  }
}
