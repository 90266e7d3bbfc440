package org.authzforceconflict.internal.draft;

import com.google.common.collect.Maps;
import com.google.common.math.LongMath;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.TouchedConflicts;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.spec.Breaches;
import org.authzforceconflict.internal.spec.SpecFile;

/**
 * What a draft would do.
 *
 * @param unsettled how many conflicts it leaves so; empty if they are too many to look for
 * @param breaches what it does to the spec; empty if there is nothing to check
 */
public record Preview(
    Draft draft,
    Analysis after,
    Comparison decisions,
    List<Conflict> appeared,
    List<Conflict> gone,
    List<Conflict> settled,
    OptionalLong unsettled,
    Optional<Breaches> breaches) {
  /** With more pairs of siblings than this, only those that the draft touches are examined. */
  private static final long MOST_PAIRS = 100_000;

  /**
   * Tries a draft.
   *
   * @throws InputException if the policies would be faulty
   */
  public static Preview of(Analysis before, Draft draft, DocumentReader reader) {
    return of(before, draft, DeepStack.call(() -> draft.tryOn(before.snapshot(), reader)));
  }

  /** Describes a draft that leads to a snapshot. */
  public static Preview of(Analysis before, Draft draft, Snapshot snapshot) {
    boolean whole =
        before.knowsConflicts()
            || before.tree().parents().stream()
                    .mapToLong(parent -> LongMath.pow(parent.children().size(), 2))
                    .sum()
                <= MOST_PAIRS;
    List<Conflict> earlier =
        whole ? before.conflicts() : List.of(); // First, so that the next can take them over.
    Analysis after = before.next(snapshot);
    TouchedConflicts conflicts =
        whole
            ? new TouchedConflicts(earlier, after.conflicts())
            : TouchedConflicts.of(before, after);
    Map<List<String>, Conflict> old = byKey(before, conflicts.before());
    Map<List<String>, Conflict> now = byKey(after, conflicts.after());
    return new Preview(
        draft,
        after,
        Comparison.of(before.snapshot(), snapshot, before.vocabulary()),
        List.copyOf(Maps.filterKeys(now, key -> !old.containsKey(key)).values()),
        List.copyOf(Maps.filterKeys(old, key -> !now.containsKey(key)).values()),
        List.copyOf(
            Maps.filterEntries(
                    now,
                    each ->
                        each.getValue().settled()
                            && Optional.ofNullable(old.get(each.getKey()))
                                .filter(was -> !was.settled())
                                .isPresent())
                .values()),
        whole
            ? OptionalLong.of(
                after.conflicts().stream().filter(conflict -> !conflict.settled()).count())
            : OptionalLong.empty(),
        Optional.empty());
  }

  /** This preview with what the draft does to a spec. */
  public Preview against(SpecFile spec) {
    return new Preview(
        draft,
        after,
        decisions,
        appeared,
        gone,
        settled,
        unsettled,
        spec.breachesBy(decisions.before().snapshot(), after.snapshot()));
  }

  /** The root goes by no id here, since an implicit one gets another when it is written down. */
  private static Map<List<String>, Conflict> byKey(Analysis analysis, List<Conflict> conflicts) {
    Map<List<String>, Conflict> byKey = new LinkedHashMap<>();
    conflicts.forEach(
        conflict ->
            byKey.put(
                conflict.parent() == analysis.tree().root()
                    ? conflict.key().subList(1, 3)
                    : conflict.key(),
                conflict));
    return byKey;
  }
}
