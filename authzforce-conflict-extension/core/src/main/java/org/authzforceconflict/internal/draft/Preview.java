package org.authzforceconflict.internal.draft;

import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.source.DocumentReader;

/** What a draft would do. */
public record Preview(
    Draft draft,
    Analysis after,
    Comparison decisions,
    List<Conflict> appeared,
    List<Conflict> gone,
    List<Conflict> settled) {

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
    Map<List<String>, Conflict> old = byKey(before);
    Analysis after = before.next(snapshot);
    Map<List<String>, Conflict> now = byKey(after);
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
                .values()));
  }

  /** The root goes by no id here, since an implicit one gets another when it is written down. */
  private static Map<List<String>, Conflict> byKey(Analysis analysis) {
    Map<List<String>, Conflict> byKey = new LinkedHashMap<>();
    analysis
        .conflicts()
        .forEach(
            conflict ->
                byKey.put(
                    conflict.parent() == analysis.tree().root()
                        ? conflict.key().subList(1, 3)
                        : conflict.key(),
                    conflict));
    return byKey;
  }
}
