package org.authzforceconflict.internal.tables;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.witness.AttributeBags;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/** Reads one table, with the datatypes of the policies. */
final class TableReader {
  private static final int MOST_FAULTS = 20;

  private final Table.Kind kind;
  private final Terms terms;
  private final Headings headings;
  private final Consumer<Problem> warnings;
  private final List<Problem> faults = new ArrayList<>();
  private final Set<List<Object>> seen = new HashSet<>();
  private final Map<AttributeName, Map<String, String>> byLetters = new HashMap<>();

  TableReader(Table.Kind kind, Terms terms, Consumer<Problem> warnings) {
    this.kind = kind;
    this.terms = terms;
    this.headings = new Headings(kind, terms);
    this.warnings = warnings;
  }

  Table read(Path file) {
    byte[] bytes = Limits.read(file);
    Sheet sheet =
        Formats.isJson(file) || Formats.roughly(bytes).matches("(?s)[^ -~]*\\s*\\[\\s*[{\\]].*")
            ? JsonSheets.read(file, bytes, headings::isId)
            : CsvSheets.read(file, bytes, headings::isKnown, warnings);
    if (sheet.rows().isEmpty()
        || sheet.headings().isEmpty()
        || (kind == Table.Kind.ENVIRONMENT && sheet.rows().size() > 1)) {
      throw new InputException(
          Location.of(file),
          "expected a row of headings, and "
              + (kind == Table.Kind.ENVIRONMENT
                  ? "just one row of values"
                  : "under it a row for each " + kind));
    }
    Map<Integer, AttributeKey> columns = columns(sheet);
    int naming = naming(columns);
    Map<String, Integer> numbers = new HashMap<>();
    List<Table.Row> rows = new ArrayList<>();
    for (Sheet.Line line : sheet.rows()) {
      Table.Row row = row(sheet, line, columns, naming);
      Integer earlier = numbers.putIfAbsent(row.name(), line.number());
      if (earlier != null && !row.name().isEmpty()) {
        warnings.accept(
            sheet.at(
                line,
                naming,
                "%s is in row %d too, and each is decided on its own; several values go in one cell, with | between"
                    .formatted(row.name(), earlier)));
      }
      rows.add(row);
    }
    if (!faults.isEmpty()) {
      throw new InputException(faults.subList(0, Math.min(faults.size(), MOST_FAULTS)))
          .withHint(Words.count(faults.size(), "fault") + " in all; nothing was decided.");
    }
    return new Table(
        kind,
        file,
        columns.values().stream().map(AttributeKey::name).collect(toSet()),
        List.copyOf(rows));
  }

  /**
   * The column that names the rows: the first, unless that is some other attribute and one has the
   * standard id.
   */
  private int naming(Map<Integer, AttributeKey> columns) {
    return Maps.filterValues(columns, key -> columns.containsKey(0) && key.name().equals(kind.id()))
        .keySet()
        .stream()
        .findFirst()
        .orElse(0);
  }

  /** The attribute of each column that has one. */
  private Map<Integer, AttributeKey> columns(Sheet sheet) {
    Map<Integer, AttributeKey> columns = new LinkedHashMap<>();
    List<Integer> unread = new ArrayList<>();
    for (int column = 0; column < sheet.headings().size(); column++) {
      String heading = sheet.headings().get(column).text();
      try {
        Optional<AttributeKey> key =
            headings
                .attribute(heading)
                .or(
                    () ->
                        Optional.of(new AttributeKey(kind.id(), Xacml.STRING, null))
                            .filter(unused -> headings.isId(heading)));
        if (key.isEmpty()) {
          unread.add(column);
        } else if (columns.containsValue(key.get())) {
          faults.add(
              sheet.at(
                  column,
                  "an earlier column has this attribute too; spell it one way, and put several"
                      + " values in one cell"));
        } else {
          columns.put(column, key.get());
        }
      } catch (ExpressionException e) {
        faults.add(sheet.at(column, e.reason()));
      }
    }
    Set<AttributeName> taken = columns.values().stream().map(AttributeKey::name).collect(toSet());
    for (int column : unread) {
      String heading = sheet.headings().get(column).text();
      if (heading.isEmpty() && column > 0) {
        // It is mostly a comma in a cell without quotes, which moves the values after it.
        sheet.rows().stream()
            .filter(row -> !row.cells().get(column).isEmpty())
            .forEach(
                row -> faults.add(sheet.at(row, column, "this value has no heading above it")));
      } else if (column > 0 || !onlyNamesRows(taken)) {
        warnings.accept(sheet.at(column, headings.unread(heading, taken)));
      }
    }
    return columns;
  }

