package org.authzforceconflict.internal.live;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.authzforceconflict.api.ConflictPair;
import org.authzforceconflict.api.PolicyChange;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.CanonicalRepresentation;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.analysis.ResolutionNotes;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Words;

/** The difference between two analyses, of which the second was made from the first. */
public record ChangeSummary(
    Path location,
    List<String> added,
    List<String> removed,
    List<String> modified,
    BigInteger classesSplit,
    BigInteger classesMerged,
    List<ConflictPair> conflictsAppeared,
    List<ConflictPair> conflictsGone,
    List<String> notes)
    implements PolicyChange {

  private record Pair(
      String parent,
      String permit,
      String deny,
      boolean confirmed,
      String condition,
      String witness)
      implements ConflictPair {
    static ConflictPair of(Conflict conflict) {
      Conflict.Evidence evidence = conflict.evidence();
      return new Pair(
          conflict.parent().id(),
          conflict.permit().id(),
          conflict.deny().id(),
          evidence.proof().isConfirmed(),
          evidence.condition().toString(),
          evidence.proof().witness().toXml());
    }
  }

  /** A summary, and the analysis that it led to. */
  public record Step(Analysis analysis, ChangeSummary summary) {}

  /** Takes an analysis on to a later snapshot. */
  public static Step advance(Analysis before, Snapshot snapshot, Progress progress) {
    Map<String, Parent> old = byId(before.tree());
    Map<String, Parent> now = byId(snapshot.tree());
    List<String> touched =
        now.keySet().stream()
            .filter(id -> old.containsKey(id) && !Objects.equals(old.get(id), now.get(id)))
            .toList();
    // The earlier results come first, so that the later analysis can take them over.
    before.conflicts(progress);
    Map<String, Optional<CanonicalRepresentation>> oldClasses =
        Maps.toMap(touched, id -> before.classes(requireNonNull(old.get(id))));
    Analysis after = before.next(snapshot);
    after.conflicts(progress);
    BigInteger split = BigInteger.ZERO;
    BigInteger merged = BigInteger.ZERO;
    List<String> notes = new ArrayList<>();
    for (String id : touched) {
      Optional<CanonicalRepresentation> was = requireNonNull(oldClasses.get(id));
      Optional<CanonicalRepresentation> is = after.classes(requireNonNull(now.get(id)));
      if (was.isPresent() && is.isPresent()) {
        CanonicalRepresentation.Change change = is.get().changeFrom(was.get());
        split = split.add(change.split());
        merged = merged.add(change.merged());
      } else {
        notes.add("the classes of " + id + " are too entangled to count");
      }
    }
    notes.addAll(ResolutionNotes.between(before.model(), after.model()));
    after.unanalysed().forEach(problem -> notes.add("not analysed: " + problem.message()));
    return new Step(
        after,
        new ChangeSummary(
            snapshot.tree().files().path(),
            List.copyOf(Sets.difference(now.keySet(), old.keySet())),
            List.copyOf(Sets.difference(old.keySet(), now.keySet())),
            touched.stream()
                .filter(
                    id ->
                        !requireNonNull(old.get(id))
                            .frame()
                            .source()
                            .digest()
                            .equals(requireNonNull(now.get(id)).frame().source().digest()))
                .toList(),
            split,
            merged,
            pairs(onlyIn(after, before)),
            pairs(onlyIn(before, after)),
            List.copyOf(notes)));
  }

  /** What can be said of a change from its documents alone. */
  static ChangeSummary unanalysed(Outline before, Outline after, String reason) {
    List<VersionChange> changes = VersionChange.between(before, after);
    Function<Predicate<VersionChange>, List<String>> ids =
        test -> changes.stream().filter(test).map(VersionChange::id).distinct().toList();
    return new ChangeSummary(
        after.files().path(),
        ids.apply(change -> change.from() == null),
        ids.apply(change -> change.to() == null),
        ids.apply(change -> change.from() != null && change.to() != null),
        BigInteger.ZERO,
        BigInteger.ZERO,
        List.of(),
        List.of(),
        List.of("not analysed: " + reason));
  }

  /** The conflicts of one analysis that the other does not have. */
  public static List<Conflict> onlyIn(Analysis one, Analysis other) {
    Set<List<String>> known = other.conflicts().stream().map(Conflict::key).collect(toSet());
    return one.conflicts().stream().filter(conflict -> !known.contains(conflict.key())).toList();
  }

  public static List<ConflictPair> pairs(List<Conflict> conflicts) {
    return conflicts.stream().map(Pair::of).toList();
  }

  private static Map<String, Parent> byId(PolicyTree tree) {
    Map<String, Parent> byId = new LinkedHashMap<>();
    tree.parents().forEach(parent -> byId.putIfAbsent(parent.id(), parent));
    return byId;
  }

  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    ImmutableMap.of("added ", added, "removed ", removed, "modified ", modified)
        .forEach(
            (verb, ids) -> {
              if (!ids.isEmpty()) {
                parts.add(verb + Words.some(ids, 5));
              }
            });
    parts.add(Words.count(classesSplit, "class") + " split, " + classesMerged + " merged");
    parts.add(
        Words.count(conflictsAppeared.size(), "conflict")
            + " appeared"
            + list(conflictsAppeared)
            + ", "
            + conflictsGone.size()
            + " went"
            + list(conflictsGone));
    parts.addAll(notes);
    return String.join("; ", parts);
  }

  private static String list(List<ConflictPair> pairs) {
    return pairs.isEmpty()
        ? ""
        : " ("
            + Words.some(
                Lists.transform(pairs, pair -> pair.permit() + " against " + pair.deny()), 3)
            + ")";
  }
}
