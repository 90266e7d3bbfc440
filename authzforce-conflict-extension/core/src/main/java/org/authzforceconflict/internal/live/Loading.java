package org.authzforceconflict.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Member;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/**
 * Compiles the files of a command or console: with faults in their reader's words, and without the
 * faulty files if the reader keeps going.
 */
public final class Loading {
  private Loading() {}

  /** Throws {@link InputException} for a fault that cannot be left out. */
  public static Snapshot snapshot(
      PolicyFiles files,
      RootChoice root,
      Engine engine,
      @Nullable Snapshot earlier,
      DocumentReader reader) {
    PolicyFiles kept = files;
    while (true) {
      try {
        return Snapshot.of(reader.keepsGoing() ? withStandIns(kept) : kept, root, engine, earlier);
      } catch (InputException e) {
        List<Problem> problems =
            Stream.concat(kept.leftOut().stream(), e.problems().stream().map(reader::explain))
                .toList();
        Set<Path> faulty =
            problems.stream().map(problem -> problem.location().file()).collect(toSet());
        List<PolicyDocument> rest =
            kept.documents().stream()
                .filter(document -> !faulty.contains(document.file()))
                .toList();
        if (!reader.keepsGoing() || rest.isEmpty() || rest.size() == kept.documents().size()) {
          throw new InputException(problems);
        }
        kept = new PolicyFiles(kept.path(), rest, kept.skipped(), problems);
      }
    }
  }

  /** An empty policy for each reference that leads nowhere, so that the set around it can stay. */
  private static PolicyFiles withStandIns(PolicyFiles files) {
    Outline outline;
    try {
      outline = Outline.of(files, RootChoice.DEFAULT);
    } catch (InputException reportedByLinking) {
      return files;
    }
    List<Problem> leftOut = new ArrayList<>(files.leftOut());
    Map<String, PolicyDocument> standIns = new LinkedHashMap<>();
    for (PolicyDocument document : files.documents()) {
      for (Member.Reference reference :
          document
              .root()
              .references()
              .filter(each -> outline.find(each, document).isEmpty())
              .toList()) {
        leftOut.add(
            new Problem(
                document.at(reference.line()),
                "the reference to " + reference.id() + ", which none of the other files answers"));
        standIns.computeIfAbsent(
            standIn(reference),
            xml ->
                asDocument(xml, files.path().resolve("(left out " + (standIns.size() + 1) + ")")));
      }
    }
    return new PolicyFiles(
        files.path(),
        Stream.concat(files.documents().stream(), standIns.values().stream()).toList(),
        files.skipped(),
        List.copyOf(leftOut));
  }

  private static String standIn(Member.Reference reference) {
    boolean rules = reference.kind() == TopLevelPolicyElementType.POLICY;
    String version =
        Stream.of(
                reference.xacml().getVersion(),
                reference.xacml().getEarliestVersion(),
                reference.xacml().getLatestVersion())
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("0");
    return "<%1$s xmlns=\"%2$s\" %1$sId=\"%3$s\" Version=\"%4$s\" %5$sCombiningAlgId=\"%6$s\"><Target/></%1$s>"
        .formatted(
            rules ? "Policy" : "PolicySet",
            Xacml.NAMESPACE,
            Xml.escape(reference.id()),
            version.replaceAll("[*+]", "0"),
            rules ? "Rule" : "Policy",
            Algorithm.FIRST_APPLICABLE.id(rules));
  }

  private static PolicyDocument asDocument(String xml, Path name) {
    PolicyDocument read = StrictReader.SHARED.read(name, xml.getBytes(UTF_8)).orElseThrow();
    return new PolicyDocument(
        name,
        read.root(),
        read.namespaces(),
        List.of(),
        PolicyDocument.Form.STAND_IN,
        read.fingerprint());
  }
}
