package org.authzforceconflict.internal.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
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

  /** The parent of each document, in their order. */
  private final List<Parent> documents;

  private final Map<Path, Integer> positions;

  /** Of this type because an edit copies it, which for this one is to copy an array. */
  private final IdentityHashMap<Parent, Origin> origins;

  private final Object dialect;
  private final Supplier<List<Parent>> parents;

  private final Supplier<ListMultimap<Element, Parent>> holders =
      Suppliers.memoize(this::findHolders);

  /**
   * A tree that came from another by edits in place.
   *
   * @param added the parents that are in the edited files or above them, children first
   * @param removed those that were there in the other tree. One that the edit left alone is in
   *     both.
   * @param predecessors for each set that only has other children, the one that it was
   */
  public record Revision(
      PolicyTree tree,
      List<Parent> added,
      List<Parent> removed,
      Map<Parent, Parent> predecessors) {}

  PolicyTree(
      Outline outline,
      Parent root,
      List<Parent> documents,
      Map<Parent, Origin> origins,
      Object dialect) {
    this(outline, root, documents, new HashMap<>(), new IdentityHashMap<>(origins.size()), dialect);
    origins.forEach(this.origins::put);
    outline.files().documents().forEach(each -> positions.put(each.file(), positions.size()));
  }

  private PolicyTree(
      Outline outline,
      Parent root,
      List<Parent> documents,
      Map<Path, Integer> positions,
      IdentityHashMap<Parent, Origin> origins,
      Object dialect) {
    this.outline = outline;
    this.root = root;
    this.documents = documents;
    this.positions = positions;
    this.origins = origins;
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
            engine,
            new Catalog(files),
            reusable ? requireNonNull(earlier).everyParent() : Set.of(),
            document -> Optional.empty())
        .link(files, choice);
  }

  /**
   * What {@link #link} would make of other files with this tree, but by work on the edited ones
   * alone. Empty unless they were {@linkplain Outline#edited edited in place} and link without
   * fault.
   */
  public Optional<Revision> revise(PolicyFiles files, RootChoice choice, Engine engine) {
    if (choice.expression() != null
        || !choice.equals(choice())
        || !dialect.equals(engine.dialect())) {
      return Optional.empty();
    }
    try {
      return outline.edited(files).map(edited -> new Relinker(this, edited, engine).link());
    } catch (InputException reportedWithTheRestByLinking) {
      return Optional.empty();
    }
  }

  PolicyTree revised(
      Outline edited,
      Parent newRoot,
      List<Parent> newDocuments,
      List<Parent> removed,
      Map<Parent, Origin> added) {
    @SuppressWarnings("unchecked") // A clone has the same entries.
    IdentityHashMap<Parent, Origin> all = (IdentityHashMap<Parent, Origin>) origins.clone();
    removed.forEach(all::remove);
    added.forEach(all::put);
    return new PolicyTree(edited, newRoot, newDocuments, positions, all, dialect);
  }

  List<Parent> documents() {
    return documents;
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
    Set<Parent> found = new LinkedHashSet<>();
    documents.forEach(document -> childrenFirst(document, found));
    childrenFirst(root, found);
    return found;
  }

  private static void childrenFirst(Parent parent, Set<Parent> found) {
    if (!parent.holdsRules() && !found.contains(parent)) {
      parent.children().forEach(child -> childrenFirst((Parent) child, found));
    }
    found.add(parent);
  }

  /** Those of every document, since a host may take any of them as its root. */
  public Reads everyRead() {
    Reads.Builder all = new Reads.Builder();
    documents.forEach(parent -> all.add(parent.reads()));
    all.add(root.reads());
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
    return documents.get(requireNonNull(positions.get(document.file())));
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
