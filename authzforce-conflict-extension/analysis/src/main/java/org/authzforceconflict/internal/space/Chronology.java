package org.authzforceconflict.internal.space;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.cells.Timeline;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * The theory of dates, or dateTimes, that are compared with each other. Each that has one value
 * takes it from a {@link Timeline}.
 *
 * <p>A leap second has no one place there: the engine puts it before the next minute in its own
 * zone, and within that minute in another. Where the space allows for one, all that is known of it
 * is that it stands in at most one way to another value.
 */
final class Chronology extends AttributeTheory {
  private final Timeline timeline;
  private final Map<AttributeKey, Variable> choices;
  private final Map<AttributeKey, Node> leaps;
  private final List<BitSet> byCell;
  private final Map<Pairing, Node> tables = new HashMap<>();

  private Chronology(Parts parts, Timeline timeline, Engine engine) {
    super(parts);
    this.timeline = timeline;
    this.choices =
        Maps.toMap(
            group.attributes(), key -> new Choice(ranks.getAndIncrement(), 0, timeline.size() / 2));
    boolean open =
        group.datatype().equals(Xacml.DATE_TIME) && parts.premises().lifts(Guess.Plain.DATE_TIMES);
    this.leaps =
        Maps.toMap(
            group.attributes(),
            key ->
                open
                    ? diagrams.identity(
                        new Axis.Unknown(
                            ranks.getAndIncrement(),
                            new Doubt(
                                Doubt.Kind.LEAP,
                                AttributeNames.shortest(key.name()) + " is a leap second"),
                            null),
                        2)
                    : Node.FALSE);
    Cells cells = parts.dimensions().get(0).cells();
    this.byCell = Stream.generate(BitSet::new).limit(cells.size()).toList();
    ToIntFunction<AttributeValue> cellOf = cells.byTests();
    for (int number = 0; number < timeline.size(); number++) {
      byCell
          .get(
              cellOf.applyAsInt(
                  engine.value(group.datatype(), timeline.text(number)).orElseThrow()))
          .set(number);
    }
  }

  static Optional<Chronology> of(Parts parts, Engine engine) {
    Meanings.Group group = parts.group();
    int attributes = group.attributes().size();
    return Timeline.of(
            group.datatype(),
            parts.dimensions().get(0).cells(),
            attributes,
            Relations.LARGEST / (attributes + group.relations().size()))
        .map(timeline -> new Chronology(parts, timeline, engine));
  }

  @Override
  boolean isExact() {
    return leaps.values().stream().allMatch(Node::isFalse);
  }

  private Variable choice(AttributeKey key) {
    return requireNonNull(choices.get(key));
  }

  private Node onTimeline(AttributeKey key) {
    return diagrams.andNot(lone(key), requireNonNull(leaps.get(key)));
  }

  @Override
  public Optional<List<String>> values(
      AttributeKey key, ToIntFunction<Variable> edges, Set<Variable> needed) {
    return onTimeline(key).valueAt(edges) == 0
        ? Optional.empty()
        : Optional.of(List.of(timeline.text(edges.applyAsInt(choice(key)))));
  }

  @Override
  Node allFacts() {
    List<Node> all = new ArrayList<>();
    for (AttributeKey key : group.attributes()) {
      for (int cell = 0; cell < byCell.size(); cell++) {
        all.add(
            implies(
                diagrams.and(inCell(key, cell), onTimeline(key)),
                among(choice(key), byCell.get(cell))));
      }
    }
    List<Pairing> made = axes.keySet().stream().map(Pairing.class::cast).toList();
    for (Pairing relation : made) {
      List<Node> rivals =
          made.stream()
              .filter(
                  other -> !other.equals(relation) && other.sides().containsAll(relation.sides()))
              .map(this::where)
              .toList();
      all.add(
          implies(
              where(relation),
              diagrams.andNot(
                  diagrams.and(lone(relation.left()), lone(relation.right())),
                  diagrams.any(rivals))));
      all.add(
          implies(
              diagrams.and(onTimeline(relation.left()), onTimeline(relation.right())),
              same(where(relation), tables.computeIfAbsent(relation, this::table))));
    }
    return diagrams.all(all);
  }

  /** The pairs of choices for which a relation holds. */
  private Node table(Pairing relation) {
    Variable left = choice(relation.left());
    Variable right = choice(relation.right());
    boolean leftFirst = left.rank() < right.rank();
    int sign = relation.kind() == Pairing.Kind.SHARES ? 0 : leftFirst ? 1 : -1;
    return diagrams.node(
        leftFirst ? left : right,
        IntStream.range(0, timeline.size()).toArray(),
        IntStream.range(0, timeline.size())
            .mapToObj(number -> among(leftFirst ? right : left, timeline.comparedTo(number, sign)))
            .toArray(Node[]::new));
  }

  private Node among(Variable variable, BitSet edges) {
    int[] starts =
        IntStream.iterate(
                0,
                edge -> edge >= 0,
                edge -> edges.get(edge) ? edges.nextClearBit(edge) : edges.nextSetBit(edge))
            .toArray();
    return diagrams.node(
        variable,
        starts,
        Arrays.stream(starts)
            .mapToObj(edge -> edges.get(edge) ? Node.TRUE : Node.FALSE)
            .toArray(Node[]::new));
  }
}
