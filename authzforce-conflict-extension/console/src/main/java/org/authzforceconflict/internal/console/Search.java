package org.authzforceconflict.internal.console;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.space.TestWording;

/** A filter by policy, attribute and value. Each is a part of the text, in any case. */
final class Search {
  private final String policy;
  private final String attribute;
  private final String value;
  private final Map<Element, Boolean> tests = new HashMap<>();

  Search(ApiCall call) {
    this.policy = Values.fold(call.optional("policy").strip());
    this.attribute = Values.fold(call.optional("attribute").strip());
    this.value = Values.fold(call.optional("value").strip());
  }

  /**
   * Whether one of the elements has the id, and one of them, or something in or above it, has the
   * test.
   */
  boolean matches(List<? extends Element> elements, PolicyTree tree) {
    return elements.stream()
            .anyMatch(
                element ->
                    has(element.id(), policy)
                        || tree.holders(element).stream()
                            .anyMatch(holder -> holder != tree.root() && has(holder.id(), policy)))
        && ((attribute.isEmpty() && value.isEmpty())
            || elements.stream()
                .anyMatch(element -> testsWithin(element) || testsAbove(element, tree)));
  }

  private boolean testsWithin(Element element) {
    return testsItself(element)
        || (element instanceof Parent parent
            && parent.withDescendants().stream()
                .anyMatch(each -> each.leaves().stream().anyMatch(this::isWanted)));
  }

  private boolean testsAbove(Element element, PolicyTree tree) {
    return tree.holders(element).stream()
        .anyMatch(holder -> testsItself(holder) || testsAbove(holder, tree));
  }

  private boolean testsItself(Element element) {
    return tests.computeIfAbsent(
        element,
        key -> {
          Set<Formula> leaves = new HashSet<>();
          element.formulas().forEach(formula -> formula.collectLeaves(leaves));
          return leaves.stream().anyMatch(this::isWanted);
        });
  }

  private boolean isWanted(Formula leaf) {
    return (attribute.isEmpty()
            || leaf.reads().stream().anyMatch(key -> has(key.name().id(), attribute)))
        && (value.isEmpty() || constants(leaf).anyMatch(text -> has(text, value)));
  }

  private static Stream<String> constants(Formula leaf) {
    if (leaf instanceof Formula.Compare compare) {
      return compare.test() instanceof ValueTest.OneOf set
          ? set.byKey().values().stream().map(Values::text)
          : Stream.of(TestWording.of(compare.test(), Truth.TRUE));
    }
    return leaf instanceof Formula.Opaque opaque ? Stream.of(opaque.text()) : Stream.empty();
  }

  private static boolean has(String text, String part) {
    return part.isEmpty() || Values.fold(text).contains(part);
  }
}
