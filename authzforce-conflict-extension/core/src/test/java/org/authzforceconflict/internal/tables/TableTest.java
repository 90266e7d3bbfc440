package org.authzforceconflict.internal.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.says;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.InMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final Terms TERMS =
      Terms.of(
          InMemory.snapshot(
              says(
                  "p",
                  "Permit",
                  is(ROLE, "clerk")
                      + is("subject/level:integer", 1)
                      + is("subject/share:double", 1)
                      + is("subject/active:boolean", true)
                      + is("subject/away:string", "true")
                      + is(RESOURCE, "x"))));

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  private List<String> read(byte[] bytes) throws IOException {
    Table table =
        Table.read(
            Table.Kind.SUBJECT,
            Files.write(folder.resolve("people"), bytes),
            TERMS,
            warning -> warnings.add(warning.location().line() + ": " + warning.message()));
    return Lists.transform(
        table.rows(),
        row ->
            row.name()
                + new TreeMap<>(
                    row.bags().entrySet().stream()
                        .collect(
                            Collectors.toMap(
                                each -> Xacml.shortName(each.getKey().getId()),
                                each ->
                                    each.getValue().elements().stream()
                                        .map(Values::text)
                                        .sorted()
                                        .toList()))));
  }

  private List<String> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "subject-id,role,active\nzoë,clerk|a b,true\n\"o,k\",,\n",
        "\uFEFFSubject-ID;ROLE;Active\r\nzoë;clerk | a b;TRUE\r\no,k;;\r\n",
        "Staff, as of May\n\n,,\nsubject\trole\tactive\n\t\t\nzoë\t\"clerk|a b\"\ttrue\no,k\t\t",
        "sep=;\nRole;;\n;subject-id;role;active;\n;zoë;clerk|a b;true;\n;\"o,k\";;\n;;;;\n",
        "subject-id, role, active\rzoë, \"clerk|a b\", true\r\"o,k\",,\r",
        "Role,Subject Id,Active\nclerk|a b,zoë,true\n,\"o,k\",\n",
        "[{\"active\": true, \"role\": [\"clerk\", \"a b\"], \"subject-id\": \"zoë\"},"
            + " {\"subject-id\": \"o,k\", \"role\": null}]"
      })
  void aTableIsReadAsSpreadsheetsSaveIt(String text) throws IOException {
    for (byte[] bytes :
        List.of(
            text.getBytes(UTF_8),
            ("\uFEFF" + text.replace("\uFEFF", "")).getBytes(StandardCharsets.UTF_16LE),
            text.replace("\uFEFF", "").getBytes(StandardCharsets.UTF_16))) {
      assertThat(read(bytes))
          .containsExactly(
              "zoë{active=[true], role=[a b, clerk], subject-id=[zoë]}", "o,k{subject-id=[o,k]}");
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void aTitleCanBeAHeadingsWordAndACommaAPoint() throws IOException {
    assertThat(read("Role\nrole\nclerk\n")).containsExactly("clerk{role=[clerk]}");
    assertThat(read("subject;share\nann;0,5\n"))
        .containsExactly("ann{share=[0.5], subject-id=[ann]}");
  }

  @Test
  void whatASpreadsheetRewritesIsReadAsItWasTyped() throws IOException {
    assertThat(read("subject,away,level\nann,TRUE,240.0\n"))
        .containsExactly("ann{away=[true], level=[240], subject-id=[ann]}");
    assertThat(warnings).isEmpty();
    assertThatThrownBy(() -> read("subject,level\nann,2.000\n")).hasMessageContaining("is not one");
  }

  @Test
  void aRowThatMayBeMisreadGetsAWarning() throws IOException {
    read("subject,role,active\nann,true\nbob,\"nurse, clerk\",\ncy,ｃlerk.,\n");
    assertThat(warnings)
        .satisfiesExactly(
            cut -> assertThat(cut).startsWith("2: row 2 has fewer cells"),
            joined -> assertThat(joined).contains("row 3", "put | between several"),
            near -> assertThat(near).contains("row 4", "the policies have clerk"));
  }

  @Test
  void whatIsLeftOutOrLooksWrongGetsOneWarning() throws IOException {
    assertThat(
            read(
                "subject-id,role,levle,resource\nzoë,Clerk,1,x\nzoë,Clerk,2,y\n"
                    .getBytes(StandardCharsets.ISO_8859_1)))
        .hasSize(2)
        .allMatch(row -> row.startsWith("zoë"));
    assertThat(warnings)
        .satisfiesExactly(
            encoding -> assertThat(encoding).contains("Windows-1252"),
            column ->
                assertThat(column)
                    .startsWith("1: column C (levle): no policy reads")
                    .endsWith("did you mean level?"),
            category -> assertThat(category).endsWith("in the category resource"),
            value ->
                assertThat(value)
                    .isEqualTo(
                        "2: row 2, column B (role): the policies have clerk, and Clerk does not"
                            + " match it"),
            twice -> assertThat(twice).contains("zoë is in row 2 too"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          subject,role,level~~ann,"a~b",1~bob,,high # :5: row 4, column C (level): the policies read level as an integer
          subject,active~ann,yes                   # :2: row 2, column B (active):
          subject,role~,clerk                      # :2: row 2, column A (subject): this column names the row
          subject,role~ann,clerk,auditor           # :2: row 2, column C: this value has no heading
          subject,role,ROLE~ann,a,b                # :1: column C (ROLE): an earlier column
          subject,role~ann,"clerk~bob,x            # :2: row 2, column B: this quote is never closed
          subject,role~ann,"a"b~bob,x              # :2: row 2: a cell goes on after its closing quote
          subject,role                             # under it a row for each subject
          ~~                                       # the table is empty
          [{"subject": "ann", "level": "x"}]       # row 1, column level: the policies read
          [{"subject": "ann", "role": {}}]         # row 1, column role: expected a text
          """)
  void aBadCellHasItsRowAndColumn(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
