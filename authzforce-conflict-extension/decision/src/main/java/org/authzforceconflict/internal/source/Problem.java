package org.authzforceconflict.internal.source;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Something wrong with the input, or worth a warning, and where it is. */
public record Problem(Location location, String message) {
  /** An I/O failure in plain words. */
  public static Problem of(Path file, IOException failure) {
    String cause;
    if (failure instanceof NoSuchFileException) {
      cause = "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (failure instanceof FileSystemLoopException) {
      cause = "symbolic links form a loop";
    } else if (failure instanceof FileAlreadyExistsException exists) {
      cause = exists.getFile() + " is in the way";
    } else if (failure instanceof FileSystemException system && system.getReason() != null) {
      cause = system.getReason();
    } else {
      cause = String.valueOf(failure.getMessage());
    }
    return new Problem(Location.of(file), cause);
  }

  @Override
  public String toString() {
    return location + ": " + message;
  }
}
