package org.authzforceconflict.internal.analysis;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Labelled;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Overlaps;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Point;
import org.authzforceconflict.internal.witness.Proof;
import org.jspecify.annotations.Nullable;

/** Finds the conflicts among the children of one parent, pair by pair. */
final class ConflictFinder {
  private final SymbolicModel model;
  private final Diagrams diagrams;
  private final Parent parent;
  private final List<Conflict> conflicts = new ArrayList<>();
  private final List<String> unanalysed = new ArrayList<>();
  private final Supplier<Node> resolved;

  /** Children whose pairs with each other were searched before, and what was found. */
  private final Set<Element> unchanged = new HashSet<>();

  private final Map<List<Element>, Conflict.Evidence> known = new HashMap<>();

  /** {@code earlier} is what was found for a parent with the same Targets above its children. */
  ConflictFinder(SymbolicModel model, Parent parent, @Nullable ParentConflicts earlier) {
    this.model = model;
    this.diagrams = model.diagrams();
    this.parent = parent;
    this.resolved = Suppliers.memoize(this::resolvedSet);
    if (earlier != null && earlier.unanalysed().isEmpty()) {
      unchanged.addAll(earlier.parent().children());
      earlier
          .conflicts()
          .forEach(
              conflict ->
                  known.put(List.of(conflict.permit(), conflict.deny()), conflict.evidence()));
    }
  }

  ParentConflicts find(Runnable afterEachPair) {
    eachPair(
        (permit, deny) -> {
          examine(permit, deny);
          afterEachPair.run();
          return true;
        });
    conflicts.sort(
        Comparator.comparingInt(Conflict::permitIndex).thenComparingInt(Conflict::denyIndex));
    return new ParentConflicts(
        parent, model.scopeOf(parent), List.copyOf(conflicts), List.copyOf(unanalysed));
  }

  /**
   * Offers the positions of each two children of which the first may permit what the second denies,
   * for as long as the visitor returns true.
   *
   * @return whether every such pair was offered
   */
  boolean eachPair(BiPredicate<Integer, Integer> visitor) {
    List<Element> children = parent.children();
    List<Labelled> sets = new ArrayList<>();
    Node[] outcomes = new Node[children.size()];
    for (int i = 0; i < children.size() && children.size() > 1; i++) {
      Element child = children.get(i);
      int index = i;
      diagrams
          .withinBudget(() -> model.outcomes().applies(child))
          .ifPresentOrElse(
              applies -> {
                sets.add(new Labelled(index, applies));
                outcomes[index] = model.outcomes().of(child);
              },
              () ->
                  unanalysed.add(
                      "conflicts of " + child.id() + " with the other children of " + parent.id()));
    }
    Set<Long> tried = new HashSet<>();
    Set<List<Integer>> groups = Overlaps.groups(sets);
    for (List<Integer> group : groups) {
      List<Integer> deniers =
          group.stream().filter(child -> outcomes[child].canBe(Outcome.DENY.code())).toList();
      for (int permit : group) {
        for (int deny :
            outcomes[permit].canBe(Outcome.PERMIT.code()) ? deniers : List.<Integer>of()) {
          if (permit != deny
              && (groups.size() == 1 || tried.add((long) permit * children.size() + deny))
              && !visitor.test(permit, deny)) {
            return false;
          }
        }
      }
    }
    return unanalysed.isEmpty();
  }

  private void examine(int permitIndex, int denyIndex) {
    Element permit = parent.children().get(permitIndex);
    Element deny = parent.children().get(denyIndex);
    Conflict.Evidence old = known.get(List.of(permit, deny));
    if (old == null && unchanged.contains(permit) && unchanged.contains(deny)) {
      return;
    }
    Supplier<Node> region = Suppliers.memoize(() -> model.conflictSet(parent, permit, deny));
    Optional<Optional<Conflict.Evidence>> found =
        diagrams.withinBudget(
            () ->
                old != null || region.get().isEmpty()
                    ? Optional.ofNullable(old)
                    : Optional.of(evidence(permitIndex, denyIndex, region.get())));
    if (found.isEmpty()) {
      unanalysed.add(
          "whether " + permit.id() + " permits what " + deny.id() + " denies in " + parent.id());
    }
    found
        .flatMap(evidence -> evidence)
        .ifPresent(
            evidence -> {
              boolean settled =
                  parent.integration().filter(each -> !each.resolutions().isEmpty()).isPresent()
                      && diagrams
                          .withinBudget(
                              () -> diagrams.andNot(region.get(), resolved.get()).isEmpty())
                          .orElse(false);
              conflicts.add(new Conflict(parent, permitIndex, denyIndex, evidence, settled));
            });
  }

  private Node resolvedSet() {
    return diagrams.any(
        parent.integration().orElseThrow().resolutions().stream()
            .map(resolution -> model.classSet(parent, resolution.pattern()))
            .toList());
  }

  private Conflict.Evidence evidence(int permit, int deny, Node region) {
    Description.Cover cover = model.cover(region);
    Snapshot snapshot = model.snapshot();
    Proof proof =
        model.prove(
            Stream.concat(withRequiredAttributes(region).stream(), cover.points().stream())
                .toList(),
            replay ->
                snapshot.reaches(parent, replay.onStockEngine())
                    && snapshot.decideChild(parent, permit, replay.onStockEngine()).outcome()
                        == Outcome.PERMIT
                    && snapshot.decideChild(parent, deny, replay.onStockEngine()).outcome()
                        == Outcome.DENY);
    return new Conflict.Evidence(
        cover.describe(model.wording()),
        responsible(permit, cover),
        responsible(deny, cover),
        proof);
  }

  /**
   * A point where the other children have the attributes they insist on, so that the parent can
   * answer.
   */
  private Optional<Point> withRequiredAttributes(Node region) {
    Node required = model.required(parent);
    Node narrowed = required.isLeaf() ? Node.FALSE : diagrams.and(region, required);
    return narrowed.isEmpty() ? Optional.empty() : Optional.of(Point.simplestIn(narrowed));
  }

  private List<Element> responsible(int child, Description.Cover cover) {
    return cover.points().stream()
        .flatMap(point -> model.responsible(parent.children().get(child), point).stream())
        .distinct()
        .toList();
  }
}
