package org.authzforceconflict.internal.export;

import org.authzforceconflict.internal.diagram.BudgetExceededException;

/** One form of a document is too large. Another may not be. */
final class TooLargeException extends NotExportableException {
  private static final long serialVersionUID = 1;

  TooLargeException(String reason) {
    super(reason + "; --single-valued ID for each attribute that has one value makes it smaller");
  }

  TooLargeException(BudgetExceededException cause) {
    this(String.valueOf(cause.getMessage()));
  }
}
