package org.authzforceconflict.internal.fia;

import java.util.List;
import java.util.Set;

/**
 * Names one class, or every class that holds some children.
 *
 * @param members the positions of the children, ascending
 * @param open whether the class may hold other children too
 */
public record ClassPattern(List<Integer> members, boolean open) {
  public boolean matches(Set<Integer> children) {
    return children.containsAll(members) && (open || children.size() == members.size());
  }

  /**
   * Whether it matches some class that holds all of {@code certain} and nothing outside {@code
   * possible}.
   */
  public boolean mayMatch(Set<Integer> certain, Set<Integer> possible) {
    return possible.containsAll(members) && (open || members.containsAll(certain));
  }
}
