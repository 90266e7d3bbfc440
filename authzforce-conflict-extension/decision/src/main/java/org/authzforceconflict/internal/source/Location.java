package org.authzforceconflict.internal.source;

import java.nio.file.Path;

/**
 * A place in a file.
 *
 * @param line counted from 1, or 0 for the file as a whole
 */
public record Location(Path file, int line) {
  public static Location of(Path file) {
    return new Location(file, 0);
  }

  @Override
  public String toString() {
    return line > 0 ? file + ":" + line : file.toString();
  }
}
