package org.authzforceconflict.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  private static final Path FILE = Path.of("r.json");

  private static JsonElement parse(String text) {
    return Json.parse(FILE, text.getBytes(UTF_8));
  }

  private static JsonElement randomValue(Random random, int depth) {
    List<String> texts = List.of("", "\"", "\\", "\n", "\0", "<é>", "𐐀", "null");
    Supplier<String> text = () -> texts.get(random.nextInt(texts.size()));
    return switch (random.nextInt(depth == 0 ? 4 : 8)) {
      case 0 -> Json.value(text.get());
      case 1 -> Json.value(random.nextInt());
      case 2 -> Json.value(random.nextBoolean());
      case 3 -> Json.value(null);
      case 4, 5 ->
          Json.value(
              Stream.generate(() -> randomValue(random, depth - 1)).limit(random.nextInt(3)));
      default ->
          Json.object(
              text.get(), randomValue(random, depth - 1), "b", randomValue(random, depth - 1));
    };
  }

  @Test
  void whatIsWrittenIsReadBack() {
    Seeds.run(
        200,
        random -> {
          JsonElement written = randomValue(random, 3);
          StringBuilder text = new StringBuilder();
          Json.write(written, text);
          assertThat(parse(text.toString())).isEqualTo(written);
        });
  }

  @Test
  void numbersKeepTheirSpelling() {
    assertThat(Json.items(parse("[1.0, 1e400, 123456789012345678901234567890]")))
        .map(JsonElement::getAsString)
        .containsExactly("1.0", "1e400", "123456789012345678901234567890");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkGivesTheEncoding(Charset charset) {
    byte[] bytes = "\uFEFF \n{\"é\": 1}".getBytes(charset);
    assertThat(Json.looksLike(bytes)).isTrue();
    assertThat(Json.parse(FILE, bytes)).isEqualTo(Json.object("é", 1));
    assertThat(Json.looksLike("\uFEFF <a>{</a>".getBytes(charset))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{",
        "{a: 1}",
        "{'a': 1}",
        "[1,]",
        "[01]",
        "[NaN]",
        "[TRUE]",
        "[\"\t\"]",
        "[1] [2]",
        "// c\n1",
        "{\"a\" = 1}"
      })
  void whatOnlyALenientReaderTakesIsRefusedWithItsLine(String text) {
    assertThatThrownBy(() -> parse("\n\n" + text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("r.json:3: malformed JSON at column ")
        .hasMessageNotContaining("JsonReader");
  }

  @Test
  void aMemberMayNotRepeatWithinItsObject() {
    assertThat(parse("{\"a\": {\"a\": 1}}")).isEqualTo(Json.object("a", Json.object("a", 1)));
    assertThatThrownBy(() -> parse("[{\"a\": null,\n\"\\u0061\": 2}]"))
        .hasMessageStartingWith("r.json:2: ")
        .hasMessageEndingWith("\"a\" is there twice");
  }

  @Test
  void theLimitOnDepthIsExact() {
    String deepest = "[".repeat(Limits.XML_DEPTH) + "]".repeat(Limits.XML_DEPTH);
    assertThat(parse(deepest)).hasToString(deepest);
    assertThatThrownBy(() -> parse("[" + deepest + "]"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("200");
  }

  @Test
  void javaValuesBecomeJson() {
    assertThat(
            Json.object(
                "none", Optional.empty(), "some", Optional.of(1), "list", List.of(true, FILE)))
        .hasToString("{\"none\":null,\"some\":1,\"list\":[true,\"r.json\"]}");
    assertThat(Stream.of("null", "1", "[1, 2]").map(text -> Json.items(parse(text)).size()))
        .containsExactly(0, 1, 2);
  }
}
