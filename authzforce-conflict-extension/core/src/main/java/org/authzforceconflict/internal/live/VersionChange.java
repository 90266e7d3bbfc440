package org.authzforceconflict.internal.live;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.model.PolicyName;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;

/**
 * One document that came into force, left it, or was replaced. The two versions are equal if its
 * file was rewritten.
 */
public record VersionChange(String id, @Nullable PolicyVersion from, @Nullable PolicyVersion to) {
  /** Of the documents that the roots reach. */
  public static List<VersionChange> between(Outline before, Outline after) {
    ListMultimap<PolicyName, PolicyDocument> gone = onlyIn(before, after);
    ListMultimap<PolicyName, PolicyDocument> come = onlyIn(after, before);
    List<VersionChange> changes = new ArrayList<>();
    for (PolicyName name : Sets.union(come.keySet(), gone.keySet())) {
      for (int i = 0; i < Math.max(gone.get(name).size(), come.get(name).size()); i++) {
        changes.add(
            new VersionChange(name.id(), version(gone.get(name), i), version(come.get(name), i)));
      }
    }
    return changes;
  }

  private static ListMultimap<PolicyName, PolicyDocument> onlyIn(Outline one, Outline other) {
    Set<List<Object>> known = other.used().stream().map(VersionChange::content).collect(toSet());
    return Multimaps.index(
        one.used().stream().filter(document -> !known.contains(content(document))).toList(),
        PolicyName::of);
  }

  private static List<Object> content(PolicyDocument document) {
    return List.of(document.fingerprint(), document.root().id(), document.root().version());
  }

  private static @Nullable PolicyVersion version(List<PolicyDocument> documents, int index) {
    return index < documents.size() ? documents.get(index).root().version() : null;
  }

  @Override
  public String toString() {
    return id
        + (from == null
            ? " " + to + " came"
            : to == null ? " " + from + " went" : " " + from + " to " + to);
  }
}
