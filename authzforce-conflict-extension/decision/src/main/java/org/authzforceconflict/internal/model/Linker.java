package org.authzforceconflict.internal.model;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.hash.HashCode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Member;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.Problem;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** Follows references and builds the tree, taking over every unchanged parent of an earlier one. */
final class Linker {
  private final Engine engine;
  private final ParentBuilder builder;
  private final Catalog catalog;
  private final Function<PolicyDocument, Optional<Parent>> linkedElsewhere;

  /** Equal policies in different places are different parents, so each is taken only once. */
  private final ListMultimap<Content, Parent> earlier = LinkedListMultimap.create();

  private final Map<Parent, Origin> origins = new LinkedHashMap<>();
  private final Map<Path, Parent> documents = new HashMap<>();
  private final Map<Path, InputException> failed = new HashMap<>();
  private final Deque<PolicyDocument> open = new ArrayDeque<>();

  /** Everything that a parent is made from. */
  private record Content(
      HashCode digest, boolean topLevel, XPathContext xpath, List<Element> children) {
    static Content of(Parent parent) {
      Parent.Frame frame = parent.frame();
      return new Content(
          frame.source().digest(),
          frame.topLevel(),
          new XPathContext(frame.xpathVersion(), frame.namespaces()),
          parent.holdsRules() ? List.of() : parent.children());
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Content that
          && digest.equals(that.digest)
          && topLevel == that.topLevel
          && xpath.equals(that.xpath)
          && children.equals(that.children);
    }

    /** The digest nearly always tells, and this is worked out for every policy. */
    @Override
    public int hashCode() {
      return digest.hashCode();
    }
  }

  /**
   * Makes a linker for one use.
   *
   * @param earlier the parents that it may take over
   * @param linkedElsewhere the parent of each document that is not this linker's to link
   */
  Linker(
      Engine engine,
      Catalog catalog,
      Collection<Parent> earlier,
      Function<PolicyDocument, Optional<Parent>> linkedElsewhere) {
    this.engine = engine;
    this.builder = new ParentBuilder(engine);
    this.catalog = catalog;
    this.linkedElsewhere = linkedElsewhere;
    earlier.forEach(parent -> this.earlier.put(Content.of(parent), parent));
  }

  /** The parents so far, children first. */
  Map<Parent, Origin> origins() {
    return origins;
  }

  PolicyTree link(PolicyFiles files, RootChoice choice) {
    Set<Problem> problems = new LinkedHashSet<>();
    for (PolicyDocument document : files.documents()) {
      try {
        document(document);
      } catch (InputException e) {
        problems.addAll(e.problems());
      }
    }
    if (!problems.isEmpty()) {
      throw new InputException(List.copyOf(problems));
    }
    Outline outline = new Outline(files, choice, catalog);
    boolean implicit = outline.tops().size() > 1;
    PolicyDocument top = outline.root();
    if (choice.expression() != null) {
      top = Roots.withExpression(top, choice.expression());
    }
    Parent root =
        implicit || choice.expression() != null
            ? parent(new Origin(top, top.root()), XPathContext.of(top))
            : document(top);
    Tops.checkPins(outline);
    return new PolicyTree(
        outline,
        root,
        files.documents().stream().map(this::document).toList(),
        origins,
        engine.dialect());
  }

  Parent document(PolicyDocument document) {
    Parent done = linkedElsewhere.apply(document).orElse(documents.get(document.file()));
    if (done != null) {
      return done;
    }
    InputException failure = failed.get(document.file());
    if (failure != null) {
      throw failure;
    }
    if (document.form() == PolicyDocument.Form.ENGINE_ONLY) {
      throw new InputException(document.warnings());
    }
    open.addLast(document);
    try {
      Parent parent = parent(new Origin(document, document.root()), XPathContext.of(document));
      documents.put(document.file(), parent);
      return parent;
    } catch (InputException e) {
      failed.put(document.file(), e);
      throw e;
    } finally {
      open.removeLast();
    }
  }

  private Parent parent(Origin origin, XPathContext xpath) {
    PolicySource source = origin.source();
    if (source.members().size() > Limits.CHILDREN) {
      throw new InputException(
          origin.location(),
          "%s has %d children; the limit is %d"
              .formatted(source.id(), source.members().size(), Limits.CHILDREN));
    }
    List<Element> children =
        source.kind() == TopLevelPolicyElementType.POLICY
            ? List.of()
            : childPolicies(origin, xpath);
    List<Parent> equal =
        earlier.get(new Content(source.digest(), origin.isTopLevel(), xpath, children));
    Parent parent = equal.isEmpty() ? builder.build(origin, xpath, children) : equal.remove(0);
    add(parent, origin);
    return parent;
  }

  /** Takes a parent into the tree, unless it is past a limit. */
  void add(Parent parent, Origin origin) {
    origins.put(parent, origin);
    checkSize(parent, origin);
  }

  private List<Element> childPolicies(Origin origin, XPathContext inherited) {
    XPathContext xpath = inherited.inSet(PolicyParts.of(origin.source().xacml()).defaults());
    List<Element> children = new ArrayList<>();
    for (Member member : origin.source().members()) {
      children.add(
          member instanceof Member.Reference reference
              ? follow(reference, origin.document())
              : parent(new Origin(origin.document(), (PolicySource) member), xpath));
    }
    return children;
  }

  private Parent follow(Member.Reference reference, PolicyDocument holder) {
    PolicyDocument target = catalog.resolve(reference, holder);
    Location from = holder.at(reference.line());
    List<String> chain =
        open.stream()
            .dropWhile(document -> !document.file().equals(target.file()))
            .map(document -> document.root().id())
            .toList();
    if (!chain.isEmpty()) {
      throw new InputException(
          from, "circular reference: " + String.join(" -> ", chain) + " -> " + reference.id());
    }
    if (open.size() > Limits.POLICY_DEPTH) {
      throw tooDeep(from);
    }
    return document(target);
  }

  private void checkSize(Parent parent, Origin origin) {
    if (parent.height() > Limits.POLICY_DEPTH) {
      throw tooDeep(origin.location());
    }
    if (parent.paths() > Limits.POLICY_PATHS) {
      throw new InputException(
          origin.location(),
          "the references of %s fan out to more than %d policies"
              .formatted(parent.id(), Limits.POLICY_PATHS));
    }
    int depth = parent.referenceDepth();
    if (engine.maxReferenceDepth() >= 0
        && origin.source().line() != 0
        && depth > engine.maxReferenceDepth()) {
      throw new InputException(
          origin.location(),
          "%s starts a chain of %d references, but the PDP's maxPolicyRefDepth is %d"
              .formatted(parent.id(), depth, engine.maxReferenceDepth()));
    }
  }

  private static InputException tooDeep(Location at) {
    return new InputException(
        at, "policies are nested more than " + Limits.POLICY_DEPTH + " deep, references included");
  }
}
