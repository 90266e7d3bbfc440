package org.authzforceconflict.internal.diagram;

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

  public final long rank() {
    return rank;
  }
}
