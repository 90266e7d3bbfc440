package org.authzforceconflict.internal.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.Reads;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;

/**
 * Which triples each conflict has: those that reach its parent, and get Permit from the one child
 * and Deny from the other.
 */
public final class Touches {
  private final Snapshot snapshot;
  private final Population population;
  private final Map<Pair, Tally> tallies = new HashMap<>();

  /** The parents with a conflict, and those above them. */
  private final Set<Parent> worthAVisit = new HashSet<>();

  private record Pair(Parent parent, int permit, int deny) {
    Pair(Conflict conflict) {
      this(conflict.parent(), conflict.permitIndex(), conflict.denyIndex());
    }
  }

  private static final class Tally {
    final BitSet subjects = new BitSet();
    final BitSet resources = new BitSet();
    long triples;
    Population.@Nullable Triple first;

    void add(Population.Triple triple) {
      subjects.set(triple.subject());
      resources.set(triple.resource());
      first = triples++ == 0 ? triple : first;
    }
  }

  public Touches(Analysis analysis, Population population, StandalonePdp pdp, Progress progress) {
    this.snapshot = analysis.snapshot();
    this.population = population;
    for (Conflict conflict : analysis.conflicts(progress)) {
      tallies.put(new Pair(conflict), new Tally());
      mark(conflict.parent());
    }
    Reads reads = snapshot.tree().root().reads();
    // A conflict is about each child's own result, so where one read can change the next, each
    // starts afresh.
    boolean afresh = Entanglement.of(reads).touches(reads);
    if (!tallies.isEmpty()) {
      population.forEach(
          progress,
          (triple, request) -> {
            List<Tally> touched = new ArrayList<>();
            begin(pdp, request)
                .ifPresent(
                    shared ->
                        visit(
                            snapshot.tree().root(),
                            touched,
                            () -> afresh ? begin(pdp, request).orElseThrow() : shared,
                            new HashSet<>()));
            return Map.entry(triple, touched);
          },
          found -> found.getValue().forEach(tally -> tally.add(found.getKey())));
    }
  }

  private static Optional<Evaluation> begin(StandalonePdp pdp, DecisionRequest request) {
    try {
      return Optional.of(Evaluation.begin(pdp, request));
    } catch (IndeterminateEvaluationException refused) {
      return Optional.empty();
    }
  }

  private void mark(Parent parent) {
    if (worthAVisit.add(parent)) {
      snapshot.tree().holders(parent).forEach(this::mark);
    }
  }

  private void visit(
      Parent parent, List<Tally> touched, Supplier<Evaluation> request, Set<Parent> visited) {
    if (!worthAVisit.contains(parent)
        || !visited.add(parent)
        || snapshot.target(parent, request.get()) != Truth.TRUE) {
      return;
    }
    List<Integer> permits = new ArrayList<>();
    List<Integer> denies = new ArrayList<>();
    for (int child : snapshot.candidates(parent, request.get())) {
      Outcome outcome = snapshot.decideChild(parent, child, request.get()).outcome();
      if (outcome.isEffect()) {
        (outcome == Outcome.PERMIT ? permits : denies).add(child);
      }
      if (parent.children().get(child) instanceof Parent inner) {
        visit(inner, touched, request, visited);
      }
    }
    for (int permit : permits) {
      for (int deny : denies) {
        Optional.ofNullable(tallies.get(new Pair(parent, permit, deny))).ifPresent(touched::add);
      }
    }
  }

  public Touch of(Conflict conflict) {
    Tally tally = requireNonNull(tallies.get(new Pair(conflict)));
    return tally.first == null
        ? Touch.NONE
        : new Touch(
            tally.triples,
            names(population.subjects(), tally.subjects),
            names(population.resources(), tally.resources),
            population.names(tally.first));
  }

  private static List<String> names(Table table, BitSet rows) {
    return rows.stream().mapToObj(row -> table.rows().get(row).name()).toList();
  }
}
