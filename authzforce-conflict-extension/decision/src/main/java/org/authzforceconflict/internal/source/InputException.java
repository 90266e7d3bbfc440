package org.authzforceconflict.internal.source;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Bad input. It is an {@link IllegalArgumentException} because AuthzForce expects that of a bad
 * policy.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  public InputException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public InputException(Location location, String message) {
    this(List.of(new Problem(location, message)));
  }

  public InputException(Path file, IOException failure) {
    this(List.of(Problem.of(file, failure)));
  }

  public List<Problem> problems() {
    return problems;
  }
}
