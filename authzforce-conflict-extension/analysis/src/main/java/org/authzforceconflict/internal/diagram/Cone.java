package org.authzforceconflict.internal.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A node and all those below it, each after those that it is made of. */
public final class Cone {
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> positions = new HashMap<>();
  private final Map<Variable, Integer> variables = new LinkedHashMap<>();

  /** For each node, the positions of its operands or runs; and the number of its variable. */
  private final List<int[]> below = new ArrayList<>();

  private final List<Integer> variableOf = new ArrayList<>();

  public Cone(Node top) {
    add(top);
  }

  private int add(Node node) {
    Integer known = positions.get(node);
    if (known != null) {
      return known;
    }
    Node[] parts = node instanceof Gate gate ? new Node[] {gate.left(), gate.right()} : node.next;
    int variable =
        node.isLeaf() || node instanceof Gate
            ? -1
            : variables.computeIfAbsent(node.variable(), unused -> variables.size());
    int[] places = new int[parts.length];
    Arrays.setAll(places, i -> add(parts[i]));
    positions.put(node, nodes.size());
    nodes.add(node);
    below.add(places);
    variableOf.add(variable);
    return nodes.size() - 1;
  }

  public int size() {
    return nodes.size();
  }

  public Set<Variable> variables() {
    return Collections.unmodifiableSet(variables.keySet());
  }

  /**
   * Whether the node is sure not to be 0 while each variable takes one of its given edges, or any
   * if it has none. It looks at each node once, so under a gate it may say no where a search would
   * say yes.
   */
  public boolean holdsThroughout(Map<Variable, BitSet> edges) {
    @Nullable BitSet[] allowed = variables.keySet().stream().map(edges::get).toArray(BitSet[]::new);
    int[] values = new int[nodes.size()];
    for (int i = 0; i < values.length; i++) {
      Node node = nodes.get(i);
      int[] parts = below.get(i);
      if (node instanceof Gate gate) {
        values[i] = gate.operation().results(values[parts[0]], values[parts[1]]);
      } else if (node.isLeaf()) {
        values[i] = node.reachable();
      } else {
        BitSet chosen = allowed[variableOf.get(i)];
        for (int run = 0; run < parts.length; run++) {
          int first = chosen == null ? node.start(run) : chosen.nextSetBit(node.start(run));
          values[i] |= first >= 0 && first < node.end(run) ? values[parts[run]] : 0;
        }
      }
    }
    return (values[values.length - 1] & 1) == 0;
  }

  /**
   * Takes as many of some steps as it can, trying them in bulk.
   *
   * @param attempt takes all of the steps, or none and returns false
   */
  public static <T> void asManyAsPossible(List<T> steps, Predicate<List<T>> attempt) {
    if (!steps.isEmpty() && !attempt.test(steps) && steps.size() > 1) {
      asManyAsPossible(steps.subList(0, steps.size() / 2), attempt);
      asManyAsPossible(steps.subList(steps.size() / 2, steps.size()), attempt);
    }
  }
}
