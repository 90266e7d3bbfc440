package org.authzforceconflict.internal.query;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.diagram.Way;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.Vocabulary;

/**
 * The models of some snapshots in one request space, for one question after another. Diagrams get a
 * short try, since they describe a set better. Once they were too large, the solver goes first. Not
 * thread-safe.
 */
final class Models {
  /**
   * What diagrams may take for one question before the solver is asked, and how much more for each
   * rule.
   */
  private static final long FIRST_TRY = 400_000;

  private static final long FOR_EACH_RULE = 60;

  private final List<Snapshot> snapshots;
  private final Vocabulary vocabulary;
  private final long allowance;
  private final Supplier<Stage> solved = Suppliers.memoize(() -> new Stage(Way.SOLVER));
  private final Supplier<Stage> drawn = Suppliers.memoize(() -> new Stage(Way.DIAGRAMS));
  private Stage first;

  /** The models in one way. Every node of a question must come from these. */
  final class Stage {
    final RequestSpace space;
    final Diagrams diagrams;
    private final List<SymbolicModel> models = new ArrayList<>();

    private Stage(Way way) {
      this.space =
          RequestSpace.of(
              Lists.transform(snapshots, Snapshot::tree),
              vocabulary,
              Iterables.getLast(snapshots).engine(),
              way);
      this.diagrams = space.diagrams();
    }

    /** The model of the snapshot at a position. */
    SymbolicModel model(int position) {
      while (models.size() <= position) {
        SymbolicModel earlier = Iterables.getLast(models, null);
        if (earlier != null) {
          earlier
              .outcomes()
              .tryOf(earlier.tree().root()); // The policies that both have then share their nodes.
        }
        models.add(new SymbolicModel(snapshots.get(models.size()), space, earlier));
      }
      return models.get(position);
    }

    /** The model of the last snapshot. */
    SymbolicModel model() {
      return model(snapshots.size() - 1);
    }

    /** The requests that can exist and meet a condition. */
    Node fitting(Formula condition) {
      return diagrams.and(model(0).wellFormed(), space.conditions().of(condition));
    }
  }

  /** {@code way} is the one to try first. */
  Models(List<Snapshot> snapshots, Vocabulary vocabulary, Way way) {
    this.snapshots = snapshots;
    this.vocabulary = vocabulary;
    this.allowance =
        FIRST_TRY
            + FOR_EACH_RULE
                * Iterables.getLast(snapshots).tree().parents().stream()
                    .mapToLong(parent -> parent.children().size())
                    .sum();
    this.first = way == Way.SOLVER ? solved.get() : new Stage(way);
  }

  /** The one that is asked first. */
  Stage first() {
    return first;
  }

  /** Empty if neither way gets to the end. */
  <T> Optional<T> ask(Function<Stage, T> question) {
    Stage tried = first;
    if (tried.diagrams.way() == Way.DIAGRAMS) {
      Optional<T> answer = tried.diagrams.withAllowance(allowance, () -> answer(tried, question));
      if (answer.isPresent()) {
        return answer;
      }
      first = solved.get();
    }
    return answer(first, question).or(() -> answer(drawn.get(), question));
  }

  private static <T> Optional<T> answer(Stage stage, Function<Stage, T> question) {
    return stage.diagrams.withinBudget(() -> question.apply(stage));
  }
}
