package org.authzforceconflict.internal.spec;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Stopwatch;
import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.analysis.Responsibility;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.engine.NotRunnableException;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.query.Exercise;
import org.authzforceconflict.internal.query.Ruling;
import org.authzforceconflict.internal.request.Exchange;
import org.authzforceconflict.internal.request.Requests;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.witness.Witness;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;

/**
 * How some example requests fare.
 *
 * @param unexercised the rules that give the decision on none of them, in document order
 */
public record Examples(List<Example> list, int rules, List<Unexercised> unexercised) {
  /** How long to look for requests that would exercise those. */
  private static final Duration SEARCH = Duration.ofSeconds(30);

  /**
   * One request.
   *
   * @param reason a clause; empty if it gets what it should
   * @param rules those that give its decision
   */
  public record Example(
      Requests.Individual request,
      Outcome expected,
      Optional<Outcome> decision,
      String reason,
      List<Element> rules) {
    public Ruling.Result result() {
      return decision
          .map(got -> got == expected ? Ruling.Result.HOLDS : Ruling.Result.FAILS)
          .orElse(Ruling.Result.UNKNOWN);
    }

    public String name() {
      return request.file() + (request.part().isEmpty() ? "" : ", " + request.part());
    }
  }

  /** {@code request} is one that it decides, if one was found. */
  public record Unexercised(RuleElement rule, Optional<Witness> request) {}

  /** Reads a folder of them. It names every faulty file, not only the first. */
  public static List<Map.Entry<Requests.Individual, Outcome>> read(
      Path folder, Consumer<Problem> warnings) {
    List<Map.Entry<Requests.Individual, Outcome>> found = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (Map.Entry<Path, Outcome> file : ExampleFolder.list(folder, Outcome.DECISIONS, warnings)) {
      try {
        Requests.read(file.getKey(), Limits.read(file.getKey()))
            .forEach(request -> found.add(Map.entry(request, file.getValue())));
      } catch (InputException e) {
        problems.addAll(e.problems());
      }
    }
    if (found.isEmpty() && problems.isEmpty()) {
      problems.add(
          new Problem(
              Location.of(folder),
              "no request in the subfolders permit, deny, not-applicable and indeterminate"));
    }
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
    return found;
  }

  public static Examples check(
      List<Map.Entry<Requests.Individual, Outcome>> requests,
      StandalonePdp pdp,
      Snapshot snapshot,
      Vocabulary vocabulary,
      Progress progress) {
    List<Example> decided =
        requests.stream()
            .map(each -> decide(each.getKey(), each.getValue(), pdp, snapshot))
            .toList();
    Set<Element> exercised = decided.stream().flatMap(each -> each.rules.stream()).collect(toSet());
    List<RuleElement> all =
        snapshot.tree().parents().stream()
            .filter(Parent::holdsRules)
            .flatMap(policy -> policy.children().stream())
            .map(RuleElement.class::cast)
            .toList();
    List<RuleElement> left = all.stream().filter(rule -> !exercised.contains(rule)).toList();
    Supplier<Exercise> exercise = Suppliers.memoize(() -> new Exercise(snapshot, vocabulary));
    Stopwatch time = Stopwatch.createStarted();
    List<Unexercised> unexercised = new ArrayList<>();
    for (RuleElement rule : left) {
      progress.report(
          "finding requests for the rules that no example exercises",
          unexercised.size(),
          left.size());
      unexercised.add(
          new Unexercised(
              rule,
              time.elapsed().compareTo(SEARCH) < 0 ? exercise.get().of(rule) : Optional.empty()));
    }
    return new Examples(decided, all.size(), List.copyOf(unexercised));
  }

  private static Example decide(
      Requests.Individual request, Outcome expected, StandalonePdp pdp, Snapshot snapshot) {
    Exchange exchange = new Exchange(pdp, snapshot, request.document());
    try {
      DecisionResult result = exchange.decide();
      Outcome decision = Outcome.of(result).reported();
      String reason =
          decision == expected
              ? ""
              : "it gets "
                  + decision.label()
                  + ", not "
                  + expected.label()
                  + result
                      .getCauseForIndeterminate()
                      .map(cause -> " (" + Verdict.describe(cause) + ")")
                      .orElse("");
      return new Example(
          request,
          expected,
          Optional.of(decision),
          reason,
          decision.applies() ? deciders(exchange, snapshot) : List.of());
    } catch (NotRunnableException e) {
      return new Example(
          request,
          expected,
          Optional.empty(),
          "it cannot be decided here: " + e.getMessage(),
          List.of());
    }
  }

  private static List<Element> deciders(Exchange exchange, Snapshot snapshot) {
    try {
      return Responsibility.forRoot(snapshot, exchange.evaluations().get());
    } catch (IndeterminateEvaluationException | NotRunnableException notByARule) {
      return List.of();
    }
  }
}
