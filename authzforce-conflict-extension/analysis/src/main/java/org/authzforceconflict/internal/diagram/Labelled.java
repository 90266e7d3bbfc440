package org.authzforceconflict.internal.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A set with a number that names it. */
public record Labelled(int label, Node set) {

  /**
   * Cuts some sets along their topmost variable. For each run of edges that they all treat alike,
   * the visitor gets what is left of the sets that are not empty there, in their order. The work
   * grows with what is left, not with the number of edges.
   */
  static void split(List<Labelled> sets, Consumer<List<Labelled>> visitor) {
    long top = sets.stream().mapToLong(each -> each.set.rank).min().orElseThrow();
    record Change(int position, Node to) {}
    SortedMap<Integer, List<Change>> changes = new TreeMap<>();
    SortedMap<Integer, Labelled> current = new TreeMap<>();
    for (int i = 0; i < sets.size(); i++) {
      Node set = sets.get(i).set;
      if (set.rank != top) {
        current.put(i, sets.get(i));
      }
      for (int run = 0; set.rank == top && run < set.runs(); run++) {
        changes
            .computeIfAbsent(set.start(run), edge -> new ArrayList<>())
            .add(new Change(i, set.next(run)));
      }
    }
    for (List<Change> atEdge : changes.values()) {
      for (Change change : atEdge) {
        if (change.to.isFalse()) {
          current.remove(change.position);
        } else {
          current.put(change.position, new Labelled(sets.get(change.position).label, change.to));
        }
      }
      visitor.accept(new ArrayList<>(current.values()));
    }
  }
}
