package org.authzforceconflict.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;

/** Writes an implicit root down, so that it can hold an expression or a resolution. */
public final class ExplicitRoot {
  private ExplicitRoot() {}

  /** A free name for its file, beside the files that are there. */
  public static Path file(PolicyTree tree) {
    Set<Path> taken =
        Stream.concat(
                tree.files().documents().stream().map(PolicyDocument::file),
                tree.files().skipped().stream())
            .collect(toSet());
    return names()
        .map(name -> tree.files().path().resolve(name + ".xml"))
        .filter(file -> !taken.contains(file))
        .findFirst()
        .orElseThrow();
  }

  /** Whether the tree has an expression for its root, and no file to hold it. */
  static boolean isNeeded(PolicyTree tree) {
    return tree.hasImplicitRoot() && tree.choice().expression() != null;
  }

  /** An id for it that no policy has. */
  static String id(PolicyTree tree) {
    Set<String> taken = tree.everyParent().stream().map(Parent::id).collect(toSet());
    return names().filter(id -> !taken.contains(id)).findFirst().orElseThrow();
  }

  private static Stream<String> names() {
    return IntStream.iterate(1, n -> n + 1).mapToObj(n -> n == 1 ? "root" : "root" + n);
  }

  /**
   * A PolicySet that refers to the implicit root's children, with our algorithm and these
   * parameters. {@code newChild} is the XML of one more child, or empty.
   */
  public static byte[] text(PolicyTree tree, List<PolicyEditor.Setting> settings, String newChild) {
    StringBuilder xml =
        new StringBuilder(
            Xml.DECLARATION
                + "<PolicySet xmlns=\"%s\" PolicySetId=\"%s\" Version=\"1.0\"\n    PolicyCombiningAlgId=\"%s\">\n  <Target/>\n"
                    .formatted(Xacml.NAMESPACE, id(tree), Xacml.FIA_FOR_POLICIES));
    for (Element child : tree.root().children()) {
      String tag = ((Parent) child).holdsRules() ? "PolicyIdReference" : "PolicySetIdReference";
      xml.append("  <%s>%s</%s>\n".formatted(tag, Xml.escapeText(child.id()), tag));
    }
    byte[] bare =
        xml.append(newChild.isEmpty() ? "" : "  " + newChild + "\n")
            .append("</PolicySet>\n")
            .toString()
            .getBytes(UTF_8);
    PolicyEditor editor = new PolicyEditor(file(tree), bare);
    editor.configure(StrictReader.SHARED.read(file(tree), bare).orElseThrow().root(), settings);
    return editor.toBytes();
  }
}
