package org.authzforceconflict.internal.model;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableListMultimap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.Problem;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** Chooses the policies that apply without a reference, and holds them to their pins. */
final class Tops {
  private Tops() {}

  /** The root, or the children of the implicit one. */
  static List<PolicyDocument> choose(PolicyFiles files, Catalog catalog, RootChoice choice) {
    List<Problem> missing =
        choice.pins().stream()
            .filter(pin -> pin.top() && !catalog.has(pin.name()))
            .map(
                pin ->
                    new Problem(
                        Location.of(files.path()),
                        "no file has the %s %s, which the PDP's configuration pins; put it back, or remove its pin and restart"
                            .formatted(pin.name().tag(), pin.name().id())))
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(missing);
    }
    String id = choice.id();
    PolicyVersion version = choice.version();
    if (id != null && version != null) {
      return List.of(
          catalog
              .find(
                  TopLevelPolicyElementType.POLICY_SET,
                  id,
                  Optional.of(new PolicyVersionPatterns(version.toString(), null, null)))
              .orElseThrow(
                  () ->
                      new InputException(
                          Location.of(files.path()),
                          "no file has version %s of %s to be the root".formatted(version, id))));
    }
    if (id != null) {
      return List.of(
          choice.pins().stream()
              .filter(pin -> pin.top() && pin.name().id().equals(id))
              .findFirst()
              .flatMap(pin -> catalog.find(pin.name().kind(), id, Optional.empty()))
              .orElseGet(() -> catalog.root(id)));
    }
    Set<PolicyName> below =
        choice.pins().stream().filter(pin -> !pin.top()).map(Pin::name).collect(toSet());
    List<PolicyDocument> tops =
        catalog.unreferenced().stream()
            .filter(document -> !below.contains(PolicyName.of(document)))
            .toList();
    if (tops.isEmpty()) {
      throw new InputException(
          Location.of(files.path()),
          "every policy here is referenced by another%s, so none is the root; choose one"
              .formatted(below.isEmpty() ? "" : " or pinned without top=\"true\""));
    }
    return tops;
  }

  /** Throws {@link InputException} unless the documents are as the pins say. */
  static void checkPins(Outline outline) {
    List<Pin> pins = outline.choice().pins();
    List<Problem> problems = new ArrayList<>();
    ImmutableListMultimap.Builder<PolicyName, PolicyVersion> versions =
        ImmutableListMultimap.builder();
    for (Pin pin : pins) {
      if (pin.version() != null) {
        versions.put(pin.name(), pin.version());
      }
    }
    for (Fallback fallback : Fallback.find(outline, versions.build())) {
      problems.add(fallback.problem("or remove the version from its pin and restart"));
    }
    if (!pins.isEmpty() && outline.choice().id() == null && !outline.references().isEmpty()) {
      problems.addAll(unpinnedReferences(outline));
      problems.addAll(outline.shutOut(pins.stream().filter(Pin::top).map(Pin::name).toList()));
    }
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
  }

  /** After a restart, nothing but a pin tells a policy that lost its reference from a new one. */
  private static List<Problem> unpinnedReferences(Outline outline) {
    Set<PolicyName> pinned = outline.choice().pins().stream().map(Pin::name).collect(toSet());
    return outline.references().keySet().stream()
        .filter(name -> !pinned.contains(name))
        .map(
            name ->
                new Problem(
                    outline.references().get(name).get(0),
                    "%s has no pin, so it would apply to every request if this reference were lost; write it inline, or restart with %s or a root in the PDP's configuration"
                        .formatted(name.id(), new Pin(name, false, null).toXml())))
        .toList();
  }
}
