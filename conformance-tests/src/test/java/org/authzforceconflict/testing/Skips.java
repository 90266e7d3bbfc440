package org.authzforceconflict.testing;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/**
 * What tests were skipped for lack of. Each JVM of tests adds to one file, which the build deletes
 * before the tests and prints as its last line.
 */
public final class Skips {
  private Skips() {}

  /** Skips the running test. {@code need} says which tests need what, and how to get it. */
  public static synchronized void skip(String need) {
    String file = System.getProperty("skips.file");
    if (file != null) {
      try {
        Files.write(
            Path.of(file), List.of(need), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    abort(need);
  }

  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0]);
    System.out.println(
        Files.exists(file)
            ? Files.readAllLines(file).stream()
                .distinct()
                .sorted()
                .collect(joining("; ", "Skipped: ", ". See docs/development.md."))
            : "No test was skipped for lack of data, a browser or the Server's WAR.");
  }
}
