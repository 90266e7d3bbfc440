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
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.StockPolicies;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.live.Kept;
import org.authzforceconflict.internal.live.PolicyStore;
import org.authzforceconflict.internal.model.PolicyName;
import org.authzforceconflict.internal.report.Rater;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.space.Vocabulary;
import org.ow2.authzforce.core.pap.api.dao.AuthzPolicy;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at an upload before the Server stores it. */
final class UploadCheck {
  private static final Logger LOG = LoggerFactory.getLogger(UploadCheck.class);
  private static final String GUARD = "this domain refuses new conflicts that no resolution covers";

  private UploadCheck() {}

  /**
   * Returns the file that the upload would add; empty if that is there, so that the Server answers
   * 409.
   *
   * @throws IllegalArgumentException which the Server answers with 400, if the upload must be
   *     refused
   */
  static Optional<Path> check(Domain domain, AuthzPolicy policy) {
    PolicySet set = policy.toXacml();
    Path file = domain.store().file(set.getPolicySetId(), new PolicyVersion(set.getVersion()));
    if (Files.exists(file)) {
      return Optional.empty();
    }
    Optional<String> refusal;
    try {
      refusal = DeepStack.call(() -> refusal(domain, policy, file));
    } catch (InputException e) {
      refusal = Optional.of(withoutPlaces(e.problems(), file));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      LOG.error(
          "Domain {}: could not check the upload of {}", domain.id(), set.getPolicySetId(), e);
      DomainSettings settings = domain.inForce().settings();
      refusal =
          Optional.of(
                  (settings.refuseNewConflicts() ? GUARD : PropertyCheck.GUARD)
                      + ", and the check for them failed; the log says why")
              .filter(text -> settings.refuseNewConflicts() || settings.refuseBrokenProperties());
    }
    if (refusal.isPresent()) {
      Callers.refuse(refusal.get());
      throw new IllegalArgumentException(refusal.get());
    }
    return Optional.of(file);
  }

  /** The places are paths on this machine, and lines in a text that the client never saw. */
  private static String withoutPlaces(List<Problem> problems, Path upload) {
    return problems.stream()
        .map(
            problem ->
                (problem.location().file().equals(upload)
                        ? ""
                        : "in another policy set of the domain: ")
                    + problem.message())
        .collect(joining("\n"));
  }

  private static Optional<String> refusal(Domain domain, AuthzPolicy policy, Path file) {
    PolicySet set = policy.toXacml();
    PolicyDocument upload =
        StrictReader.STORED
            .read(file, Xml.print(set, policy.getXPathNamespaceContexts()).getBytes(UTF_8))
            .orElseThrow();
    Domain.InForce now = domain.inForce();
    Engine engine = now.policies().engine();
    if (upload
        .root()
        .withInline()
        .map(PolicySource::algorithm)
        .anyMatch(id -> isFia(id) && engine.algorithms().getExtension(id) == null)) {
      return Optional.of(
          "this domain's pdp.xml does not list the FIA algorithms; any PUT of its pdp.properties"
              + " puts them back, and so does conflicts install");
    }
    Policies alone =
        domain
            .compile(
                new PolicyStore.Wanted(
                    set.getPolicySetId(),
                    Optional.of(new PolicyVersionPatterns(set.getVersion(), null, null))),
                engine,
                upload)
            .orElseThrow();
    Optional<Policies> whole =
        now.policies().outline().has(PolicyName.of(upload))
            ? domain
                .compile(now.root(), engine, upload)
                .filter(policies -> policies.outline().files().has(file))
            : Optional.empty();
    Optional<String> broken = whole.flatMap(policies -> PropertyCheck.refusal(domain, policies));
    if (broken.isPresent() || !now.settings().refuseNewConflicts()) {
      return broken;
    }
    Policies judged = whole.orElse(alone);
    if (!(judged instanceof Snapshot next)) {
      return Optional.of(
          GUARD
              + ", and cannot look for them here: "
              + withoutPlaces(((StockPolicies) judged).obstacles(), file));
    }
    // Against the policies in force if the root will reach the upload, and otherwise against its
    // own last version.
    Optional<Analysis> current =
        whole.flatMap(unused -> domain.tracker().await()).map(Kept::analysis);
    Optional<Policies> earlier =
        whole.isPresent()
            ? Optional.of(now.policies())
            : domain.compile(
                new PolicyStore.Wanted(set.getPolicySetId(), Optional.empty()), engine, null);
    // The spec is about the requests of the root, so an upload that it does not reach is judged
    // without it.
    Vocabulary vocabulary =
        whole.isPresent() ? domain.spec().reading(next).vocabulary() : Vocabulary.DEFAULT;
    List<Conflict> conflicts =
        domain
            .tracker()
            .inTurn(
                () ->
                    newConflicts(
                        current
                            .filter(analysis -> analysis.vocabulary().equals(vocabulary))
                            .or(() -> earlier.flatMap(policies -> analysis(policies, vocabulary))),
                        next,
                        vocabulary,
                        now.settings().allowsDefaults()));
    return conflicts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            GUARD + ": " + Words.some(Lists.transform(conflicts, UploadCheck::describe), 3));
  }

  private static boolean isFia(String algorithm) {
    return algorithm.equals(Xacml.FIA_FOR_POLICIES) || algorithm.equals(Xacml.FIA_FOR_RULES);
  }

  private static Optional<Analysis> analysis(Policies policies, Vocabulary vocabulary) {
    return policies instanceof Snapshot snapshot
        ? Optional.of(Analysis.of(snapshot, vocabulary))
        : Optional.empty();
  }

  private static List<Conflict> newConflicts(
      Optional<Analysis> before, Snapshot next, Vocabulary vocabulary, boolean allowsDefaults) {
    Set<List<String>> known =
        before.stream()
            .flatMap(each -> open(each, allowsDefaults))
            .map(Conflict::key)
            .collect(toSet());
    return open(
            before
                .map(analysis -> analysis.next(next))
                .orElseGet(() -> Analysis.of(next, vocabulary)),
            allowsDefaults)
        .filter(conflict -> !known.contains(conflict.key()))
        .toList();
  }

  /**
   * With defaults left out, a conflict whose loser has become more than a fallback counts as new.
   */
  private static Stream<Conflict> open(Analysis analysis, boolean allowsDefaults) {
    Rater rater = new Rater(analysis);
    return analysis.conflicts().stream()
        .filter(conflict -> !conflict.settled() && conflict.evidence().proof().isConfirmed())
        .filter(conflict -> !allowsDefaults || !rater.beatsOnlyAFallback(conflict));
  }

  private static String describe(Conflict conflict) {
    return "in %s, %s permits what %s denies (%s)"
        .formatted(
            conflict.parent().id(),
            conflict.permit().id(),
            conflict.deny().id(),
            conflict.evidence().condition());
  }
}
