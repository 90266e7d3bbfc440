package org.authzforceconflict.internal.pdp;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.model.Pin;
import org.authzforceconflict.internal.model.PolicyName;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Words;

/** Says where the provider's choice of root may not do what its user expects. */
final class RootWarnings {
  private RootWarnings() {}

  static Optional<Problem> about(PolicyTree tree) {
    return tree.choice().id() == null ? unprotected(tree) : unreached(tree);
  }

  private static Optional<Problem> unprotected(PolicyTree tree) {
    Set<PolicyName> below =
        tree.choice().pins().stream().filter(pin -> !pin.top()).map(Pin::name).collect(toSet());
    return warning(
        tree,
        tree.references().keySet().stream().filter(name -> !below.contains(name)).toList(),
        "if the references to %s were lost, a restart would apply them to every request; name the"
            + " root in the policy provider");
  }

  private static Optional<Problem> unreached(PolicyTree tree) {
    Set<PolicyName> used = tree.used().stream().map(PolicyName::of).collect(toSet());
    return warning(
        tree,
        tree.files().documents().stream()
            .map(PolicyName::of)
            .filter(name -> !used.contains(name))
            .distinct()
            .toList(),
        "not in force until the root refers to them: %s");
  }

  private static Optional<Problem> warning(PolicyTree tree, List<PolicyName> names, String text) {
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Problem(
                Location.of(tree.files().path()),
                text.formatted(Words.some(names.stream().map(PolicyName::id).toList(), 3))));
  }
}
