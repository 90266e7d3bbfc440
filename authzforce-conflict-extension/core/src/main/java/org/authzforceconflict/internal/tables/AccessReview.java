package org.authzforceconflict.internal.tables;

import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.analysis.Responsibility;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.Verdict;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.Words;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;

/**
 * Decides every triple, and writes as CSV those that are permitted, or those whose decision differs
 * from an older one.
 */
public final class AccessReview {
  /** A spreadsheet takes a cell that starts with one of these for a formula. */
  private static final CharMatcher FORMULA = CharMatcher.anyOf("=+-@\t\r");

  private final StandalonePdp pdp;
  private final Snapshot snapshot;
  private final Optional<Snapshot> older;
  private final boolean explain;
  private final Map<Snapshot, Names> names = new ConcurrentHashMap<>();
  private final Multiset<Outcome> decisions = EnumMultiset.create(Outcome.class);
  private final Multiset<Change> changes = EnumMultiset.create(Change.class);
  private Optional<String> firstFailure = Optional.empty();

  private record Decided(Population.Triple triple, Verdict verdict, Outcome was, String rules) {}

  private enum Change {
    GAINS,
    LOSES,
    OTHER
  }

  /** With {@code explain} it has further columns. */
  public AccessReview(
      StandalonePdp pdp, Snapshot snapshot, Optional<Snapshot> older, boolean explain) {
    this.pdp = pdp;
    this.snapshot = snapshot;
    this.older = older;
    this.explain = explain;
  }

  /**
   * Writes each subject's rows as they are decided. Throws {@link UncheckedIOException} once {@code
   * out} takes no more.
   */
  public void write(Population population, PrintWriter out, Progress progress) {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
    List<String> headings = new ArrayList<>(List.of("subject", "resource", "action", "decision"));
    if (explain) {
      headings.addAll(older.isPresent() ? List.of("was", "change", "rules") : List.of("rules"));
    }
    csv.writeRecord(headings);
    Progress flushing =
        (task, done, total) -> {
          if (out.checkError()) {
            throw new UncheckedIOException(new IOException("the output was closed or is full"));
          }
          progress.report(task, done, total);
        };
    population.forEach(
        flushing,
        this::decided,
        each -> {
          Outcome decision = each.verdict.outcome().reported();
          decisions.add(decision);
          if (each.verdict.cause() != null && firstFailure.isEmpty()) {
            firstFailure =
                Optional.of(
                    String.join(", ", population.names(each.triple))
                        + ": "
                        + Verdict.describe(each.verdict.cause()));
          }
          if (isListed(each.was, decision)) {
            csv.writeRecord(
                Lists.transform(
                    row(population.names(each.triple), each.was, decision, each.rules),
                    AccessReview::asText));
          }
        });
  }

  private boolean isListed(Outcome was, Outcome decision) {
    return older.isPresent() ? was != decision : decision == Outcome.PERMIT;
  }

  private Decided decided(Population.Triple triple, DecisionRequest request) {
    Verdict verdict = decide(snapshot, request);
    Outcome decision = verdict.outcome().reported();
    Outcome was = older.isPresent() ? decide(older.get(), request).outcome().reported() : decision;
    return new Decided(
        triple,
        verdict,
        was,
        explain && isListed(was, decision)
            ? rules(decision.applies() ? snapshot : older.orElseThrow(), request)
            : "");
  }

  private Verdict decide(Snapshot policies, DecisionRequest request) {
    try {
      return policies.decide(policies.tree().root(), evaluation(request));
    } catch (IndeterminateEvaluationException refused) {
      return new Verdict(Outcome.INDETERMINATE_DP, refused, List.of(), List.of());
    }
  }

  private Evaluation evaluation(DecisionRequest request) throws IndeterminateEvaluationException {
    return Evaluation.begin(pdp, request);
  }

  private List<String> row(List<String> triple, Outcome was, Outcome decision, String rules) {
    List<String> row = new ArrayList<>(triple);
    row.add(decision.label());
    Change change =
        decision == Outcome.PERMIT
            ? Change.GAINS
            : was == Outcome.PERMIT ? Change.LOSES : Change.OTHER;
    changes.add(change);
    if (explain) {
      row.addAll(older.isPresent() ? List.of(was.label(), Words.id(change)) : List.of());
      row.add(rules);
    }
    return row;
  }

  private String rules(Snapshot policies, DecisionRequest request) {
    try {
      return Responsibility.forRoot(policies, evaluation(request)).stream()
          .map(names.computeIfAbsent(policies, key -> new Names(key.tree()))::of)
          .collect(joining("|"));
    } catch (IndeterminateEvaluationException refused) {
      return "";
    }
  }

  private static String asText(String cell) {
    return !cell.isEmpty() && FORMULA.matches(cell.charAt(0)) ? "'" + cell : cell;
  }

  /** What was found, in sentences. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        Words.count(decisions.size(), "triple")
            + ": "
            + Outcome.DECISIONS.stream()
                .filter(decisions::contains)
                .map(
                    each ->
                        String.format(Locale.ROOT, "%,d %s", decisions.count(each), each.label()))
                .collect(joining(", "))
            + ".");
    if (older.isPresent()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%,d gain a Permit, %,d lose one, and %,d change between other decisions.",
              changes.count(Change.GAINS),
              changes.count(Change.LOSES),
              changes.count(Change.OTHER)));
    }
    firstFailure.ifPresent(text -> lines.add("The first Indeterminate is " + text));
    return lines;
  }
}
