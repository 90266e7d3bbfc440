package org.authzforceconflict.internal.source;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bad input. It is an {@link IllegalArgumentException} because AuthzForce expects that of a bad
 * policy.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  private final @Nullable String hint;

  public InputException(List<Problem> problems) {
    this(problems, null);
  }

  private InputException(List<Problem> problems, @Nullable String hint) {
    super(problems.stream().map(Problem::toString).collect(joining("\n")));
    this.problems = List.copyOf(problems);
    this.hint = hint;
  }

  public InputException(Location location, String message) {
    this(List.of(new Problem(location, message)));
  }

  public InputException(Path file, IOException failure) {
    this(List.of(Problem.of(file, failure)));
  }

  /** The same with a sentence on what the user could do. */
  public InputException withHint(String sentence) {
    return new InputException(problems, sentence);
  }

  public Optional<String> hint() {
    return Optional.ofNullable(hint);
  }

  public List<Problem> problems() {
    return problems;
  }
}
