package org.authzforceconflict.internal.query;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.condition.Sizes;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.Dimension;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.TestWording;
import org.authzforceconflict.internal.witness.CellWording;

/**
 * One way for a request to have an attribute. Each request has exactly one of an attribute's
 * facets.
 *
 * @param label the value itself, or some words
 * @param value present for {@link Kind#VALUE}
 */
public record Facet(Kind kind, String label, Optional<String> value, Formula condition) {
  private Facet(Kind kind, String label, Formula condition) {
    this(kind, label, Optional.of(label).filter(unused -> kind == Kind.VALUE), condition);
  }

  /** The first three have exactly one value. */
  public enum Kind {
    /** One that the policies or the question name. */
    VALUE,
    /** Any of those that pass and fail the same tests. */
    RANGE,
    OTHER,
    ABSENT,
    SEVERAL;

    public String id() {
      return Words.id(this);
    }
  }

  /** Tells it from the attribute's others. */
  public String id() {
    return kind.id() + ":" + label;
  }

  /** As the end of a sentence whose subject is the attribute. */
  public String phrase() {
    return switch (kind) {
      case VALUE -> "is " + TestWording.value(label);
      case RANGE -> label;
      case OTHER, SEVERAL -> "has " + label;
      case ABSENT -> "is absent";
    };
  }

  /** What a space must have been asked for {@link #of} to work in it. */
  static Formula question(List<AttributeKey> attribute) {
    return Formula.or(Lists.transform(attribute, Sizes::one));
  }

  /** The facets of an attribute, which is given once for each of its datatypes. */
  static List<Facet> of(List<AttributeKey> attribute, RequestSpace space) {
    List<Facet> facets = new ArrayList<>();
    for (AttributeKey key : attribute) {
      String suffix = attribute.size() == 1 ? "" : " (as " + Xacml.shortName(key.datatype()) + ")";
      lone(key, space.dimension(key).cells())
          .forEach(
              facet ->
                  facets.add(
                      new Facet(facet.kind, facet.label + suffix, facet.value, facet.condition)));
    }
    facets.add(
        new Facet(Kind.ABSENT, "absent", Formula.and(Lists.transform(attribute, Sizes::none))));
    if (attribute.stream().map(space::dimension).anyMatch(Dimension::mayHaveSeveral)) {
      facets.add(
          new Facet(
              Kind.SEVERAL,
              "several values",
              Formula.or(Lists.transform(attribute, Sizes::several))));
    }
    return facets;
  }

  private static List<Facet> lone(AttributeKey key, Cells cells) {
    Function<ValueTest, Formula> passes =
        test -> new Formula.Compare(key, false, Formula.Quantifier.ONLY, test);
    List<ValueTest> patterns = new ArrayList<>();
    BitSet words = new BitSet();
    for (ValueTest test : Sets.filter(cells.tests(), cells::follows)) {
      if (test instanceof ValueTest.OneOf && !cells.patterns().contains(test)) {
        words.or(cells.where(test, Truth.TRUE));
      } else {
        patterns.add(test);
      }
    }
    List<Facet> facets =
        new ArrayList<>(
            words.stream()
                .mapToObj(cells::sample)
                .map(
                    word ->
                        new Facet(
                            Kind.VALUE,
                            Values.text(word),
                            passes.apply(ValueTest.OneOf.of(List.of(word)))))
                .toList());
    if (!cells.isOrdered()) {
      facets.sort(Comparator.comparing(Facet::label));
    }
    List<BitSet> passing = patterns.stream().map(test -> cells.where(test, Truth.TRUE)).toList();
    Map<List<Boolean>, BitSet> alike = new LinkedHashMap<>();
    IntStream.range(0, cells.size())
        .filter(cell -> !words.get(cell))
        .forEach(
            cell ->
                alike
                    .computeIfAbsent(
                        passing.stream().map(some -> some.get(cell)).toList(),
                        unused -> new BitSet())
                    .set(cell));
    Formula noWord =
        words.isEmpty()
            ? Formula.Constant.TRUE
            : Formula.not(
                passes.apply(ValueTest.OneOf.of(words.stream().mapToObj(cells::sample).toList())));
    alike.forEach(
        (results, group) -> {
          List<Formula> parts = new ArrayList<>(List.of(Sizes.one(key), noWord));
          Streams.forEachPair(
              patterns.stream().map(passes),
              results.stream(),
              (test, holds) -> parts.add(holds ? test : Formula.not(test)));
          Formula condition = Formula.and(parts);
          if (key.datatype().equals(Xacml.BOOLEAN) && !words.isEmpty()) {
            facets.add(
                new Facet(Kind.VALUE, Values.text(cells.sample(group.nextSetBit(0))), condition));
          } else if (group.cardinality() == cells.size()) {
            facets.add(new Facet(Kind.OTHER, "any value", condition));
          } else if (!results.contains(true) && !cells.isOrdered()) {
            facets.add(new Facet(Kind.OTHER, "any other value", condition));
          } else {
            facets.add(new Facet(Kind.RANGE, CellWording.of(cells, group), condition));
          }
        });
    facets.sort(Comparator.comparing(Facet::kind));
    return facets;
  }
}
