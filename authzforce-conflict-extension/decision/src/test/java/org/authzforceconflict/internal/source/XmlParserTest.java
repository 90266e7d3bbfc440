package org.authzforceconflict.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.authzforceconflict.testing.Xml3.XMLNS;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.namespace.QName;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlParserTest {
  private static final Path FILE = Path.of("p.xml");

  private static XmlElement parse(String xml) {
    return XmlParser.parse(FILE, xml.getBytes(UTF_8));
  }

  @Test
  void keepsNamesPrefixesAndLines() {
    XmlElement root = parse("<a xmlns='urn:d' xmlns:p='urn:p' x='1' p:x='2'>\r\n\r\n<p:b/></a>");
    XmlElement child = root.children().get(0);
    assertThat(root.attributes)
        .containsExactly(entry(new QName("x"), "1"), entry(new QName("urn:p", "x"), "2"));
    assertThat(root.prefixes).containsOnly(entry("", "urn:d"), entry("p", "urn:p"));
    assertThat(List.of(child.namespace, child.name, child.line, child.prefixes))
        .isEqualTo(List.of("urn:p", "b", 3, Map.of()));
  }

  @Test
  void textIsOnePieceAcrossReferencesCommentsAndCdata() {
    assertThat(parse("<a>1&lt;<!-- c -->&#x10400;<![CDATA[<&>]]><?pi?>2</a>").content)
        .containsExactly("1<𐐀<&>2");
  }

  @ParameterizedTest
  @CsvSource({
    "Rule, ' <b/> ', <b></b>",
    "Rule, x<b/>, x<b></b>",
    "Description, ' ', ' '",
    "AttributeValue, ' <b/> ', ' <b></b> '",
    "Content, ' <b/> ', ' <b></b> '"
  })
  void onlyLayoutBetweenElementsOfXacmlIsDropped(String name, String content, String kept) {
    assertThat(parse("<%s %s>%s</%s>".formatted(name, XMLNS, content, name)).markup())
        .isEqualTo(kept);
  }

  @Test
  void escapedTextComesBackAsItWas() {
    List<String> pieces =
        List.of("<", ">", "&", "]]", "\"", "'", " ", "\t", "\r", "\n", "&amp;", "é", "𐐀");
    Seeds.run(
        200,
        random -> {
          String text = random.ints(6, 0, pieces.size()).mapToObj(pieces::get).collect(joining());
          XmlElement root =
              parse("<a b=\"" + Xml.escape(text) + "\">" + Xml.escapeText(text) + "</a>");
          assertThat(List.of(root.attribute("b"), root.text())).containsOnly(text);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void theDeclaredEncodingIsUsed(Charset charset) {
    assertThat(
            XmlParser.parse(
                    FILE,
                    ("<?xml version='1.0' encoding='" + charset + "'?><a>é€</a>").getBytes(charset))
                .text())
        .isEqualTo("é€");
  }

  @Tag("awkward")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                         | p.xml:1: malformed XML: the file is empty
          <a>~<b>~</a>                               | p.xml:3: malformed XML: The element type "b" must be terminated
          <a/>~<a/>                                  | p.xml:2: malformed XML
          <a x='1' x='2'/>                           | p.xml:1: malformed XML
          <p:a/>                                     | p.xml:1: malformed XML
          <a>&nbsp;</a>                              | p.xml:1: malformed XML
          <a>é </a>                                  | p.xml:1: malformed XML: the file is not UTF-8
          <?xml version='1.0' encoding='none'?><a/>  | p.xml:1: unknown encoding none
          ~<!DOCTYPE a><a/>                          | p.xml:2: a DOCTYPE is not allowed
          <!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>   | p.xml:1: a DOCTYPE is not allowed
          """)
  void aFaultIsNamedWithItsLine(String xml, String message) {
    byte[] bytes = xml.replace('~', '\n').getBytes(Charset.forName("windows-1252"));
    assertThatThrownBy(() -> XmlParser.parse(FILE, bytes))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void theLimitOnDepthIsExact() {
    String deepest = "<a>".repeat(Limits.XML_DEPTH) + "x" + "</a>".repeat(Limits.XML_DEPTH);
    assertThat(parse(deepest).text()).isEqualTo("x");
    assertThatThrownBy(() -> parse("<a>" + deepest + "</a>"))
        .isInstanceOf(InputException.class)
        .hasMessage("p.xml:1: elements are nested more than 200 deep");
  }
}
