package org.authzforceconflict.internal.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Rewrites a valid area, as the same set of points, so that JTS's RelateNG gets it right. That
 * throws on an empty hole, and misses a ring's corner that lies in the middle of another's edge.
 */
public final class Rings extends GeometryEditor.CoordinateOperation {
  private final STRtree corners = new STRtree();

  private Rings(Geometry area) {
    Arrays.stream(area.getCoordinates())
        .forEach(corner -> corners.insert(new Envelope(corner), corner));
  }

  /** Without empty rings, and with a corner in both rings wherever two touch. */
  public static Geometry joined(Geometry geometry) {
    boolean oneRing = geometry instanceof Polygon polygon && polygon.getNumInteriorRing() == 0;
    if (!(geometry instanceof Polygonal) || oneRing || geometry.isEmpty()) {
      return geometry;
    }
    return new GeometryEditor().edit(geometry, new Rings(geometry));
  }

  @Override
  public Coordinate[] edit(Coordinate[] ring, Geometry unused) {
    CoordinateList joined = new CoordinateList();
    for (int i = 1; i < ring.length; i++) {
      Coordinate from = ring[i - 1];
      Coordinate to = ring[i];
      List<?> near = corners.query(new Envelope(from, to));
      near.stream()
          .map(Coordinate.class::cast)
          .filter(corner -> PointLocation.isOnSegment(corner, from, to))
          .sorted(
              from.compareTo(to) < 0
                  ? Comparator.<Coordinate>naturalOrder()
                  : Comparator.<Coordinate>reverseOrder())
          .forEach(corner -> joined.add(corner, false));
    }
    return joined.toCoordinateArray();
  }
}
