package org.authzforceconflict.internal.diagram;

import org.jspecify.annotations.Nullable;

/**
 * Something that a diagram branches on. Its edges are numbered from 0. Variables are compared by
 * identity.
 */
public abstract class Variable {
  private final long rank;

  /** Variables of lower rank are nearer the top of a diagram. No two may share a rank. */
  protected Variable(long rank) {
    this.rank = rank;
  }

  /** What ties this variable to others; null if it is free. */
  public @Nullable Theory theory() {
    return null;
  }

  /** Whether its theory works it out from others, so that a path through it may be no real one. */
  public boolean isDefined() {
    return false;
  }

  public final long rank() {
    return rank;
  }
}
