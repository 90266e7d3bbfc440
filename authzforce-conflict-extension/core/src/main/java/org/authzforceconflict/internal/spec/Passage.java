package org.authzforceconflict.internal.spec;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;

/**
 * A piece of a spec file.
 *
 * @param source the whole file
 * @param start where the piece is written in that
 * @param text what it says, without YAML's quotes and folding
 */
record Passage(Path file, String source, int start, String text) {
  Location location() {
    return problem(0, "").location();
  }

  InputException fault(String message) {
    return new InputException(List.of(problem(0, message)));
  }

  /** Does something with the text, and puts a fault in it at its place in the file. */
  <T> T read(Function<String, T> reader) {
    try {
      return reader.apply(text);
    } catch (ExpressionException e) {
      throw new InputException(List.of(problem(e.offset(), e.reason())));
    }
  }

  /**
   * A problem at a position in the text. Quotes, escapes and line breaks make the source longer, so
   * the two are walked in step.
   */
  Problem problem(int offset, String message) {
    int at = start;
    for (int i = 0; i <= offset && i < text.length(); i++) {
      int found = Character.isWhitespace(text.charAt(i)) ? -1 : source.indexOf(text.charAt(i), at);
      at = found < 0 ? at : i < offset ? found + 1 : found;
    }
    List<String> lines =
        (source.substring(0, Math.min(at, source.length())) + "^").lines().toList();
    String last = Iterables.getLast(lines);
    return new Problem(
        new Location(file, lines.size()),
        "column " + last.codePointCount(0, last.length()) + ": " + message);
  }
}
