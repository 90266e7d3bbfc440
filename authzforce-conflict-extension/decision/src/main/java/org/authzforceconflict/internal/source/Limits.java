package org.authzforceconflict.internal.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Bounds on the input, far above real use. They are listed in docs/limits.md. */
public final class Limits {
  public static final int FILE_BYTES = 256 << 20;
  public static final int XML_DEPTH = 200;
  public static final int POLICY_DEPTH = 100;
  public static final int VARIABLE_DEPTH = 300;
  public static final int CHILDREN = 100_000;
  public static final long POLICY_PATHS = 10_000_000;
  public static final int EXPRESSION_LENGTH = 1_000_000;
  public static final int EXPRESSION_DEPTH = 100;
  public static final int REGEX_LENGTH = 10_000;
  public static final int REGEX_DEPTH = 100;

  private Limits() {}

  /** Throws {@link IllegalArgumentException} for a regular expression that is too large. */
  public static void checkRegex(String regex) {
    if (regex.length() > REGEX_LENGTH) {
      throw new IllegalArgumentException(
          "a regular expression has %d characters; the limit is %d"
              .formatted(regex.length(), REGEX_LENGTH));
    }
    if (RegexShape.of(regex).depth() > REGEX_DEPTH) {
      throw new IllegalArgumentException(
          "a regular expression is nested more than " + REGEX_DEPTH + " deep");
    }
  }

  /** The bytes of a file, unless it is too large. */
  public static byte[] read(Path file) {
    return read(file, FILE_BYTES);
  }

  public static byte[] read(Path file, int limit) {
    try {
      long size = Files.size(file);
      if (size > limit) {
        throw new InputException(
            Location.of(file),
            "the file has %d MiB; the limit is %d MiB".formatted(size >> 20, limit >> 20));
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }
}
