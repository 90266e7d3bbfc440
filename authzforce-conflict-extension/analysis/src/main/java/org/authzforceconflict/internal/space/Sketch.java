package org.authzforceconflict.internal.space;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeValueType;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.internal.geometry.Rings;
import org.authzforceconflict.internal.geometry.Shape;
import org.authzforceconflict.internal.geometry.Topology;
import org.authzforceconflict.internal.source.Xacml;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Draws a geometry that stands to some zones as wanted: a point if one will do, else a line, points
 * or areas.
 */
public final class Sketch {
  static final int WEB_MERCATOR = 3857;
  private static final GeometryFactory SHAPES = new GeometryFactory();
  private static final Pattern WITH_SYSTEM = Pattern.compile("(?s)SRID=(-?\\d+);(.*)");

  private final List<Placing> wanted;
  private final Envelope world = new Envelope();

  /** What each point of the geometry must do: lie in or on some zones, and keep off others. */
  private final List<Placing> everywhere = new ArrayList<>();

  /** What some point must. */
  private final List<Placing> somewhere = new ArrayList<>();

  private final List<Geometry> contained = new ArrayList<>();

  private Sketch(List<Placing> wanted, List<Shape> zones) {
    this.wanted = wanted;
    zones.forEach(zone -> world.expandToInclude(zone.geometry().getEnvelopeInternal()));
    world.expandBy(world.getDiameter() == 0 ? 1 : world.getDiameter() / 10);
    for (Placing each : wanted) {
      Placing ofPoint =
          new Placing(each.attribute(), Topology.INTERSECTS, each.zone(), each.passes());
      if (each.topology() != Topology.CONTAINS) {
        ((each.topology() == Topology.WITHIN) == each.passes() ? everywhere : somewhere)
            .add(ofPoint);
      } else if (each.passes()) {
        contained.add(each.zone().geometry());
      }
    }
  }

  /** Its WKT; empty if none was found. */
  static Optional<String> of(List<Placing> wanted, List<Shape> zones) {
    // A witness is clearer if it keeps off the zones that have nothing to do with it.
    List<Placing> aloof = new ArrayList<>(wanted);
    wanted.stream()
        .findFirst()
        .ifPresent(
            any ->
                zones.stream()
                    .filter(zone -> wanted.stream().noneMatch(each -> each.zone().equals(zone)))
                    .forEach(
                        zone ->
                            aloof.add(
                                new Placing(any.attribute(), Topology.INTERSECTS, zone, false))));
    return Stream.of(aloof, wanted)
        .distinct()
        .flatMap(each -> attempt(each, zones).stream())
        .findFirst();
  }

  private static Optional<String> attempt(List<Placing> wanted, List<Shape> zones) {
    try {
      return new Sketch(wanted, zones).draw().map(Geometry::toText);
    } catch (TopologyException | IllegalArgumentException rounding) {
      return Optional.empty();
    }
  }

  /** How a witness writes a geometry: with "SRID=n;" before it, unless that is the default. */
  static String inSystem(int srid, String wkt) {
    return srid == GeoXacml.DEFAULT_SRID ? wkt : "SRID=" + srid + ";" + wkt;
  }

  /** A witness's value as an AttributeValue. */
  public static AttributeValueType toXacml(String datatype, String text) {
    Matcher parts = WITH_SYSTEM.matcher(text);
    return datatype.equals(GeoXacml.GEOMETRY) && parts.matches()
        ? new AttributeValueType(
            List.of(parts.group(2)), datatype, Map.of(GeoXacml.SRID, parts.group(1)))
        : Xacml.value(datatype, text);
  }

  private Optional<Geometry> draw() {
    Optional<Geometry> one = points(somewhere).filter(this::fits).findFirst();
    if (one.isPresent()) {
      return one;
    }
    // The last is for the inside of a zone that the others only touch.
    List<Geometry> points =
        Stream.concat(somewhere.stream().map(List::of), Stream.of(List.<Placing>of()))
            .flatMap(needs -> points(needs).limit(1))
            .toList();
    // No point may lie exactly on a slanted line, but a small area around a near one meets it.
    Stream<List<Geometry>> near =
        Stream.of(somewhere)
            .map(
                all ->
                    all.stream()
                        .flatMap(need -> candidates(needs(List.of(need))).limit(1))
                        .toList());
    return Stream.concat(
            Stream.of(points.subList(0, Math.min(points.size(), somewhere.size())), points), near)
        .flatMap(this::through)
        .filter(this::fits)
        .findFirst();
  }

