package org.authzforceconflict.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.source.PolicyDocument;

/**
 * Links files that differ from those of a tree only by {@linkplain Outline#edited edits in place}.
 * Every reference then leads where it did, so only the edited documents are linked. Each set above
 * them keeps its frame and gets the new child.
 */
final class Relinker {
  private final PolicyTree earlier;
  private final Outline outline;

  /** The edited documents, by the parent that their files had. */
  private final IdentityHashMap<Parent, PolicyDocument> edited = new IdentityHashMap<>();

  private final Map<Parent, Parent> successors = new HashMap<>();
  private final Map<Parent, Parent> predecessors = new HashMap<>();
  private final List<Parent> removed = new ArrayList<>();
  private final Linker linker;

  Relinker(PolicyTree earlier, Outline outline, Engine engine) {
    this.earlier = earlier;
    this.outline = outline;
    for (PolicyDocument document : outline.files().documentsNotIn(earlier.files())) {
      Parent old = earlier.parent(document);
      edited.put(old, document);
      old.withInline().forEach(removed::add);
    }
    this.linker = new Linker(engine, outline.catalog(), removed, this::unedited);
  }

  /** Throws {@link InputException} for the first fault. */
  PolicyTree.Revision link() {
    List<Parent> documents = new ArrayList<>(earlier.documents());
    documents.replaceAll(this::successor);
    Parent root = successor(earlier.root());
    removed.addAll(predecessors.values());
    return new PolicyTree.Revision(
        earlier.revised(outline, root, documents, removed, linker.origins()),
        List.copyOf(linker.origins().keySet()),
        removed,
        predecessors);
  }

  private Optional<Parent> unedited(PolicyDocument document) {
    Parent old = earlier.parent(document);
    return edited.containsKey(old) ? Optional.empty() : Optional.of(successor(old));
  }

  /** What takes the place of a parent that is a document, or is written in one that is unedited. */
  private Parent successor(Parent old) {
    PolicyDocument document = edited.get(old);
    if (document != null) {
      return linker.document(document);
    }
    if (!old.hasReferences()) {
      return old;
    }
    Parent next = successors.get(old);
    if (next == null) {
      List<Element> children = new ArrayList<>(old.children());
      children.replaceAll(child -> successor((Parent) child));
      next = children.equals(old.children()) ? old : old.withChildren(children);
      successors.put(old, next);
      if (next != old) {
        predecessors.put(next, old);
        linker.add(next, earlier.origin(old));
      }
    }
    return next;
  }
}
