package org.authzforceconflict.internal.analysis;

import static java.util.stream.Collectors.toCollection;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Labelled;
import org.authzforceconflict.internal.diagram.Overlaps;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;

/**
 * Two children of one parent that apply to the same request and never contradict each other.
 *
 * @param members their positions, ascending
 */
public record Overlap(Parent parent, List<Integer> members) {
  /** Pairs grow with the square of the children, and nobody reads this many. */
  private static final int MAX_TRIED = 100_000;

  /**
   * The overlaps of an analysis.
   *
   * @param complete false if there may be more
   */
  public record All(List<Overlap> list, boolean complete) {}

  public static All in(Analysis analysis) {
    SymbolicModel model = analysis.model();
    List<Overlap> found = new ArrayList<>();
    AtomicInteger left = new AtomicInteger(MAX_TRIED);
    boolean complete = analysis.unanalysed().isEmpty();
    for (Parent parent : analysis.tree().parents()) {
      Set<List<Integer>> done =
          analysis.conflicts(parent).stream()
              .map(Conflict::members)
              .collect(toCollection(HashSet::new));
      complete &= model.attempt(() -> search(model, parent, done, left, found)).orElse(false);
    }
    return new All(List.copyOf(found), complete);
  }

  private static boolean search(
      SymbolicModel model,
      Parent parent,
      Set<List<Integer>> done,
      AtomicInteger left,
      List<Overlap> found) {
    Diagrams diagrams = model.diagrams();
    List<Labelled> sets =
        IntStream.range(0, parent.children().size())
            .mapToObj(
                child ->
                    new Labelled(child, model.outcomes().applies(parent.children().get(child))))
            .toList();
    for (List<Integer> group : Overlaps.groups(sets)) {
      for (int i = 0; i < group.size(); i++) {
        for (int second : group.subList(i + 1, group.size())) {
          List<Integer> pair = List.of(group.get(i), second);
          if (!done.add(pair)) {
            continue;
          }
          if (left.decrementAndGet() < 0) {
            return false;
          }
          if (!diagrams
              .and(
                  diagrams.and(sets.get(group.get(i)).set(), sets.get(second).set()),
                  model.scope(parent))
              .isEmpty()) {
            found.add(new Overlap(parent, pair));
          }
        }
      }
    }
    return true;
  }

  public List<Element> children() {
    return Lists.transform(members, parent.children()::get);
  }
}
