package org.authzforceconflict.internal.findings;

import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Proof;
import org.jspecify.annotations.Nullable;

/**
 * One anomaly.
 *
 * @param parent that holds the element; empty if the finding is about the element wherever it
 *     stands
 * @param related the few other elements that cause it
 * @param detail the value, resolution or denying child that it is about; otherwise empty
 * @param caveat why removing an element that never applies can still change a decision; otherwise
 *     empty
 */
public record Finding(
    FindingKind kind,
    Optional<Parent> parent,
    Element element,
    List<Element> related,
    String detail,
    Optional<Example> example,
    String caveat) {
  Finding(
      FindingKind kind,
      Optional<Parent> parent,
      Element element,
      List<Element> related,
      String detail,
      Optional<Example> example) {
    this(kind, parent, element, related, detail, example, "");
  }

  /** Where something happens, and a request that shows it. */
  public record Example(Description condition, Proof proof) {}

  static Finding of(
      FindingKind kind,
      @Nullable Parent parent,
      Element element,
      List<Element> related,
      String detail) {
    return new Finding(
        kind, Optional.ofNullable(parent), element, related, detail, Optional.empty());
  }

  Finding withCaveat(String text) {
    return new Finding(kind, parent, element, related, detail, example, text);
  }

  /** A conflict as a finding about its permitting child. */
  public static Finding of(Conflict conflict) {
    return new Finding(
        FindingKind.CONFLICT,
        Optional.of(conflict.parent()),
        conflict.permit(),
        List.of(conflict.deny()),
        conflict.deny().id(),
        Optional.of(new Example(conflict.evidence().condition(), conflict.evidence().proof())));
  }

  public static Finding withoutExample(Conflict conflict) {
    return of(
        FindingKind.CONFLICT,
        conflict.parent(),
        conflict.permit(),
        List.of(conflict.deny()),
        conflict.deny().id());
  }

  /** What names this finding from one run to the next, wherever its lines move. */
  public List<String> key() {
    return List.of(kind.id(), parent.map(Parent::id).orElse(""), element.id(), detail);
  }
}
