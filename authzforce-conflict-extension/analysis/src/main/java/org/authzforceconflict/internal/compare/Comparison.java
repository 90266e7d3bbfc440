package org.authzforceconflict.internal.compare;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.IdCollision;
import org.authzforceconflict.internal.analysis.ResolutionNotes;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.Vocabulary;

/**
 * How the decisions of two snapshots differ, with every guess lifted.
 *
 * @param differences new Permits first; each with a witness within the guesses if it has one there
 * @param complete false if neither diagrams nor the solver got to the end, or ids collide, so that
 *     more may differ
 * @param collisions the ids that collide in the stock engine's cache, where that can make a change
 *     do anything
 * @param notes what happened to the classes that resolutions name
 * @param proviso the milder verdict that the guesses would give, if they would
 */
public record Comparison(
    SymbolicModel before,
    SymbolicModel after,
    List<Difference> differences,
    boolean complete,
    List<String> collisions,
    List<String> notes,
    Optional<Proviso> proviso) {

  /** How the new policies stand to the old. */
  public enum Relation {
    EQUIVALENT,
    MORE_PERMISSIVE,
    LESS_PERMISSIVE,
    INCOMPARABLE,
    UNKNOWN;

    /** Its name in JSON. */
    public String id() {
      return Words.id(this);
    }

    public String label() {
      return id().replace('-', ' ');
    }
  }

  /**
   * A verdict that holds only under guesses.
   *
   * @param guesses enough to declare for the relation to hold
   * @param forNoNewPermit enough to declare to rule a new Permit out; empty if it is ruled out
   *     anyway, or not even by all the guesses
   */
  public record Proviso(Relation relation, List<Guess> guesses, List<Guess> forNoNewPermit) {}

  public static Comparison of(Snapshot old, Snapshot next, Vocabulary vocabulary) {
    return DeepStack.call(() -> compare(old, next, vocabulary.lifted()));
  }

  private static Comparison compare(Snapshot old, Snapshot next, Vocabulary lifted) {
    Sides.Compared widest = Sides.compare(old, next, lifted);
    Sides wide = widest.sides();
    Changes all = widest.changes();
    Way way = wide.after().diagrams().way();
    List<Guess> open = wide.after().space().premises().lifted();
    Sides.Compared guessed =
        open.isEmpty() || all.relation() == Relation.EQUIVALENT
            ? widest
            : Sides.compare(old, next, lifted.granting(open));
    Changes usual = guessed.changes();
    Sides narrow =
        guessed.equals(widest) && !open.isEmpty() && ResolutionNotes.anyIn(next.tree())
            ? Sides.of(old, next, lifted.granting(open), way)
            : guessed.sides();
    List<String> collisions = collisions(wide.before().tree(), wide.after().tree());
    Optional<Proviso> proviso = Optional.empty();
    if (collisions.isEmpty()
        && usual.complete()
        && (usual.relation() != all.relation() || usual.mayPermitMore() != all.mayPermitMore())) {
      Function<List<Guess>, Changes> under =
          granted -> Sides.of(old, next, lifted.granting(granted), way).compared().changes();
      proviso =
          Optional.of(
              new Proviso(
                  usual.relation(),
                  needed(all, changes -> changes.beyond(usual), open, under),
                  usual.mayPermitMore()
                      ? List.of()
                      : needed(
                          all,
                          changes ->
                              changes.list().stream().filter(Difference::isNewPermit).toList(),
                          open,
                          under)));
    }
    return new Comparison(
        wide.before(),
        wide.after(),
        Stream.concat(usual.list().stream(), all.beyond(usual).stream())
            .sorted(
                Comparator.comparing((Difference each) -> each.before() == each.after())
                    .thenComparing(each -> !each.isNewPermit()))
            .toList(),
        all.complete() && collisions.isEmpty(),
        collisions,
        ResolutionNotes.between(narrow.before(), narrow.after()),
        proviso);
  }

  /**
   * A root that the stock engine can run is at the mercy of all its collisions. An implicit root
   * runs only under our provider, so there only new ones count, for those who run its files one by
   * one.
   */
  private static List<String> collisions(PolicyTree before, PolicyTree after) {
    List<String> old = Lists.transform(IdCollision.harmfulIn(before), IdCollision::ids);
    List<String> found =
        new ArrayList<>(Lists.transform(IdCollision.harmfulIn(after), IdCollision::ids));
    if (after.hasImplicitRoot() || before.root() == after.root()) {
      old.forEach(found::remove);
    }
    if (!before.hasImplicitRoot() && before.root() != after.root()) {
      found.addAll(old);
    }
    return found.stream().distinct().toList();
  }

  /** Grants the guesses that the unwanted changes go against, until no such change is left. */
  private static List<Guess> needed(
      Changes all,
      Function<Changes, List<Difference>> unwanted,
      List<Guess> open,
      Function<List<Guess>, Changes> under) {
    Set<Guess> granted = new HashSet<>();
    for (Changes changes = all;
        !changes.complete() || !unwanted.apply(changes).isEmpty();
        changes = under.apply(List.copyOf(granted))) {
      List<Guess> broken =
          unwanted.apply(changes).stream().flatMap(each -> each.breaks().stream()).toList();
      if (!granted.addAll(broken) || granted.size() == open.size()) {
        return open;
      }
    }
    return open.stream().filter(granted::contains).toList();
  }

  public Relation relation() {
    return new Changes(differences, complete).relation();
  }

  /** False only if a new Permit is ruled out. */
  public boolean mayPermitMore() {
    return new Changes(differences, complete).mayPermitMore();
  }
}
