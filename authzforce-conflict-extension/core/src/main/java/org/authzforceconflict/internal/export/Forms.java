package org.authzforceconflict.internal.export;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Target;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Families;
import org.authzforceconflict.internal.diagram.Family;
import org.authzforceconflict.internal.diagram.Image;
import org.authzforceconflict.internal.diagram.Labelled;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.export.PolicyWriter.Part;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.PolicyParts;
import org.jspecify.annotations.Nullable;

/** The forms that the conflict-free set can take in one space, and the choice among them. */
final class Forms {
  private final ExportSpace space;
  private final SymbolicModel model;
  private final Diagrams diagrams;
  private final Parent root;
  private final PolicyWriter writer;
  private final FailingTests failing;
  private final Node errors;

  /** One policy to be. */
  private record Group(String id, String description, Node set, List<Part> parts) {}

  /**
   * One way to write the set.
   *
   * @param inexact where it would be Indeterminate though the source is not
   * @param otherwise the Deny that its one policy gives wherever no rule permits
   */
  private record Form(List<Group> groups, boolean merged, Node inexact, @Nullable Part otherwise) {}

  Forms(ExportSpace space) {
    this.space = space;
    this.model = space.model();
    this.diagrams = model.diagrams();
    this.root = model.tree().root();
    this.writer = new PolicyWriter(space);
    this.failing = writer.failing();
    this.errors = failing.possible(model.outcomes().indeterminate(root));
  }

  /** One policy for each class, unless that is too large, or the merged form is more exact. */
  Export best(int maxClasses) {
    if (diagrams.way() == Way.SOLVER) {
      // Nothing tells where these formulas fail, so any test that can is named.
      return write(new Form(byEffect(), true, model.outcomes().of(root), null));
    }
    Optional<Form> byClass = ifItFits(() -> byClass(maxClasses)).flatMap(form -> form);
    return byClass
        .flatMap(this::moreExactThan)
        .flatMap(form -> ifItFits(() -> write(form)))
        .or(() -> byClass.flatMap(form -> ifItFits(() -> write(form))))
        .orElseGet(() -> write(merged()));
  }

  /** A failing test can leave the class open though the decision is clear, never the reverse. */
  private Optional<Form> moreExactThan(Form byClass) {
    return byClass.inexact.isEmpty()
        ? Optional.empty()
        : ifItFits(this::merged).filter(merged -> !merged.inexact.equals(byClass.inexact));
  }

  private <T> Optional<T> ifItFits(Supplier<T> work) {
    try {
      return diagrams.withinBudget(work);
    } catch (TooLargeException e) {
      return Optional.empty();
    }
  }

  private Optional<Form> byClass(int maxClasses) {
    Node scope = failing.possible(model.scope(root));
    List<Labelled> children = new ArrayList<>();
    for (Element child : root.children()) {
      children.add(
          new Labelled(children.size(), failing.possible(model.outcomes().applies(child))));
    }
    Family classes = Image.of(scope, children, diagrams, new Families(diagrams), Map.of()).family();
    if (classes.count().compareTo(BigInteger.valueOf(maxClasses)) > 0) {
      return Optional.empty();
    }
    Names names = new Names(model.tree());
    List<Group> groups = new ArrayList<>();
    for (List<Integer> labels : classes.page(BigInteger.ZERO, maxClasses)) {
      List<Integer> members = labels.stream().sorted().toList();
      add(
          groups,
          "class-" + (groups.size() + 1),
          "The class " + names.members(root, members) + ".",
          model.classSet(root, new ClassPattern(members, false)));
    }
    return Optional.of(new Form(groups, false, inexact(groups), null));
  }

  private List<Group> byEffect() {
    List<Group> groups = new ArrayList<>();
    for (Outcome effect : List.of(Outcome.DENY, Outcome.PERMIT)) {
      add(
          groups,
          "all-" + effect.label().toLowerCase(Locale.ROOT),
          "Every request that gets " + effect.label() + ".",
          model.outcomes().where(root, effect));
    }
    return groups;
  }

  private Form merged() {
    List<Group> groups = byEffect();
    Form plain = new Form(groups, true, inexact(groups), null);
    return plain.inexact.isEmpty() ? plain : denyingOtherwise(groups).orElse(plain);
  }

  /**
   * The Permits alone, under deny-unless-permit, which turns a failing test into Deny. It is exact
   * if the source gives one and the same Deny to everything else in its Target. There is no such
   * form for Permit: an engine that failed where AuthzForce does not would then permit.
   */
  private Optional<Form> denyingOtherwise(List<Group> groups) {
    Node target = failing.possible(model.formulas().of(root.target()));
    if (groups.size() != 2
        || groups.get(0).parts.size() != 1
        || !space.outside().equals(Formula.Constant.FALSE)
        || !errors.equals(diagrams.where(target, Truth.ERROR.code()))
        || !failing
            .possible(model.outcomes().decides(root))
            .equals(diagrams.where(target, Truth.TRUE.code()))) {
      return Optional.empty();
    }
    Group permits = groups.get(1);
    return permits.parts.stream()
            .allMatch(part -> diagrams.and(part.set(), failing.unsettled(part.set())).isEmpty())
        ? Optional.of(new Form(List.of(permits), true, Node.FALSE, groups.get(0).parts.get(0)))
        : Optional.empty();
  }

  private void add(List<Group> groups, String id, String description, Node set) {
    List<Part> parts = writer.parts(root, set);
    if (!parts.isEmpty()) {
      groups.add(new Group(id, description, set, parts));
    }
  }

  private Node inexact(List<Group> groups) {
    List<Node> unsettled = new ArrayList<>(List.of(failing.unsettled(errors)));
    groups.forEach(
        group -> group.parts.forEach(part -> unsettled.add(failing.unsettled(part.set()))));
    return diagrams.andNot(diagrams.any(unsettled), errors);
  }

  private Export write(Form form) {
    List<Serializable> policies = new ArrayList<>();
    if (form.otherwise == null) {
      writer.errors(errors).ifPresent(policies::add);
      form.groups.forEach(
          group ->
              policies.add(writer.policy(group.id, group.description, group.set, group.parts)));
    } else {
      policies.add(
          writer.denyUnlessPermit(
              PolicyParts.of(root.frame().source().xacml()).target(),
              form.groups.get(0).parts,
              form.otherwise));
    }
    PolicySet set =
        new PolicySet(
            Export.description(root),
            null,
            null,
            new Target(List.of()),
            policies,
            null,
            null,
            root.id(),
            root.metadata().getVersion().toString(),
            Algorithm.FIRST_APPLICABLE.id(false),
            null);
    return new Export(
        writer.print(set),
        form.groups.size(),
        form.merged,
        space.limited().stream().map(model.space().names()::of).toList(),
        space.wholeClock(),
        failing.among(form.inexact));
  }
}
