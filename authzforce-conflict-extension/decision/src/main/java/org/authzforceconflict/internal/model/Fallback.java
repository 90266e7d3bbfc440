package org.authzforceconflict.internal.model;

import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.authzforceconflict.internal.source.Member;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.Problem;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.impl.policy.PolicyVersions;

/** An older version that is in force only because a later one is missing. */
public record Fallback(PolicyDocument older, PolicyVersion missing) {

  /** The places where the documents would use one of the expected versions, if it were there. */
  public static List<Fallback> find(
      Outline outline, ListMultimap<PolicyName, PolicyVersion> expected) {
    List<Fallback> found = new ArrayList<>();
    if (expected.isEmpty()) {
      return found;
    }
    outline.tops().forEach(top -> add(found, top, expected, version -> true));
    for (PolicyDocument document : outline.used()) {
      for (Member.Reference reference : document.root().references().toList()) {
        outline
            .find(reference, document)
            .ifPresent(
                chosen ->
                    add(
                        found,
                        chosen,
                        expected,
                        version -> fits(reference.versions(document), version)));
      }
    }
    return found;
  }

  private static boolean fits(PolicyVersionPatterns patterns, PolicyVersion version) {
    return new PolicyVersions<>(Map.of(version, version)).getLatest(Optional.of(patterns)) != null;
  }

  private static void add(
      List<Fallback> found,
      PolicyDocument chosen,
      ListMultimap<PolicyName, PolicyVersion> expected,
      Predicate<PolicyVersion> fits) {
    for (PolicyVersion version : expected.get(PolicyName.of(chosen))) {
      if (version.compareTo(chosen.root().version()) > 0 && fits.test(version)) {
        found.add(new Fallback(chosen, version));
      }
    }
  }

  /** {@code otherwise} is one more way out. */
  public Problem problem(String otherwise) {
    return new Problem(
        older.at(older.root().line()),
        "version %s of %s is missing, and this version %s would take its place; put it back, give this one a higher version, %s"
            .formatted(missing, older.root().id(), older.root().version(), otherwise));
  }
}
