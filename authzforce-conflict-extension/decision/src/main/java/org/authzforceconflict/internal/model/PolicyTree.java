package org.authzforceconflict.internal.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.Spelling;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** The policies under one path, linked into a tree. It is immutable. */
public final class PolicyTree {
  private final Outline outline;
  private final Parent root;
  private final Map<Path, Parent> documents;
  private final Map<Parent, Origin> origins;
  private final Map<Linker.Content, Parent> byContent;
  private final Object dialect;
  private final Supplier<List<Parent>> parents;

  private final Supplier<ListMultimap<Element, Parent>> holders =
      Suppliers.memoize(this::findHolders);

  PolicyTree(
      Outline outline,
      Parent root,
      Map<Path, Parent> documents,
      Map<Parent, Origin> origins,
      Map<Linker.Content, Parent> byContent,
      Object dialect) {
    this.outline = outline;
    this.root = root;
    this.documents = documents;
    this.origins = origins;
    this.byContent = byContent;
    this.dialect = dialect;
    this.parents = Suppliers.memoize(() -> List.copyOf(root.withDescendants()));
  }

  /**
   * Links the documents.
   *
   * @param earlier a tree whose unchanged parents are taken over
   * @throws InputException for a dangling or circular reference, or a bad combiner parameter
   */
  public static PolicyTree link(
      PolicyFiles files, RootChoice choice, Engine engine, @Nullable PolicyTree earlier) {
    boolean reusable = earlier != null && earlier.dialect.equals(engine.dialect());
    return new Linker(
            engine, new Catalog(files), reusable ? requireNonNull(earlier).byContent : Map.of())
        .link(files, choice);
  }

  public Outline outline() {
    return outline;
  }

  public PolicyFiles files() {
    return outline.files();
  }

  public RootChoice choice() {
    return outline.choice();
  }

  public Parent root() {
    return root;
  }

  /** Whether the root is written in no file. */
  public boolean hasImplicitRoot() {
    return outline.tops().size() > 1;
  }

  /** The root and the parents below it, each once, in document order. */
  public List<Parent> parents() {
    return parents.get();
  }

  /** Every parent in every file, whether or not the root reaches it; children come first. */
  public Set<Parent> everyParent() {
    return Collections.unmodifiableSet(origins.keySet());
  }

  /** Those of every document, since a host may take any of them as its root. */
  public Reads everyRead() {
    Reads.Builder all = new Reads.Builder();
    origins.keySet().stream()
        .filter(parent -> parent.frame().topLevel())
        .forEach(parent -> all.add(parent.reads()));
    return all.build();
  }

  /** The parents that hold an element, among those that the root reaches. */
  public List<Parent> holders(Element element) {
    return holders.get().get(element);
  }

  private ListMultimap<Element, Parent> findHolders() {
    ImmutableListMultimap.Builder<Element, Parent> found = ImmutableListMultimap.builder();
    parents().forEach(parent -> parent.children().forEach(child -> found.put(child, parent)));
    return found.build();
  }

  /** Whether a parent only keeps the place of one that was left out. */
  public boolean isStandIn(Parent parent) {
    return origin(parent).document().form() == PolicyDocument.Form.STAND_IN;
  }

  public Origin origin(Parent parent) {
    return requireNonNull(origins.get(parent));
  }

  /** Where an element that the root reaches is written. */
  public Location location(Element element) {
    if (element instanceof Parent parent) {
      return origin(parent).location();
    }
    Parent policy = holders(element).get(0);
    return origin(policy).childLocation(policy.children().indexOf(element));
  }

  /** The document that a reference with these parts means. */
  public Optional<Parent> find(
      TopLevelPolicyElementType kind, String id, Optional<PolicyVersionPatterns> versions) {
    return outline.find(kind, id, versions).map(this::parent);
  }

  /** The policy at the top of one of the documents. */
  public Parent parent(PolicyDocument document) {
    return requireNonNull(documents.get(document.file()));
  }

  /**
   * The parent with this id, or failing that with this short name.
   *
   * @throws InputException if there is none, or several
   */
  public Parent parent(String id) {
    List<Parent> found = parents().stream().filter(parent -> parent.id().equals(id)).toList();
    if (found.isEmpty()) {
      found =
          parents().stream()
              .filter(
                  parent ->
                      Xacml.shortName(parent.id()).equals(id)
                          || location(parent).toString().equals(id))
              .toList();
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new InputException(
        Location.of(files().path()),
        found.isEmpty()
            ? "no policy or policy set has the id %s; did you mean %s?"
                .formatted(
                    id, Spelling.nearest(id, Lists.transform(parents(), Parent::id)).orElseThrow())
            : "several policies are called %s; name one by its place: %s"
                .formatted(
                    id,
                    found.stream()
                        .map(parent -> location(parent).toString())
                        .collect(joining(", "))));
  }
}
