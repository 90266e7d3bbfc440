package org.authzforceconflict.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0)), ((2 0, 1 -1, 3 -1, 2 0))) | POLYGON ((0 0, 4 0, 4 1, 0 1, 0 0))
          MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0)), ((2 0, 1 -1, 3 -1, 2 0))) | LINESTRING (1 0, 3 0, 3 1)
          POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))                                  | POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (2 0, 1 1, 3 1, 2 0))
          POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))                                  | POLYGON ((1 1, 2 1, 2 2, 1 1), EMPTY)
          MULTIPOLYGON (EMPTY, ((0 0, 4 0, 4 4, 0 4, 0 0), EMPTY))             | POINT (1 1)
          """)
  void touchingAndEmptyRingsChangeNothing(String outer, String inner) {
    assertThat(Topology.WITHIN.holds(read(inner), read(outer))).isTrue();
  }

  @Test
  void areasWithSeveralRingsAgreeWithTheOlderAlgorithm() {
    Random random = new Random(1);
    List<String> areas =
        Stream.generate(
                () ->
                    (random.nextBoolean() ? "POLYGON (%s, %s)" : "MULTIPOLYGON ((%s), (%s))")
                        .formatted(ring(random), ring(random)))
            .filter(text -> plain(text).isValid())
            .limit(150)
            .collect(Collectors.toCollection(ArrayList::new));
    Stream.generate(() -> "POLYGON (" + ring(random) + ")")
        .filter(text -> plain(text).isValid())
        .limit(150)
        .forEach(areas::add);
    Map<String, Geometry> ours = Maps.toMap(areas, ShapeTest::read);
    Map<String, Geometry> written = Maps.toMap(areas, ShapeTest::plain);
    for (String one : areas) {
      for (String other : areas) {
        assertThat(Topology.WITHIN.holds(ours.get(one), ours.get(other)))
            .as("%s within %s", one, other)
            .isEqualTo(written.get(one).relate(written.get(other)).isWithin());
      }
    }
  }

  private static String ring(Random random) {
    int[] at = random.ints(6, 0, 5).toArray();
    return (random.nextBoolean()
            ? "(%1$d %2$d, %3$d %2$d, %3$d %4$d, %1$d %4$d, %1$d %2$d)"
            : "(%1$d %2$d, %3$d %4$d, %5$d %6$d, %1$d %2$d)")
        .formatted(Arrays.stream(at).boxed().toArray());
  }

  private static Geometry plain(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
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
