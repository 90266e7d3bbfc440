package org.authzforceconflict.internal.analysis;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;

/**
 * The Targets that stand above a parent's children. Equal scopes of one model and its successors
 * are the same object.
 */
final class Scope {
  final Formula target;

  /** The scopes of the parents that hold this one; none for the root. A request may come by any. */
  final List<Scope> outer;

  private Scope(Formula target, List<Scope> outer) {
    this.target = target;
    this.outer = outer;
  }

  /** The scope of each parent of a tree. */
  static Map<Parent, Scope> in(PolicyTree tree, Collection<Scope> earlier) {
    Map<List<Object>, Scope> shared = new HashMap<>();
    earlier.forEach(scope -> shared.put(List.of(scope.target, scope.outer), scope));
    Map<Parent, Scope> scopes = new HashMap<>();
    tree.parents().forEach(parent -> of(parent, tree, scopes, shared));
    return scopes;
  }

  private static Scope of(
      Parent parent, PolicyTree tree, Map<Parent, Scope> scopes, Map<List<Object>, Scope> shared) {
    Scope scope = scopes.get(parent);
    if (scope == null) {
      List<Scope> outer =
          tree.holders(parent).stream()
              .map(holder -> of(holder, tree, scopes, shared))
              .distinct()
              .toList();
      scope =
          outer.size() == 1 && parent.target().equals(Formula.Constant.TRUE)
              ? outer.get(0)
              : shared.computeIfAbsent(
                  List.of(parent.target(), outer), key -> new Scope(parent.target(), outer));
      scopes.put(parent, scope);
    }
    return scope;
  }
}
