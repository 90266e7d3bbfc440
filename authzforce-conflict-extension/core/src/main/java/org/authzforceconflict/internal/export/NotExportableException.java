package org.authzforceconflict.internal.export;

/** Something has no form in plain XACML. */
sealed class NotExportableException extends RuntimeException permits TooLargeException {
  private static final long serialVersionUID = 1;

  NotExportableException(String reason) {
    super(reason);
  }
}
