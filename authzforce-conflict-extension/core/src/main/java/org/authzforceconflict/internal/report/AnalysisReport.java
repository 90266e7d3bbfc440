package org.authzforceconflict.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.findings.Conditional;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.findings.FindingKind;
import org.authzforceconflict.internal.findings.Findings;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.tables.Touches;

/** The result of {@code analyze}. */
public final class AnalysisReport {
  private final Analysis analysis;
  private final PolicyTree tree;

  /** In document order, and as they are whatever was accepted. */
  private final List<RatedConflict> rated;

  private final List<RatedConflict> conflicts;
  private final Findings findings;
  private final Supplier<List<ConflictGroup>> groups =
      Suppliers.memoize(() -> ConflictGroup.of(conflicts()));

  public AnalysisReport(Analysis analysis, Progress progress) {
    this(analysis, progress, Findings.TIME_LIMIT);
  }

  /**
   * {@code limit} is for the other findings, and a share of it again for which conflicts reach the
   * root.
   */
  public AnalysisReport(Analysis analysis, Progress progress, Duration limit) {
    this(analysis, new Rater(analysis).all(progress, limit), progress, limit);
  }

  private AnalysisReport(
      Analysis analysis, List<RatedConflict> rated, Progress progress, Duration limit) {
    this(
        analysis,
        rated,
        Findings.withSlips(
            analysis,
            Streams.zip(analysis.conflicts().stream(), rated.stream(), Map::entry)
                .filter(each -> each.getValue().examined())
                .map(Map.Entry::getKey)
                .toList(),
            progress,
            limit),
        UnaryOperator.identity());
  }

  private AnalysisReport(
      Analysis analysis,
      List<RatedConflict> rated,
      Findings findings,
      UnaryOperator<RatedConflict> noting) {
    this.analysis = analysis;
    this.tree = analysis.tree();
    this.rated = rated;
    this.conflicts = rated.stream().map(noting).sorted(RatedConflict.WORST_FIRST).toList();
    this.findings = findings;
  }

  /** A report of the conflicts alone. */
  public static AnalysisReport ofConflicts(Analysis analysis, Progress progress) {
    return new AnalysisReport(
        analysis,
        new Rater(analysis).all(progress, Findings.TIME_LIMIT),
        new Findings(List.of(), List.of(), List.of()),
        UnaryOperator.identity());
  }

  /** This report with what people have said of its conflicts. */
  public AnalysisReport with(Acceptances accepted) {
    return new AnalysisReport(
        analysis, rated, findings, each -> each.noting(accepted.of(each, tree)));
  }

  /** This report with the real requests of each conflict, and without what was accepted. */
  public AnalysisReport touching(Touches real) {
    return new AnalysisReport(
        analysis,
        rated.stream().map(each -> each.touching(real.of(each.conflict()))).toList(),
        findings,
        UnaryOperator.identity());
  }

  public Analysis analysis() {
    return analysis;
  }

  /** The worst first, and otherwise in document order. */
  public List<RatedConflict> conflicts() {
    return conflicts;
  }

  public List<ConflictGroup> groups() {
    return groups.get();
  }

  /** The conflict with an id, or all of its group; none if there is no such conflict. */
  public List<RatedConflict> named(String id, boolean withGroup) {
    Predicate<RatedConflict> isIt = each -> each.id().equals(id);
    return withGroup
        ? groups().stream()
            .map(ConflictGroup::conflicts)
            .filter(members -> members.stream().anyMatch(isIt))
            .flatMap(List::stream)
            .toList()
        : conflicts.stream().filter(isIt).toList();
  }

  public List<Finding> findings() {
    return findings.list();
  }

  public List<Conditional> conditional() {
    return findings.conditional();
  }

  /** The conflicts that are neither settled nor accepted, then the other findings. */
  public List<Finding> open() {
    return Stream.concat(
            conflicts.stream().filter(RatedConflict::isOpen).map(RatedConflict::asFinding),
            findings.list().stream())
        .toList();
  }

  /** What was too much work. */
  public List<Problem> unanalysed() {
    return Stream.concat(analysis.unanalysed().stream(), findings.unanalysed().stream())
        .distinct()
        .toList();
  }

