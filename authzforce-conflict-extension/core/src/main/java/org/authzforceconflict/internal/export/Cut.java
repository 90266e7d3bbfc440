package org.authzforceconflict.internal.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;

/**
 * A level at which a diagram is narrow. Written from the top down, a formula repeats what is below
 * a node for each path to it. Cut there, it repeats only the top, once for each exit.
 *
 * @param rank of the first variable below the cut
 * @param exits the nodes at which paths leave the top, but for the empty set
 */
record Cut(long rank, List<Node> exits) {
  private static final int MAX_EXITS = 24;

  /** A cut must promise to leave no more than this share of the formula. */
  private static final double WORTHWHILE = 0.7;

  boolean isAbove(Node node) {
    return !node.isLeaf() && node.variable().rank() < rank;
  }

  /** The cut that promises the shortest formula, if any is worth making. */
  static Optional<Cut> best(Node set, Diagrams diagrams) {
    Map<Node, Double> unfolded = new HashMap<>();
    double shortest = WORTHWHILE * unfolded(set, unfolded);
    diagrams.spend(unfolded.size());
    List<Node> nodes = new ArrayList<>();
    addInner(set, new HashSet<>(), nodes);
    nodes.sort(Comparator.comparingLong(node -> node.variable().rank()));
    Map<Node, Double> paths = new HashMap<>(Map.of(set, 1.0));
    Set<Node> exits = new LinkedHashSet<>();
    Optional<Cut> best = Optional.empty();
    double top = 0;
    long level = set.variable().rank();
    for (Node node : nodes) {
      if (node.variable().rank() > level && exits.size() <= MAX_EXITS) {
        double length = 0;
        for (Node exit : exits) {
          length += top + unfolded(exit, unfolded);
        }
        if (length < shortest) {
          shortest = length;
          best = Optional.of(new Cut(node.variable().rank(), List.copyOf(exits)));
        }
      }
      level = node.variable().rank();
      double reaching = paths.getOrDefault(node, 0.0);
      top += reaching;
      exits.remove(node);
      for (Node next : successors(node)) {
        exits.add(next);
        paths.merge(next, reaching, Double::sum);
      }
    }
    return best;
  }

  /** The exits and all their intersections, unless those are far more. */
  Optional<Cut> withIntersections(Diagrams diagrams) {
    List<Node> all = new ArrayList<>(exits);
    for (int i = 0; i < all.size(); i++) {
      for (int j = 0; j < i; j++) {
        Node both = diagrams.and(all.get(i), all.get(j));
        if (!both.isEmpty() && !all.contains(both)) {
          all.add(both);
        }
      }
      if (all.size() > 2 * exits.size()) {
        return Optional.empty();
      }
    }
    return Optional.of(new Cut(rank, all));
  }

  /** How many nodes there would be if none were shared. */
  private static double unfolded(Node node, Map<Node, Double> known) {
    Double size = node.isLeaf() ? Double.valueOf(0) : known.get(node);
    if (size == null) {
      size = 1.0;
      for (Node next : successors(node)) {
        size += unfolded(next, known);
      }
      known.put(node, size);
    }
    return size;
  }

  private static void addInner(Node node, Set<Node> seen, List<Node> nodes) {
    if (!node.isLeaf() && seen.add(node)) {
      nodes.add(node);
      successors(node).forEach(next -> addInner(next, seen, nodes));
    }
  }

  private static List<Node> successors(Node node) {
    return IntStream.range(0, node.runs())
        .mapToObj(node::next)
        .filter(next -> !next.isEmpty())
        .distinct()
        .toList();
  }
}
