package org.authzforceconflict.internal.model;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.ChildIds;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.source.Member;
import org.authzforceconflict.internal.source.PolicySource;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.BasePrimaryPolicyMetadata;
import org.ow2.authzforce.core.pdp.api.policy.PrimaryPolicyMetadata;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** A Policy or PolicySet with its children. */
public final class Parent implements Element {
  private final Frame frame;
  private final List<Element> children;
  private final @Nullable Integration integration;
  private final boolean holdsRules;
  private final Reads reads;
  private final Set<Formula> leaves;
  private final boolean hasActions;
  private final long paths;
  private final int height;
  private final int referenceDepth;
  private final boolean hasReferences;

  /**
   * What a parent is apart from its children and its algorithm.
   *
   * @param source its content; the lines in it may be those of an earlier, equal copy
   * @param topLevel whether it is a document of its own, which several references may share
   * @param xpathVersion the one that it inherits
   * @param variablesFail true where one of its variables is an error. The engine works them all out
   *     first, so the policy is then Indeterminate even if no rule uses that variable.
   */
  public record Frame(
      PolicySource source,
      boolean topLevel,
      @Nullable String xpathVersion,
      Map<String, String> namespaces,
      Formula target,
      Formula variablesFail,
      Actions onPermit,
      Actions onDeny,
      Reads reads) {}

  Parent(Frame frame, List<Element> children, @Nullable Integration integration) {
    this.frame = frame;
    this.children = List.copyOf(children);
    this.integration = integration;
    this.holdsRules = frame.source.kind() == TopLevelPolicyElementType.POLICY;
    Reads.Builder all = new Reads.Builder();
    all.add(frame.reads);
    Set<Formula> found = new LinkedHashSet<>();
    formulas().forEach(formula -> formula.collectLeaves(found));
    found.forEach(leaf -> all.attributes.addAll(leaf.reads()));
    long below = 1;
    int tallest = 0;
    int deepest = 0;
    boolean refers = false;
    boolean acts = !frame.onPermit.isEmpty() || !frame.onDeny.isEmpty();
    for (int i = 0; i < children.size(); i++) {
      Element child = children.get(i);
      all.add(child.reads());
      acts = acts || child.hasActions();
      if (child instanceof Parent parent) {
        below += parent.paths;
        tallest = Math.max(tallest, parent.height);
        deepest =
            Math.max(deepest, parent.referenceDepth + (!parent.holdsRules && refersTo(i) ? 1 : 0));
        refers = refers || parent.hasReferences || refersTo(i);
      } else {
        child.formulas().forEach(formula -> formula.collectLeaves(found));
      }
    }
    this.reads = all.build();
    this.leaves = ImmutableSet.copyOf(found);
    this.hasActions = acts;
    this.paths = below;
    this.height = tallest + 1;
    this.referenceDepth = deepest;
    this.hasReferences = refers;
  }

  /** This set with other children, which have the same ids. */
  Parent withChildren(List<Element> others) {
    return new Parent(frame, others, integration);
  }

  public Frame frame() {
    return frame;
  }

  @Override
  public String id() {
    return frame.source.id();
  }

  public TopLevelPolicyElementType kind() {
    return frame.source.kind();
  }

  public PrimaryPolicyMetadata metadata() {
    return new BasePrimaryPolicyMetadata(kind(), id(), frame.source.version());
  }

  public boolean holdsRules() {
    return holdsRules;
  }

  public List<Element> children() {
    return children;
  }

  /** Whether the child at this position is there by reference. */
  public boolean refersTo(int index) {
    return frame.source.members().get(index) instanceof Member.Reference;
  }

  /** Empty for an algorithm that is neither standard nor ours. */
  public Optional<Integration> integration() {
    return Optional.ofNullable(integration);
  }

  public ChildIds childIds() {
    return integration == null
        ? new ChildIds(Lists.transform(children, Element::id), holdsRules())
        : integration.children();
  }

  public String algorithmId() {
    return frame.source.algorithm();
  }

  public boolean usesFia() {
    return algorithmId().equals(Algorithm.fiaId(holdsRules()));
  }

  public boolean hasVariables() {
    return !frame.reads.variables().isEmpty();
  }

  @Override
  public boolean hasActions() {
    return hasActions;
  }

  @Override
  public Actions actions(Outcome effect) {
    return effect == Outcome.PERMIT ? frame.onPermit : frame.onDeny;
  }

  @Override
  public Formula target() {
    return frame.target;
  }

  @Override
  public Reads reads() {
    return reads;
  }

  @Override
  public List<Formula> formulas() {
    List<Formula> formulas =
        new ArrayList<>(
            List.of(frame.target, frame.variablesFail, frame.onPermit.fail(), frame.onDeny.fail()));
    if (integration != null) {
      integration
          .parts()
          .forEach(
              part -> {
                if (part instanceof Expr.Projection projection) {
                  formulas.add(projection.formula());
                }
              });
    }
    return formulas;
  }

  /** The atoms, opaque tests and variables of this parent and of its rules. */
  public Set<Formula> leaves() {
    return leaves;
  }

  /** This parent and those below it, each once, in document order. */
  public Set<Parent> withDescendants() {
    Set<Parent> found = new LinkedHashSet<>();
    collect(found);
    return found;
  }

  private void collect(Set<Parent> found) {
    if (found.add(this) && !holdsRules()) {
      children.forEach(child -> ((Parent) child).collect(found));
    }
  }

  /** How many parents there would be if every reference were written out. */
  public long paths() {
    return paths;
  }

  int height() {
    return height;
  }

  /** The longest chain of references to policy sets that starts in it. */
  int referenceDepth() {
    return referenceDepth;
  }

  /** Whether it, or a set that is written inside it, has a child by reference. */
  boolean hasReferences() {
    return hasReferences;
  }

  /** This parent and those that are written inside it. */
  Stream<Parent> withInline() {
    return Stream.concat(
        Stream.of(this),
        IntStream.range(0, holdsRules ? 0 : children.size())
            .filter(index -> !refersTo(index))
            .boxed()
            .flatMap(index -> ((Parent) children.get(index)).withInline()));
  }

  @Override
  public String toString() {
    return id();
  }
}
