package org.authzforceconflict.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.XmlParser;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlEditorTest {
  private static final Path FILE = Path.of("p.xml");
  private static final ImmutableList<String> LINES = ImmutableList.of("<n>", "\t<m/>", "</n>");

  private static XmlEditor open(String xml) {
    return new XmlEditor(FILE, xml.getBytes(UTF_8));
  }

  private static String text(XmlEditor editor) {
    return new String(editor.toBytes(), UTF_8);
  }

  /** A tilde is a line break, and a full stop one level of indentation. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          after   | <r>~.<a/>~</r>             | <r>~.<a/>~.<n>~..<m/>~.</n>~</r>
          before  | <r>~.<a/>~</r>             | <r>~.<n>~..<m/>~.</n>~.<a/>~</r>
          replace | <r>~.<a>x</a>~</r>         | <r>~.<n>~..<m/>~.</n>~</r>
          append  | <r>~.<a x="/"/>~</r>       | <r>~.<a x="/">~..<n>~...<m/>~..</n>~.</a>~</r>
          append  | <r>~.<a></a>~</r>          | <r>~.<a>~..<n>~...<m/>~..</n>~.</a>~</r>
          append  | <r>~.<a>~..<b/>~.</a>~</r> | <r>~.<a>~..<b/>~..<n>~...<m/>~..</n>~.</a>~</r>
          remove  | <r>~.<a/>~.<b/>~</r>       | <r>~.<b/>~</r>
          remove  | <r>x <a/><b/>~</r>         | <r>x <b/>~</r>
          """)
  void changesFollowTheLayoutOfTheFile(String change, String before, String after) {
    for (List<String> style : List.of(List.of("\n", "    "), List.of("\r\n", "\t"))) {
      UnaryOperator<String> laidOut =
          xml -> xml.replace("~", style.get(0)).replace(".", style.get(1));
      XmlEditor editor = open(laidOut.apply(before));
      Span first = editor.root().children().get(0);
      switch (change) {
        case "after" -> editor.insertAfter(first, LINES);
        case "before" -> editor.insertBefore(first, LINES);
        case "replace" -> editor.replace(first, LINES);
        case "append" -> editor.append(first, LINES);
        default -> editor.remove(first);
      }
      assertThat(text(editor)).isEqualTo(laidOut.apply(after));
    }
  }

  @Test
  void anAttributeIsNotMistakenForTextThatLooksLikeIt() {
    XmlEditor editor =
        open(
            "<r xmlns:p='urn:p' note=' id=\"no\"' p:id='other' id = '&lt;' gone='1'><a"
                + " id='inner'/></r>");
    Span root = editor.root();
    assertThat(editor.attribute(root, "id")).contains("&lt;");
    assertThat(editor.attributeNames(root))
        .containsExactly("xmlns:p", "note", "p:id", "id", "gone");
    assertThat(editor.declarations(root)).containsOnlyKeys("xmlns:p");
    editor.removeAttribute(root, "gone");
    editor.setAttribute(root, "id", "it's");
    editor.setAttribute(root, "new", "\"&");
    assertThat(text(editor))
        .isEqualTo(
            "<r new=\"&quot;&amp;\" xmlns:p='urn:p' note=' id=\"no\"' p:id='other' id ="
                + " 'it&apos;s'><a id='inner'/></r>");
  }

  @Test
  void manyChangesInAnyOrderGiveWhatTheyWouldInAList() {
    Seeds.run(
        200,
        random -> {
          XmlEditor editor =
              open(
                  IntStream.range(0, 6)
                      .mapToObj(
                          i -> List.of("", " ", "\n  ").get(random.nextInt(3)) + "<e" + i + "/>")
                      .collect(joining("", "<r>", "</r>")));
          List<String> expected = new ArrayList<>();
          List<Runnable> changes = new ArrayList<>();
          for (Span child : editor.root().children()) {
            String name = child.name();
            List<String> added = List.of("<new-" + name + "/>");
            int choice = random.nextInt(4);
            expected.addAll(
                List.of(
                        List.of(name),
                        List.<String>of(),
                        List.of("new-" + name),
                        List.of(name, "new-" + name))
                    .get(choice));
            changes.add(
                List.<Runnable>of(
                        () -> {},
                        () -> editor.remove(child),
                        () -> editor.replace(child, added),
                        () -> editor.insertAfter(child, added))
                    .get(choice));
          }
          Collections.shuffle(changes, random);
          changes.forEach(Runnable::run);
          assertThat(XmlParser.parse(FILE, editor.toBytes()).children())
              .map(child -> child.name)
              .isEqualTo(expected);
        });
  }

  @Test
  void verbatimTextIsNotLaidOut() {
    XmlEditor editor = open("<r>\r\n  <a/>\r\n</r>");
    editor.replaceVerbatim(editor.root().children().get(0), "<v>\n\tx</v>");
    assertThat(text(editor)).isEqualTo("<r>\r\n  <v>\n\tx</v>\r\n</r>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<r><a></r>", "<!DOCTYPE r><r/>"})
  void onlyAWellFormedDocumentIsOpened(String xml) {
    assertThatThrownBy(() -> open(xml)).isInstanceOf(InputException.class);
  }
}