  private Stream<Geometry> through(List<Geometry> points) {
    List<Geometry> beyond =
        points.stream()
            .filter(
                point ->
                    contained.stream().noneMatch(zone -> Topology.INTERSECTS.holds(point, zone)))
            .distinct()
            .toList();
    List<Geometry> parts = ImmutableList.copyOf(Iterables.concat(contained, beyond));
    if (parts.isEmpty()) {
      return Stream.empty();
    }
    Geometry together = OverlayNGRobust.union(parts);
    // Parts of different kinds make no geometry, so the thinner ones are made areas.
    Stream<Geometry> thickened =
        Stream.of(1e-2, 1e-4, 1e-7)
            .map(
                share ->
                    OverlayNGRobust.union(
                        parts.stream()
                            .map(
                                part ->
                                    part.getDimension() == 2
                                        ? part
                                        : part.buffer(share * world.getDiameter(), 1))
                            .toList()));
    return Stream.concat(Stream.of(together.convexHull(), together), thickened);
  }

  private boolean fits(Geometry geometry) {
    Geometry asRead = Rings.joined(geometry);
    return !geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)
        && wanted.stream().allMatch(each -> each.holdsOf(asRead));
  }

  /** Points that do what each must and this too, the roundest first. */
  private Stream<Geometry> points(List<Placing> more) {
    List<Placing> needs = needs(more);
    return candidates(needs).filter(point -> needs.stream().allMatch(need -> need.holdsOf(point)));
  }

  private List<Placing> needs(List<Placing> more) {
    return ImmutableList.copyOf(Iterables.concat(everywhere, more));
  }

  /** Points that meet the needs, but for rounding. */
  private Stream<Geometry> candidates(List<Placing> needs) {
    Geometry region = SHAPES.toGeometry(world);
    for (Placing need : needs) {
      Geometry zone = need.zone().geometry();
      if (need.passes() || region.getEnvelopeInternal().intersects(zone.getEnvelopeInternal())) {
        region =
            thickest(
                OverlayNGRobust.overlay(
                    region, zone, need.passes() ? OverlayNG.INTERSECTION : OverlayNG.DIFFERENCE));
      }
    }
    if (region.isEmpty()) {
      return Stream.empty();
    }
    Coordinate inside = region.getInteriorPoint().getCoordinate();
    Coordinate[] corners = region.getCoordinates();
    Geometry whole = region;
    Stream<Coordinate> round =
        IntStream.rangeClosed(0, 9)
            .mapToObj(digits -> new Coordinate(round(inside.x, digits), round(inside.y, digits)))
            .filter(each -> Topology.WITHIN.holds(SHAPES.createPoint(each), whole));
    Stream<Coordinate> halfway =
        IntStream.range(1, corners.length)
            .mapToObj(
                i ->
                    new Coordinate(
                        (corners[i - 1].x + corners[i].x) / 2,
                        (corners[i - 1].y + corners[i].y) / 2));
    // The interior point of a line is one of its corners, and may be an end.
    Stream<Coordinate> middle =
        region.getDimension() == 1
            ? Stream.concat(halfway, Stream.of(inside))
            : Stream.concat(Stream.of(inside), halfway);
    return Streams.concat(round, middle, Arrays.stream(corners)).map(SHAPES::createPoint);
  }

  private static double round(double value, int digits) {
    return BigDecimal.valueOf(value).setScale(digits, RoundingMode.HALF_EVEN).doubleValue();
  }

  /** Its parts of the highest dimension. */
  private static Geometry thickest(Geometry geometry) {
    return geometry.isEmpty()
        ? geometry
        : SHAPES.buildGeometry(
            IntStream.range(0, geometry.getNumGeometries())
                .mapToObj(geometry::getGeometryN)
                .filter(part -> part.getDimension() == geometry.getDimension())
                .toList());
  }
}
