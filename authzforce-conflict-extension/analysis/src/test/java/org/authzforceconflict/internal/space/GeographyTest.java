package org.authzforceconflict.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.key;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.internal.witness.Witness;
import org.authzforceconflict.testing.Agreement;
import org.authzforceconflict.testing.BruteForce;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Seeds;
import org.junit.jupiter.api.Test;

/** Geometries against zones, held against the engine with our functions. */
class GeographyTest {
  private static final String PLACE = "resource/place:geometry";
  private static final String BIG = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))";
  private static final String INNER = "POLYGON ((2 2, 5 2, 4 5, 2 2))";
  private static final String FAR = "POLYGON ((20 0, 30 1, 27 9, 20 0))";
  private static final List<String> AREAS =
      List.of(
          BIG,
          INNER,
          FAR,
          "POLYGON ((10 0, 14 0, 14 10, 10 10, 10 0))", // beside the big one
          "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (1 1, 9 1, 9 9, 1 9, 1 1))",
          "POLYGON ((10 10, 0 10, 0 0, 5 0, 10 0, 10 10))", // the big one, written another way
          "MULTIPOLYGON (((8 8, 12 8, 12 12, 8 8)), ((25 2, 26 2, 26 3, 25 2)))");
  private static final List<String> THIN =
      List.of(
          "POINT (3 3)",
          "POINT (10 5)",
          "POINT (0 0)",
          "LINESTRING (0 0, 10 0)",
          "LINESTRING (3 3, 26 4)",
          "LINESTRING (5 0, 5 5)",
          "MULTIPOINT ((3 3), (10 5))",
          "MULTILINESTRING ((0 0, 5 0), (5 0, 10 0), (5 0, 5 5))",
          "POINT (5 0)");
  private static final List<String> ZONES = ImmutableList.copyOf(Iterables.concat(AREAS, THIN));

  private static String test(String function, String zone) {
    return apply(
        "geometry-" + function,
        apply("geometry-bag-one-and-only", bag(PLACE, false)),
        value("geometry", zone));
  }

  private static String randomTest(Random random, List<String> zones) {
    String function = Rules.pick(random, List.of("intersects", "disjoint", "within", "contains"));
    String zone = value("geometry", Rules.pick(random, zones));
    return switch (random.nextInt(6)) {
      case 0 ->
          apply(
              "any-of",
              functionArgument("geometry-" + function),
              zone,
              bag(PLACE, random.nextBoolean()));
      case 1 -> apply("all-of", functionArgument("geometry-" + function), zone, bag(PLACE, false));
      case 2 ->
          apply("any-of-any", functionArgument("geometry-" + function), bag(PLACE, false), zone);
      case 3 ->
          apply(
              "geometry-" + function, zone, apply("geometry-bag-one-and-only", bag(PLACE, false)));
      default -> test(function, Rules.pick(random, zones));
    };
  }

  private static BruteForce requests(boolean several) {
    List<String> shapes = new ArrayList<>(ZONES);
    shapes.addAll(
        List.of(
            "POINT (50 50)",
            "POINT (12 5)",
            "POINT EMPTY",
            "POLYGON ((-1 -1, 40 -1, 40 20, -1 20, -1 -1))",
            "LINESTRING (10 5, 12 5)",
            "SRID=3857;POINT (3 3)"));
    List<List<String>> bags = new ArrayList<>(List.of(List.of()));
    shapes.forEach(shape -> bags.add(List.of(shape)));
    if (several) {
      bags.addAll(Lists.cartesianProduct(shapes, shapes));
    }
    return BruteForce.ofXml(
        bags.stream()
            .map(bag -> new Witness(bag.isEmpty() ? Map.of() : Map.of(key(PLACE), bag)).toXml())
            .toList());
  }

  @Test
  void everyTestOfEveryZoneHasAPlaceForEveryGeometry() {
    SymbolicModel model =
        SymbolicModel.of(
            Rules.of(
                ZONES.stream()
                    .flatMap(
                        zone ->
                            Stream.of("intersects", "disjoint", "within", "contains")
                                .map(function -> test(function, zone)))
                    .toList()),
            Vocabulary.DEFAULT,
            Way.SOLVER);
    Rules.assertUnderstood(model);
    Agreement.ofDiagrams(model, model.tree().root(), requests(false), n -> n);
  }

  @Test
  void randomPoliciesMissNoClassOfAnyBag() {
    BruteForce requests = requests(true);
    Seeds.run(
        15,
        random -> {
          SymbolicModel model =
              SymbolicModel.of(
                  Rules.of(Stream.generate(() -> randomTest(random, ZONES)).limit(8).toList()),
                  new Vocabulary(Set.of("place"), Set.of()));
          Rules.assertUnderstood(model);
          Agreement.ofDiagrams(model, model.tree().root(), requests, n -> n);
        });
  }

  @Test
  void everyConflictOfTwoTestsOfAreasHasARealGeometry() {
    AtomicInteger conflicts = new AtomicInteger();
    Seeds.run(
        15,
        random -> {
          List<String> tests =
              Stream.generate(() -> randomTest(random, AREAS))
                  .map(test -> random.nextInt(3) == 0 ? apply("not", test) : test)
                  .limit(8)
                  .toList();
          Analysis analysis =
              Analysis.of(
                  Rules.of(tests),
                  random.nextBoolean()
                      ? new Vocabulary(Set.of("place"), Set.of())
                      : new Vocabulary(Set.of(), Set.of("place")));
          for (Conflict conflict : analysis.conflicts()) {
            assertThat(conflict.evidence().proof().doubt())
                .as(conflict.evidence().condition().toString())
                .isNull();
            conflicts.incrementAndGet();
          }
        });
    assertThat(conflicts).hasValueGreaterThan(50);
  }

  @Test
  void aZoneInsideAnotherImpliesIt() {
    assertThat(Rules.conflicts(test("within", INNER), apply("not", test("within", BIG)))).isEmpty();
    assertThat(Rules.conflicts(test("intersects", INNER), test("disjoint", BIG))).isEmpty();
    assertThat(
            Rules.compare(
                    test("within", BIG),
                    apply("or", test("within", BIG), test("within", INNER)),
                    Vocabulary.DEFAULT)
                .relation())
        .isEqualTo(Comparison.Relation.EQUIVALENT);
    Comparison wider =
        Rules.compare(test("within", INNER), test("within", BIG), Vocabulary.DEFAULT);
    assertThat(wider.relation()).isEqualTo(Comparison.Relation.MORE_PERMISSIVE);
    assertThat(wider.differences()).allMatch(each -> each.proof().isConfirmed());
  }

  @Test
  void nothingIsWithinTwoSeparateZonesButAShapeCanMeetBoth() {
    assertThat(Rules.conflicts(test("within", INNER), test("within", FAR))).isEmpty();
    assertThat(
            Rules.witness(test("intersects", INNER), test("intersects", FAR))
                .values()
                .get(key(PLACE)))
        .singleElement()
        .asString()
        .startsWith("LINESTRING");
    assertThat(
            Rules.witness(test("intersects", INNER), test("within", BIG)).values().get(key(PLACE)))
        .singleElement()
        .asString()
        .startsWith("POINT");
  }

  @Test
  void aLineThatIsSlantedOrOnlyTouchedAtItsEndHasAWitness() {
    assertThat(
            Rules.conflicts(
                test("intersects", "LINESTRING (0 0, 7 3)"),
                test("within", "POLYGON ((1 0, 2 0, 2 3, 1 3, 1 0))")))
        .singleElement()
        .matches(conflict -> conflict.evidence().proof().isConfirmed());
    assertThat(
            Rules.conflicts(
                test("within", "LINESTRING (2 0, 2 4)"), test("intersects", "POINT (2 0)")))
        .singleElement()
        .matches(conflict -> conflict.evidence().proof().isConfirmed());
  }

  @Test
  void aZoneWhoseRingsTouchHidesNoConflict() {
    String touching = "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0)), ((2 0, 1 -1, 3 -1, 2 0)))";
    assertThat(
            Rules.conflicts(
                test("within", touching), test("contains", "POLYGON ((0 0, 4 0, 4 1, 0 1, 0 0))")))
        .singleElement()
        .matches(conflict -> conflict.evidence().proof().isConfirmed());
  }

  private static String inSystem(int srid, String test) {
    return test.replace(
        "<AttributeValue ",
        "<AttributeValue xmlns:g=\"" + GeoXacml.NAMESPACE + "\" g:srid=\"" + srid + "\" ");
  }

  @Test
  void aWitnessIsInTheSystemOfTheZonesAndZonesInTwoStayOpaque() {
    String inner = inSystem(2154, test("within", INNER));
    assertThat(
            InMemory.decide(
                Rules.of(List.of(inner)),
                Rules.witness(inner, inSystem(2154, test("within", BIG))).toXml()))
        .isEqualTo("Permit");
    assertThat(Rules.conflicts(inner, test("within", FAR)))
        .singleElement()
        .matches(conflict -> !conflict.evidence().proof().isConfirmed());
  }

  @Test
  void anAnalysisFollowsChanges() {
    Seeds.run(
        6, random -> Rules.assertFollowsChanges(random, true, () -> randomTest(random, AREAS)));
  }
}
