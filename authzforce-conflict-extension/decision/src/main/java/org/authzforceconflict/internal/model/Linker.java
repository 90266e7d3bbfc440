package org.authzforceconflict.internal.model;

import com.google.common.hash.HashCode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  private final Map<Content, Parent> earlier;
  private final Map<Content, Parent> built = new HashMap<>();
  private final Map<Parent, Origin> origins = new LinkedHashMap<>();
  private final Map<Path, Parent> documents = new HashMap<>();
  private final Map<Path, InputException> failed = new HashMap<>();
  private final Deque<PolicyDocument> open = new ArrayDeque<>();
  private final Map<Parent, Integer> referenceDepths = new HashMap<>();

  /**
   * Everything that a parent is made from. {@code copy} tells apart equal policies in different
   * places.
   */
  record Content(
      HashCode digest, boolean topLevel, XPathContext xpath, List<Element> children, int copy) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Content that
          && copy == that.copy
          && digest.equals(that.digest)
          && topLevel == that.topLevel
          && xpath.equals(that.xpath)
          && children.equals(that.children);
    }

    /** The digest nearly always tells, and this is worked out for every policy at every change. */
    @Override
    public int hashCode() {
      return digest.hashCode() + copy;
    }
  }

  Linker(Engine engine, Catalog catalog, Map<Content, Parent> earlier) {
    this.engine = engine;
    this.builder = new ParentBuilder(engine);
    this.catalog = catalog;
    this.earlier = earlier;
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
    return new PolicyTree(outline, root, documents, origins, built, engine.dialect());
  }

  private Parent document(PolicyDocument document) {
    Parent done = documents.get(document.file());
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
    Content content;
    int copy = 0;
    do {
      content = new Content(source.digest(), origin.isTopLevel(), xpath, children, copy++);
    } while (built.containsKey(content));
    Parent parent = earlier.get(content);
    if (parent == null) {
      parent = builder.build(origin, xpath, children);
    }
    built.put(content, parent);
    origins.putIfAbsent(parent, origin);
    checkSize(parent, origin);
    return parent;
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
    if (engine.maxReferenceDepth() < 0 || parent.holdsRules() || origin.source().line() == 0) {
      return;
    }
    int depth = 0;
    for (int i = 0; i < parent.children().size(); i++) {
      Parent child = (Parent) parent.children().get(i);
      depth =
          Math.max(
              depth,
              referenceDepths.getOrDefault(child, 0)
                  + (parent.refersTo(i) && !child.holdsRules() ? 1 : 0));
    }
    referenceDepths.put(parent, depth);
    if (depth > engine.maxReferenceDepth()) {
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
