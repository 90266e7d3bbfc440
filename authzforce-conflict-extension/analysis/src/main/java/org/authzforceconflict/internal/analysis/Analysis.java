package org.authzforceconflict.internal.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * The conflicts and classes of one snapshot. Its results never change, and any thread may ask for
 * them.
 */
public final class Analysis {
  private final SymbolicModel model;
  private final Vocabulary vocabulary;
  private final boolean defers;

  /**
   * By parent id, which need not be unique: what is taken from an earlier analysis is checked
   * first.
   */
  private final ListMultimap<String, ParentConflicts> earlierConflicts = ArrayListMultimap.create();

  private final Map<String, CanonicalRepresentation.Seed> seeds = new HashMap<>();
  private final Map<Parent, Optional<CanonicalRepresentation>> representations = new HashMap<>();
  private final Map<Parent, FoundClasses> uncounted = new HashMap<>();
  private final Supplier<HiddenConflicts> hidden =
      Suppliers.memoize(() -> HiddenConflicts.in(this));
  private volatile @Nullable Found found;

  private record Found(Map<Parent, ParentConflicts> byParent, List<Conflict> conflicts) {}

  private Analysis(SymbolicModel model, Vocabulary vocabulary, boolean defers) {
    this.defers = defers;
    this.model = model;
    this.vocabulary = vocabulary;
  }

  /** Starts an analysis. The work is done as results are asked for. */
  public static Analysis of(Snapshot snapshot, Vocabulary vocabulary) {
    return of(snapshot, vocabulary, Way.DIAGRAMS);
  }

  /** The same, with the way that is tried first. */
  public static Analysis of(Snapshot snapshot, Vocabulary vocabulary, Way way) {
    return new Analysis(SymbolicModel.of(snapshot, vocabulary, way), vocabulary, false);
  }

  /** The same analysis, which makes a conflict's evidence only when that is asked for. */
  public Analysis deferring() {
    return new Analysis(model, vocabulary, true);
  }

  public boolean defers() {
    return defers;
  }

  /** The analysis of a later snapshot. It takes over all that the change does not touch. */
  public Analysis next(Snapshot snapshot) {
    if (!snapshot.engine().dialect().equals(snapshot().engine().dialect())) {
      return of(snapshot, vocabulary);
    }
    return model.compute(
        () -> {
          RequestSpace space =
              new RequestSpace(
                  List.of(snapshot.tree()), vocabulary, snapshot.engine(), model.space());
          Analysis next =
              new Analysis(new SymbolicModel(snapshot, space, model), vocabulary, false);
          Found mine = found;
          if (mine != null && !space.isRedefined() && next.model.order().equals(model.order())) {
            mine.byParent.forEach((parent, each) -> next.earlierConflicts.put(parent.id(), each));
          }
          Set<String> ids = snapshot.tree().parents().stream().map(Parent::id).collect(toSet());
          next.seeds.putAll(Maps.filterKeys(seeds, ids::contains));
          return next;
        });
  }

  public SymbolicModel model() {
    return model;
  }

  public Snapshot snapshot() {
    return model.snapshot();
  }

  public PolicyTree tree() {
    return model.tree();
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  /** Every conflict, by parent in document order. */
  public List<Conflict> conflicts() {
    return conflicts(Progress.NONE);
  }

  public List<Conflict> conflicts(Progress progress) {
    return found(progress).conflicts;
  }

  public List<Conflict> conflicts(Parent parent) {
    return requireNonNull(found(Progress.NONE).byParent.get(parent)).conflicts();
  }

  /**
   * What the search for conflicts had to leave out. If there is anything, no conflict can be ruled
   * out there.
   */
  public List<Problem> unanalysed() {
    return found(Progress.NONE).byParent.values().stream()
        .flatMap(
            each ->
                each.unanalysed().stream()
                    .map(what -> new Problem(tree().location(each.parent()), what)))
        .toList();
  }

  /** Which guesses keep conflicts off the list. */
  public HiddenConflicts hiddenConflicts() {
    return hidden.get();
  }

  private Found found(Progress progress) {
    Found result = found;
    return result != null
        ? result
        : model.compute(
            () -> {
              if (found == null) {
                found = search(progress);
              }
              return found;
            });
  }

  private Found search(Progress progress) {
    Map<Parent, ParentConflicts> byParent = new LinkedHashMap<>();
    // Policies first, so that progress shows before a large set asks for all their diagrams at
    // once.
    List<Parent> parents = tree().parents();
    for (Parent parent :
        Iterables.concat(
            Iterables.filter(parents, Parent::holdsRules),
            Iterables.filter(parents, each -> !each.holdsRules()))) {
      ParentConflicts earlier =
          earlierConflicts.get(parent.id()).stream()
              .filter(each -> each.scope() == model.scopeOf(parent))
              .max(Comparator.comparing(each -> each.parent() == parent))
              .orElse(null);
      progress.report("finding conflicts", byParent.size(), parents.size());
      String task = "finding conflicts in " + parent.id();
      IntConsumer report = child -> progress.report(task, child, parent.children().size());
      byParent.put(
          parent,
          earlier != null && earlier.parent() == parent
              ? earlier
              : new ConflictFinder(model, parent, earlier).find(defers, report));
    }
    earlierConflicts.clear();
    Map<Parent, ParentConflicts> ordered =
        Maps.toMap(parents, parent -> requireNonNull(byParent.get(parent)));
    return new Found(
        ordered, ordered.values().stream().flatMap(each -> each.conflicts().stream()).toList());
  }

  /** The classes of a parent, whether or not they can be counted. */
  public Classes listing(Parent parent) {
    return model.compute(
        () ->
            classes(parent)
                .<Classes>map(counted -> counted)
                .orElseGet(
                    () -> uncounted.computeIfAbsent(parent, key -> new FoundClasses(model, key))));
  }

  /** Whether the conflicts have been found, so that asking for them costs nothing. */
  public boolean knowsConflicts() {
    return found != null;
  }

  /** The classes of a parent; empty if they are too entangled to count within the budget. */
  public Optional<CanonicalRepresentation> classes(Parent parent) {
    return model.compute(
        () ->
            representations.computeIfAbsent(
                parent,
                key -> {
                  Optional<CanonicalRepresentation> classes =
                      model.diagrams().way() == Way.SOLVER
                          ? Optional.empty()
                          : model
                              .diagrams()
                              .withinBudget(
                                  () ->
                                      new CanonicalRepresentation(
                                          model, parent, seeds.get(parent.id())));
                  classes.ifPresent(each -> seeds.put(parent.id(), each.seed()));
                  return classes;
                }));
  }
}
