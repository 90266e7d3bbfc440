package org.authzforceconflict.internal.fia;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OutcomeTest {
  private static final Map<Outcome, Set<Outcome>> COULD_BE =
      Map.of(
          Outcome.INDETERMINATE_P,
          Set.of(Outcome.PERMIT, Outcome.NOT_APPLICABLE),
          Outcome.INDETERMINATE_D,
          Set.of(Outcome.DENY, Outcome.NOT_APPLICABLE),
          Outcome.INDETERMINATE_DP,
          Set.of(Outcome.PERMIT, Outcome.DENY, Outcome.NOT_APPLICABLE));

  private static Set<Outcome> couldBe(Outcome outcome) {
    return COULD_BE.getOrDefault(outcome, Set.of(outcome));
  }

  /**
   * Rows are the left operand and columns the right, both in the order NA, Y, N, {P}, {D}, {DP}.
   */
  @ParameterizedTest
  @CsvSource({
    "SUM, -YNpdx YYYYYY NYNxNx pYxpxx dYNxdx xYxxxx",
    "INTERSECTION, ------ -Y-p-p --N-dd -p-p-p --d-dd -pdpdx",
    "DIFFERENCE, ------ Y--ppp N--ddd p--ppp d--ddd x--xxx",
    "PRECEDENCE, -YNpdx YYYYYY NNNNNN ppxpxx dxdxdx xxxxxx"
  })
  void tables(Operator operator, String expected) {
    assertThat(
            Arrays.stream(Outcome.values())
                .map(
                    left ->
                        Arrays.stream(Outcome.values())
                            .map(
                                right ->
                                    String.valueOf(
                                        "-YNpdx".charAt(operator.apply(left, right).code())))
                            .collect(joining()))
                .collect(joining(" ")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource
  void aResultCoversEveryWayThatAnErrorCouldHaveTurnedOut(Operator operator) {
    for (Outcome left : Outcome.values()) {
      for (Outcome right : Outcome.values()) {
        Sets.cartesianProduct(couldBe(left), couldBe(right))
            .forEach(
                pair ->
                    assertThat(couldBe(operator.apply(left, right)))
                        .contains(operator.apply(pair.get(0), pair.get(1))));
      }
    }
  }
}
