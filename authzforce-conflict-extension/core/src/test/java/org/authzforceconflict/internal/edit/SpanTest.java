package org.authzforceconflict.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;

class SpanTest {
  /** Things that look like tags, or like their ends, and are not. */
  private static final ImmutableList<String> DECOYS =
      ImmutableList.of(
          "",
          " > ",
          "/>",
          "<!-- <a> -->",
          "<!--> </a> -->",
          "<![CDATA[</a> --> ]]>",
          "<?pi <a/> ?>",
          "&lt;a>");

  private static final ImmutableList<String> ATTRIBUTES =
      ImmutableList.of("", " ", " x='>'", "\nx=\"'/>\"", " x = '\"' y='/'\t");

  /** Writes a random element, and returns where it put each part. */
  private static Span write(Random random, int depth, StringBuilder out) {
    String name = List.of("a", "ab", "p:a").get(random.nextInt(3));
    int start = out.length();
    out.append('<').append(name).append(ATTRIBUTES.get(random.nextInt(ATTRIBUTES.size())));
    if (depth == 0 || random.nextInt(4) == 0) {
      int end = out.append("/>").length();
      return new Span(name, start, end, end, end, List.of());
    }
    int contentStart = out.append('>').length();
    List<Span> children = new ArrayList<>();
    for (int left = random.nextInt(4); left >= 0; left--) {
      out.append(DECOYS.get(random.nextInt(DECOYS.size())));
      if (left > 0) {
        children.add(write(random, depth - 1, out));
      }
    }
    int contentEnd = out.length();
    out.append("</").append(name).append(random.nextBoolean() ? ">" : "\n>");
    return new Span(name, start, contentStart, contentEnd, out.length(), children);
  }

  @Test
  void findsEveryElementWhereItWasWritten() {
    Seeds.run(
        300,
        random -> {
          StringBuilder text = new StringBuilder("<?xml version='1.0'?><!-- <b> -->");
          Span root = write(random, 3, text);
          assertThat(Span.scan(text + "<!-- </a> -->")).as("%s", text).isEqualTo(root);
        });
  }

  @Test
  void childrenAreFoundByNameWhateverTheirPrefix() {
    List<Span> found = Span.scan("<r><a/><ab/><p:a></p:a><b><a/></b></r>").children("a");
    assertThat(found).map(Span::prefix).containsExactly("", "p:");
    assertThat(found).map(Span::isEmptyTag).containsExactly(true, false);
  }
}
