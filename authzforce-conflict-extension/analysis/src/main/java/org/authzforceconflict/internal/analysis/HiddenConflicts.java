package org.authzforceconflict.internal.analysis;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.witness.Point;

/**
 * The guesses whose lifting would add conflicts. With these declared, lifting all the others adds
 * none.
 *
 * @param complete false if the search gave up, so that other guesses may hide conflicts too
 */
public record HiddenConflicts(List<Guess> guesses, boolean complete) {
  /** Without its guesses a large set can have far more pairs that meet than with them. */
  private static final int MAX_PAIRS = 200_000;

  static HiddenConflicts in(Analysis analysis) {
    Search search = new Search(analysis);
    List<Guess> all = analysis.model().space().premises().guesses();
    List<Guess> found = new ArrayList<>();
    while (found.size() < all.size()) {
      SymbolicModel lifted =
          SymbolicModel.of(analysis.snapshot(), analysis.vocabulary().lifted().granting(found));
      if (!found.addAll(lifted.compute(() -> search.next(lifted)))) {
        break;
      }
    }
    return new HiddenConflicts(
        all.stream().filter(found::contains).toList(),
        search.complete || found.size() == all.size());
  }

  /**
   * Goes through the parents once: one that has no further conflict has none in a narrower space.
   */
  private static final class Search {
    private final Analysis analysis;
    private final Deque<Parent> left;
    private boolean complete = true;
    private int pairsLeft = MAX_PAIRS;

    Search(Analysis analysis) {
      this.analysis = analysis;
      // Policies first: their diagrams are the small ones.
      this.left =
          analysis.tree().parents().stream()
              .sorted(Comparator.comparing(parent -> !parent.holdsRules()))
              .collect(toCollection(ArrayDeque::new));
    }

    /** The guesses that the next further conflict goes against; empty if there is none. */
    List<Guess> next(SymbolicModel lifted) {
      List<Guess> broken = new ArrayList<>();
      while (!left.isEmpty()) {
        Parent parent = left.getFirst();
        Set<List<Integer>> known =
            analysis.conflicts(parent).stream()
                .map(each -> List.of(each.permitIndex(), each.denyIndex()))
                .collect(toSet());
        boolean all =
            new ConflictFinder(lifted, parent, null)
                .eachPair(
                    (permit, deny) ->
                        known.contains(List.of(permit, deny))
                            || (pairsLeft-- > 0
                                && !broken.addAll(brokenBy(lifted, parent, permit, deny))));
        if (!broken.isEmpty()) {
          break;
        }
        complete &= all;
        left.removeFirst();
      }
      return broken;
    }

    private List<Guess> brokenBy(SymbolicModel lifted, Parent parent, int permit, int deny) {
      Optional<List<Guess>> broken =
          lifted.ask(
              model -> {
                Node set =
                    model.conflictSet(
                        parent, parent.children().get(permit), parent.children().get(deny));
                return set.isEmpty() ? List.of() : Point.simplestIn(set).breaks(model.space());
              });
      complete &= broken.isPresent();
      return broken.orElse(List.of());
    }
  }
}
