package org.authzforceconflict.internal.report;

import com.google.gson.JsonObject;
import java.util.List;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Json;

/** The result of {@code analyze}. */
public final class AnalysisReport {
  private final Analysis analysis;
  private final PolicyTree tree;
  private final List<RatedConflict> conflicts;

  public AnalysisReport(Analysis analysis, Progress progress) {
    this.analysis = analysis;
    this.tree = analysis.tree();
    this.conflicts = RatedConflict.in(analysis, progress);
  }

  public List<RatedConflict> conflicts() {
    return conflicts;
  }

  /** Writes the text form, with at most {@code limit} entries under each heading. */
  public void write(Page page, int limit) {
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
    page.paragraph(
        "%s: %s%s, %s."
            .formatted(
                tree.files().path(),
                sets == 0 ? "" : Words.count(sets, "policy set") + ", ",
                Words.count(policies, "policy"),
                Words.count(rules, "rule")));
    if (conflicts.isEmpty()) {
      page.line(
          analysis.unanalysed().isEmpty()
              ? "No conflicts."
              : "No conflicts in the part that was analysed.");
    } else {
      page.paragraph(
          Words.count(conflicts.size(), "conflict")
              + ", "
              + (possible == 0 ? "each" : String.valueOf(conflicts.size() - possible))
              + " confirmed by replaying a witness on AuthzForce"
              + (possible == 0 ? "." : " and " + possible + " possible."));
    }
    if (!analysis.unanalysed().isEmpty()) {
      page.blank();
      page.line("NOT ANALYSED: these diagrams are too large, so conflicts may hide here");
      analysis.unanalysed().stream()
          .limit(limit)
          .forEach(problem -> page.row("", problem.toString()));
    }
    new ConflictText(page, new Names(tree), analysis.model().space().names(), limit)
        .write(conflicts);
    Assumptions.of(analysis.model()).write(page);
  }

  public JsonObject toJson() {
    return Json.object(
        "formatVersion",
        JsonParts.FORMAT_VERSION,
        "root",
        tree.root().id(),
        "conflicts",
        conflicts.stream().map(each -> JsonParts.conflict(each, tree)),
        "unanalysed",
        analysis.unanalysed().stream().map(JsonParts::problem),
        "assumptions",
        Assumptions.of(analysis.model()).toJson(),
        "warnings",
        Warnings.about(analysis.snapshot()).stream().map(JsonParts::problem));
  }
}
