package org.authzforceconflict.internal.space;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.authzforceconflict.internal.cells.Cells;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.jspecify.annotations.Nullable;

/** How some policies use one attribute in one datatype. */
final class Usage {
  /**
   * An attribute goes to the top of the diagrams if this many parents test it, or one rule in five.
   */
  private static final int HUB_PARENTS = 4;

  final Set<AttributeKey> sources = new LinkedHashSet<>();
  final Set<ValueTest> tests = new LinkedHashSet<>();

  /** Whether a policy, and not just a question, reads it without an Issuer. */
  boolean readPlainly;

  private final Set<Formula.Atom> atoms = new HashSet<>();
  private int parents;
  private @Nullable Parent lastParent;

  /** The usages by attribute, in the order of first use. */
  static Map<AttributeKey, Usage> in(List<Parent> parents, Set<Formula> asked, Meanings meanings) {
    Map<AttributeKey, Usage> usages = new LinkedHashMap<>();
    parents.forEach(
        parent -> parent.leaves().forEach(leaf -> note(leaf, parent, meanings, usages)));
    asked.forEach(leaf -> note(leaf, null, meanings, usages));
    return usages;
  }

  private static void note(
      Formula leaf, @Nullable Parent parent, Meanings meanings, Map<AttributeKey, Usage> usages) {
    for (Formula.Atom atom : meanings.atoms(leaf)) {
      usages
          .computeIfAbsent(atom.attribute().withoutIssuer(), key -> new Usage())
          .add(atom, parent);
    }
    for (Relation relation : meanings.of(leaf).map(Meaning::relations).orElse(List.of())) {
      relation
          .sides()
          .forEach(side -> usages.computeIfAbsent(side, key -> new Usage()).add(side, parent));
    }
  }

  private void add(AttributeKey source, @Nullable Parent parent) {
    sources.add(source);
    readPlainly |= parent != null && source.issuer() == null;
  }

  private void add(Formula.Atom atom, @Nullable Parent parent) {
    if (parent != null && !parent.equals(lastParent)) {
      parents++;
      lastParent = parent;
    }
    add(atom.attribute(), parent);
    if (atoms.add(atom) && atom instanceof Formula.Compare compare) {
      tests.add(compare.test());
    }
  }

  boolean isHub(AttributeKey key, List<Parent> all) {
    if (parents >= HUB_PARENTS || lastParent == null || all.size() > 5 * HUB_PARENTS) {
      return parents >= HUB_PARENTS || tests.size() >= 2 * HUB_PARENTS;
    }
    List<Element> rules =
        all.stream()
            .filter(Parent::holdsRules)
            .flatMap(policy -> policy.children().stream())
            .toList();
    return 5 * rules.stream().filter(rule -> rule.reads().attributes().contains(key)).count()
        >= rules.size();
  }

  boolean isCounted() {
    return atoms.stream()
        .anyMatch(
            atom ->
                atom instanceof Formula.Count count
                    ? count.one() != count.several()
                    : ((Formula.Compare) atom).quantifier() == Formula.Quantifier.ONLY);
  }

  boolean looksAtRest(Cells cells) {
    return atoms.stream()
        .anyMatch(
            atom ->
                atom instanceof Formula.Compare compare
                    && (compare.quantifier() == Formula.Quantifier.ALL
                        || compare.test().test(cells.sample(0)) != Truth.FALSE));
  }
}
