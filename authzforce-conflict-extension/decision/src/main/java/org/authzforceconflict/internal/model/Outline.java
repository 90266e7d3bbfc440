package org.authzforceconflict.internal.model;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Suppliers;
import com.google.common.collect.ListMultimap;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Member;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Replaced;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/**
 * Which documents are in force and which refer to which, without a look inside their rules. It is
 * immutable.
 */
public final class Outline {
  private static final int MOST_EDITS = 64;

  private final PolicyFiles files;
  private final RootChoice choice;
  private final Catalog catalog;
  private final List<PolicyDocument> tops;
  private final Supplier<Set<Path>> usedFiles = Suppliers.memoize(this::findUsedFiles);

  private final Supplier<String> version = Suppliers.memoize(() -> files().version());

  Outline(PolicyFiles files, RootChoice choice, Catalog catalog) {
    this(files, choice, catalog, Tops.choose(files, catalog, choice));
  }

  private Outline(
      PolicyFiles files, RootChoice choice, Catalog catalog, List<PolicyDocument> tops) {
    this.files = files;
    this.choice = choice;
    this.catalog = catalog;
    this.tops = tops;
  }

  /** Throws {@link InputException} if there is no root, or the files go against the pins. */
  public static Outline of(PolicyFiles files, RootChoice choice) {
    Outline outline = new Outline(files, choice, new Catalog(files));
    Tops.checkPins(outline);
    return outline;
  }

  /**
   * The outline of other files, if a few were edited in place. Each then has the same id and
   * references as here, and a higher version only if that can change nothing else. So the same
   * files are in force in the same places, and whatever held of the pins still does.
   */
  public Optional<Outline> edited(PolicyFiles other) {
    int[] positions = Replaced.between(files.documents(), other.documents());
    if (positions.length > MOST_EDITS || choice.version() != null) {
      return Optional.empty();
    }
    return catalog
        .edited(other, positions)
        .map(edited -> new Outline(other, choice, edited, topsAmong(other, positions)));
  }

  private List<PolicyDocument> topsAmong(PolicyFiles other, int[] positions) {
    List<PolicyDocument> now = new ArrayList<>(tops);
    for (int position : positions) {
      int top = Replaced.indexOf(tops, files.documents().get(position));
      if (top >= 0) {
        now.set(top, other.documents().get(position));
      }
    }
    return Collections.unmodifiableList(now);
  }

  Catalog catalog() {
    return catalog;
  }

  public PolicyFiles files() {
    return files;
  }

  /** The {@link PolicyFiles#version} of its files, worked out once. */
  public String version() {
    return version.get();
  }

  public RootChoice choice() {
    return choice;
  }

  /** The documents that apply without a reference: the root, or the children of an implicit one. */
  public List<PolicyDocument> tops() {
    return tops;
  }

  /** The root's document, which is made up if the root is implicit. */
  public PolicyDocument root() {
    return tops.size() > 1 ? Roots.implicit(files.path(), tops) : tops.get(0);
  }

  /** Where each policy is referred to, by any file but its own versions. */
  public ListMultimap<PolicyName, Location> references() {
    return catalog.references();
  }

  /** Whether some file has a version of this policy. */
  public boolean has(PolicyName name) {
    return catalog.has(name);
  }

  /** Whether some file has the id and version of this document. */
  public boolean has(PolicyDocument document) {
    return catalog.has(PolicyName.of(document), document.root().version());
  }

  /** The document that a reference with these parts means. */
  public Optional<PolicyDocument> find(
      TopLevelPolicyElementType kind, String id, Optional<PolicyVersionPatterns> versions) {
    return catalog.find(kind, id, versions);
  }

  /** The document that a reference means; empty if no file has it. */
  public Optional<PolicyDocument> find(Member.Reference reference, PolicyDocument from) {
    return catalog.find(reference, from);
  }

  /** The documents that the root reaches. */
  public List<PolicyDocument> used() {
    return files.documents().stream().filter(this::isUsed).toList();
  }

  /** The documents that the root does not reach, such as older versions. */
  public List<PolicyDocument> unused() {
    return files.documents().stream().filter(document -> !isUsed(document)).toList();
  }

  private boolean isUsed(PolicyDocument document) {
    return usedFiles.get().contains(document.file());
  }

  private Set<Path> findUsedFiles() {
    Set<Path> used = new HashSet<>();
    Deque<PolicyDocument> open = new ArrayDeque<>(tops);
    while (!open.isEmpty()) {
      PolicyDocument document = open.poll();
      if (used.add(document.file())) {
        document.root().references().forEach(to -> find(to, document).ifPresent(open::add));
      }
    }
    return used;
  }

  /**
   * A problem for each of these policies that is out of force because a file refers to it that is
   * out of force itself.
   */
  public List<Problem> shutOut(List<PolicyName> names) {
    List<PolicyName> referenced = names.stream().filter(references()::containsKey).toList();
    if (referenced.isEmpty()) {
      return List.of();
    }
    Set<PolicyName> used = used().stream().map(PolicyName::of).collect(toSet());
    return referenced.stream()
        .filter(name -> !used.contains(name))
        .map(
            name ->
                new Problem(
                    references().get(name).get(0),
                    "this file is not in force, yet its reference would keep %s from applying; remove one of the two"
                        .formatted(name.id())))
        .toList();
  }
}
