package org.authzforceconflict.internal.space;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.authzforceconflict.internal.geometry.Shape;
import org.authzforceconflict.internal.geometry.Topology;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.operation.relateng.RelateNG;

/**
 * What one geometry's place against one zone says about its place against another. Each rule comes
 * from how two zones stand to each other, which needs no new coordinates and so no rounding. What
 * takes three zones to see is not known.
 */
final class ZoneRules {
  private final AttributeKey attribute;
  private final MutableGraph<Placing> implications =
      GraphBuilder.directed().allowsSelfLoops(true).build();
  private final Map<Placing, Set<Placing>> closed = new HashMap<>();

  ZoneRules(AttributeKey attribute, List<Shape> zones) {
    this.attribute = attribute;
    for (Shape zone : zones) {
      add(is(Topology.WITHIN, zone), is(Topology.INTERSECTS, zone));
      add(is(Topology.CONTAINS, zone), is(Topology.INTERSECTS, zone));
      RelateNG prepared = RelateNG.prepare(zone.geometry());
      zones.stream()
          .filter(other -> !other.equals(zone))
          .forEach(other -> relate(zone, other, prepared.evaluate(other.geometry())));
    }
  }

  /** All that holds of a value of which this does. */
  Set<Placing> following(Placing premise) {
    return closed.computeIfAbsent(premise, key -> Graphs.reachableNodes(implications, key));
  }

  private void relate(Shape one, Shape other, IntersectionMatrix matrix) {
    if (matrix.isCoveredBy()) {
      add(is(Topology.INTERSECTS, one), is(Topology.INTERSECTS, other));
      // The inside of a point or line can lie on another geometry's edge. That of an area cannot.
      if (isArea(one) || matrix.matches("TF*******")) {
        add(is(Topology.WITHIN, one), is(Topology.WITHIN, other));
      }
      if (isArea(other) && matrix.isWithin()) {
        add(is(Topology.CONTAINS, other), is(Topology.CONTAINS, one));
      }
    } else {
      add(is(Topology.CONTAINS, one), is(Topology.WITHIN, other).negated());
    }
    if (matrix.isDisjoint()) {
      add(is(Topology.WITHIN, one), is(Topology.INTERSECTS, other).negated());
    } else {
      add(is(Topology.CONTAINS, one), is(Topology.INTERSECTS, other));
    }
    if (matrix.matches("FF*******")) {
      add(is(Topology.WITHIN, one), is(Topology.WITHIN, other).negated());
    }
  }

  private static boolean isArea(Shape zone) {
    return zone.geometry().getDimension() == 2;
  }

  private Placing is(Topology topology, Shape zone) {
    return new Placing(attribute, topology, zone, true);
  }

  private void add(Placing premise, Placing conclusion) {
    implications.putEdge(premise, conclusion);
    implications.putEdge(conclusion.negated(), premise.negated());
  }
}
