package org.authzforceconflict.internal.analysis;

import com.google.common.base.Suppliers;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.Cores;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Gate;
import org.authzforceconflict.internal.diagram.Labelled;
import org.authzforceconflict.internal.diagram.Meeting;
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
  private static final int PIECE = 1 << 10;
  private static final int BATCH = 1 << 16;

  private final SymbolicModel model;
  private final Diagrams diagrams;
  private final Parent parent;
  private final List<Conflict> conflicts = new ArrayList<>();
  private final List<String> unanalysed = new ArrayList<>();
  private final Map<SymbolicModel, Node> resolved = new HashMap<>();

  /** Each child's outcomes, where they have a diagram. */
  private final List<Optional<Node>> says = new ArrayList<>();

  /** Children whose pairs with each other were searched before, and what was found. */
  private final Set<Element> unchanged = new HashSet<>();

  private final Map<List<Element>, Conflict.Evidence> known = new HashMap<>();

  /** {@code earlier} is what was found for a parent with the same Targets above its children. */
  ConflictFinder(SymbolicModel model, Parent parent, @Nullable ParentConflicts earlier) {
    this.model = model;
    this.diagrams = model.diagrams();
    this.parent = parent;

    if (earlier != null && earlier.unanalysed().isEmpty()) {
      unchanged.addAll(earlier.parent().children());
      earlier
          .conflicts()
          .forEach(
              conflict ->
                  known.put(List.of(conflict.permit(), conflict.deny()), conflict.evidence()));
    }
  }

  /**
   * All of the parent's conflicts. Which pairs meet is worked out on all cores.
   *
   * @param defer whether evidence is to wait until it is asked for
   * @param progress gets the position of a child that may permit
   */
  ParentConflicts find(boolean defer, IntConsumer progress) {
    List<int[]> batch = new ArrayList<>();
    eachPair(
        (permit, deny) -> {
          if (unchanged.contains(parent.children().get(permit))
              && unchanged.contains(parent.children().get(deny))) {
            examine(permit, deny);
          } else {
            batch.add(new int[] {permit, deny});
          }
          if (batch.size() == BATCH) {
            examine(batch, defer, progress);
            batch.clear();
          }
          return true;
        });
    examine(batch, defer, progress);
    return result();
  }

  private void examine(List<int[]> pairs, boolean defer, IntConsumer progress) {
    if (pairs.isEmpty()) {
      return;
    }
    Optional<Node> scope = diagrams.withinBudget(() -> model.scope(parent));
    List<List<int[]>> pieces = Lists.partition(pairs, PIECE);
    Cores.inOrder(
        pieces.size(),
        piece ->
            pieces.get(piece).stream()
                .map(pair -> scope.flatMap(set -> meet(pair[0], pair[1], set)))
                .toList(),
        (answers, piece) ->
            Streams.forEachPair(
                pieces.get(piece).stream(),
                answers.stream(),
                (pair, meets) -> {
                  if (defer && meets.orElse(false)) {
                    add(pair[0], pair[1], deferred(model, parent, pair[0], pair[1]));
                  } else if (meets.orElse(true)) {
                    examine(pair[0], pair[1]);
                  }
                  progress.accept(pair[0]);
                }));
  }

  private Optional<Boolean> meet(int permit, int deny, Node scope) {
    return says.get(permit)
        .flatMap(
            first ->
                says.get(deny)
                    .flatMap(
                        second ->
                            Meeting.of(
                                first, Outcome.PERMIT.code(), second, Outcome.DENY.code(), scope)));
  }

  private static Supplier<Conflict.Evidence> deferred(
      SymbolicModel model, Parent parent, int permit, int deny) {
    return Suppliers.memoize(
        () ->
            model
                .ask(
                    either ->
                        new ConflictFinder(either, parent, null).evidence(either, permit, deny))
                .flatMap(found -> found)
                .orElseThrow(BudgetExceededException::new));
  }

  /** The conflicts of some children with any other, and those among some more. */
  ParentConflicts find(Set<Integer> withAny, Set<Integer> among) {
    Set<Integer> all = ContiguousSet.closedOpen(0, parent.children().size());
    for (int first : Sets.union(withAny, among)) {
      for (int second : withAny.contains(first) ? all : Sets.difference(among, withAny)) {
        if (first != second) {
          examine(first, second);
        }
        if (withAny.contains(first) && !withAny.contains(second)) {
          examine(second, first);
        }
      }
    }
    return result();
  }

  private ParentConflicts result() {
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
    int[] outcomes = new int[children.size()];
    for (int i = 0; i < children.size() && children.size() > 1; i++) {
      Element child = children.get(i);
      // A child without a diagram may meet any other, and the solver will tell.
      Optional<Node> applies = diagrams.withinBudget(() -> model.outcomes().applies(child));
      sets.add(new Labelled(i, applies.filter(set -> !(set instanceof Gate)).orElse(Node.TRUE)));
      says.add(applies.map(unused -> model.outcomes().of(child)));
      outcomes[i] = says.get(i).map(Node::reachable).orElse(-1);
    }
    Set<Long> tried = new HashSet<>();
    Set<List<Integer>> groups = Overlaps.groups(sets);
    for (List<Integer> group : groups) {
      List<Integer> deniers =
          group.stream().filter(child -> canSay(outcomes[child], Outcome.DENY)).toList();
      for (int permit : group) {
        for (int deny : canSay(outcomes[permit], Outcome.PERMIT) ? deniers : List.<Integer>of()) {
          if (permit != deny
              && (groups.size() == 1 || tried.add((long) permit * children.size() + deny))
              && !visitor.test(permit, deny)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static boolean canSay(int outcomes, Outcome outcome) {
    return (outcomes >> outcome.code() & 1) != 0;
  }

  private void examine(int permitIndex, int denyIndex) {
    Element permit = parent.children().get(permitIndex);
    Element deny = parent.children().get(denyIndex);
    Conflict.Evidence old = known.get(List.of(permit, deny));
    if (old == null && unchanged.contains(permit) && unchanged.contains(deny)) {
      return;
    }
    Optional<Optional<Conflict.Evidence>> found =
        old != null
            ? Optional.of(Optional.of(old))
            : model.ask(either -> evidence(either, permitIndex, denyIndex));
    if (found.isEmpty()) {
      unanalysed.add(
          "whether " + permit.id() + " permits what " + deny.id() + " denies in " + parent.id());
    }
    found
        .flatMap(evidence -> evidence)
        .ifPresent(evidence -> add(permitIndex, denyIndex, Suppliers.ofInstance(evidence)));
  }

  private void add(int permit, int deny, Supplier<Conflict.Evidence> evidence) {
    boolean settled =
        parent.integration().filter(each -> !each.resolutions().isEmpty()).isPresent()
            && model
                .ask(
                    parent,
                    either ->
                        isSettled(
                            either, parent.children().get(permit), parent.children().get(deny)))
                .orElse(false);
    conflicts.add(new Conflict(parent, permit, deny, evidence, settled));
  }

  /**
   * One request of the conflict mostly shows that it is not, which spares the solver all the other
   * children.
   */
  private boolean isSettled(SymbolicModel model, Element permit, Element deny) {
    Node region = model.conflictSet(parent, permit, deny);
    Node covered =
        resolved.computeIfAbsent(
            model,
            unused ->
                model
                    .diagrams()
                    .any(
                        parent.integration().orElseThrow().resolutions().stream()
                            .map(resolution -> model.classSet(parent, resolution.pattern()))
                            .toList()));
    return (!(covered instanceof Gate) || Point.simplestIn(region).valueOf(covered) != 0)
        && model.diagrams().andNot(region, covered).isEmpty();
  }

  private Optional<Conflict.Evidence> evidence(SymbolicModel model, int permit, int deny) {
    Node region =
        model.conflictSet(parent, parent.children().get(permit), parent.children().get(deny));
    return region.isEmpty() ? Optional.empty() : Optional.of(evidence(model, permit, deny, region));
  }

  /** From some of a conflict's requests. */
  Conflict.Evidence evidence(SymbolicModel model, int permit, int deny, Node region) {
    Description.Cover cover = model.cover(region);
    Snapshot snapshot = model.snapshot();
    Proof proof =
        model.prove(
            Stream.concat(withRequiredAttributes(model, region).stream(), cover.points().stream())
                .toList(),
            replay ->
                snapshot.reaches(parent, replay.onStockEngine())
                    && snapshot.decideChild(parent, permit, replay.onStockEngine()).outcome()
                        == Outcome.PERMIT
                    && snapshot.decideChild(parent, deny, replay.onStockEngine()).outcome()
                        == Outcome.DENY);
    return new Conflict.Evidence(
        cover.describe(model.wording()),
        responsible(model, permit, cover),
        responsible(model, deny, cover),
        proof);
  }

  /**
   * A point where the other children have the attributes they insist on, so that the parent can
   * answer.
   */
  private Optional<Point> withRequiredAttributes(SymbolicModel model, Node region) {
    Node required = model.required(parent);
    Node narrowed = required.isLeaf() ? Node.FALSE : model.diagrams().and(region, required);
    return narrowed.isEmpty() ? Optional.empty() : Optional.of(Point.simplestIn(narrowed));
  }

  private List<Element> responsible(SymbolicModel model, int child, Description.Cover cover) {
    return cover.points().stream()
        .flatMap(point -> model.responsible(parent.children().get(child), point).stream())
        .distinct()
        .toList();
  }
}
