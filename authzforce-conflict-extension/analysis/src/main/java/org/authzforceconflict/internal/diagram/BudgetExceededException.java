package org.authzforceconflict.internal.diagram;

/** A piece of analysis needed more steps than it was allowed. */
public final class BudgetExceededException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BudgetExceededException() {
    super("its diagram is too large", null, false, false);
  }
}
