package org.authzforceconflict.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Lists;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.space.Vocabulary;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pap.api.dao.AuthzPolicy;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at an upload before the Server stores it. */
final class UploadCheck {
  private static final Logger LOG = LoggerFactory.getLogger(UploadCheck.class);

  private UploadCheck() {}

  /**
   * Throws {@link IllegalArgumentException}, which the Server answers with 400, if the upload must
   * be refused.
   */
  static void check(Domain domain, AuthzPolicy policy) {
    PolicySet set = policy.toXacml();
    Path file = domain.store().file(set.getPolicySetId(), new PolicyVersion(set.getVersion()));
    if (Files.exists(file)) {
      return;
    } // The Server answers 409.
    List<Conflict> conflicts;
    try {
      PolicyDocument upload =
          StrictReader.SHARED
              .read(file, Xml.print(set, policy.getXPathNamespaceContexts()).getBytes(UTF_8))
              .orElseThrow();
      Domain.InForce now = domain.inForce();
      Snapshot alone =
          domain
              .compile(
                  new PolicyStore.Wanted(
                      set.getPolicySetId(),
                      Optional.of(new PolicyVersionPatterns(set.getVersion(), null, null))),
                  now.snapshot().engine(),
                  upload)
              .orElseThrow();
      Snapshot whole = domain.compile(now.root(), now.snapshot().engine(), upload).orElseThrow();
      conflicts =
          now.refuseNewConflicts()
              ? newConflicts(domain, whole.tree().files().has(file) ? whole : null, alone)
              : List.of();
    } catch (InputException e) {
      // Without the places: they are paths on this machine, and lines in a text that the client
      // never saw.
      throw new IllegalArgumentException(
          e.problems().stream().map(Problem::message).collect(joining("\n")));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      LOG.error(
          "Could not check the upload of {}; the Server's own checks still apply",
          set.getPolicySetId(),
          e);
      return;
    }
    if (!conflicts.isEmpty()) {
      throw new IllegalArgumentException(
          "this domain refuses new conflicts that no resolution covers: "
              + Words.some(
                  Lists.transform(
                      conflicts,
                      each ->
                          "in %s, %s permits what %s denies (%s)"
                              .formatted(
                                  each.parent().id(),
                                  each.permit().id(),
                                  each.deny().id(),
                                  each.evidence().condition())),
                  3));
    }
  }

  /**
   * Against the policies in force if the root will reach the upload, and otherwise against its own
   * last version.
   */
  private static List<Conflict> newConflicts(
      Domain domain, @Nullable Snapshot whole, Snapshot alone) {
    Optional<Analysis> before =
        whole == null
            ? domain
                .compile(
                    new PolicyStore.Wanted(alone.tree().root().id(), Optional.empty()),
                    alone.engine(),
                    null)
                .map(last -> Analysis.of(last, Vocabulary.DEFAULT))
            : domain
                .tracker()
                .await()
                .or(() -> Optional.of(Analysis.of(domain.snapshot(), Vocabulary.DEFAULT)));
    Set<List<String>> known =
        before.stream().flatMap(UploadCheck::open).map(Conflict::key).collect(toSet());
    Snapshot next = whole == null ? alone : whole;
    return open(before
            .map(analysis -> analysis.next(next))
            .orElseGet(() -> Analysis.of(next, Vocabulary.DEFAULT)))
        .filter(conflict -> !known.contains(conflict.key()))
        .toList();
  }

  private static Stream<Conflict> open(Analysis analysis) {
    return analysis.conflicts().stream()
        .filter(conflict -> !conflict.settled() && conflict.evidence().proof().isConfirmed());
  }
}
