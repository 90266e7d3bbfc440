package org.authzforceconflict.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.says;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.query.Property;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.testing.InMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecTest {
  private static final Path FILE = Path.of("conflicts.yaml");
  private static final Snapshot POLICIES =
      InMemory.snapshot(says("p", "Permit", is(ROLE, "clerk") + is("resource/tag:string", "open")));

  private static List<Property> read(String text) {
    Spec spec = Spec.parse(FILE, text);
    spec.over(Vocabulary.DEFAULT, POLICIES, warning -> {});
    return spec.properties(Terms.of(POLICIES), warning -> {});
  }

  /** In the texts, ~ is a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          `propertys: []`;                                           1: column 1;  did you mean properties?
          `assume: []~assume: []`;                                   2: column 1;  assume is there twice
          `- role is clerk`;                                         1: column 1;  expected a spec
          `single-valued: [tag, rol]`;                               1: column 22; did you mean role?
          `single-valued: [tag]~multi-valued:~  - resource/tag`;     3: column 5;  cannot be both
          `whole-clock: yes`;                                        1: column 14; true or false
          `time-zone: Paris`;                                        1: column 12; Europe/Paris
          `assume:~  - role is clerk and tg is open`;                2: column 23; did you mean tag?
          `# 𐐨𐐨~assume: ['role is "it''s" or tg is x']`;             2: column 30; did you mean tag?
          `assume:~  - > # role~    role is clerk~    or tag open`;  4: column 12; expected includes
          `assume:~  - role is`;                                     2: column 12; found the end
          `assume:~  - "role" is clerk`;                             2: column 12; goes in single quotes
          `assume:~  - role is a: b`;                                2: column 5;  expected a condition
          `assume: [role is clerk, not role includes clerk]`;        1: column 25; together with those before it
          `assume: tag includes a and tag includes b`;               1: column 9;  declare it multi-valued
          `properties:~  - when: role is clerk`;                     2: column 5;  just one of never
          `properties:~  - {never: Permit, always: Deny}`;           2: column 5;  just one of never
          `properties:~  - never: Allow`;                            2: column 12; not Allow
          `properties:~  - never: Permit~    when:`;                 3: column 10; expected a condition
          `properties:~  - never: Permit~    whem: role is x`;       3: column 5;  did you mean when?
          `properties:~  - never: Deny~  - never: Deny`;             3: column 5;  another property is called
          `properties: []~---~assume: []`;                           2: column 1;  malformed YAML
          `assume: *nothing`;                                        1: column 9;  malformed YAML
          """)
  void aFaultHasItsLineAndColumn(String text, String place, String cause) {
    for (String newline : List.of("\n", "\r\n")) {
      assertThatThrownBy(() -> read(text.replace("~", newline)))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith("conflicts.yaml:" + place + ":")
          .hasMessageContaining(cause);
    }
  }

  @Test
  void everyKeyIsOptionalAndEveryScalarIsText() {
    assertThat(
            Stream.of("", "# Nothing yet.\n", "---\n", "assume:\nproperties: ~\n", "{}")
                .flatMap(text -> read(text).stream()))
        .isEmpty();
    assertThat(
            read(
                "properties: [{name: 010, always: not-applicable}, {never: permit, when: role is"
                    + " no}]"))
        .map(Property::name)
        .containsExactly("010", "never Permit when role is no");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "# Ours.",
        "assume: []\n\n# The end.\n",
        "properties:\nassume: []",
        "properties: [] # Soon.\n",
        "properties:\n- never: Deny # Old.\n\n# Ours.\nassume: []\n",
        "  properties:\r\n    - never: Deny\r\n      when: >\r\n        role is x\r\n",
        "---\nproperties:\n  - never: Deny\n...\n"
      })
  void aPropertyIsAddedAndAllElseStays(String text) {
    String edited =
        SpecEditor.withProperty(
            FILE, text, "null: #1", "\"role\" is \"a: b\"", Property.Mode.ALWAYS, Outcome.DENY);
    assertThat(read(edited))
        .as(edited)
        .hasSize(read(text).size() + 1)
        .last()
        .extracting(Property::name, Property::statement)
        .containsExactly("null: #1", "always Deny when \"role\" is \"a: b\"");
    assertThat(edited.lines())
        .containsAll(text.replace(" [] # Soon.", " # Soon.").lines().toList());
    assertThat(edited.replace("\r\n", "").contains("\n")).isNotEqualTo(text.contains("\r"));
  }

  @Test
  void aListOnOneLineIsLeftToItsAuthor() {
    assertThatThrownBy(
            () ->
                SpecEditor.withProperty(
                    FILE,
                    "properties: [{never: Deny}]",
                    "",
                    "",
                    Property.Mode.NEVER,
                    Outcome.PERMIT))
        .hasMessageContaining("add this one to the text yourself");
  }
}
