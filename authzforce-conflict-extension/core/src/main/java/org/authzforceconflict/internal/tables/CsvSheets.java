package org.authzforceconflict.internal.tables;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Bytes;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.source.EncodedText;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;

/**
 * Reads CSV as spreadsheets save it: in any of their encodings and separators, under a title, and
 * with empty rows and columns.
 */
final class CsvSheets {
  private static final Pattern NAMED_SEPARATOR = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?\\R");
  private static final String SEPARATORS = ",;\t";

  /** The headings are among the first so many rows that are not empty. */
  private static final int TITLE_ROWS = 10;

  private final Path file;
  private final String text;
  private final Predicate<String> isKnown;

  private record Written(int number, int line, List<String> cells) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /** The rows that are not empty, up to the first fault. */
  private record Reading(List<Written> list, Optional<InputException> fault) {}

  /** A guess at how the file is laid out, with how many of the headings are then known. */
  private record Layout(char separator, Written headings, long known) {}

  private CsvSheets(Path file, String text, Predicate<String> isKnown) {
    this.file = file;
    this.text = text;
    this.isKnown = isKnown;
  }

  /**
   * {@code isKnown} says which headings are to be expected. They tell the separator, and a title
   * from the headings.
   */
  static Sheet read(
      Path file, byte[] bytes, Predicate<String> isKnown, Consumer<Problem> warnings) {
    String text = decode(file, bytes, warnings);
    Matcher named = NAMED_SEPARATOR.matcher(text);
    return named.lookingAt()
        ? new CsvSheets(file, "\n" + text.substring(named.end()), isKnown)
            .sheet(named.group(1), warnings)
        : new CsvSheets(file, text, isKnown).sheet(SEPARATORS, warnings);
  }

  private static String decode(Path file, byte[] bytes, Consumer<Problem> warnings) {
    String start = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
    if (start.equals("PK\3\4") || start.startsWith("\u00D0\u00CF")) {
      throw new InputException(
          Location.of(file), "this is a workbook or an archive; save the sheet as CSV");
    }
    try {
      return EncodedText.decode(file, bytes).withoutMark();
    } catch (InputException e) {
      if (Bytes.contains(bytes, (byte) 0) || start.startsWith("\u00EF\u00BB\u00BF")) {
        throw e;
      }
      warnings.accept(
          new Problem(
              Location.of(file),
              "this is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as"
                  + " UTF-8"));
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private Sheet sheet(String separators, Consumer<Problem> warnings) {
    Layout layout =
        separators
            .chars()
            .mapToObj(separator -> layout((char) separator))
            .flatMap(Optional::stream)
            .max(
                Comparator.comparingLong(Layout::known)
                    .thenComparingLong(each -> each.headings.filled()))
            .orElseThrow(
                () ->
                    records(separators.charAt(0), 1)
                        .fault
                        .orElseGet(
                            () ->
                                new InputException(
                                    Location.of(file),
                                    "the table is empty; it needs a row of headings and a row for"
                                        + " each entry")));
    Reading read = records(layout.separator, Integer.MAX_VALUE);
    if (read.fault.isPresent()) {
      throw read.fault.get();
    }
    List<Written> records = read.list;
    List<Written> rows =
        records.stream().filter(each -> each.number > layout.headings.number).toList();
    records.stream()
        .filter(each -> each.number < layout.headings.number && each.filled() > 1)
        .forEach(
            title ->
                warnings.accept(
                    new Problem(
                        new Location(file, title.line),
                        "row "
                            + title.number
                            + " is above the headings, so it is taken for a title")));
    checkQuotes(Iterables.getLast(records), layout.separator);
    int lastHeading =
        IntStream.range(0, layout.headings.cells.size())
            .filter(column -> !layout.headings.cell(column).isEmpty())
            .max()
            .orElseThrow();
    List<Written> cutShort = rows.stream().filter(row -> row.cells.size() <= lastHeading).toList();
    if (!cutShort.isEmpty()) {
      warnings.accept(
          new Problem(
              new Location(file, cutShort.get(0).line),
              "row %d%s fewer cells than there are headings; if one is missing before the end, the values after it are in the wrong columns"
                  .formatted(
                      cutShort.get(0).number,
                      cutShort.size() == 1
                          ? " has"
                          : " and " + (cutShort.size() - 1) + " more have")));
    }
    int width = records.stream().mapToInt(each -> each.cells.size()).max().orElseThrow();
    List<Integer> columns =
        IntStream.range(0, width)
            .filter(
                column ->
                    !layout.headings.cell(column).isEmpty()
                        || rows.stream().anyMatch(row -> !row.cell(column).isEmpty()))
            .boxed()
            .toList();
    return new Sheet(
        file,
        columns.stream()
            .map(
                column ->
                    new Sheet.Heading(
                        layout.headings.cell(column), letters(column), layout.headings.line))
            .toList(),
        rows.stream()
            .map(
                row ->
                    new Sheet.Line(
                        row.number,
                        row.line,
                        columns.stream().map(column -> Sheet.values(row.cell(column))).toList()))
            .toList(),
        layout.separator == ';');
  }

  /**
   * Of the first rows, the headings are the one with the most known ones, and then the fullest. A
   * title can be one such word too.
   */
  private Optional<Layout> layout(char separator) {
    List<Layout> first =
        records(separator, TITLE_ROWS).list.stream()
            .map(row -> new Layout(separator, row, row.cells.stream().filter(isKnown).count()))
            .toList();
    Optional<Layout> best =
        first.stream()
            .max(
                Comparator.comparingLong(Layout::known)
                    .thenComparingLong(
                        each -> each.known == 0 ? Math.min(2, each.headings.filled()) : 0));
    return best.map(
        found ->
            first.stream()
                .skip(first.indexOf(found) + 1L)
                .findFirst()
                .filter(next -> found.headings.filled() == 1 && next.known == 1 && found.known == 1)
                .orElse(found));
  }

  private Reading records(char separator, int limit) {
    List<Written> found = new ArrayList<>();
    int number = 0;
    int nextLine = 1;
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .maxBufferSize(text.length() + 1024)
            .ofCsvRecord(text)) {
      for (Iterator<CsvRecord> rows = reader.iterator(); found.size() < limit && rows.hasNext(); ) {
        CsvRecord row = rows.next();
        Written each =
            new Written(
                ++number,
                (int) row.getStartingLineNumber(),
                row.getFields().stream().map(CharMatcher.whitespace()::trimFrom).toList());
        nextLine = each.line + (int) (String.join("", row.getFields()) + "^").lines().count();
        if (each.filled() > 0) {
          found.add(each);
        }
      }
      return new Reading(found, Optional.empty());
    } catch (CsvParseException | IOException e) {
      return new Reading(
          found,
          Optional.of(
              new InputException(
                  new Location(file, nextLine),
                  "row "
                      + (number + 1)
                      + ": a cell goes on after its closing quote; write a quote within quotes"
                      + " twice")));
    }
  }

  /**
   * The library takes all that follows an open quote for one cell, which would lose the rows there.
   */
  private void checkQuotes(Written last, char separator) {
    Written end =
        Iterables.getLast(
            new CsvSheets(file, text + "\nend", isKnown)
                .records(separator, Integer.MAX_VALUE)
                .list);
    if (end.number == last.number) {
      throw new InputException(
          new Location(file, last.line),
          "row %d, column %s: this quote is never closed"
              .formatted(last.number, letters(last.cells.size() - 1)));
    }
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
