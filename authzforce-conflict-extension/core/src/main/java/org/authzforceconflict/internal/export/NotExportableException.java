package org.authzforceconflict.internal.export;

/** Something has no form in plain XACML, or too large a one. */
final class NotExportableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotExportableException(String reason) {
    super(reason);
  }
}
