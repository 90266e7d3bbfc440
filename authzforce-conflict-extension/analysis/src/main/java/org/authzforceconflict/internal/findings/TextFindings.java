package org.authzforceconflict.internal.findings;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.IdCollision;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.space.TestWording;
import org.jspecify.annotations.Nullable;

/** The findings that can be read off the policies' text. */
final class TextFindings {
  private TextFindings() {}

  static List<Finding> in(PolicyTree tree) {
    List<Finding> found = new ArrayList<>();
    IdCollision.in(tree)
        .forEach(
            each ->
                found.add(
                    Finding.of(
                        FindingKind.ID_COLLISION, null, each.later(), List.of(each.first()), "")));
    for (Parent parent : tree.parents()) {
      if (parent.leaves().stream().anyMatch(leaf -> padded(leaf).findAny().isPresent())) {
        addPadded(null, parent, found);
        parent.children().stream()
            .filter(RuleElement.class::isInstance)
            .forEach(rule -> addPadded(parent, rule, found));
      }
    }
    return found;
  }

  private static void addPadded(@Nullable Parent parent, Element element, List<Finding> found) {
    Set<Formula> leaves = new LinkedHashSet<>();
    element.formulas().forEach(formula -> formula.collectLeaves(leaves));
    leaves.stream()
        .flatMap(TextFindings::padded)
        .distinct()
        .forEach(
            text ->
                found.add(
                    Finding.of(
                        FindingKind.PADDED_VALUE,
                        parent,
                        element,
                        List.of(),
                        TestWording.value(text))));
  }

  private static Stream<String> padded(Formula leaf) {
    if (!(leaf instanceof Formula.Compare compare)
        || !Values.isText(compare.attribute().datatype())) {
      return Stream.empty();
    }
    Stream<String> texts =
        compare.test() instanceof ValueTest.OneOf set
            ? set.byKey().values().stream().map(Values::text)
            : Stream.of(
                compare.test() instanceof ValueTest.Text text
                    ? text.text()
                    : ((FunctionTest) compare.test()).pattern());
    return texts.filter(text -> !text.equals(text.strip()));
  }
}
