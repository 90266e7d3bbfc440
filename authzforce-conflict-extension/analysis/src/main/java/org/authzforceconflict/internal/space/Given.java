package org.authzforceconflict.internal.space;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Variable;

/**
 * What the reader of a description knows of the requests already, so that it need not be said
 * again.
 */
public final class Given {
  private final RequestSpace space;
  private final Node set;
  private final Set<Variable> support;
  private final Map<List<Object>, Boolean> possible = new HashMap<>();

  public Given(RequestSpace space, Node set) {
    this.space = space;
    this.set = set;
    this.support = set.support();
  }

  public RequestSpace space() {
    return space;
  }

  /** The requests of which it is true. */
  public Node set() {
    return set;
  }

  /**
   * A part of those, together with all other requests. A description of the part may take those in.
   */
  public Node around(Node part) {
    return set.isLeaf() ? part : space.diagrams().or(part, space.diagrams().not(set));
  }

  /** Clears the edges that none of its requests takes. */
  public void narrow(Variable variable, BitSet edges) {
    if (support.contains(variable)) {
      edges.stream().filter(edge -> !allows(variable, edge)).boxed().toList().forEach(edges::clear);
    }
  }

  private boolean allows(Variable variable, int edge) {
    return possible.computeIfAbsent(
        List.of(variable, edge),
        unused -> {
          BitSet only = new BitSet();
          only.set(edge);
          return !space.diagrams().and(set, space.onEdges(variable, only)).isEmpty();
        });
  }
}
