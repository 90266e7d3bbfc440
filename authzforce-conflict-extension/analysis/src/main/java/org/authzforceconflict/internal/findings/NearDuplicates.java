package org.authzforceconflict.internal.findings;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.TestWording;

/**
 * Finds values and attributes that are written in two ways, of which requests will have only one.
 * The rarer way is reported, at its first use.
 */
final class NearDuplicates {
  /** Subject and resource often share a name, such as "level". Then neither is much rarer. */
  private static final int RARER = 4;

  private NearDuplicates() {}

  static List<Finding> in(List<Use> uses, AttributeNames names) {
    List<Finding> found = new ArrayList<>();
    twoWays(uses, Use::words, word -> List.of(word.attribute(), Values.fold(word.text())))
        .forEach(
            pair ->
                found.add(
                    pair.finding(
                        "compares %s with %s, where others have %s"
                            .formatted(
                                names.of(pair.rare.attribute()),
                                TestWording.value(pair.rare.text()),
                                TestWording.value(pair.usual.text())))));
    twoWays(uses, Use::attributes, key -> Values.fold(key.name().id()))
        .forEach(pair -> difference(pair).map(pair::finding).ifPresent(found::add));
    return found;
  }

  private static Optional<String> difference(Pair<AttributeKey> pair) {
    AttributeName rare = pair.rare.name();
    AttributeName usual = pair.usual.name();
    if (!rare.category().equals(usual.category())) {
      boolean standard = rare.id().startsWith(Xacml.NAMESPACE_PREFIX);
      return (rare.isOfSubject() && usual.isOfSubject())
              || !(standard || RARER * pair.rareUses.size() <= pair.usualUses.size())
          ? Optional.empty()
          : Optional.of(
              "reads %s in the category %s, where others read it in %s"
                  .formatted(
                      rare.id(),
                      Xacml.shortName(rare.category()),
                      Xacml.shortName(usual.category())));
    }
    return Optional.of(
        rare.equals(usual)
            ? "reads %s as %s, where others read it as %s"
                .formatted(
                    rare.id(),
                    Xacml.shortName(pair.rare.datatype()),
                    Xacml.shortName(pair.usual.datatype()))
            : "reads %s, where others read %s".formatted(rare.id(), usual.id()));
  }

  private record Pair<T>(T rare, List<Use> rareUses, T usual, List<Use> usualUses) {
    Finding finding(String detail) {
      return rareUses
          .get(0)
          .finding(FindingKind.NEAR_DUPLICATE, List.of(usualUses.get(0).element()), detail);
    }
  }

  /** Two ways that one rule or Target has side by side are meant. */
  private static <T> List<Pair<T>> twoWays(
      List<Use> uses, Function<Use, Stream<T>> items, Function<T, Object> likeness) {
    Map<Object, ListMultimap<T, Use>> alike = new LinkedHashMap<>();
    uses.forEach(
        use ->
            items
                .apply(use)
                .distinct()
                .forEach(
                    item ->
                        alike
                            .computeIfAbsent(
                                likeness.apply(item), key -> LinkedListMultimap.create())
                            .put(item, use)));
    List<Pair<T>> pairs = new ArrayList<>();
    for (ListMultimap<T, Use> ways : alike.values()) {
      T usual =
          Collections.max(ways.keySet(), Comparator.comparingInt(way -> ways.get(way).size()));
      for (T rare : ways.keySet()) {
        if (!rare.equals(usual)
            && ways.get(rare).stream().noneMatch(use -> items.apply(use).anyMatch(usual::equals))) {
          pairs.add(
              new Pair<>(rare, List.copyOf(ways.get(rare)), usual, List.copyOf(ways.get(usual))));
        }
      }
    }
    return pairs;
  }
}
