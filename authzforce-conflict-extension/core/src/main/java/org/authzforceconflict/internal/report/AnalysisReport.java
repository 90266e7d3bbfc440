package org.authzforceconflict.internal.report;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.findings.Conditional;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.findings.FindingKind;
import org.authzforceconflict.internal.findings.Findings;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Words;

/** The result of {@code analyze}. */
public final class AnalysisReport {
  private final Analysis analysis;
  private final PolicyTree tree;
  private final List<RatedConflict> conflicts;
  private final Findings findings;

  public AnalysisReport(Analysis analysis, Progress progress) {
    this(analysis, progress, Findings.TIME_LIMIT);
  }

  /** {@code limit} is for the findings other than conflicts. */
  public AnalysisReport(Analysis analysis, Progress progress, Duration limit) {
    this.analysis = analysis;
    this.tree = analysis.tree();
    this.conflicts = RatedConflict.in(analysis, progress);
    this.findings = Findings.in(analysis.model(), progress, limit);
  }

  public Analysis analysis() {
    return analysis;
  }

  public List<RatedConflict> conflicts() {
    return conflicts;
  }

  public List<Finding> findings() {
    return findings.list();
  }

  public List<Conditional> conditional() {
    return findings.conditional();
  }

  /** The conflicts that are not settled, then the other findings. */
  public List<Finding> open() {
    return Stream.concat(
            conflicts.stream()
                .map(RatedConflict::conflict)
                .filter(conflict -> !conflict.settled())
                .map(Finding::of),
            findings.list().stream())
        .toList();
  }

  public List<Problem> unanalysed() {
    return Stream.concat(analysis.unanalysed().stream(), findings.unanalysed().stream())
        .distinct()
        .toList();
  }

  /** Whether findings of a kind may have been missed. */
  public boolean isIncomplete(FindingKind kind) {
    return !(kind == FindingKind.CONFLICT ? analysis.unanalysed() : findings.unanalysed())
        .isEmpty();
  }

  /**
   * Writes the text form, without what the baseline accepts and with at most {@code limit} entries
   * under each heading.
   */
  public void write(Page page, Baseline baseline, int limit) {
    Names names = new Names(tree);
    writeSummary(page);
    long accepted = open().stream().filter(baseline::accepts).count();
    if (accepted > 0) {
      page.line("Not shown: " + accepted + " that the baseline accepts.");
    }
    if (!unanalysed().isEmpty()) {
      page.blank();
      page.line("NOT ANALYSED: these were too much work, so nothing is ruled out here");
      unanalysed().stream().limit(limit).forEach(problem -> page.item(problem.toString()));
    }
    List<RatedConflict> shown =
        conflicts.stream().filter(each -> !baseline.accepts(Finding.of(each.conflict()))).toList();
    new ConflictText(page, names, analysis.model().space().names(), limit).write(shown);
    FindingText.write(
        findings.list().stream().filter(finding -> !baseline.accepts(finding)).toList(),
        page,
        names,
        analysis.model().space().names(),
        limit);
    ConditionalText.write(
        findings.conditional(), page, names, analysis.model().space().names(), limit);
    Assumptions.of(analysis).write(page);
    shown.stream()
        .map(RatedConflict::conflict)
        .filter(conflict -> !conflict.settled() && conflict.parent().integration().isPresent())
        .findFirst()
        .ifPresent(first -> writeNextSteps(page, first));
  }

  private void writeSummary(Page page) {
    long policies = tree.parents().stream().filter(Parent::holdsRules).count();
    long sets = tree.parents().size() - policies - (tree.hasImplicitRoot() ? 1 : 0);
    long rules =
        tree.parents().stream()
            .filter(Parent::holdsRules)
            .mapToLong(policy -> policy.children().size())
            .sum();
    long possible =
        conflicts.stream()
            .filter(each -> !each.conflict().evidence().proof().isConfirmed())
            .count();
    long settled = conflicts.stream().filter(each -> each.conflict().settled()).count();
    page.paragraph(
        "%s: %s%s, %s."
            .formatted(
                tree.files().path(),
                sets == 0 ? "" : Words.count(sets, "policy set") + ", ",
                Words.count(policies, "policy"),
                Words.count(rules, "rule")));
    String proof =
        possible == 0
            ? "each confirmed by a witness replayed on AuthzForce"
            : conflicts.size()
                - possible
                + " confirmed by a witness replayed on AuthzForce and "
                + possible
                + " possible";
    String found =
        conflicts.isEmpty()
            ? "No conflicts"
                + (analysis.unanalysed().isEmpty() ? "" : " in the part that was analysed")
            : Words.count(conflicts.size(), "conflict")
                + ", "
                + proof
                + (settled == 0 ? "" : "; " + settled + " settled");
    page.paragraph(found + ". " + Words.count(findings.list().size(), "other finding") + ".");
    Assumptions.of(analysis).hiddenConflicts().ifPresent(text -> page.paragraph(text + "."));
  }

  private void writeNextSteps(Page page, Conflict first) {
    Parent parent = first.parent();
    String path =
        Words.shell(tree.files().path().toString())
            + (tree.choice().id() == null ? "" : " --root " + Words.shell(tree.choice().id()));
    page.blank();
    page.line(
        "NEXT: change a policy, or say who should win. This previews letting the Deny win in"
            + " conflict 1:");
    page.line(
        "   conflicts resolve "
            + path
            + (parent == tree.root() ? "" : " --parent " + Words.shell(parent.id()))
            + " --class "
            + Words.shell(
                parent
                    .integration()
                    .orElseThrow()
                    .printer()
                    .print(new ClassPattern(first.members(), true)))
            + " --winner deny");
  }

  public JsonObject toJson() {
    Names names = new Names(tree);
    return Json.object(
        "formatVersion",
        JsonParts.FORMAT_VERSION,
        "root",
        tree.root().id(),
        "conflicts",
        conflicts.stream().map(each -> JsonParts.conflict(each, tree)),
        "findings",
        findings.list().stream().map(finding -> FindingText.toJson(finding, names, tree)),
        "conditional",
        findings.conditional().stream()
            .map(
                each ->
                    ConditionalText.toJson(each, names, analysis.model().space().names(), tree)),
        "unanalysed",
        unanalysed().stream().map(JsonParts::problem),
        "assumptions",
        Assumptions.of(analysis).toJson(),
        "warnings",
        Warnings.about(analysis.snapshot()).stream().map(JsonParts::problem));
  }

  public JsonObject toSarif(Baseline baseline) {
    return Sarif.of(open(), unanalysed(), Assumptions.of(analysis).lines(), baseline, tree);
  }
}
