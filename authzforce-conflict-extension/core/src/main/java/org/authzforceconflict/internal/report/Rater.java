package org.authzforceconflict.internal.report;

import com.google.common.base.Stopwatch;
import com.google.common.collect.EnumMultiset;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.analysis.Settlement;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.findings.Fallbacks;
import org.authzforceconflict.internal.findings.Influence;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Origin;
import org.authzforceconflict.internal.model.Parent;

/** Rates the conflicts of one analysis. */
public final class Rater {
  /** Of more conflicts than this, an analysis that defers has only some examined. */
  private static final int MANY = 2_000;

  private static final int EXAMINED_OF_A_SEVERITY = 200;

  private final Analysis analysis;
  private final SymbolicModel model;
  private final Map<SymbolicModel, Fallbacks> fallbacks = new HashMap<>();
  private final Map<Parent, List<String>> scopes = new HashMap<>();

  public Rater(Analysis analysis) {
    this.analysis = analysis;
    this.model = analysis.model();
  }

  /**
   * All of them, in document order. Whether they reach the root is looked into for a quarter of
   * {@code limit}.
   */
  List<RatedConflict> all(Progress progress, Duration limit) {
    List<Conflict> conflicts = analysis.conflicts(progress);
    return model.compute(
        () -> {
          List<RatedConflict> rated = new ArrayList<>();
          boolean some = analysis.defers() && conflicts.size() > MANY;
          for (Conflict conflict : conflicts) {
            progress.report("ranking conflicts", rated.size(), conflicts.size());
            rated.add(some ? rate(conflict, false) : examine(conflict));
          }
          if (some) {
            sample(rated).forEach(i -> rated.set(i, examine(conflicts.get(i))));
          }
          Influence influence = new Influence(model);
          Stopwatch time = Stopwatch.createStarted();
          BooleanSupplier inTime = () -> time.elapsed().compareTo(limit.dividedBy(4)) < 0;
          findReach(
              rated,
              inTime,
              progress,
              conflict -> Optional.of(true).filter(unused -> influence.showsOnWitness(conflict)));
          findReach(
              rated,
              inTime,
              progress,
              conflict ->
                  influence
                      .reachesRoot(conflict)
                      .filter(reaches -> reaches || model.tree().files().leftOut().isEmpty()));
          return rated;
        });
  }

  /**
   * The positions of those to examine. Within a severity the parents take turns, so that one with
   * thousands of conflicts does not hide another's only one.
   */
  private static List<Integer> sample(List<RatedConflict> rated) {
    Multiset<List<Object>> earlier = HashMultiset.create();
    int[] turns = new int[rated.size()];
    Arrays.setAll(
        turns,
        i -> earlier.add(List.of(rated.get(i).rating(), rated.get(i).conflict().parent()), 1));
    Multiset<Severity> taken = EnumMultiset.create(Severity.class);
    List<Integer> chosen = new ArrayList<>();
    for (int i :
        IntStream.range(0, turns.length)
            .filter(each -> turns[each] < EXAMINED_OF_A_SEVERITY)
            .boxed()
            .sorted(Comparator.comparingInt(each -> turns[each]))
            .toList()) {
      if (taken.add(rated.get(i).rating(), 1) < EXAMINED_OF_A_SEVERITY) {
        chosen.add(i);
      }
    }
    Collections.sort(chosen);
    return chosen;
  }

  private RatedConflict examine(Conflict conflict) {
    try {
      return rate(conflict, true);
    } catch (BudgetExceededException deferredEvidence) {
      return rate(conflict, false);
    }
  }

  private RatedConflict rate(Conflict whole, boolean examine) {
    Settlement plain = Settlement.of(whole);
    Optional<Conflict> meant = withoutFallbacks(whole, plain.outcome(), examine);
    Conflict shown = meant.orElse(whole);
    Settlement settlement = examine ? Settlement.of(shown, analysis.snapshot()) : plain;
    return new RatedConflict(
        shown,
        examine,
        settlement,
        meant.isEmpty() ? Severity.DEFAULT : severity(whole, settlement),
        within(whole.parent()),
        scopes.computeIfAbsent(whole.parent(), this::scope),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  /** Asks of those for which it is not known yet, the worst first. */
  private static void findReach(
      List<RatedConflict> rated,
      BooleanSupplier inTime,
      Progress progress,
      Function<Conflict, Optional<Boolean>> reaches) {
    List<Integer> open =
        IntStream.range(0, rated.size())
            .filter(i -> rated.get(i).examined() && rated.get(i).reachesRoot().isEmpty())
            .boxed()
            .sorted(Comparator.comparing(i -> rated.get(i).rating()))
            .toList();
    for (int done = 0; done < open.size() && inTime.getAsBoolean(); done++) {
      progress.report("following conflicts to the root", done, open.size());
      RatedConflict each = rated.get(open.get(done));
      rated.set(open.get(done), each.reaching(reaches.apply(each.conflict())));
    }
  }

  /** Whether its loser is only ever a fallback. */
  public boolean beatsOnlyAFallback(Conflict conflict) {
    return model.compute(
        () -> withoutFallbacks(conflict, Settlement.winner(conflict), false).isEmpty());
  }

  private static Severity severity(Conflict conflict, Settlement settlement) {
    Outcome winner = settlement.outcome().orElse(Outcome.INDETERMINATE_DP);
    return conflict.settled()
        ? Severity.SETTLED
        : winner == Outcome.PERMIT
            ? Severity.PERMIT_WINS
            : winner == Outcome.DENY ? Severity.DENY_WINS : Severity.UNDECIDED;
  }

  /**
   * The conflict, if asked then described by the requests for which its loser is more than a
   * fallback; empty if there are none.
   */
  private Optional<Conflict> withoutFallbacks(
      Conflict conflict, Optional<Outcome> result, boolean describe) {
    Optional<Outcome> winner = result.filter(outcome -> outcome.isEffect() && !conflict.settled());
    if (winner.isEmpty()) {
      return Optional.of(conflict);
    }
    Outcome lost = winner.get().negate();
    Element loser = lost == Outcome.DENY ? conflict.deny() : conflict.permit();
    return model
        .<Optional<Conflict>>ask(
            either -> {
              Fallbacks known = fallbacks.computeIfAbsent(either, Fallbacks::new);
              if (!known.mayFallBack(conflict.parent(), loser, lost)) {
                return Optional.of(conflict);
              }
              Node all = either.conflictSet(conflict.parent(), conflict.permit(), conflict.deny());
              Node meant =
                  either.diagrams().and(all, known.meantBy(conflict.parent(), loser, lost));
              return meant.isEmpty()
                  ? Optional.empty()
                  : Optional.of(
                      !describe || either.diagrams().andNot(all, meant).isEmpty()
                          ? conflict
                          : conflict.describedBy(either, meant));
            })
        .orElse(Optional.of(conflict));
  }

  private String within(Parent parent) {
    Origin origin = model.tree().origin(parent);
    return origin.isTopLevel() || parent == model.tree().root()
        ? ""
        : origin.document().root().id();
  }

  private List<String> scope(Parent parent) {
    return model
        .attempt(() -> model.describe(model.scope(parent)))
        .filter(description -> description.cases().size() == 1)
        .map(description -> description.cases().get(0))
        .orElse(List.of());
  }
}
