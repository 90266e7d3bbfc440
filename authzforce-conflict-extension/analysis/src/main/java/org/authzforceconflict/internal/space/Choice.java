package org.authzforceconflict.internal.space;

import org.authzforceconflict.internal.diagram.Solver;
import org.authzforceconflict.internal.diagram.Variable;

/** A variable of a theory's own, which no diagram of a policy has. */
public final class Choice extends Variable {
  private final int from;
  private final int to;

  /** One whose plainest edge is 0. */
  Choice(long rank) {
    this(rank, 0, 1);
  }

  /** One whose plainest edges are those from {@code from} up to but not including {@code to}. */
  Choice(long rank, int from, int to) {
    super(rank);
    this.from = from;
    this.to = to;
  }

  /** That it should take one of the edges that make for a plain witness. */
  public Solver.Wish wish(int priority) {
    return new Solver.Wish(priority, this, from, to);
  }
}
