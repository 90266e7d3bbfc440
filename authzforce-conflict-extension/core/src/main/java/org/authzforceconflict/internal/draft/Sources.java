package org.authzforceconflict.internal.draft;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.authzforceconflict.internal.edit.PolicyEditor;
import org.authzforceconflict.internal.edit.Span;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;

/** The text behind a snapshot, for editing. */
public final class Sources {
  private final PolicyTree tree;

  private final Map<Path, Open> open = new LinkedHashMap<>();

  private record Open(Optional<byte[]> before, PolicyEditor editor) {}

  public Sources(PolicyTree tree) {
    this.tree = tree;
  }

  /** The bytes of a document, which must still be what the snapshot was made from. */
  public byte[] bytes(PolicyDocument document) {
    Path file = document.file();
    try {
      byte[] bytes = Limits.read(file);
      if (PolicyDocument.fingerprintOf(bytes).equals(document.fingerprint())) {
        return bytes;
      }
    } catch (InputException unreadable) {
      throw new StaleException(file);
    }
    throw new StaleException(file);
  }

  /** The editor of the file that holds a parent. */
  public PolicyEditor editor(Parent parent) {
    PolicyDocument document = tree.origin(parent).document();
    if (document.form() == PolicyDocument.Form.CONVERTED) {
      throw new InputException(
          Location.of(document.file()),
          "only XACML 3.0 in XML can be edited; conflicts adopt writes this file in that form");
    }
    return open.computeIfAbsent(
            document.file(),
            file -> {
              byte[] bytes = bytes(document);
              return new Open(Optional.of(bytes), new PolicyEditor(file, bytes));
            })
        .editor;
  }

  public Span span(Parent parent) {
    return editor(parent).span(tree.origin(parent).source());
  }

  /** Where the child at a position is written in its parent: itself, or the reference to it. */
  public Span childSpan(Parent parent, int index) {
    return span(parent).children().stream()
        .filter(child -> child.name().matches("Rule|Policy(Set)?(IdReference)?"))
        .toList()
        .get(index);
  }

  public boolean isImplicit(Parent parent) {
    return tree.hasImplicitRoot() && parent == tree.root();
  }

  public List<Draft.FileChange> changes() {
    return open.entrySet().stream()
        .map(
            each ->
                new Draft.FileChange(
                    each.getKey(),
                    each.getValue().before,
                    Optional.of(each.getValue().editor.toBytes())))
        .filter(
            change -> !Arrays.equals(change.before().orElseThrow(), change.after().orElseThrow()))
        .toList();
  }
}
