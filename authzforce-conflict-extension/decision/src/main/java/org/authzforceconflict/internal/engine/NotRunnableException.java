package org.authzforceconflict.internal.engine;

/**
 * Evaluation reached a function, datatype, selector or algorithm that this engine does not have.
 */
public final class NotRunnableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotRunnableException(String reason) {
    super(reason, null, false, false);
  }
}
