package org.authzforceconflict.internal.analysis;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;

/**
 * Two policies that stock AuthzForce takes for one. It caches a policy's result under the hash code
 * of its id and version, without comparing them. Our provider keeps the two apart.
 */
public record IdCollision(Parent first, Parent later) {
  /** In the document order of the later ones. */
  public static List<IdCollision> in(PolicyTree tree) {
    Map<List<Object>, Parent> byHash = new HashMap<>();
    List<IdCollision> found = new ArrayList<>();
    for (Parent parent : tree.parents()) {
      Parent first =
          byHash.putIfAbsent(List.of(parent.kind(), parent.metadata().hashCode()), parent);
      if (first != null) {
        found.add(new IdCollision(first, parent));
      }
    }
    return found;
  }

  /**
   * The collisions that can change a decision on the stock engine. Twins that are written alike
   * change none, unless their result depends on where they stand. Nor does any under a root that is
   * written with our algorithm, which hides the cache.
   */
  public static List<IdCollision> harmfulIn(PolicyTree tree) {
    if (tree.root().usesFia() && !tree.hasImplicitRoot()) {
      return List.of();
    }
    Entanglement entanglement = Entanglement.of(tree.root().reads());
    return in(tree).stream()
        .filter(
            each ->
                !each.first.frame().source().digest().equals(each.later.frame().source().digest())
                    || entanglement.touches(each.first.reads()))
        .toList();
  }

  /** The two ids, whichever comes first. */
  public String ids() {
    return first.id().equals(later.id())
        ? "two called " + first.id()
        : Stream.of(first.id(), later.id()).sorted().collect(joining(" and "));
  }
}
