package org.authzforceconflict.internal.space;

import java.util.List;
import java.util.function.Predicate;
import org.authzforceconflict.internal.geometry.Shape;
import org.authzforceconflict.internal.geometry.Topology;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.locationtech.jts.geom.Geometry;

/**
 * That some value of an attribute passes a test against a zone, or that some value fails it. Only
 * the values before the first in another coordinate system count, since the engine stops there.
 *
 * @param topology how the value stands to the zone; never {@code DISJOINT}
 */
record Placing(AttributeKey attribute, Topology topology, Shape zone, boolean passes)
    implements Relation {
  private static final int SHOWN = 72;

  /** That some value is in another coordinate system than the zones. */
  record OtherSystem(AttributeKey attribute) implements Relation {
    @Override
    public List<AttributeKey> sides() {
      return List.of(attribute);
    }

    @Override
    public boolean rulesOut(Relation other) {
      return other.sides().equals(sides());
    }

    @Override
    public String phrase(boolean holds, AttributeNames names, Predicate<AttributeKey> isBag) {
      return holds
          ? (isBag.test(attribute) ? "some " : "")
              + names.of(attribute)
              + " is in another coordinate system"
          : "";
    }
  }

  Placing negated() {
    return new Placing(attribute, topology, zone, !passes);
  }

  /** The one for the same test that a value passes. */
  Placing test() {
    return passes ? this : negated();
  }

  boolean holdsOf(Geometry value) {
    return topology.holds(value, zone.geometry()) == passes;
  }

  @Override
  public List<AttributeKey> sides() {
    return List.of(attribute);
  }

  @Override
  public String phrase(boolean holds, AttributeNames names, Predicate<AttributeKey> isBag) {
    String name = names.of(attribute);
    if (!isBag.test(attribute)) {
      return holds || passes ? name + verb(holds == passes) : name + " is absent or" + verb(true);
    }
    return (holds ? "some " : passes ? "no " : "every ") + name + verb(passes || !holds);
  }

  private String verb(boolean yes) {
    String text = zone.geometry().toText();
    return switch (topology) {
          case WITHIN -> yes ? " is within " : " is not within ";
          case CONTAINS -> yes ? " contains " : " does not contain ";
          default -> yes ? " meets " : " does not meet ";
        }
        // Two long ones may start alike.
        + (text.length() <= SHOWN
            ? text
            : "%s... #%04x".formatted(text.substring(0, SHOWN - 10), text.hashCode() & 0xFFFF));
  }
}
