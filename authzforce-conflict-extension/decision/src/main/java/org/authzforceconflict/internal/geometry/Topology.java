package org.authzforceconflict.internal.geometry;

import java.util.Arrays;
import java.util.Optional;
import org.authzforceconflict.internal.source.Words;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/** How one geometry can stand to another. */
public enum Topology {
  INTERSECTS,
  DISJOINT,
  /** None of it is outside the other, and some of its inside is inside the other. */
  WITHIN,
  CONTAINS;

  public static Optional<Topology> withId(String functionId) {
    return Arrays.stream(values()).filter(each -> each.functionId().equals(functionId)).findFirst();
  }

  public String functionId() {
    return GeoXacml.FUNCTION + "-" + Words.id(this);
  }

  /** The same with its operands swapped. */
  public Topology swapped() {
    return this == WITHIN ? CONTAINS : this == CONTAINS ? WITHIN : this;
  }

  public boolean holds(Geometry first, Geometry second) {
    if (first.isEmpty() || second.isEmpty()) {
      return this == DISJOINT;
    }
    return switch (this) {
      case INTERSECTS -> RelateNG.relate(first, second, RelatePredicate.intersects());
      case DISJOINT -> !INTERSECTS.holds(first, second);
      case WITHIN -> CONTAINS.holds(second, first);
      case CONTAINS -> RelateNG.relate(first, second, RelatePredicate.contains());
    };
  }
}
