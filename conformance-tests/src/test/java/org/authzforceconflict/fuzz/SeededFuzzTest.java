package org.authzforceconflict.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fuzzers on seeded inputs, with no coverage to guide them. */
class SeededFuzzTest {
  @Test
  @Tag("awkward")
  void decisions() {
    Set<Outcome> seen = EnumSet.noneOf(Outcome.class);
    Seeds.run(
        300,
        random -> {
          byte[] input = new byte[512];
          random.nextBytes(input);
          seen.addAll(DecisionFuzzer.check(input));
        });
    assertThat(seen)
        .contains(Outcome.PERMIT, Outcome.DENY, Outcome.NOT_APPLICABLE, Outcome.INDETERMINATE_DP);
  }

  @ParameterizedTest
  @EnumSource
  void parsers(ParserFuzzer.Parser parser) {
    List<String> corpus = Corpus.of(parser);
    assertThat(corpus).allMatch(text -> ParserFuzzer.check(parser, text.getBytes(UTF_8)));
    Set<Boolean> read = new HashSet<>();
    Seeds.run(
        150,
        random -> {
          StringBuilder text = new StringBuilder(corpus.get(random.nextInt(corpus.size())));
          for (int changes = random.nextInt(1, 3); changes > 0; changes--) {
            int from = random.nextInt(text.length());
            int at = random.nextInt(text.length());
            text.replace(
                at,
                at + random.nextInt(3),
                text.substring(from, Math.min(text.length(), from + random.nextInt(4))));
          }
          read.add(ParserFuzzer.check(parser, text.toString().getBytes(UTF_8)));
        });
    assertThat(read).hasSize(2);
  }
}