  /**
   * Whether a first column that no policy reads is meant so. If the policies lack the id, or get
   * nothing from the table, it was probably meant for them.
   */
  private boolean onlyNamesRows(Set<AttributeName> taken) {
    return kind != Table.Kind.ENVIRONMENT
        && !taken.isEmpty()
        && (taken.contains(kind.id()) || !terms.attributes().contains(kind.id()));
  }

  private Table.Row row(
      Sheet sheet, Sheet.Line line, Map<Integer, AttributeKey> columns, int naming) {
    String name = String.join("|", line.cells().get(naming));
    if (name.isEmpty() && kind != Table.Kind.ENVIRONMENT) {
      faults.add(sheet.at(line, naming, "this column names the row, so it cannot be empty"));
    }
    ListMultimap<AttributeKey, AttributeValue> values = LinkedListMultimap.create();
    columns.forEach(
        (column, key) -> {
          for (String written : line.cells().get(column)) {
            String text = plain(written, key, sheet);
            try {
              values.put(key, terms.value(key, text));
            } catch (ExpressionException e) {
              faults.add(sheet.at(line, column, e.reason()));
            }
            if (Values.isText(key.datatype())
                && seen.add(List.of(column, text))
                && !terms.mentions(key.name(), text)) {
              slip(key.name(), text)
                  .ifPresent(slip -> warnings.accept(sheet.at(line, column, slip)));
            }
          }
        });
    Optional<Map<AttributeFqn, AttributeBag<?>>> bags = AttributeBags.of(values, terms.engine());
    if (bags.isEmpty()) {
      faults.add(
          sheet.at(line, 0, "this row has one attribute in two datatypes, which the PDP refuses"));
    }
    return new Table.Row(name, new Location(sheet.file(), line.line()), bags.orElse(Map.of()));
  }

  /** How a value that the policies do not mention may have been meant for one that they do. */
  private Optional<String> slip(AttributeName attribute, String text) {
    String near =
        byLetters
            .computeIfAbsent(
                attribute,
                key ->
                    terms.values(key).stream()
                        .collect(
                            Collectors.toMap(
                                Sheet::letters, each -> each, (first, later) -> first)))
            .get(Sheet.letters(text));
    if (near != null) {
      return Optional.of("the policies have %s, and %s does not match it".formatted(near, text));
    }
    return Splitter.onPattern("[,;\\r\\n]")
        .trimResults()
        .splitToStream(text)
        .filter(part -> terms.mentions(attribute, part))
        .findFirst()
        .map(part -> "this is read as one value, which is not " + part + "; put | between several");
  }

  /**
   * A value without the ways of spreadsheets. They write true in capitals, also where the policies
   * have it as a string.
   */
  private String plain(String text, AttributeKey key, Sheet sheet) {
    if (text.matches("(?i)true|false")
        && (key.datatype().equals(Xacml.BOOLEAN)
            || (text.matches("TRUE|FALSE")
                && !terms.mentions(key.name(), text)
                && Stream.of("true", "false")
                    .anyMatch(word -> terms.mentions(key.name(), word))))) {
      return Ascii.toLowerCase(text);
    }
    if (key.datatype().equals(Xacml.INTEGER)) {
      // Three zeros may be thousands.
      return text.replaceFirst(sheet.decimalComma() ? ",00?$" : "\\.00?$", "");
    }
    return key.datatype().equals(Xacml.DOUBLE) && sheet.decimalComma()
        ? text.replace(',', '.')
        : text;
  }
}
