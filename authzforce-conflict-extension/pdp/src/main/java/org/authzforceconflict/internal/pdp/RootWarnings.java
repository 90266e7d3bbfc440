package org.authzforceconflict.internal.pdp;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.model.Pin;
import org.authzforceconflict.internal.model.PolicyName;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Words;

/** Says where the provider's choice of root may not do what its user expects. */
final class RootWarnings {
  private RootWarnings() {}

  static Optional<Problem> about(Outline outline) {
    return outline.choice().id() == null ? unprotected(outline) : unreached(outline);
  }

  private static Optional<Problem> unprotected(Outline outline) {
    Set<PolicyName> below =
        outline.choice().pins().stream().filter(pin -> !pin.top()).map(Pin::name).collect(toSet());
    return warning(
        outline,
        outline.references().keySet().stream().filter(name -> !below.contains(name)).toList(),
        "if the references to %s were lost, a restart would apply them to every request; name the"
            + " root in the policy provider");
  }

  private static Optional<Problem> unreached(Outline outline) {
    Set<PolicyName> used = outline.used().stream().map(PolicyName::of).collect(toSet());
    return warning(
        outline,
        outline.files().documents().stream()
            .map(PolicyName::of)
            .filter(name -> !used.contains(name))
            .distinct()
            .toList(),
        "not in force until the root refers to them: %s");
  }

  private static Optional<Problem> warning(Outline outline, List<PolicyName> names, String text) {
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Problem(
                Location.of(outline.files().path()),
                text.formatted(Words.some(names.stream().map(PolicyName::id).toList(), 3))));
  }
}
