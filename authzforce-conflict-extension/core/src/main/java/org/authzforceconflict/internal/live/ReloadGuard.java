package org.authzforceconflict.internal.live;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.model.Fallback;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.model.Pin;
import org.authzforceconflict.internal.model.PolicyName;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.Problem;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;

/**
 * Refuses states of a folder that are sound in themselves, but that the state before shows to be
 * accidents. Each check throws {@link InputException}. Not thread-safe.
 */
final class ReloadGuard {
  /**
   * The last reference to each policy that has had one. It outlives the policy, whose file may come
   * back ahead of the one that refers to it.
   */
  private final Map<PolicyName, Location> referenced = new HashMap<>();

  private final RootChoice configured;
  private Outline inForce;

  ReloadGuard(Outline first) {
    this.configured = first.choice();
    this.inForce = first;
    remember(first);
  }

  /** Notes that these have come into force. */
  void accept(Outline outline) {
    inForce = outline;
    remember(outline);
  }

  /** The same for an outline with the references and tops of the last. */
  void acceptEdited(Outline outline) {
    inForce = outline;
  }

  private void remember(Outline outline) {
    outline.references().forEach(referenced::put);
    if (!referenced.isEmpty()) {
      outline.tops().forEach(top -> referenced.remove(PolicyName.of(top)));
    }
  }

  /**
   * The configured pins, and those that the files call for. A policy that was copied in ahead of
   * its reference applies to every request, and refusing the reference for want of a pin would
   * leave it so. Such a change is given its pins, for as long as the references last.
   */
  RootChoice choiceFor(PolicyFiles files) {
    if (configured.pins().isEmpty() || configured.id() != null) {
      return configured;
    }
    Set<PolicyName> unpinned =
        files.documents().stream()
            .flatMap(
                document ->
                    document
                        .root()
                        .references()
                        .map(to -> new PolicyName(to.kind(), to.id()))
                        .filter(name -> !name.equals(PolicyName.of(document))))
            .collect(toCollection(LinkedHashSet::new));
    configured.pins().forEach(pin -> unpinned.remove(pin.name()));
    boolean confines =
        !unpinned.isEmpty()
            && inForce.tops().stream().map(PolicyName::of).anyMatch(unpinned::contains);
    return configured.with(
        unpinned.stream()
            .map(name -> new Pin(name, false, null))
            .filter(pin -> confines || inForce.choice().pins().contains(pin))
            .toList());
  }

  /** A policy's file, or a folder above it, must not have turned into something that is skipped. */
  static void checkOverwritten(PolicyFiles files, Losses losses) {
    Set<Path> skipped = Set.copyOf(files.skipped());
    List<Problem> problems = new ArrayList<>();
    for (PolicyDocument lost : losses.documents()) {
      for (Path place = lost.file(); place != null; place = place.getParent()) {
        if (skipped.contains(place)) {
          problems.add(
              new Problem(
                  Location.of(place),
                  "this held the policy %s and now holds none; put it back, or delete this if the policy is to go"
                      .formatted(lost.root().id())));
        }
      }
    }
    refuse(problems);
  }

  /**
   * An older version must not take the place of a lost one if there are pins, or if the lost one
   * wrapped it in a reference.
   */
  void checkVersions(Outline next, Losses losses) {
    ListMultimap<PolicyName, PolicyVersion> lost = ArrayListMultimap.create();
    for (PolicyDocument document : losses.documents()) {
      if (!next.choice().pins().isEmpty()
          || document.root().references().anyMatch(to -> to.id().equals(document.root().id()))) {
        lost.put(PolicyName.of(document), document.root().version());
      }
    }
    refuse(
        Fallback.find(next, lost).stream()
            .filter(fallback -> inForce.has(fallback.older()))
            .map(fallback -> fallback.problem("or restart"))
            .toList());
  }

  /**
   * No policy may rise to the top, or drop out, as a side effect of a change to another file.
   *
   * @param written the files that were changed on purpose
   */
  void checkTops(Outline next, Set<Path> written) {
    if (next.choice().id() != null) {
      checkNamesake(next);
      return;
    }
    List<Problem> problems = new ArrayList<>();
    for (PolicyDocument top : next.tops()) {
      Location reference = referenced.get(PolicyName.of(top));
      if (reference != null && !isDeliberate(top, written)) {
        problems.add(
            new Problem(
                top.at(top.root().line()),
                "nothing refers to %s any more, as %s did, so it would apply to every request. If it should not, delete it too, or name the root (root in pdp.xml, or --root). If it should, refer to it from a policy set without a Target, or restart"
                    .formatted(top.root().id(), reference)));
      }
    }
    if (!next.references().isEmpty()) {
      problems.addAll(next.shutOut(inForce.tops().stream().map(PolicyName::of).toList()));
    }
    refuse(problems);
  }

  private boolean isDeliberate(PolicyDocument top, Set<Path> written) {
    List<Location> references = inForce.references().get(PolicyName.of(top));
    return written.containsAll(
        references.isEmpty()
            ? Set.of(top.file())
            : references.stream().map(Location::file).collect(toSet()));
  }

  /** The root's id alone does not tell a Policy from a PolicySet. */
  private void checkNamesake(Outline next) {
    PolicyName was = PolicyName.of(inForce.tops().get(0));
    PolicyDocument top = next.tops().get(0);
    if (!was.equals(PolicyName.of(top))
        && (inForce.has(top) || next.find(was.kind(), was.id(), Optional.empty()).isPresent())) {
      throw new InputException(
          top.at(top.root().line()),
          "this would become the root in place of the %s %s; give the two different ids"
              .formatted(was.tag(), was.id()));
    }
  }

  private static void refuse(List<Problem> problems) {
    if (!problems.isEmpty()) {
      throw new InputException(problems.stream().distinct().toList());
    }
  }
}
