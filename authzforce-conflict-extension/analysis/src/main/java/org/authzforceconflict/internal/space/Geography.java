package org.authzforceconflict.internal.space;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.authzforceconflict.internal.cells.PlainSamples;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.internal.geometry.Shape;
import org.authzforceconflict.internal.logic.AttributeKey;

/**
 * The theory of one attribute whose geometries are tested against zones. For each test there is
 * whether some value passes it and whether some value fails it, and {@link ZoneRules} ties those
 * together. It may allow for more requests than there are, never for fewer.
 */
final class Geography extends AttributeTheory {
  /** The rules grow with the square of this. */
  private static final int MOST_ZONES = 200;

  private final AttributeKey attribute;
  private final List<Shape> zones;
  private final ZoneRules rules;
  private final Map<Placing, Variable> unasked = new HashMap<>();

  /** Where a host's own functions meet a geometry that is not plain. Ours just fail. */
  private final Node odd;

  private Geography(Parts parts, List<Shape> zones) {
    super(parts);
    this.attribute = parts.dimensions().get(0).key();
    this.zones = zones;
    this.rules = new ZoneRules(attribute, zones);
    this.odd =
        parts.premises().lifts(Guess.Plain.GEOMETRIES)
            ? diagrams.identity(
                new Axis.Unknown(
                    ranks.getAndIncrement(),
                    new Doubt(
                        Doubt.Kind.ODD_GEOMETRY,
                        AttributeNames.shortest(attribute.name())
                            + " is invalid or in another coordinate system"),
                    null),
                2)
            : Node.FALSE;
  }

  /** Empty too if the zones are in different coordinate systems. */
  static Optional<Geography> of(Parts parts) {
    List<Shape> zones = placings(parts.group().relations()).map(Placing::zone).distinct().toList();
    return zones.size() > MOST_ZONES || zones.stream().map(Shape::srid).distinct().count() > 1
        ? Optional.empty()
        : Optional.of(new Geography(parts, zones));
  }

  private static Stream<Placing> placings(Collection<Relation> relations) {
    return relations.stream().filter(Placing.class::isInstance).map(Placing.class::cast);
  }

  @Override
  Node leftOpen() {
    return odd;
  }

  /** One area has a geometry for whatever the rules allow. */
  @Override
  boolean isExact() {
    return zones.size() == 1 && zones.get(0).geometry().getDimension() == 2;
  }

  @Override
  String phrase(Relation relation, boolean isTrue, AttributeNames names) {
    return relation.phrase(isTrue, names, key -> dimension(key).multiValued());
  }

  private Node elsewhere() {
    Relation other = new Placing.OtherSystem(attribute);
    return axes.containsKey(other) ? where(other) : Node.FALSE;
  }

  private Node some(Placing placing) {
    return axes.containsKey(placing)
        ? where(placing)
        : diagrams.identity(
            unasked.computeIfAbsent(placing, key -> new Choice(ranks.getAndIncrement())), 2);
  }

  @Override
  Node allFacts() {
    List<Placing> tests = placings(axes.keySet()).map(Placing::test).distinct().toList();
    Map<Placing, Node> some =
        Maps.toMap(
            tests.stream().flatMap(test -> Stream.of(test, test.negated())).toList(), this::some);
    Node anySeen = diagrams.any(List.copyOf(some.values()));
    Node lone = lone(attribute);
    List<Node> all =
        new ArrayList<>(
            List.of(
                implies(diagrams.or(anySeen, elsewhere()), present(attribute)),
                implies(diagrams.and(lone, elsewhere()), diagrams.not(anySeen))));
    Node seen = diagrams.or(anySeen, diagrams.andNot(present(attribute), elsewhere()));
    for (Placing test : tests) {
      all.add(implies(seen, diagrams.or(some(test), some(test.negated()))));
      all.add(diagrams.not(diagrams.all(List.of(lone, some(test), some(test.negated())))));
    }
    some.forEach(
        (placing, set) ->
            all.add(
                implies(
                    set,
                    diagrams.all(
                        List.copyOf(
                            Maps.filterKeys(some, rules.following(placing)::contains).values())))));
    return diagrams.all(all);
  }

  @Override
  public Optional<List<String>> values(
      AttributeKey key, ToIntFunction<Variable> edges, Set<Variable> needed) {
    List<Placing> ofSome = new ArrayList<>();
    List<Placing> ofAll = new ArrayList<>();
    axes.forEach(
        (relation, axis) -> {
          if (relation instanceof Placing placing && needed.contains(axis)) {
            if (edges.applyAsInt(axis) == 0) {
              ofAll.add(placing.negated());
            } else {
              ofSome.add(placing);
            }
          }
        });
    boolean several = several(key).valueAt(edges) != 0;
    boolean elsewhere = elsewhere().valueAt(edges) != 0;
    int srid = zones.get(0).srid();
    List<String> values = new ArrayList<>();
    if (!elsewhere || !ofSome.isEmpty()) {
      Optional<String> one =
          Sketch.of(ImmutableList.copyOf(Iterables.concat(ofAll, ofSome)), zones);
      Stream<String> shapes =
          one.isPresent() || !several
              ? one.stream()
              : ofSome.stream()
                  .flatMap(
                      each ->
                          Sketch.of(
                              ImmutableList.copyOf(Iterables.concat(ofAll, List.of(each))), zones)
                              .stream());
      shapes.distinct().forEach(shape -> values.add(Sketch.inSystem(srid, shape)));
    }
    if (elsewhere) {
      values.add(
          Sketch.inSystem(
              srid == Sketch.WEB_MERCATOR ? GeoXacml.DEFAULT_SRID : Sketch.WEB_MERCATOR,
              PlainSamples.nth(GeoXacml.GEOMETRY, 0)));
    }
    if (values.size() == 1 && several && dimension(key).counted()) {
      values.add(values.get(0));
    }
    return Optional.of(values).filter(found -> !found.isEmpty());
  }
}
