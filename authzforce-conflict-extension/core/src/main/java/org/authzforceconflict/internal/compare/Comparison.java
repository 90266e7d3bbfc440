package org.authzforceconflict.internal.compare;

import com.google.common.hash.HashCode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Carriers;
import org.authzforceconflict.internal.analysis.ResolutionNotes;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.example.Description;
import org.authzforceconflict.internal.example.Proof;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.Vocabulary;

/**
 * How the decisions of two snapshots differ.
 *
 * @param differences new Permits first
 * @param complete false if a diagram was too large, so that more may differ
 * @param notes what happened to the classes that resolutions name
 */
public record Comparison(
    SymbolicModel before,
    SymbolicModel after,
    List<Difference> differences,
    boolean complete,
    List<String> notes) {
  private static final List<Outcome> DECISIONS =
      List.of(Outcome.PERMIT, Outcome.DENY, Outcome.NOT_APPLICABLE, Outcome.INDETERMINATE_DP);

  /** How the new policies stand to the old. */
  public enum Relation {
    EQUIVALENT,
    MORE_PERMISSIVE,
    LESS_PERMISSIVE,
    INCOMPARABLE,
    UNKNOWN;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public static Comparison of(Snapshot old, Snapshot next, Vocabulary vocabulary) {
    return DeepStack.call(
        () -> {
          RequestSpace space =
              new RequestSpace(List.of(old.tree(), next.tree()), vocabulary, next.engine(), null);
          SymbolicModel before = new SymbolicModel(old, space, null);
          boolean same = old.tree().root() == next.tree().root();
          if (!same) {
            before.outcomes().tryOf(old.tree().root());
          } // The policies that both have then share their diagrams.
          SymbolicModel after = new SymbolicModel(next, space, before);
          List<Difference> found = new ArrayList<>();
          boolean complete = true;
          for (Outcome to : same ? List.<Outcome>of() : DECISIONS) {
            for (Outcome from : DECISIONS) {
              complete &=
                  space
                      .diagrams()
                      .withinBudget(
                          () -> found.addAll(difference(before, after, from, to).stream().toList()))
                      .isPresent();
            }
          }
          found.sort(Comparator.comparing(each -> each.before() == each.after()));
          return new Comparison(
              before, after, List.copyOf(found), complete, ResolutionNotes.between(before, after));
        });
  }

  private static Optional<Difference> difference(
      SymbolicModel before, SymbolicModel after, Outcome from, Outcome to) {
    Diagrams diagrams = before.diagrams();
    Node set = diagrams.all(List.of(before.wellFormed(), says(before, from), says(after, to)));
    Set<String> actions = new LinkedHashSet<>();
    if (from == to) {
      set = from.isEffect() ? actionsDiffer(before, after, set, actions) : Node.FALSE;
    }
    if (set.isEmpty()) {
      return Optional.empty();
    }
    Description.Cover cover = after.cover(set);
    Proof proof =
        after.prove(
            cover.points(),
            replay -> {
              Verdict was = before.snapshot().decide(before.tree().root(), replay.onStockEngine());
              Verdict is = after.snapshot().decide(after.tree().root(), replay.onStockEngine());
              return was.outcome().reported() == from
                  && is.outcome().reported() == to
                  && (from != to || !Set.copyOf(was.actions()).equals(Set.copyOf(is.actions())));
            });
    return Optional.of(
        new Difference(
            from,
            to,
            List.copyOf(actions),
            cover.describe(after.wording()),
            rules(before, from, cover),
            rules(after, to, cover),
            proof));
  }

  private static Node says(SymbolicModel model, Outcome decision) {
    return model
        .diagrams()
        .where(
            model.outcomes().reported(model.outcomes().of(model.tree().root())), decision.code());
  }

  private static List<Element> rules(
      SymbolicModel model, Outcome decision, Description.Cover cover) {
    return decision.applies()
        ? cover.points().stream()
            .flatMap(point -> model.responsible(model.tree().root(), point).stream())
            .distinct()
            .toList()
        : List.of();
  }

  /**
   * The part of a set where one side returns an action that the other does not. Adds those to
   * {@code names}.
   */
  private static Node actionsDiffer(
      SymbolicModel before, SymbolicModel after, Node set, Set<String> names) {
    Diagrams diagrams = before.diagrams();
    Map<HashCode, String> ids = new LinkedHashMap<>();
    List<Map<HashCode, Node>> sides =
        Stream.of(before, after)
            .<Map<HashCode, Node>>map(
                model -> {
                  Map<HashCode, Node> returned = new HashMap<>();
                  for (Carriers.Returned each : Carriers.below(model, model.tree().root(), set)) {
                    ids.put(each.action().key(), each.action().id());
                    returned.merge(each.action().key(), each.set(), diagrams::or);
                  }
                  return returned;
                })
            .toList();
    List<Node> differs = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      for (Map.Entry<HashCode, String> action : ids.entrySet()) {
        Node only =
            diagrams.andNot(
                sides.get(side).getOrDefault(action.getKey(), Node.FALSE),
                sides.get(1 - side).getOrDefault(action.getKey(), Node.FALSE));
        if (!only.isEmpty()) {
          names.add((side == 0 ? "-" : "+") + action.getValue());
        }
        differs.add(only);
      }
    }
    return diagrams.any(differs);
  }

  public Relation relation() {
    boolean more = differences.stream().anyMatch(each -> each.direction() > 0);
    boolean less = differences.stream().anyMatch(each -> each.direction() < 0);
    if (!complete) {
      return Relation.UNKNOWN;
    }
    if (more != less) {
      return more ? Relation.MORE_PERMISSIVE : Relation.LESS_PERMISSIVE;
    }
    return differences.isEmpty() ? Relation.EQUIVALENT : Relation.INCOMPARABLE;
  }

  /** False only if a new Permit is ruled out. */
  public boolean mayPermitMore() {
    return !complete || differences.stream().anyMatch(Difference::isNewPermit);
  }
}
