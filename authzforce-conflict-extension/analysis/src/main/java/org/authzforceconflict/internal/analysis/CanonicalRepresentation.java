package org.authzforceconflict.internal.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.diagram.Family;
import org.authzforceconflict.internal.diagram.Image;
import org.authzforceconflict.internal.diagram.Labelled;
import org.authzforceconflict.internal.diagram.Variable;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.space.Axis;
import org.jspecify.annotations.Nullable;

/**
 * The non-empty classes of one parent. They are counted exactly and listed a page at a time, never
 * all at once.
 */
public final class CanonicalRepresentation implements Classes {
  /** Up to this many classes, the solver is asked which of them have a request. */
  private static final int MOST_CHECKED = 500;

  private final SymbolicModel model;
  private final boolean unchecked;
  private final Parent parent;
  private final Family family;
  private final Seed seed;
  private final Map<Integer, Integer> positions = new HashMap<>();
  private final List<Labelled> sets = new ArrayList<>();

  /**
   * What the next representation of a parent with this id can build on. A child keeps its label for
   * as long as it keeps its id, wherever it moves.
   */
  record Seed(Map<String, Integer> labels, int nextLabel, Map<List<Labelled>, Family> reusable) {}

  CanonicalRepresentation(SymbolicModel model, Parent parent, @Nullable Seed earlier) {
    this.model = model;
    this.parent = parent;
    Map<String, Integer> labels = new HashMap<>();
    int nextLabel = earlier == null ? 0 : earlier.nextLabel;
    for (Element child : parent.children()) {
      Integer label =
          earlier == null || labels.containsKey(child.id()) ? null : earlier.labels.get(child.id());
      label = label == null ? nextLabel++ : label;
      labels.putIfAbsent(child.id(), label);
      positions.put(label, sets.size());
      sets.add(new Labelled(label, model.outcomes().applies(child)));
    }
    Image.Result image =
        Image.of(
            model.scope(parent),
            sets,
            model.diagrams(),
            model.families(),
            earlier == null ? Map.of() : earlier.reusable);
    boolean tied = model.space().comparesAttributes() && variables().anyMatch(Variable::isDefined);
    this.unchecked = tied && image.family().count().compareTo(BigInteger.valueOf(MOST_CHECKED)) > 0;
    this.family = tied && !unchecked ? real(image.family()) : image.family();
    this.seed = new Seed(labels, nextLabel, image.reusable());
  }

  /** The diagrams do not know how comparisons of attributes bear on each other. */
  private Family real(Family classes) {
    return model
        .families()
        .union(
            classes.page(BigInteger.ZERO, MOST_CHECKED).stream()
                .filter(
                    labels ->
                        !model.classSet(parent, new ClassPattern(members(labels), false)).isEmpty())
                .map(model.families()::single)
                .toList());
  }

  private List<Integer> members(List<Integer> labels) {
    return labels.stream().map(label -> requireNonNull(positions.get(label))).sorted().toList();
  }

  Seed seed() {
    return seed;
  }

  public Parent parent() {
    return parent;
  }

  public BigInteger count() {
    return family.count();
  }

  @Override
  public boolean isExact() {
    return !unchecked && variables().noneMatch(Axis::isInDoubt);
  }

  private Stream<Variable> variables() {
    return Stream.concat(
            Stream.of(model.compute(() -> model.scope(parent))), sets.stream().map(Labelled::set))
        .flatMap(set -> set.support().stream());
  }

  @Override
  public Listing list(List<Integer> holding, BigInteger offset, int limit) {
    return new Listing(
        page(holding, offset, limit), model.compute(() -> holding(holding).count()), false);
  }

  /** The members of some of the classes that hold these children, the smallest classes first. */
  public List<List<Integer>> page(List<Integer> holding, BigInteger offset, int limit) {
    return model.compute(
        () -> holding(holding).page(offset, limit).stream().map(this::members).toList());
  }

  private Family holding(List<Integer> members) {
    return model
        .families()
        .holding(family, Lists.transform(members, member -> sets.get(member).label()));
  }

  /**
   * How the classes changed from an earlier representation. A changed child counts as deleted and
   * added.
   *
   * @param split how many more classes there are than without the children that came or changed
   * @param merged how many more there were than without those that went or changed
   */
  public record Change(BigInteger before, BigInteger after, BigInteger split, BigInteger merged) {}

  /** Compares with the representation that this one was built on. */
  public Change changeFrom(CanonicalRepresentation earlier) {
    Set<Element> kept =
        Sets.intersection(Set.copyOf(parent.children()), Set.copyOf(earlier.parent.children()));
    Set<Labelled> sameSets = Sets.intersection(Set.copyOf(sets), Set.copyOf(earlier.sets));
    return model.compute(
        () ->
            new Change(
                earlier.count(), count(), excess(kept, sameSets), earlier.excess(kept, sameSets)));
  }

  private BigInteger excess(Set<Element> kept, Set<Labelled> sameSets) {
    Set<Integer> changed =
        IntStream.range(0, sets.size())
            .filter(
                i -> !kept.contains(parent.children().get(i)) && !sameSets.contains(sets.get(i)))
            .mapToObj(i -> sets.get(i).label())
            .collect(toSet());
    return count().subtract(model.families().forget(family, changed).count());
  }
}
