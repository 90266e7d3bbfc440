package org.authzforceconflict.internal.model;

import static java.util.stream.Collectors.toCollection;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Member;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Spelling;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;
import org.ow2.authzforce.core.pdp.impl.policy.PolicyVersions;

/** The documents by id and version, as references see them. */
final class Catalog {
  /** The positions of each policy's versions among the documents. */
  private final ListMultimap<PolicyName, Integer> byName;

  private final PolicyFiles files;
  private final Supplier<References> references;

  /**
   * What refers to what.
   *
   * @param byVersion the policies that some reference asks for a version of
   */
  private record References(ListMultimap<PolicyName, Location> places, Set<PolicyName> byVersion) {}

  Catalog(PolicyFiles files) {
    this.files = files;
    this.byName = MultimapBuilder.linkedHashKeys().arrayListValues(1).build();
    this.references = Suppliers.memoize(this::findReferences);
    Map<List<Object>, PolicyDocument> seen = new HashMap<>();
    List<Problem> problems = new ArrayList<>();
    for (PolicyDocument document : files.documents()) {
      PolicySource root = document.root();
      byName.put(PolicyName.of(document), byName.size());
      PolicyDocument twin =
          seen.putIfAbsent(List.of(root.kind(), root.id(), root.version()), document);
      if (twin != null) {
        problems.add(
            new Problem(
                document.at(root.line()),
                "%s has the same id and version (%s) as the policy in %s; remove one, or change its id or version"
                    .formatted(root.id(), root.version(), twin.file())));
      }
    }
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
  }

  private Catalog(PolicyFiles files, Catalog like) {
    this.files = files;
    this.byName = like.byName;
    this.references = Suppliers.ofInstance(like.references.get());
  }

  /**
   * The catalog of other files, if every reference in them leads to the file that it does here.
   *
   * @param positions where they have other documents
   */
  Optional<Catalog> edited(PolicyFiles other, int[] positions) {
    List<PolicyDocument> before = files.documents();
    List<PolicyDocument> after = other.documents();
    return before.size() == after.size()
            && files.path().equals(other.path())
            && Arrays.stream(positions).allMatch(i -> keepsItsPlace(before.get(i), after.get(i)))
        ? Optional.of(new Catalog(other, this))
        : Optional.empty();
  }

  private boolean keepsItsPlace(PolicyDocument before, PolicyDocument after) {
    PolicyName name = PolicyName.of(before);
    int order = after.root().version().compareTo(before.root().version());
    return before.file().equals(after.file())
        && name.equals(PolicyName.of(after))
        && (before.root().version().equals(after.root().version())
            || (order > 0
                && byName.get(name).size() == 1
                && !references.get().byVersion.contains(name)))
        && before.root().references().toList().equals(after.root().references().toList());
  }

  private Map<PolicyVersion, PolicyDocument> versions(PolicyName name) {
    Map<PolicyVersion, PolicyDocument> versions = new HashMap<>(2);
    for (int position : byName.get(name)) {
      PolicyDocument document = files.documents().get(position);
      versions.put(document.root().version(), document);
    }
    return versions;
  }

  boolean has(PolicyName name) {
    return byName.containsKey(name);
  }

  boolean has(PolicyName name, PolicyVersion version) {
    return versions(name).containsKey(version);
  }

  /** The latest version that fits. */
  Optional<PolicyDocument> find(
      TopLevelPolicyElementType kind, String id, Optional<PolicyVersionPatterns> versions) {
    Map<PolicyVersion, PolicyDocument> all = versions(new PolicyName(kind, id));
    return all.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(new PolicyVersions<>(all).getLatest(versions))
            .map(Map.Entry::getValue);
  }

  Optional<PolicyDocument> find(Member.Reference reference, PolicyDocument from) {
    return find(
        name(reference, from).kind(), reference.id(), Optional.of(reference.versions(from)));
  }

  PolicyDocument resolve(Member.Reference reference, PolicyDocument from) {
    return find(reference, from)
        .orElseThrow(
            () ->
                new InputException(
                    from.at(reference.line()),
                    "dangling reference to " + reference.id() + ": " + whyMissing(reference)));
  }

  /** A reference in JSON means a PolicySet if there is one with its id, and otherwise a Policy. */
  private PolicyName name(Member.Reference reference, PolicyDocument from) {
    PolicyName written = new PolicyName(reference.kind(), reference.id());
    return byName.containsKey(written) || !Formats.isJson(from.file())
        ? written
        : new PolicyName(TopLevelPolicyElementType.POLICY, reference.id());
  }

  private String whyMissing(Member.Reference reference) {
    Map<PolicyVersion, PolicyDocument> versions =
        versions(new PolicyName(reference.kind(), reference.id()));
    if (!versions.isEmpty()) {
      return "none of its versions " + new TreeSet<>(versions.keySet()) + " fits";
    }
    boolean toPolicy = reference.kind() == TopLevelPolicyElementType.POLICY;
    if (ids().contains(reference.id())) {
      return toPolicy
          ? "that is a PolicySet, so use PolicySetIdReference"
          : "that is a Policy, so use PolicyIdReference";
    }
    return Files.isDirectory(files.path())
        ? files.skipped().stream()
            .filter(file -> !Formats.accepts(file) && holds(file, reference.id()))
            .findFirst()
            .map(file -> file + " has it, but is skipped for its name; end that in .xml")
            .orElse("no file has a %s with that id".formatted(toPolicy ? "Policy" : "PolicySet"))
        : "name the folder that holds both files instead of this file";
  }

  /** Whether a file starts like the policy with this id. */
  private static boolean holds(Path file, String id) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream start = Files.newInputStream(file)) {
      return Pattern.compile("Policy(Set)?Id\\s*=\\s*[\"']" + Pattern.quote(id) + "[\"']")
          .matcher(Formats.roughly(start.readNBytes(1 << 14)))
          .find();
    } catch (IOException unreadable) {
      return false;
    }
  }

  private Set<String> ids() {
    return byName.keySet().stream().map(PolicyName::id).collect(toCollection(LinkedHashSet::new));
  }

  PolicyDocument root(String id) {
    return find(TopLevelPolicyElementType.POLICY, id, Optional.empty())
        .or(() -> find(TopLevelPolicyElementType.POLICY_SET, id, Optional.empty()))
        .orElseThrow(
            () ->
                new InputException(
                    Location.of(files.path()),
                    "no file has a policy with the id %s to be the root; did you mean %s?"
                        .formatted(id, Spelling.nearest(id, ids()).orElse(""))));
  }

  /** Where each policy is referred to, by any file but its own versions. */
  ListMultimap<PolicyName, Location> references() {
    return references.get().places;
  }

  private References findReferences() {
    ImmutableListMultimap.Builder<PolicyName, Location> places = ImmutableListMultimap.builder();
    Set<PolicyName> byVersion = new HashSet<>();
    for (PolicyDocument document : files.documents()) {
      for (Member.Reference reference : document.root().references().toList()) {
        PolicyName name = name(reference, document);
        if (!name.equals(PolicyName.of(document))) {
          places.put(name, document.at(reference.line()));
        }
        if (reference.asksForVersion()) {
          byVersion.add(name);
        }
      }
    }
    return new References(places.build(), byVersion);
  }

  /** The latest version of each id that no other policy refers to, in the order of the files. */
  List<PolicyDocument> unreferenced() {
    return files.documents().stream()
        .filter(
            document -> {
              PolicyName name = PolicyName.of(document);
              return !references().containsKey(name)
                  && Collections.max(versions(name).keySet()).equals(document.root().version());
            })
        .toList();
  }
}
