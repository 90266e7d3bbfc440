package org.authzforceconflict.internal.diagram;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds which combinations of some sets occur: the family of {the labels of the sets that hold x},
 * for all x in a scope. Sets that share no variable vary freely, so their families multiply; that
 * is what keeps forty unrelated sets at forty nodes. The rest is cut along the top variable.
 */
public final class Image {
  /** The scope travels with the sets, first among them, under a label that is never recorded. */
  private static final int SCOPE = -1;

  /** Results down to this depth are kept for the next image, which may differ in one set only. */
  private static final int KEPT_DEPTH = 3;

  private final Diagrams diagrams;
  private final Families families;
  private final Map<List<Labelled>, Family> earlier;
  private final Map<List<Labelled>, Family> kept = new HashMap<>();
  private final Map<List<Labelled>, Family> done = new HashMap<>();
  private final Map<Node, Variable[]> supports = new HashMap<>();

  /** A family, and parts of the work that a later image can take over. */
  public record Result(Family family, Map<List<Labelled>, Family> reusable) {}

  private Image(Diagrams diagrams, Families families, Map<List<Labelled>, Family> earlier) {
    this.diagrams = diagrams;
    this.families = families;
    this.earlier = earlier;
  }

  public static Result of(
      Node scope,
      List<Labelled> sets,
      Diagrams diagrams,
      Families families,
      Map<List<Labelled>, Family> earlier) {
    Image image = new Image(diagrams, families, earlier);
    List<Labelled> all =
        Stream.concat(Stream.of(new Labelled(SCOPE, scope)), sets.stream())
            .filter(each -> !each.set().isFalse())
            .toList();
    return new Result(scope.isFalse() ? Family.NONE : image.of(all, 0), image.kept);
  }

  private Family of(List<Labelled> sets, int depth) {
    List<Integer> everywhere = new ArrayList<>();
    List<Labelled> varying = new ArrayList<>();
    for (Labelled each : sets) {
      if (!each.set().isLeaf()) {
        varying.add(each);
      } else if (each.label() != SCOPE) {
        everywhere.add(each.label());
      }
    }
    List<Family> factors = new ArrayList<>(List.of(families.single(everywhere)));
    components(varying).forEach(component -> factors.add(connected(component, depth)));
    return families.product(factors);
  }

  private Family connected(List<Labelled> sets, int depth) {
    boolean scoped = sets.get(0).label() == SCOPE;
    if (sets.size() == 1) {
      return scoped
          ? Family.UNIT
          : families.union(List.of(Family.UNIT, families.single(List.of(sets.get(0).label()))));
    }
    Family family = done.getOrDefault(sets, earlier.get(sets));
    if (family == null) {
      Set<Family> parts = new LinkedHashSet<>();
      Labelled.split(
          sets,
          part -> {
            diagrams.spend(1 + part.size() / 4);
            if (!scoped || (!part.isEmpty() && part.get(0).label() == SCOPE)) {
              parts.add(of(part, depth + 1));
            }
          });
      family = families.union(List.copyOf(parts));
      done.put(sets, family);
    }
    if (depth < KEPT_DEPTH) {
      kept.put(sets, family);
    }
    return family;
  }

  private Collection<List<Labelled>> components(List<Labelled> sets) {
    int[] leader = IntStream.range(0, sets.size()).toArray();
    Map<Variable, Integer> firstUser = new HashMap<>();
    for (int i = 0; i < sets.size() && sets.size() > 1; i++) {
      for (Variable variable :
          supports.computeIfAbsent(
              sets.get(i).set(), set -> set.support().toArray(Variable[]::new))) {
        Integer other = firstUser.putIfAbsent(variable, i);
        if (other != null) {
          leader[find(leader, i)] = find(leader, other);
        }
      }
    }
    Map<Integer, List<Labelled>> components = new LinkedHashMap<>();
    for (int i = 0; i < sets.size(); i++) {
      components.computeIfAbsent(find(leader, i), unused -> new ArrayList<>()).add(sets.get(i));
    }
    return components.values();
  }

  private static int find(int[] leader, int start) {
    int at = start;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }
}
