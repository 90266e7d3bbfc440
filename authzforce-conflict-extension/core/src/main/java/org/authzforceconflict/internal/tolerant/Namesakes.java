package org.authzforceconflict.internal.tolerant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Multimaps;
import com.google.common.hash.Hashing;
import com.google.common.net.UrlEscapers;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.Member;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.Problem;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;

/**
 * Tells apart by path the files that have one id and version, as copies of a template do. That is
 * done only where nothing refers to the id, since then it cannot matter which is meant.
 */
final class Namesakes {
  private Namesakes() {}

  /** Files that were told apart before may be among them. */
  static PolicyFiles apart(PolicyFiles files) {
    Set<String> referenced =
        files.documents().stream()
            .flatMap(document -> document.root().references())
            .map(Member.Reference::id)
            .collect(toSet());
    Map<Path, Optional<PolicyDocument>> changed = new HashMap<>();
    for (Collection<PolicyDocument> versions :
        Multimaps.index(
                files.documents(),
                document -> List.of(document.root().kind(), writtenId(document, files)))
            .asMap()
            .values()) {
      PolicyVersion latest =
          versions.stream()
              .map(document -> document.root().version())
              .max(Comparator.naturalOrder())
              .orElseThrow();
      List<PolicyDocument> twins =
          versions.stream().filter(document -> document.root().version().equals(latest)).toList();
      String id = writtenId(twins.get(0), files);
      if (twins.size() > 1 && !referenced.contains(id)) {
        // With the latest under other ids, an older version would come into force.
        List<Problem> older =
            versions.stream()
                .filter(document -> !twins.contains(document))
                .map(
                    document ->
                        new Problem(
                            document.at(document.root().line()),
                            "left out, since other files have a later version of " + id))
                .toList();
        versions.forEach(
            document ->
                changed.put(
                    document.file(),
                    Optional.of(document)
                        .filter(twins::contains)
                        .map(
                            twin ->
                                renamed(
                                    twin,
                                    id,
                                    files,
                                    twins.indexOf(twin) == 0 ? older : List.of()))));
      }
    }
    return changed.isEmpty()
        ? files
        : new PolicyFiles(
            files.path(),
            files.documents().stream()
                .flatMap(
                    document ->
                        changed.getOrDefault(document.file(), Optional.of(document)).stream())
                .toList(),
            files.skipped(),
            files.leftOut());
  }

  private static String suffix(PolicyDocument document, PolicyFiles files) {
    return "@"
        + UrlEscapers.urlFragmentEscaper()
            .escape(
                files
                    .path()
                    .relativize(document.file())
                    .toString()
                    .replace(File.separatorChar, '/'));
  }

  private static String writtenId(PolicyDocument document, PolicyFiles files) {
    String id = document.root().id();
    return id.contains("@") && id.endsWith(suffix(document, files))
        ? id.substring(0, id.length() - suffix(document, files).length())
        : id;
  }

  private static PolicyDocument renamed(
      PolicyDocument document, String id, PolicyFiles files, List<Problem> more) {
    PolicySource root = document.root();
    String own = id + suffix(document, files);
    if (root.id().equals(own)) {
      return document;
    }
    PolicyParts parts = PolicyParts.of(root.xacml());
    Problem warning =
        new Problem(
            document.at(root.line()),
            "another file has the id "
                + id
                + " and this version; each is told apart by its path, and a PDP would refuse them");
    return new PolicyDocument(
        document.file(),
        new PolicySource(
            parts.with(own, root.version().toString(), parts.items()),
            root.kind(),
            own,
            root.version(),
            root.algorithm(),
            root.parameters(),
            root.members(),
            root.line(),
            root.ordinal(),
            Hashing.sha256().hashString(root.digest() + own, UTF_8)),
        document.namespaces(),
        Stream.of(document.warnings(), List.of(warning), more).flatMap(List::stream).toList(),
        document.form() == PolicyDocument.Form.AS_WRITTEN
            ? PolicyDocument.Form.MENDED
            : document.form(),
        document.fingerprint());
  }
}
