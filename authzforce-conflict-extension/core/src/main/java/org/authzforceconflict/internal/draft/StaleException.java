package org.authzforceconflict.internal.draft;

import java.nio.file.Path;

/** The policies have changed since an edit was prepared. Nothing was written. */
public final class StaleException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StaleException(Path file) {
    this(file.getFileName() + " has changed since it was read");
  }

  public StaleException(String what) {
    super(what + "; nothing was written");
  }
}
