package org.authzforceconflict.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Map;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;

class ShapeTest {
  private static final String SQUARE = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))";

  private static Geometry read(String text) {
    return Shape.parse(text, Map.of()).geometry();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POINT (2 2)                                           | true  | true  | false
          POINT (0 2)                                           | true  | false | false
          POINT (5 2)                                           | false | false | false
          LINESTRING (0 2, 4 2)                                 | true  | true  | false
          LINESTRING (2 2, 6 2)                                 | true  | false | false
          POLYGON ((4 4, 0 4, 0 0, 4 0, 4 4))                   | true  | true  | true
          POLYGON ((-1 -1, 9 -1, 9 9, -1 9, -1 -1))             | true  | false | true
          GEOMETRYCOLLECTION (POINT (1 1), POINT (9 9))         | true  | false | false
          POINT EMPTY                                           | false | false | false
          GEOMETRYCOLLECTION EMPTY                              | false | false | false
          """)
  void againstASquare(String text, boolean intersects, boolean within, boolean contains) {
    assertThat(
            Arrays.stream(Topology.values())
                .map(topology -> topology.holds(read(text), read(SQUARE))))
        .containsExactly(intersects, !intersects, within, contains);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))                      | not valid
          POINT (NaN 1)                                            | not valid
          POINT (1 1), POINT (2 2)                                 | more text
          POINT (1)                                                | not WKT
          POLYGON ((0 0, 4 0, 4 4))                                | closed
          GEOMETRYCOLLECTION (POINT (1 1), LINESTRING (0 0, 1 1))  | only points
          """)
  void whatIsRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void deepNestingIsRefusedLikeAnyOtherFault() {
    assertThatThrownBy(() -> read("GEOMETRYCOLLECTION (".repeat(200_000)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theAttributesSayTheEncodingAndTheSystem() {
    Shape binary =
        Shape.parse(
            "010100000000000000000000400000000000001040",
            Map.of(GeoXacml.ENCODING, "WKB", GeoXacml.SRID, "3857"));
    assertThat(binary.geometry().toText()).isEqualTo("POINT (2 4)");
    assertThat(binary.isComparableTo(Shape.parse(SQUARE, Map.of()))).isFalse();
    assertThat(binary.isComparableTo(Shape.parse(SQUARE, Map.of(GeoXacml.SRID, "3857")))).isTrue();
    assertThatThrownBy(() -> Shape.parse(SQUARE, Map.of(new QName("srid"), "3857")))
        .hasMessageContaining(GeoXacml.NAMESPACE);
  }
}
