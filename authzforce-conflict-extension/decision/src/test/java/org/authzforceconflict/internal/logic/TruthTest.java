package org.authzforceconflict.internal.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TruthTest {
  @ParameterizedTest
  @CsvSource({
    "FALSE, FALSE, FALSE, FALSE",
    "FALSE, TRUE, FALSE, TRUE",
    "FALSE, ERROR, FALSE, ERROR",
    "TRUE, TRUE, TRUE, TRUE",
    "TRUE, ERROR, ERROR, TRUE",
    "ERROR, ERROR, ERROR, ERROR"
  })
  void aDecisiveOperandHidesAnErrorOnEitherSide(Truth a, Truth b, Truth and, Truth or) {
    assertThat(List.of(a.and(b), b.and(a))).containsOnly(and);
    assertThat(List.of(a.or(b), b.or(a))).containsOnly(or);
  }

  @ParameterizedTest
  @CsvSource({"FALSE, TRUE, 0", "TRUE, FALSE, 1", "ERROR, ERROR, 2"})
  void negationsAndCodes(Truth truth, Truth negation, int code) {
    assertThat(truth.not()).isEqualTo(negation);
    assertThat(truth.code()).isEqualTo(code);
    assertThat(Truth.ofCode(code)).isEqualTo(truth);
  }
}
