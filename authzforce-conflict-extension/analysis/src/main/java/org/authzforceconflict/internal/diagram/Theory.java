package org.authzforceconflict.internal.diagram;

/**
 * Ties some variables together, through variables of its own that no diagram has. Whatever edges
 * its variables take that are not {@linkplain Variable#isDefined defined}, the rest can be chosen
 * to fit.
 */
public interface Theory {
  /** The set where all its variables fit together. */
  Node facts();

  Solver solver();
}
