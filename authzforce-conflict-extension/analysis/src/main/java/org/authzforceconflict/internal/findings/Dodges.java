package org.authzforceconflict.internal.findings;

import static com.google.common.collect.ImmutableMultiset.toImmutableMultiset;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.Responsibility;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.NotRunnableException;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Proof;
import org.authzforceconflict.internal.witness.Replay;
import org.authzforceconflict.internal.witness.Witness;

/**
 * Finds the Deny rules that a request escapes, and is permitted, by leaving an attribute out. It
 * tries that on the witnesses of the conflicts, so the engine bears each finding out.
 */
final class Dodges {
  private static final int TRIES = 4;

  private final Snapshot snapshot;
  private final AttributeNames names;
  private final Vocabulary vocabulary;

  /** Those by which policies are chosen. Whoever sends requests will always send them. */
  private final Set<AttributeName> routing;

  private Dodges(Analysis analysis) {
    this.snapshot = analysis.snapshot();
    this.names = analysis.model().space().names();
    this.vocabulary = analysis.vocabulary();
    this.routing =
        analysis.tree().parents().stream()
            .filter(parent -> !parent.holdsRules())
            .flatMap(Dodges::routing)
            .collect(toSet());
  }

  /**
   * What a policy set's own Target tests, and those of most of its children, if they can permit.
   */
  private static Stream<AttributeName> routing(Parent set) {
    Multiset<AttributeName> tested =
        set.children().stream()
            .filter(Slips::permits)
            .flatMap(child -> inTarget((Parent) child))
            .collect(toImmutableMultiset());
    return Stream.concat(
        inTarget(set),
        tested.elementSet().stream()
            .filter(name -> tested.count(name) > Math.max(1, set.children().size() / 2)));
  }

  private static Stream<AttributeName> inTarget(Parent parent) {
    Set<Formula> tests = new HashSet<>();
    parent.target().collectLeaves(tests);
    return tests.stream().flatMap(test -> test.reads().stream()).map(AttributeKey::name).distinct();
  }

  static List<Finding> in(Analysis analysis, List<Conflict> conflicts) {
    Dodges dodges = new Dodges(analysis);
    Map<RuleElement, Finding> found = new LinkedHashMap<>();
    Multiset<RuleElement> tries = HashMultiset.create();
    for (Conflict conflict : conflicts) {
      for (RuleElement rule :
          Iterables.filter(conflict.evidence().denyRules(), RuleElement.class)) {
        if (conflict.evidence().proof().isConfirmed()
            && !found.containsKey(rule)
            && tries.add(rule, 1) < TRIES) {
          dodges.dodge(rule, conflict).ifPresent(finding -> found.put(rule, finding));
        }
      }
    }
    return List.copyOf(found.values());
  }

  private Optional<Finding> dodge(RuleElement rule, Conflict conflict) {
    Witness witness = conflict.evidence().proof().witness();
    Parent policy = snapshot.tree().holders(rule).get(0);
    List<AttributeKey> optional =
        witness.values().keySet().stream()
            .filter(
                key ->
                    (rule.reads().attributes().contains(key)
                            || inTarget(policy).anyMatch(key.name()::equals))
                        && mayBeLeftOut(key.name()))
            .toList();
    if (optional.isEmpty() || !deciders(witness, Outcome.DENY).contains(rule)) {
      return Optional.empty();
    }
    for (AttributeKey key : optional) {
      Witness without = witness.with(key, List.of());
      List<Element> permits = deciders(without, Outcome.PERMIT);
      if (!permits.isEmpty()) {
        Description condition =
            new Description(List.of(List.of(names.of(key) + " is absent")), true);
        return Optional.of(
            new Finding(
                FindingKind.DODGEABLE_DENY,
                Optional.of(policy),
                rule,
                permits,
                names.of(key),
                Optional.of(new Finding.Example(condition, new Proof(without, null)))));
      }
    }
    return Optional.empty();
  }

  /**
   * The standard ones and ids are sent as a matter of course, and a subject without a role has just
   * none.
   */
  private boolean mayBeLeftOut(AttributeName name) {
    return !routing.contains(name)
        && !name.category().equals(Xacml.ACTION)
        && !name.id().startsWith(Xacml.NAMESPACE_PREFIX)
        && !Xacml.shortName(name.id())
            .matches("(?i:(.*[-_.])?(role|group)s?|p?id)|.*(Role|Group)s?");
  }

  /** None unless the root gives this decision. */
  private List<Element> deciders(Witness witness, Outcome decision) {
    try {
      return Replay.of(witness, snapshot.engine())
          .filter(replay -> replay.keepsWithin(vocabulary))
          .map(Replay::onOurEngine)
          .filter(request -> snapshot.decide(snapshot.tree().root(), request).outcome() == decision)
          .map(request -> Responsibility.forRoot(snapshot, request))
          .orElse(List.of());
    } catch (NotRunnableException e) {
      return List.of();
    }
  }
}
