package org.authzforceconflict.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.List;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.InMemory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ow2.authzforce.core.pdp.api.value.StringValue;

@Tag("awkward")
class TextSamplesTest {
  private static Cells cut(ValueTest... tests) {
    return Cells.of(InMemory.pdp().engine(), Xacml.STRING, ImmutableSet.copyOf(tests));
  }

  private static BitSet passingBoth(ValueTest first, ValueTest second, Cells cells) {
    BitSet both = cells.where(first, Truth.TRUE);
    both.and(cells.where(second, Truth.TRUE));
    return both;
  }

  @ParameterizedTest
  @CsvSource({
    "STRASSE, ß, true",
    "straße, ss, true",
    "straße, ſ, true",
    "office, ﬃ, true",
    "office, ﬀ, true",
    "office, ﬁ, true",
    "oﬃce, fF, true",
    "ʼN, ŉ, true",
    "I, ı, true",
    "STRASE, ß, false",
    "ofice, ﬃ, false",
    "STRASSE, ẞ, false",
    "i, İ, false"
  })
  void oneCharacterCanFoldToSeveral(String ignoringCase, String part, boolean possible) {
    ValueTest equal =
        new ValueTest.Text(ValueTest.Text.Relation.EQUALS_IGNORING_CASE, ignoringCase);
    ValueTest contains = new ValueTest.Text(ValueTest.Text.Relation.CONTAINS, part);
    Cells cells = cut(equal, contains);
    assertThat(cells.patterns()).containsExactly(equal, contains);
    assertThat(passingBoth(equal, contains, cells).cardinality()).isEqualTo(possible ? 1 : 0);
  }

  @Test
  void aSpellingIsFoundWhenAllTheUsualOnesAreWords() {
    ValueTest equal = new ValueTest.Text(ValueTest.Text.Relation.EQUALS_IGNORING_CASE, "ss");
    List<String> letters = List.of("s", "S", "ſ");
    Cells cells =
        cut(
            equal,
            ValueTest.OneOf.of(
                Lists.cartesianProduct(letters, letters).stream()
                    .map(pair -> new StringValue(String.join("", pair)))
                    .toList()));
    assertThat(
            cells.where(equal, Truth.TRUE).get(0, cells.firstWord()).stream()
                .mapToObj(cells::sample)
                .map(Values::text))
        .containsExactly("ß");
  }
}
