package org.authzforceconflict.internal.report;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.witness.Description;

/** Writes conflicts for an administrator. */
final class ConflictText {
  private static final int LISTED = 3;

  private final Page page;
  private final Names names;
  private final AttributeNames attributes;
  private final int limit;
  private int number;

  /** {@code limit} is the most entries to show for each severity. */
  ConflictText(Page page, Names names, AttributeNames attributes, int limit) {
    this.page = page;
    this.names = names;
    this.attributes = attributes;
    this.limit = limit;
  }

  void write(List<RatedConflict> rated) {
    rated.stream()
        .collect(groupingBy(RatedConflict::severity, TreeMap::new, Collectors.toList()))
        .forEach(
            (severity, conflicts) -> {
              page.blank();
              page.line(
                  severity.title().toUpperCase(Locale.ROOT)
                      + ": "
                      + Words.count(conflicts.size(), "conflict"));
              page.paragraph(severity.advice());
              List<ConflictGroup> groups = ConflictGroup.of(conflicts);
              groups.stream().limit(limit).forEach(this::group);
              if (groups.size() > limit) {
                page.blank();
                page.line(
                    "... and "
                        + Words.count(
                            groups.stream()
                                .skip(limit)
                                .mapToInt(group -> group.conflicts().size())
                                .sum(),
                            "more conflict")
                        + " of this kind; --all shows every one.");
              }
            });
  }

  private void group(ConflictGroup group) {
    RatedConflict first = group.conflicts().get(0);
    Conflict conflict = first.conflict();
    List<RatedConflict> others = group.conflicts().subList(1, group.conflicts().size());
    page.blank();
    page.line(
        "%d. %s permits what %s denies"
            .formatted(++number, names.of(conflict.permit()), names.of(conflict.deny())));
    page.row(
        "in",
        names.withPlace(conflict.parent())
            + (first.scope().isEmpty() ? "" : ", where " + Description.sentence(first.scope())));
    page.condition(conflict.evidence().condition(), first.scope());
    page.row("Permit by", names.deciders(conflict.evidence().permitRules()));
    page.row("Deny by", names.deciders(conflict.evidence().denyRules()));
    page.row("today", first.today(names));
    page.proof(conflict.evidence().proof(), attributes);
    if (others.isEmpty()) {
      return;
    }
    int listed = limit == Integer.MAX_VALUE ? limit - 1 : LISTED;
    if (group.against().isEmpty()) {
      page.row(
          "repeats",
          Words.count(others.size(), "time")
              + ": "
              + Words.some(
                  others.stream()
                      .map(each -> "in " + names.withPlace(each.conflict().parent()))
                      .distinct()
                      .toList(),
                  listed));
      return;
    }
    Element shared = group.against().get();
    page.row(
        "likewise",
        names.of(shared) + " has " + Words.count(others.size(), "more such conflict") + ", with");
    others.stream()
        .limit(listed)
        .forEach(
            each -> {
              Description condition = each.conflict().evidence().condition();
              List<String> phrases =
                  condition.cases().get(0).stream()
                      .filter(phrase -> !each.scope().contains(phrase))
                      .toList();
              page.row(
                  "",
                  "- "
                      + names.of(
                          each.conflict().permit().equals(shared)
                              ? each.conflict().deny()
                              : each.conflict().permit())
                      + (each.conflict().evidence().proof().isConfirmed() ? "" : " (possible)")
                      + ": "
                      + Description.sentence(phrases)
                      + (condition.cases().size() > 1 ? "; and other cases" : ""));
            });
    if (others.size() > listed) {
      page.row("", "- and " + (others.size() - listed) + " more");
    }
  }
}
