package org.authzforceconflict.internal.analysis;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

  /** The collisions that can change a decision: those of policies that are not written alike. */
  public static List<IdCollision> harmfulIn(PolicyTree tree) {
    return in(tree).stream()
        .filter(
            each ->
                !each.first.frame().source().digest().equals(each.later.frame().source().digest()))
        .toList();
  }

  /** The two ids, whichever comes first. */
  public String ids() {
    return first.id().equals(later.id())
        ? "two called " + first.id()
        : Stream.of(first.id(), later.id()).sorted().collect(joining(" and "));
  }
}
