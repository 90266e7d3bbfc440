package org.authzforceconflict.internal.report;

import com.google.common.collect.Iterables;
import com.google.common.collect.Multimaps;
import java.util.List;
import java.util.Locale;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.witness.Description;

/** Writes groups of conflicts for an administrator. */
final class ConflictText {
  private static final int LISTED = 3;

  /** Under the headings that ask for no action. */
  private static final int QUIET = 3;

  private final Page page;
  private final Names names;
  private final AttributeNames attributes;
  private final int limit;
  private int number;

  /** {@code limit} is the most groups to show for each severity. */
  ConflictText(Page page, Names names, AttributeNames attributes, int limit) {
    this.page = page;
    this.names = names;
    this.attributes = attributes;
    this.limit = limit;
  }

  void write(List<ConflictGroup> all) {
    Multimaps.index(all, group -> group.first().heading())
        .asMap()
        .forEach(
            (heading, groups) -> {
              Severity severity = Iterables.get(groups, 0).first().severity();
              page.blank();
              page.line(
                  heading.toUpperCase(Locale.ROOT)
                      + ": "
                      + Words.count(ConflictGroup.size(groups.stream()), "conflict"));
              page.paragraph(severity.advice());
              long shown =
                  Math.min(
                      limit == Integer.MAX_VALUE || severity.needsALook() ? limit : QUIET,
                      groups.stream().filter(group -> group.first().examined()).count());
              groups.stream().limit(shown).forEach(this::group);
              if (groups.size() > shown) {
                page.blank();
                page.line(
                    "... and "
                        + Words.count(
                            ConflictGroup.size(groups.stream().skip(shown)), "more conflict")
                        + " of this kind; --all shows every one.");
              }
            });
  }

  private void group(ConflictGroup group) {
    RatedConflict first = group.first();
    Conflict conflict = first.conflict();
    page.blank();
    page.paragraph(++number + ". " + first.title(names));
    page.row(
        "in",
        names.withPlace(conflict.parent())
            + (first.scope().isEmpty() ? "" : ", where " + Description.sentence(first.scope())));
    page.condition(conflict.evidence().condition(), first.scope());
    deciders("Permit by", conflict.evidence().permitRules(), conflict.permit());
    deciders("Deny by", conflict.evidence().denyRules(), conflict.deny());
    page.row("today", first.today(names));
    first.reach().ifPresent(text -> page.row("root", text));
    page.proof(conflict.evidence().proof(), attributes);
    first
        .touch()
        .filter(touch -> touch.triples() > 0)
        .ifPresent(touch -> page.row("touches", touch.toString()));
    first.acceptance().ifPresent(each -> page.row("as meant", each.signed()));
    first.lapse().ifPresent(text -> page.row("lapsed", text));
    page.row("id", first.id());
    if (!group.others().isEmpty()) {
      boolean every = limit == Integer.MAX_VALUE;
      int listed = every || group.others().size() == LISTED + 1 ? group.others().size() : LISTED;
      page.row("likewise", group.likeness(names) + ":");
      group.others().stream()
          .limit(listed)
          .forEach(
              each ->
                  page.subitem(
                      group.difference(each, names)
                          + each.touch()
                              .filter(touch -> touch.triples() > 0)
                              .map(touch -> "; touches " + touch)
                              .orElse("")
                          + (every ? " (id " + each.id() + ")" : "")));
      if (group.others().size() > listed) {
        page.subitem("and " + (group.others().size() - listed) + " more");
      }
    }
  }

  private void deciders(String label, List<Element> rules, Element child) {
    page.row(label, names.deciders(rules));
    Names.description(rules, child).ifPresent(text -> page.quote("", text));
  }
}
