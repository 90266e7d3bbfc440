package org.authzforceconflict.internal.diagram;

import com.google.common.collect.Ordering;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes and combines families. It is not thread-safe, though the families that it hands out are.
 */
public final class Families {
  private final Diagrams budget;
  private final WeakTable<Family> unique = new WeakTable<>();
  private long nextId = 2;

  private record Pair(Family left, Family right) {}

  public Families(Diagrams budget) {
    this.budget = budget;
  }

  private Family node(int label, Family without, Family with) {
    budget.spend(1);
    return with.isEmpty() ? without : unique.intern(new Family(nextId++, label, without, with));
  }

  /** The family of one set. */
  public Family single(Collection<Integer> labels) {
    Family family = Family.UNIT;
    for (int label : Ordering.<Integer>natural().reverse().sortedCopy(labels)) {
      family = node(label, Family.NONE, family);
    }
    return family;
  }

  public Family union(List<Family> families) {
    if (families.size() <= 1) {
      return families.isEmpty() ? Family.NONE : families.get(0);
    }
    int half = families.size() / 2;
    return union(
        union(families.subList(0, half)),
        union(families.subList(half, families.size())),
        new HashMap<>());
  }

  private Family union(Family left, Family right, Map<Pair, Family> done) {
    if (left.isEmpty() || left.id == right.id) {
      return right;
    }
    if (right.isEmpty()) {
      return left;
    }
    if (right.label < left.label) {
      return union(right, left, done);
    }
    Family result = done.get(new Pair(left, right));
    if (result == null) {
      result =
          left.label < right.label
              ? node(left.label, union(left.without(), right, done), left.with())
              : node(
                  left.label,
                  union(left.without(), right.without(), done),
                  union(left.with(), right.with(), done));
      done.put(new Pair(left, right), result);
    }
    return result;
  }

  /** Every union of one set from each family. No label may be in two of the families. */
  public Family product(List<Family> families) {
    Family result = Family.UNIT;
    for (Family family :
        Ordering.<Integer>natural()
            .reverse()
            .onResultOf((Family each) -> each.label)
            .sortedCopy(families)) {
      result = product(family, result, new HashMap<>());
    }
    return result;
  }

  private Family product(Family left, Family right, Map<Pair, Family> done) {
    if (left.isEmpty() || right.id == Family.UNIT.id) {
      return left;
    }
    if (right.isEmpty() || left.id == Family.UNIT.id) {
      return right;
    }
    if (right.label < left.label) {
      return product(right, left, done);
    }
    Family result = done.get(new Pair(left, right));
    if (result == null) {
      result =
          node(left.label, product(left.without(), right, done), product(left.with(), right, done));
      done.put(new Pair(left, right), result);
    }
    return result;
  }

  /** The sets, each without the given labels. */
  public Family forget(Family family, Set<Integer> labels) {
    return forget(family, labels, new HashMap<>());
  }

  private Family forget(Family family, Set<Integer> labels, Map<Family, Family> done) {
    if (family.label == Integer.MAX_VALUE) {
      return family;
    }
    Family result = done.get(family);
    if (result == null) {
      Family without = forget(family.without(), labels, done);
      Family with = forget(family.with(), labels, done);
      result =
          labels.contains(family.label)
              ? union(List.of(without, with))
              : node(family.label, without, with);
      done.put(family, result);
    }
    return result;
  }

  /** The sets that hold all the given labels. */
  public Family holding(Family family, Collection<Integer> labels) {
    Family result = family;
    for (int label : labels) {
      result = holding(result, label, new HashMap<>());
    }
    return result;
  }

  private Family holding(Family family, int label, Map<Family, Family> done) {
    if (family.label >= label) {
      return family.label == label ? node(label, Family.NONE, family.with()) : Family.NONE;
    }
    Family result = done.get(family);
    if (result == null) {
      result =
          node(
              family.label,
              holding(family.without(), label, done),
              holding(family.with(), label, done));
      done.put(family, result);
    }
    return result;
  }
}
