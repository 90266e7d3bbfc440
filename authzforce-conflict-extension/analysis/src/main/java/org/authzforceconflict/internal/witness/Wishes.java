package org.authzforceconflict.internal.witness;

import java.util.List;
import org.authzforceconflict.internal.diagram.Solver;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.space.Axis;
import org.authzforceconflict.internal.space.Choice;

/** What makes a point simple, for the solver: the least luck first, then the fewest values. */
final class Wishes {
  private static final int NO_MISHAP = 0;
  private static final int A_CLOCK = 1;
  private static final int NO_FAILURE = 2;
  private static final int ABSENT = 3;
  private static final int ONE_VALUE = 4;
  private static final int FEW_VALUES = 5;

  private Wishes() {}

  static List<Solver.Wish> of(Variable variable) {
    if (variable instanceof Axis.Unknown unknown) {
      return List.of(
          unknown.doubt().kind().isMishap()
              ? new Solver.Wish(NO_MISHAP, variable, 0, 1)
              : new Solver.Wish(NO_FAILURE, variable, 0, unknown.doubt().failure()));
    }
    if (variable instanceof Axis.Head head) {
      return List.of(
          head.isFilledIn()
              ? new Solver.Wish(A_CLOCK, head, Axis.Head.SEVERAL, Integer.MAX_VALUE)
              : new Solver.Wish(ABSENT, head, 0, 1),
          new Solver.Wish(ONE_VALUE, head, Axis.Head.FIRST_CELL, Integer.MAX_VALUE));
    }
    return List.of(
        variable instanceof Choice choice
            ? choice.wish(FEW_VALUES)
            : new Solver.Wish(FEW_VALUES, variable, 0, 1));
  }
}