  /** Whether findings of a kind may have been missed. */
  public boolean isIncomplete(FindingKind kind) {
    return !tree.files().leftOut().isEmpty()
        || !(kind == FindingKind.CONFLICT || kind.isSlip()
                ? analysis.unanalysed()
                : findings.unanalysed())
            .isEmpty();
  }

  private List<ConflictGroup> groups(Predicate<RatedConflict> which) {
    return conflicts.stream().allMatch(which)
        ? groups()
        : ConflictGroup.of(conflicts.stream().filter(which).toList());
  }

  /**
   * Writes the text form, without what the baseline accepts and with at most {@code limit} entries
   * under each heading.
   */
  public void write(Page page, Baseline baseline, int limit) {
    Names names = new Names(tree);
    AttributeNames attributes = analysis.model().space().names();
    Summary summary =
        new Summary(
            this,
            groups(each -> !baseline.accepts(each.asFinding())),
            findings.list().stream().filter(finding -> !baseline.accepts(finding)).toList(),
            page);
    summary.write();
    long accepted = open().stream().filter(baseline::accepts).count();
    if (accepted > 0) {
      page.line("Not shown: " + accepted + " that the baseline accepts.");
    }
    problems(
        page,
        "LEFT OUT for these faults. Conflicts may be missing, and nothing is called redundant or"
            + " unused",
        tree.files().leftOut(),
        limit);
    problems(
        page,
        "NOT ANALYSED: these were too much work, so nothing is ruled out here",
        unanalysed(),
        limit);
    new ConflictText(page, names, attributes, limit).write(summary.groups());
    FindingText.write(summary.findings(), page, names, attributes, limit);
    ConditionalText.write(findings.conditional(), page, names, attributes, limit);
    Assumptions.of(analysis).write(page);
    summary.writeNextStep();
  }

  private static void problems(Page page, String heading, List<Problem> problems, int limit) {
    if (!problems.isEmpty()) {
      page.blank();
      page.line(heading);
      problems.stream().limit(limit).forEach(problem -> page.item(problem.toString()));
      page.more(problems.size() - limit);
    }
  }

  public JsonObject toJson() {
    Names names = new Names(tree);
    IdentityHashMap<RatedConflict, String> groupIds = new IdentityHashMap<>();
    for (ConflictGroup group : groups()) {
      String id = group.first().id();
      group.conflicts().forEach(each -> groupIds.put(each, id));
    }
    return Json.object(
        "formatVersion", JsonParts.FORMAT_VERSION,
        "root", tree.root().id(),
        "conflicts",
            conflicts.stream()
                .map(each -> JsonParts.conflict(each, requireNonNull(groupIds.get(each)), tree)),
        "findings",
            findings.list().stream().map(finding -> FindingText.toJson(finding, names, tree)),
        "conditional",
            findings.conditional().stream()
                .map(
                    each ->
                        ConditionalText.toJson(
                            each, names, analysis.model().space().names(), tree)),
        "unanalysed",
            Stream.concat(tree.files().leftOut().stream(), unanalysed().stream())
                .map(JsonParts::problem),
        "assumptions", Assumptions.of(analysis).toJson(),
        "warnings", Warnings.about(analysis.snapshot()).stream().map(JsonParts::problem));
  }

  /** A group is one result, unless the baseline accepts only a part of it. */
  public JsonObject toSarif(Baseline baseline) {
    Stream<ConflictGroup> open =
        Stream.of(false, true)
            .flatMap(
                known ->
                    groups(each -> each.isOpen() && baseline.accepts(each.asFinding()) == known)
                        .stream());
    return Sarif.of(
        Stream.concat(
                open.map(group -> new Sarif.Item(group.first().asFinding(), Optional.of(group))),
                findings.list().stream().map(finding -> new Sarif.Item(finding, Optional.empty())))
            .toList(),
        ImmutableList.copyOf(Iterables.concat(tree.files().leftOut(), unanalysed())),
        Assumptions.of(analysis).lines(),
        baseline,
        tree);
  }
}
