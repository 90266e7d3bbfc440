package org.authzforceconflict.internal.findings;

import com.google.common.base.Stopwatch;
import com.google.common.collect.ImmutableMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Replay;

/**
 * All findings of one snapshot, other than conflicts.
 *
 * @param conditional the claims that would be findings if the guesses were declared
 * @param unanalysed what was left out, as too entangled or for lack of time
 */
public record Findings(
    List<Finding> list, List<Conditional> conditional, List<Problem> unanalysed) {

  /** How long the search may take, unless the user says otherwise. */
  public static final Duration TIME_LIMIT = Duration.ofMinutes(2);

  public static Findings in(SymbolicModel model, Progress progress) {
    return in(model, progress, TIME_LIMIT);
  }

  /**
   * With the likely slips. If files were left out, what the others do not need or cover is not
   * known.
   */
  public static Findings withSlips(
      Analysis analysis, List<Conflict> toDodge, Progress progress, Duration limit) {
    boolean whole = analysis.tree().files().leftOut().isEmpty();
    Findings proved =
        whole
            ? in(analysis.model(), progress, limit)
            : new Findings(TextFindings.in(analysis.tree()), List.of(), List.of());
    return new Findings(
        Stream.concat(proved.list.stream(), Slips.in(analysis, toDodge).stream())
            .sorted(Comparator.comparing(Finding::kind))
            .toList(),
        proved.conditional,
        proved.unanalysed);
  }

  /** Once the time is up, it stops before the next child. */
  public static Findings in(SymbolicModel model, Progress progress, Duration limit) {
    Stopwatch time = Stopwatch.createStarted();
    return model.compute(
        () -> {
          PolicyTree tree = model.tree();
          List<Finding> found = new ArrayList<>(TextFindings.in(tree));
          List<Problem> unanalysed = new ArrayList<>();
          List<Conditional> conditional = new ArrayList<>();
          Claims claims = new Claims(model, found::add, conditional::add);
          Consumer<Element> tooLarge =
              element ->
                  unanalysed.add(
                      new Problem(
                          tree.location(element), "the other findings for " + element.id()));
          int total = tree.parents().stream().mapToInt(parent -> parent.children().size()).sum();
          AtomicInteger done = new AtomicInteger();
          BooleanSupplier goOn =
              () -> {
                progress.report("looking for other findings", done.get(), total);
                return time.elapsed().compareTo(limit) < 0 && done.incrementAndGet() > 0;
              };
          Optional<Parent> stoppedAt =
              tree.parents().stream()
                  .filter(
                      parent ->
                          !new ChildFindings(model, parent, claims, found::add, tooLarge).run(goOn))
                  .findFirst();
          if (stoppedAt.isPresent()) {
            unanalysed.add(
                new Problem(
                    tree.location(stoppedAt.get()),
                    "the other findings from %s on: their time limit of %d s ran out after %d of %d policies and rules; raise it with --time-limit"
                        .formatted(stoppedAt.get().id(), limit.toSeconds(), done.get(), total)));
          } else {
            model
                .ask(tree.root(), either -> ofRoot(either, claims))
                .ifPresentOrElse(found::addAll, () -> tooLarge.accept(tree.root()));
          }
          found.sort(Comparator.comparing(Finding::kind));
          return new Findings(
              List.copyOf(found), List.copyOf(conditional), List.copyOf(unanalysed));
        });
  }

  private static List<Finding> ofRoot(SymbolicModel model, Claims claims) {
    Parent root = model.tree().root();
    Node outcome = model.outcomes().reported(model.outcomes().of(root));
    if (model.diagrams().and(outcome, model.wellFormed()).isEmpty()
        && claims.ofRoot(Finding.of(FindingKind.NEVER_APPLIES, null, root, List.of(), ""))) {
      return List.of();
    }
    List<Finding> found = new ArrayList<>();
    ImmutableMap.of(
            FindingKind.INDETERMINATE,
            Outcome.INDETERMINATE_DP,
            FindingKind.GAP,
            Outcome.NOT_APPLICABLE)
        .forEach(
            (kind, wanted) -> {
              Node set =
                  model
                      .diagrams()
                      .and(model.diagrams().where(outcome, wanted.code()), model.wellFormed());
              if (!set.isEmpty()) {
                found.add(
                    new Finding(
                        kind,
                        Optional.empty(),
                        root,
                        List.of(),
                        "",
                        Optional.of(
                            example(
                                model,
                                set,
                                replay ->
                                    model
                                            .snapshot()
                                            .decide(root, replay.onStockEngine())
                                            .outcome()
                                            .reported()
                                        == wanted))));
              }
            });
    return found;
  }

  static Finding.Example example(SymbolicModel model, Node set, Predicate<Replay> claim) {
    Description.Cover cover = Description.Cover.of(set, 2, model.space().assumed());
    return new Finding.Example(cover.describe(model.wording()), model.prove(cover.points(), claim));
  }
}
