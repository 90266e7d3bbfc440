package org.authzforceconflict.internal.findings;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.RuleElement;
import org.jspecify.annotations.Nullable;

/**
 * The tests that are written in one rule, policy or set itself.
 *
 * @param holder of a rule; otherwise null
 */
record Use(@Nullable Parent holder, Element element, Formula test, Set<Formula> leaves) {
  /** A string or URI that an attribute is to equal. */
  record Word(AttributeKey attribute, String text) {}

  /** In document order. */
  static List<Use> in(PolicyTree tree) {
    List<Use> uses = new ArrayList<>();
    for (Parent parent : tree.parents()) {
      uses.add(of(null, parent, parent.target()));
      for (RuleElement rule : Iterables.filter(parent.children(), RuleElement.class)) {
        uses.add(of(parent, rule, Formula.and(List.of(rule.target(), rule.condition()))));
      }
    }
    return uses;
  }

  private static Use of(@Nullable Parent holder, Element element, Formula test) {
    Set<Formula> leaves = new LinkedHashSet<>();
    test.collectLeaves(leaves);
    return new Use(holder, element, test, leaves);
  }

  Stream<AttributeKey> attributes() {
    return leaves.stream()
        .flatMap(leaf -> leaf.reads().stream())
        .map(AttributeKey::withoutIssuer)
        .distinct();
  }

  Stream<Word> words() {
    return leaves.stream()
        .flatMap(
            leaf ->
                leaf instanceof Formula.Compare compare
                        && compare.test() instanceof ValueTest.OneOf set
                        && Values.isText(compare.attribute().datatype())
                    ? set.byKey().values().stream()
                        .map(
                            value ->
                                new Word(compare.attribute().withoutIssuer(), Values.text(value)))
                    : Stream.empty());
  }

  Finding finding(FindingKind kind, List<Element> related, String detail) {
    return Finding.of(kind, holder, element, related, detail);
  }
}
