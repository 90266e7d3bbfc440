package org.authzforceconflict.internal.analysis;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.space.Axis;
import org.authzforceconflict.internal.witness.Point;
import org.jspecify.annotations.Nullable;

/**
 * Classes that are too entangled to count. The solver finds them one by one, each from the simplest
 * request that is in none of those before it. So they come in the same order every time, and mostly
 * the small ones first.
 */
public final class FoundClasses implements Classes {
  /** Every class before an offset has to be found. */
  public static final int FURTHEST = 10_000;

  private static final int SEARCHES = 8;

  private final SymbolicModel whole;
  private final Parent parent;
  private final Map<List<Integer>, Search> searches = new HashMap<>();

  FoundClasses(SymbolicModel model, Parent parent) {
    this.whole = model;
    this.parent = parent;
  }

  /** Throws {@link InputException} for a page that is too far on. */
  @Override
  public Listing list(List<Integer> holding, BigInteger offset, int limit) {
    if (offset.compareTo(BigInteger.valueOf(FURTHEST)) > 0) {
      throw new InputException(
          whole.tree().location(parent),
          "the classes of %s are too entangled to count, so a page can start at %d at most; name one class instead"
              .formatted(parent.id(), FURTHEST));
    }
    int end = (int) Math.min(offset.longValue() + limit, 2L * FURTHEST);
    return whole.compute(
        () -> {
          Search search = search(holding);
          boolean more = search.goPast(end);
          List<List<Integer>> found = search.found;
          return new Listing(
              List.copyOf(
                  found.subList(
                      Math.min(offset.intValue(), found.size()), Math.min(end, found.size()))),
              BigInteger.valueOf(found.size()),
              more);
        });
  }

  @Override
  public boolean isExact() {
    return whole.compute(
        () -> search(List.of()).model.attempt(() -> search(List.of()).isExact()).orElse(false));
  }

  private Search search(List<Integer> holding) {
    if (searches.size() >= SEARCHES && !searches.containsKey(holding)) {
      searches.clear();
    }
    return searches.computeIfAbsent(holding, Search::new);
  }

  /** It has a model to itself, since what a solver finds depends on what it was asked before. */
  private final class Search {
    final SymbolicModel model = whole.anew(Way.SOLVER);
    final List<List<Integer>> found = new ArrayList<>();
    private final List<Integer> holding;
    private @Nullable Node left;

    Search(List<Integer> holding) {
      this.holding = holding;
    }

    boolean isExact() {
      return Stream.concat(
              Stream.of(model.scope(parent)),
              parent.children().stream().map(model.outcomes()::applies))
          .flatMap(set -> set.support().stream())
          .noneMatch(Axis::isInDoubt);
    }

    /** Finds more classes than this, and returns whether there are so many, or may be. */
    boolean goPast(int count) {
      while (found.size() <= count) {
        Optional<Boolean> next = model.attempt(this::findNext);
        if (!next.orElse(false)) {
          return next.isEmpty();
        }
      }
      return true;
    }

    private boolean findNext() {
      // First, so that the point has an edge for each of their variables.
      List<Node> outcomes = parent.children().stream().map(model.outcomes()::of).toList();
      Node open = left == null ? model.classSet(parent, new ClassPattern(holding, true)) : left;
      if (open.isEmpty()) {
        return false;
      }
      Point point = Point.anySimpleIn(open);
      List<Integer> members =
          IntStream.range(0, parent.children().size())
              .filter(child -> point.valueOf(outcomes.get(child)) != 0)
              .boxed()
              .toList();
      left =
          model.diagrams().andNot(open, model.classSet(parent, new ClassPattern(members, false)));
      return found.add(members);
    }
  }
}
