package org.authzforceconflict.internal.tables;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;

/**
 * A table as it is written.
 *
 * @param headings the first is that of the column that names the rows
 * @param decimalComma whether it comes from a place where a comma in a number is its point
 */
record Sheet(Path file, List<Heading> headings, List<Line> rows, boolean decimalComma) {
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");

  /** {@code place} says where the column is; empty if only its name does. */
  record Heading(String text, String place, int line) {}

  /**
   * One row.
   *
   * @param number as a spreadsheet counts it
   * @param line in the file, or 0
   * @param cells the values under each heading
   */
  record Line(int number, int line, List<List<String>> cells) {}

  /** The values in the text of a cell. */
  static List<String> values(String cell) {
    return Splitter.on('|')
        .trimResults(CharMatcher.whitespace())
        .omitEmptyStrings()
        .splitToList(cell);
  }

  /** Whether two texts have the same letters and digits, in any case or width. */
  static boolean looksLike(String one, String other) {
    return !letters(one).isEmpty() && letters(one).equals(letters(other));
  }

  static String letters(String text) {
    return Values.fold(
        NO_LETTER.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll(""));
  }

  Problem at(Line row, int column, String message) {
    return new Problem(
        new Location(file, row.line), "row " + row.number + ", " + name(column) + ": " + message);
  }

  Problem at(int column, String message) {
    return new Problem(
        new Location(file, headings.get(column).line), name(column) + ": " + message);
  }

  private String name(int column) {
    Heading heading = headings.get(column);
    return "column "
        + (heading.place.isEmpty()
            ? heading.text
            : heading.text.isEmpty() ? heading.place : heading.place + " (" + heading.text + ")");
  }
}
