package org.authzforceconflict.internal.draft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.edit.Span;
import org.authzforceconflict.internal.edit.XmlEditor;
import org.authzforceconflict.internal.fia.Expr;
import org.authzforceconflict.internal.fia.ExpressionPrinter;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Origin;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Member;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;

/** Drafts that add, change or delete a whole policy. */
public final class PolicyEdits {
  /** What messages call a policy that was typed, and is in no file. */
  public static final Path TYPED = Path.of("the new text");

  private final PolicyTree tree;
  private final DocumentReader reader;

  public PolicyEdits(PolicyTree tree, DocumentReader reader) {
    this.tree = tree;
    this.reader = reader;
  }

  /**
   * A policy's XML as it stands in its file, with the namespace declarations that it inherits
   * there.
   */
  public String text(Parent policy) {
    Origin origin = tree.origin(policy);
    if (origin.document().form() == PolicyDocument.Form.CONVERTED) {
      return Xml.print(origin.source().xacml(), origin.document().namespaces());
    }
    Sources sources = new Sources(tree);
    XmlEditor xml = sources.editor(policy).xml();
    Span span = sources.span(policy);
    if (!xml.text(span).contains("\n")) {
      return Xml.print(
          origin.source().xacml(),
          Maps.filterValues(origin.document().namespaces(), namespace -> policy.reads().xpath()));
    }
    Map<String, String> inherited = new LinkedHashMap<>();
    for (Span outer = xml.root();
        outer.start() != span.start();
        outer = Iterables.find(outer.children(), child -> child.end() >= span.end())) {
      inherited.putAll(xml.declarations(outer));
    }
    inherited.keySet().removeAll(xml.declarations(span).keySet());
    return new StringBuilder(xml.text(span))
        .insert(1 + span.qualifiedName().length(), String.join("", inherited.values()))
        .toString();
  }

  public Draft replace(Parent policy, String text) {
    Sources sources = new Sources(tree);
    if (sources.isImplicit(policy)) {
      throw new InputException(
          tree.location(policy), "the root is written in no file; edit its expression instead");
    }
    sources.editor(policy).xml().replaceVerbatim(sources.span(policy), typed(text).xml());
    return new Draft("edit " + policy.id(), sources.changes());
  }

  /**
   * Adds a child at the end. An expression or open resolution without {@code *} gets it under
   * deny-overrides, or its Deny would go unheard.
   */
  public Draft add(Parent set, String text) {
    PolicyText policy = typed(text);
    String title = "add " + policy.id() + " to " + set.id();
    Sources sources = new Sources(tree);
    if (set.holdsRules()) {
      throw new InputException(
          tree.location(set), set.id() + " is a Policy, which holds only rules; edit it instead");
    }
    if (sources.isImplicit(set)) {
      return new Draft(
          title,
          List.of(
              new Draft.FileChange(
                  freeFile(policy.id()),
                  Optional.empty(),
                  Optional.of((Xml.DECLARATION + policy.xml() + "\n").getBytes(UTF_8)))));
    }
    PolicySource source = tree.origin(set).source();

    if (set.usesFia()) {
      Integration integration = set.integration().orElseThrow();
      BiFunction<Expr, String, String> beside =
          (expression, more) ->
              "deny-overrides(" + integration.printer().print(expression) + ", " + more + ")";
      Settings settings =
          Settings.of(tree, set)
              .mapResolutions(
                  each ->
                      each.pattern().open() && !each.expression().hasStar()
                          ? List.of(
                              integration.printer().print(each.pattern())
                                  + ": "
                                  + beside.apply(
                                      each.expression(), ExpressionPrinter.id(policy.id())))
                          : null);
      sources
          .editor(set)
          .configure(
              source,
              (integration.expression().hasStar()
                      ? settings
                      : settings.withExpression(beside.apply(integration.expression(), "*")))
                  .list());
    }
    sources.editor(set).addChild(source, policy.xml());
    return new Draft(title, sources.changes());
  }

  /** A name of our own making, so that no id can lead out of the folder. */
  private Path freeFile(String id) {
    String stem = Ascii.truncate(Xacml.shortName(id).replaceAll("[^A-Za-z0-9_-]", "_"), 60, "");
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(
            n ->
                tree.files()
                    .path()
                    .resolve((stem.isEmpty() ? "policy" : stem) + (n == 1 ? "" : "-" + n) + ".xml"))
        .filter(file -> !Files.exists(file, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Takes a policy out of every parent that holds it.
   *
   * @param withFiles whether to delete its files too, every version. In a folder, one that is left
   *     would become a root.
   */
  public Draft delete(Parent policy, boolean withFiles) {
    if (policy == tree.root()) {
      throw new InputException(tree.location(policy), "the root cannot be deleted");
    }
    Sources sources = new Sources(tree);
    for (Parent holder : tree.holders(policy)) {
      int index = holder.children().indexOf(policy);
      if (!sources.isImplicit(holder)) {
        if (holder.usesFia()) {
          sources
              .editor(holder)
              .configure(
                  tree.origin(holder).source(),
                  Settings.of(tree, holder).withoutChild(index).list());
        }
        sources.editor(holder).xml().remove(sources.childSpan(holder, index));
      }
    }
    // The files go first: until the references follow, a watching PDP keeps what it has.
    Stream<Draft.FileChange> deleted =
        tree.files().documents().stream()
            .filter(
                document ->
                    withFiles
                        && policy.frame().topLevel()
                        && document.root().kind() == policy.kind()
                        && document.root().id().equals(policy.id()))
            .map(
                document ->
                    new Draft.FileChange(
                        document.file(), Optional.of(sources.bytes(document)), Optional.empty()));
    return new Draft(
        "delete " + policy.id(), Stream.concat(deleted, sources.changes().stream()).toList());
  }

  /**
   * Refuses a change after which a policy has lost its last reference. In a folder it would become
   * a root, free of the Targets that were above it.
   */
  public void requireNoOrphans(PolicyTree after) {
    Set<String> referenced =
        tree.files().documents().stream()
            .flatMap(document -> document.root().references())
            .map(Member.Reference::id)
            .collect(toSet());
    List<String> orphans =
        after.hasImplicitRoot()
            ? after.root().children().stream()
                .map(Element::id)
                .filter(referenced::contains)
                .toList()
            : List.of();
    if (!orphans.isEmpty()) {
      throw new InputException(
          Location.of(tree.files().path()),
          "nothing would refer to "
              + Words.some(orphans, 5)
              + " any more, and such a policy applies to every request; delete it first");
    }
  }

  /** Text is characters already, whatever encoding its declaration names. */
  private PolicyText typed(String text) {
    return PolicyText.of(TYPED, Xml.toUtf8(text), reader);
  }
}
