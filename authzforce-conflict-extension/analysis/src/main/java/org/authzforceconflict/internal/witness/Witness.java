package org.authzforceconflict.internal.witness;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.Axis;
import org.authzforceconflict.internal.space.Dimension;
import org.authzforceconflict.internal.space.Relations;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.TestWording;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * A request, as the text of each attribute's values.
 *
 * @param values no list is empty
 */
public record Witness(Map<AttributeKey, List<String>> values) {

  /** The request that a point stands for, apart from its doubts. */
  public static Witness at(Point point, RequestSpace space) {
    SetMultimap<AttributeKey, Integer> held = LinkedHashMultimap.create();
    Map<Variable, Integer> edges = point.allEdges();
    edges.forEach(
        (variable, edge) -> {
          if (variable instanceof Axis.Holds holds && edge != 0) {
            held.put(holds.source(), holds.cell());
          }
        });
    Map<AttributeKey, List<String>> values = new LinkedHashMap<>();
    edges.forEach(
        (variable, edge) -> {
          if (variable instanceof Axis.Head head) {
            Dimension dimension = space.dimension(head.source());
            List<Integer> cells = cells(dimension, edge, held.get(head.source()));
            if (Point.lacksClock(head, edge)) {
              values.put(misspelt(head.source()), List.of("now"));
            } else if (!cells.isEmpty()) {
              values.put(
                  head.source(),
                  compared(head, point)
                      .orElseGet(() -> Lists.transform(cells, dimension.cells()::sample))
                      .stream()
                      .map(Values::text)
                      .toList());
            }
          }
        });
    return new Witness(values);
  }

  private static Optional<List<AttributeValue>> compared(Axis.Head head, Point point) {
    return head.theory() instanceof Relations relations
        ? relations.values(head.source(), point::edge)
        : Optional.empty();
  }

  /**
   * What to send so that the PDP leaves one of the clock's attributes empty: a string in its place.
   * The PDP refuses that for the dateTime, but works the dateTime out from the date.
   */
  private static AttributeKey misspelt(AttributeKey clock) {
    return new AttributeKey(
        new AttributeName(
            Xacml.ENVIRONMENT,
            Xacml.CLOCK + (clock.datatype().equals(Xacml.TIME) ? "time" : "date")),
        Xacml.STRING,
        null);
  }

  private static List<Integer> cells(Dimension dimension, int edge, Set<Integer> held) {
    if (edge == Axis.Head.ABSENT) {
      return dimension.alwaysPresent() ? List.of(0) : List.of();
    }
    int cell = edge - Axis.Head.FIRST_CELL;
    if (dimension.headHasCells() && cell >= 0) {
      return List.of(cell < dimension.cells().size() ? cell : 0);
    }
    List<Integer> cells = held.isEmpty() ? List.of(0) : List.copyOf(held);
    return dimension.counted() && cells.size() == 1 ? List.of(cells.get(0), cells.get(0)) : cells;
  }

  public Witness with(AttributeKey attribute, List<String> newValues) {
    Map<AttributeKey, List<String>> changed = new LinkedHashMap<>(values);
    if (newValues.isEmpty()) {
      changed.remove(attribute);
    } else {
      changed.put(attribute, newValues);
    }
    return new Witness(changed);
  }

  /** Whether it has the attribute, from any issuer and in any datatype. */
  public boolean has(AttributeName name) {
    return values.keySet().stream().anyMatch(key -> key.name().equals(name));
  }

  /** How many values the attribute has, from all issuers. */
  int count(AttributeName name) {
    return Maps.filterKeys(values, key -> key.name().equals(name)).values().stream()
        .mapToInt(List::size)
        .sum();
  }

  /** The request in one line: {@code role = planner + public, action = write}. */
  public String describe(AttributeNames names) {
    return values.isEmpty()
        ? "a request with no attributes"
        : values.entrySet().stream()
            .map(
                entry ->
                    names.of(entry.getKey())
                        + " = "
                        + entry.getValue().stream().map(TestWording::value).collect(joining(" + ")))
            .collect(joining(", "));
  }

  /** The request in XACML 3.0. */
  public String toXml() {
    Map<String, StringBuilder> categories = new LinkedHashMap<>();
    values.forEach(
        (key, texts) -> {
          StringBuilder xml =
              categories.computeIfAbsent(key.name().category(), unused -> new StringBuilder());
          xml.append("    <Attribute AttributeId=\"")
              .append(Xml.escape(key.name().id()))
              .append(key.issuer() == null ? "" : "\" Issuer=\"" + Xml.escape(key.issuer()))
              .append("\" IncludeInResult=\"false\">\n");
          texts.forEach(
              text ->
                  xml.append("      <AttributeValue DataType=\"")
                      .append(Xml.escape(key.datatype()))
                      .append("\">")
                      .append(Xml.escape(text))
                      .append("</AttributeValue>\n"));
          xml.append("    </Attribute>\n");
        });
    if (categories.isEmpty()) {
      categories.put(Xacml.SUBJECT, new StringBuilder());
    } // The schema wants one.
    StringBuilder xml =
        new StringBuilder(
            "<Request xmlns=\""
                + Xacml.NAMESPACE
                + "\" ReturnPolicyIdList=\"false\" CombinedDecision=\"false\">\n");
    categories.forEach(
        (category, attributes) ->
            xml.append("  <Attributes Category=\"")
                .append(Xml.escape(category))
                .append("\">\n")
                .append(attributes)
                .append("  </Attributes>\n"));
    return xml.append("</Request>").toString();
  }
}
