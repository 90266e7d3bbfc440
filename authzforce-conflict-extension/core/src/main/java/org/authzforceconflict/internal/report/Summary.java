package org.authzforceconflict.internal.report;

import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multimaps;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.findings.FindingKind;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.Words;

/** The first screen of a text report, and the advice at its end. */
record Summary(
    AnalysisReport report, List<ConflictGroup> groups, List<Finding> findings, Page page) {
  private static final int LABEL = 28;

  void write() {
    PolicyTree tree = report.analysis().tree();
    List<Parent> policies =
        tree.parents().stream()
            .filter(parent -> parent.holdsRules() && !tree.isStandIn(parent))
            .toList();
    long sets =
        tree.parents().stream()
                .filter(parent -> !parent.holdsRules() && !tree.isStandIn(parent))
                .count()
            - (tree.hasImplicitRoot() ? 1 : 0);
    page.paragraph(
        "%s: %s%s, %s."
            .formatted(
                tree.files().path(),
                sets == 0 ? "" : Words.count(sets, "policy set") + ", ",
                Words.count(policies.size(), "policy"),
                Words.count(
                    policies.stream().mapToLong(policy -> policy.children().size()).sum(),
                    "rule")));
    page.paragraph(
        conflicts() + ". " + Words.count(report.findings().size(), "other finding") + ".");
    if (!groups.isEmpty() || !findings.isEmpty()) {
      page.blank();
    }
    Multimaps.index(
            groups.stream()
                .sorted(Comparator.comparing(group -> group.first().severity()))
                .toList(),
            group -> group.first().severity())
        .asMap()
        .forEach(
            (severity, some) ->
                count(severity.title(), ConflictGroup.size(some.stream()), detail(some)));
    Multimaps.index(findings, Finding::kind)
        .asMap()
        .forEach((kind, some) -> count(kind.title(), some.size(), ""));
    Assumptions.of(report.analysis())
        .hiddenConflicts()
        .ifPresent(
            text -> {
              page.blank();
              page.paragraph(text + ".");
            });
  }

  private String conflicts() {
    List<RatedConflict> all = report.conflicts();
    if (all.isEmpty()) {
      return "No conflicts"
          + (report.isIncomplete(FindingKind.CONFLICT) ? " in the part that was analysed" : "");
    }
    long examined = all.stream().filter(RatedConflict::examined).count();
    long possible = examined - all.stream().filter(RatedConflict::isConfirmed).count();
    long settled = all.stream().filter(each -> each.conflict().settled()).count();
    return Words.count(all.size(), "conflict")
        + ", "
        + (possible == 0 && examined == all.size()
            ? (all.size() == 1 ? "" : "each ") + "confirmed by a witness replayed on AuthzForce"
            : examined
                - possible
                + " confirmed by a witness replayed on AuthzForce"
                + (possible == 0 ? "" : " and " + possible + " possible"))
        + (settled == 0 ? "" : "; " + settled + " settled")
        + (examined == all.size()
            ? ""
            : ". The rest are only counted, and are in no group or ranking below: --all takes in"
                + " each, gives it a witness, and tries its Deny for a dodge");
  }

  private static String detail(Collection<ConflictGroup> some) {
    int hidden =
        ConflictGroup.size(
            some.stream().filter(group -> !group.first().reachesRoot().orElse(true)));
    int all = ConflictGroup.size(some.stream());
    int touching =
        ConflictGroup.size(some.stream().filter(group -> !group.first().touchesNobody()));
    boolean whole = some.stream().allMatch(group -> group.first().examined());
    return (whole && some.size() < all ? " in " + Words.count(some.size(), "group") : "")
        + (hidden == 0 || !whole
            ? ""
            : hidden == all
                ? "; none reaches the root's decision"
                : "; " + hidden + " cannot reach the root's decision")
        + (Iterables.get(some, 0).first().touch().isEmpty()
            ? ""
            : "; " + touching + " with someone in the tables");
  }

  private void count(String title, int count, String detail) {
    page.line(
        "   "
            + Strings.padEnd(title, LABEL, ' ')
            + String.format(Locale.ROOT, " %,5d", count)
            + detail);
  }

  /**
   * What to do about a slip that distorts the report, else about the first conflict, else about the
   * first slip.
   */
  void writeNextStep() {
    Optional<ConflictGroup> worst =
        groups.stream()
            .filter(group -> group.first().isOpen())
            .findFirst()
            .filter(group -> group.first().examined());
    Optional<Finding> slip =
        findings.stream().filter(finding -> finding.kind().isSlip()).findFirst();
    if (slip.filter(first -> first.kind() == FindingKind.TWO_VALUES).isPresent()) {
      page.blank();
      page.paragraph(
          "NEXT: Mend what is under TWO VALUES AT ONCE, and analyse again. It can make the analysis"
              + " allow for several values, and so list conflicts that no real request has.");
    } else if (worst.filter(group -> group.first().severity().needsALook()).isPresent()) {
      advise(worst.get());
    } else if (worst.isPresent() || slip.isPresent()) {
      page.blank();
      page.paragraph(
          "NEXT:"
              + (worst.isEmpty()
                  ? ""
                  : " No conflict needs settling, since each only beats a fallback.")
              + slip.map(
                      first ->
                          " Read what is under "
                              + first.kind().title().toUpperCase(Locale.ROOT)
                              + ", which may be a slip.")
                  .orElse(""));
    }
  }

  private void advise(ConflictGroup group) {
    PolicyTree tree = report.analysis().tree();
    Conflict first = group.first().conflict();
    Parent parent = first.parent();
    String path =
        Words.shell(tree.files().path().toString())
            + (tree.choice().id() == null ? "" : " --root " + Words.shell(tree.choice().id()));
    boolean denyWins = group.first().severity() == Severity.DENY_WINS;
    boolean editable =
        parent.integration().isPresent()
            && tree.files().leftOut().isEmpty()
            && (tree.origin(parent).source().line() == 0
                || tree.origin(parent).document().form() != PolicyDocument.Form.CONVERTED);
    page.blank();
    page.paragraph("NEXT: If conflict 1 is as meant, say so. That changes no decision:");
    page.line(
        "   conflicts accept "
            + path
            + (tree.files().leftOut().isEmpty() ? "" : " --keep-going")
            + (group.others().isEmpty()
                    || !report.conflicts().stream().allMatch(RatedConflict::examined)
                ? " --conflict "
                : " --group ")
            + group.first().id()
            + " --reason 'WHY'");
    String wish =
        denyWins
            ? "If this access was meant to be given, narrow the Deny"
            : "If the Deny should hold, narrow the Permit";
    if (!editable) {
      page.paragraph(
          wish
              + (parent.integration().isPresent() && tree.files().leftOut().isEmpty()
                  ? ". To use resolve, first convert the files with adopt."
                  : "."));
      return;
    }
    page.paragraph(wish + ", or preview letting the " + (denyWins ? "Permit" : "Deny") + " win:");
    boolean unique =
        tree.parents().stream().filter(each -> each.id().equals(parent.id())).count() == 1
            && !parent.id().isBlank();
    page.line(
        "   conflicts resolve "
            + path
            + (parent == tree.root()
                ? ""
                : " --parent "
                    + Words.shell(unique ? parent.id() : tree.location(parent).toString()))
            + " --class "
            + Words.shell(
                parent
                    .integration()
                    .orElseThrow()
                    .printer()
                    .print(new ClassPattern(first.members(), true)))
            + " --winner "
            + (denyWins ? "permit" : "deny"));
  }
}
