package org.authzforceconflict.internal.space;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import com.google.common.hash.HashCode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ApplyType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeSelectorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ExpressionType;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Actions;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.jspecify.annotations.Nullable;

/**
 * Finds the AttributeSelectors that the engine takes for one. It keeps a selector's result for the
 * request under its category, path and context selector, whatever its datatype and whatever the
 * prefixes and variables in the path mean.
 */
final class Selectors {
  /** Stands for all selectors with a variable in their path, whose text is not kept. */
  private static final ImmutableList<Object> WITH_VARIABLES = ImmutableList.of();

  private Selectors() {}

  /** The cache keys under which selectors with different meanings meet. */
  static Set<List<Object>> clashing(PolicyTree tree) {
    SetMultimap<List<Object>, Object> meanings = HashMultimap.create();
    for (Parent parent : tree.parents()) {
      for (Formula leaf : parent.leaves()) {
        if (leaf instanceof Formula.Opaque opaque) {
          add(opaque.xacml(), opaque.key(), parent, meanings);
        }
      }
      for (Element element :
          Iterables.concat(
              List.of(parent), parent.holdsRules() ? parent.children() : List.<Element>of())) {
        for (Actions.Action action :
            Iterables.concat(
                element.actions(Outcome.PERMIT).list(), element.actions(Outcome.DENY).list())) {
          if (action.assignments() == null) {
            add(null, action.key(), parent, meanings);
          } else {
            action
                .assignments()
                .forEach(
                    each -> add(each.getExpression().getValue(), action.key(), parent, meanings));
          }
        }
      }
    }
    return ImmutableSet.copyOf(Sets.filter(meanings.keySet(), key -> meanings.get(key).size() > 1));
  }

  private static void add(
      @Nullable ExpressionType expression,
      HashCode written,
      Parent parent,
      SetMultimap<List<Object>, Object> meanings) {
    if (expression == null) {
      if (parent.reads().xpath()) {
        meanings.put(WITH_VARIABLES, written);
      }
      return;
    }
    for (ExpressionType part : parts(expression)) {
      if (part instanceof AttributeSelectorType selector) {
        meanings.put(
            key(selector),
            List.of(
                selector.getDataType(),
                Map.copyOf(
                    Maps.filterKeys(
                        parent.frame().namespaces(),
                        prefix -> prefix.isEmpty() || selector.getPath().contains(prefix + ":")))));
      }
    }
  }

  /** {@code expression} is null if it cannot stand outside its policy. */
  static boolean usesAny(@Nullable ExpressionType expression, Set<List<Object>> keys) {
    return expression == null
        ? keys.contains(WITH_VARIABLES)
        : !keys.isEmpty()
            && parts(expression).stream()
                .anyMatch(
                    part ->
                        part instanceof AttributeSelectorType selector
                            && keys.contains(key(selector)));
  }

  private static List<Object> key(AttributeSelectorType selector) {
    return List.of(
        selector.getCategory(),
        selector.getPath(),
        Optional.ofNullable(selector.getContextSelectorId()));
  }

  /**
   * An expression and those inside it. A variable that was written out many times is there once.
   */
  static Set<ExpressionType> parts(ExpressionType expression) {
    Set<ExpressionType> found = Sets.newIdentityHashSet();
    Deque<ExpressionType> open = new ArrayDeque<>(List.of(expression));
    while (!open.isEmpty()) {
      ExpressionType next = open.pop();
      if (found.add(next) && next instanceof ApplyType apply) {
        apply.getExpressions().forEach(argument -> open.push(argument.getValue()));
      }
    }
    return found;
  }
}
