package org.authzforceconflict.internal.witness;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.space.Axis;
import org.authzforceconflict.internal.space.Dimension;
import org.authzforceconflict.internal.space.Relation;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.TestWording;

/**
 * Says a cube in words: "role includes planner", "action is write", "hour > 18". Not thread-safe.
 */
public final class CubeWording {
  private static final int CACHED = 10_000;

  private static final Pattern DESCRIBES =
      Pattern.compile("\\bis (not|neither|none of|between|from|the|part) | or (?!is )[<>(]");

  private final RequestSpace space;
  private final Map<List<Object>, String> phrases = new HashMap<>();

  public CubeWording(RequestSpace space) {
    this.space = space;
  }

  /** One phrase for each thing that must hold. */
  public List<String> of(Cube cube) {
    Map<AttributeKey, BitSet> held = new LinkedHashMap<>();
    Map<AttributeKey, BitSet> lacked = new LinkedHashMap<>();
    Map<AttributeKey, BitSet> heads = new LinkedHashMap<>();
    List<String> doubts = new ArrayList<>();
    List<Relation> holding =
        cube.edges().entrySet().stream()
            .flatMap(
                each ->
                    each.getKey() instanceof Axis.Related related && each.getValue().get(1)
                        ? Stream.of(related.relation())
                        : Stream.empty())
            .toList();
    cube.edges()
        .forEach(
            (variable, edges) -> {
              if (variable instanceof Axis.Head head) {
                heads.put(head.source(), edges);
              } else if (variable instanceof Axis.Holds holds) {
                (edges.get(1) ? held : lacked)
                    .computeIfAbsent(holds.source(), key -> new BitSet())
                    .set(holds.cell());
              } else if (variable instanceof Axis.Related related) {
                boolean moot =
                    !space.dimension(related.reads().get(0)).multiValued()
                        && holding.stream().anyMatch(other -> other.rulesOut(related.relation()));
                doubts.add(
                    moot && !edges.get(1) ? "" : related.phrase(edges.get(1), space.names()));
              } else if (((Axis.Unknown) variable).doubt().kind().isMishap() && edges.get(0)) {
                doubts.add(""); // The ordinary course of things will do.
              } else {
                doubts.add(((Axis.Unknown) variable).doubt().phrase(edges));
              }
            });
    List<String> all = new ArrayList<>();
    for (AttributeKey source :
        Sets.union(heads.keySet(), Sets.union(held.keySet(), lacked.keySet()))) {
      Dimension dimension = space.dimension(source);
      String name = space.names().of(source);
      BitSet head = heads.get(source);
      if (head != null && !(held.containsKey(source) && head.cardinality() == 1)) {
        String phrase = head(dimension, head);
        if (!phrase.equals("is present")
            || holding.stream().noneMatch(relation -> relation.needs().contains(source))) {
          all.add(name + " " + phrase);
        }
      }
      held.getOrDefault(source, new BitSet()).stream()
          .forEach(
              cell -> {
                BitSet one = new BitSet();
                one.set(cell);
                all.add(name + " includes " + member(dimension, one));
              });
      if (lacked.containsKey(source)) {
        all.add(name + lacks(dimension, lacked.get(source)));
      }
    }
    doubts.stream().filter(phrase -> !phrase.isEmpty()).distinct().forEach(all::add);
    return all;
  }

  private String lacks(Dimension dimension, BitSet cells) {
    if (cells.cardinality() > 1
        && !dimension.cells().isOrdered()
        && cells.nextSetBit(0) >= dimension.cells().firstWord()) {
      return " includes "
          + TestWording.none(cells.stream().mapToObj(dimension.cells()::sample).toList());
    }
    String member = member(dimension, cells);
    return member.startsWith("a value ")
        ? " has no" + member.substring(1)
        : " does not include " + (member.contains(" or ") ? "(" + member + ")" : member);
  }

  private String member(Dimension dimension, BitSet cells) {
    String phrase = cells(dimension, cells);
    boolean named = phrase.startsWith("is ") && !DESCRIBES.matcher(phrase).find();
    return named
        ? phrase.substring("is ".length()).replace(" or is ", " or ")
        : "a value " + (Character.isLetter(phrase.charAt(0)) ? "that " : "") + phrase;
  }

  private String head(Dimension dimension, BitSet edges) {
    boolean absent = edges.get(Axis.Head.ABSENT) && !dimension.alwaysPresent();
    if (!dimension.headHasCells()) {
      return absent ? "is absent" : "is present";
    }
    boolean several = dimension.multiValued() && edges.get(Axis.Head.SEVERAL);
    BitSet cells = edges.get(Axis.Head.FIRST_CELL, Axis.Head.FIRST_CELL + dimension.cells().size());
    boolean anyValue = cells.cardinality() == dimension.cells().size();
    if (anyValue && (several || !dimension.multiValued())) {
      return "is present";
    }
    List<String> alternatives = new ArrayList<>();
    String phrase = cells.isEmpty() || anyValue ? "" : cells(dimension, cells);
    boolean negative = phrase.matches("(?s)(is n(ot|either|one of)|does not) .*");
    if (anyValue) {
      alternatives.add("has one value");
    } else if (!phrase.isEmpty()) {
      boolean needsPresence = negative && !absent && !dimension.alwaysPresent();
      alternatives.add(
          (dimension.multiValued() && !several
                  ? "has one value, which "
                  : needsPresence ? "is present and " : "")
              + phrase);
    }
    if (several) {
      // It goes before a negation, which could otherwise be taken to cover it.
      alternatives.add(negative ? 0 : alternatives.size(), "has several values");
    }
    if (absent && !negative) {
      alternatives.add("is absent");
    }
    return String.join(" or ", alternatives);
  }

  private String cells(Dimension dimension, BitSet cells) {
    if (phrases.size() > CACHED) {
      phrases.clear();
    }
    if (cells.cardinality() == dimension.cells().size()) {
      return "is anything";
    }
    return phrases.computeIfAbsent(
        List.of(dimension.key(), cells), key -> CellWording.of(dimension.cells(), cells));
  }
}
