package org.authzforceconflict.internal.diagram;

/** How questions about sets are answered. The same {@link Node} operations serve both ways. */
public enum Way {
  /**
   * Every set is worked out into a diagram. That can grow exponentially, but shows all of the set
   * at once.
   */
  DIAGRAMS,
  /**
   * Sets stay {@link Gate}s over small diagrams, and a SAT solver answers each question. They
   * cannot be counted.
   */
  SOLVER
}
