package org.authzforceconflict.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.collect.Lists;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyEditorTest {
  private static final Path FILE = Path.of("p.xml");
  private static final String BEFORE =
      """
      <?xml version="1.0" encoding="%s"?>
      <!-- <x:Policy> in a comment, é -->
      <x:Policy xmlns:x='urn:oasis:names:tc:xacml:3.0:core:schema:wd-17' PolicyId='a>b' Version='1'
      \t\tRuleCombiningAlgId = 'urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:first-applicable'>
      \t<x:Description><![CDATA[<x:Target/>]]></x:Description>
      \t<x:Target/>
      \t<x:Rule RuleId='規則' Effect='Deny'/>
      </x:Policy>
      """;

  private static byte[] configure(byte[] bytes, String... namesAndValues) {
    PolicyEditor editor = new PolicyEditor(FILE, bytes);
    editor.configure(
        StrictReader.SHARED.read(FILE, bytes).orElseThrow().root(),
        Lists.partition(List.of(namesAndValues), 2).stream()
            .map(pair -> new PolicyEditor.Setting(pair.get(0), pair.get(1)))
            .toList());
    return editor.toBytes();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, UTF-8, false",
    "UTF-8, UTF-8, true",
    "UTF-16, UTF-16LE, true",
    "UTF-16, UTF-16BE, true",
    "windows-1252, windows-1252, false"
  })
  void changesNothingElse(String declared, Charset charset, boolean mark) {
    UnaryOperator<String> asSaved =
        text ->
            (mark ? "\uFEFF" : "")
                + text.formatted(declared)
                    .replace("\n", "\r\n")
                    .replace("規則", declared.startsWith("UTF") ? "規則" : "&#35215;&#21063;");
    String after =
        BEFORE
            .replace(Algorithm.FIRST_APPLICABLE.id(true), Xacml.FIA_FOR_RULES)
            .replace(
                "\n\t<x:Target/>\n",
                """

                \t<x:Target/>
                \t<x:CombinerParameters>
                \t\t<x:CombinerParameter ParameterName="expression">
                \t\t\t<x:AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">"規則" &amp; DENY</x:AttributeValue>
                \t\t</x:CombinerParameter>
                \t</x:CombinerParameters>
                """);
    assertThat(
            new String(
                configure(asSaved.apply(BEFORE).getBytes(charset), "expression", "\"規則\" & DENY"),
                charset))
        .isEqualTo(asSaved.apply(after));
  }

  @Test
  void addingAndRemovingAParameterRestoresTheFile() {
    byte[] two =
        configure(BEFORE.formatted("UTF-8").getBytes(UTF_8), "expression", "NA", "resolution", "b");
    byte[] four =
        configure(two, "expression", "NA", "resolution", "a", "resolution", "b", "resolution", "c");
    assertThat(
            Lists.transform(
                StrictReader.SHARED.read(FILE, four).orElseThrow().root().parameters(),
                parameter -> Xacml.text(parameter.value())))
        .containsExactly("NA", "a", "b", "c");
    assertThat(configure(four, "expression", "NA", "resolution", "b")).isEqualTo(two);
  }

  @Test
  void anyListOfParametersCanFollowAnyOther() {
    Seeds.run(
        40,
        random -> {
          byte[] bytes = BEFORE.formatted("UTF-8").getBytes(UTF_8);
          for (int change = 0; change < 4; change++) {
            List<String> values =
                random
                    .ints(random.nextInt(5), 0, 4)
                    .mapToObj(List.of("a", "b", "<&]]>", " \r\n")::get)
                    .toList();
            String[] settings =
                values.stream()
                    .flatMap(value -> Stream.of("resolution", value))
                    .toArray(String[]::new);
            bytes = configure(bytes, settings);
            assertThat(StrictReader.SHARED.read(FILE, bytes).orElseThrow().root().parameters())
                .map(parameter -> Xacml.text(parameter.value()))
                .isEqualTo(values);
            assertThat(configure(bytes, settings)).isEqualTo(bytes);
          }
        });
  }

  @Test
  void aNestedPolicyIsFoundByItsPlaceAndKeepsItsAlgorithmAsAnExpression() {
    UnaryOperator<String> root =
        last ->
            set(
                "root",
                "deny-overrides",
                "",
                set("inner", "deny-overrides", "", says("a", "Deny", "")),
                last);
    String xml = root.apply(policy("b", "first-applicable", "", rule("r", "Deny", "")));
    Parent b = InMemory.snapshot(xml).tree().parent("b");
    PolicyEditor editor = new PolicyEditor(FILE, xml.getBytes(UTF_8));
    editor.configure(b.frame().source(), PolicyEditor.equivalentSettings(b, b.frame().source()));
    assertThat(InMemory.unmarshal(new String(editor.toBytes(), UTF_8)))
        .isEqualTo(
            InMemory.unmarshal(
                root.apply(policy("b", "first-applicable(*)", "", rule("r", "Deny", "")))));
  }

  @Test
  void aNewChildGoesAfterTheOthersAndBeforeTheObligations() {
    UnaryOperator<String> root =
        added ->
            set(
                "root",
                "deny-overrides",
                "",
                says("a", "Deny", ""),
                added,
                obligation("o", "Deny"));
    String child = says("b", "Permit", is(ROLE, "two\n\tlines"));
    PolicyEditor editor = new PolicyEditor(FILE, root.apply("").getBytes(UTF_8));
    editor.addChild(InMemory.document("root", root.apply("")).root(), child);
    assertThat(InMemory.unmarshal(new String(editor.toBytes(), UTF_8)))
        .isEqualTo(InMemory.unmarshal(root.apply(child)));
  }
}
