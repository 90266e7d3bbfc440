package org.authzforceconflict.internal.report;

import static java.util.stream.Collectors.groupingBy;

import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.findings.FindingKind;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.AttributeNames;

/** Findings in words. */
public final class FindingText {
  private FindingText() {}

  /** One sentence, without its full stop. */
  public static String sentence(Finding finding, Names names) {
    return sentence(finding, names, names.of(finding.element()));
  }

  private static String sentence(Finding finding, Names names, String name) {
    String others = Words.some(Lists.transform(finding.related(), names::of), 3);
    return switch (finding.kind()) {
      case CONFLICT -> name + " permits what " + others + " denies";
      case ID_COLLISION ->
          name
              + " has the same place in the engine's cache as "
              + names.withPlace(finding.related().get(0));
      case DEAD_RESOLUTION -> name + " never uses its resolution " + finding.detail();
      case PADDED_VALUE -> name + " compares with " + finding.detail();
      case TWO_VALUES -> name + " needs " + finding.detail();
      case LITERAL_PATTERN -> name + " compares " + finding.detail() + " for equality";
      case NEAR_DUPLICATE ->
          name + " " + finding.detail() + ", such as " + names.withPlace(finding.related().get(0));
      case NO_SUBJECT -> name + " permits without a test on the subject, unlike " + others;
      case DODGEABLE_DENY ->
          name
              + " does not deny a request without "
              + finding.detail()
              + ", which is then permitted by "
              + names.deciders(finding.related());
      case NEVER_APPLIES ->
          name
              + " never applies"
              + (finding.caveat().isEmpty()
                  ? ""
                  : ", but removing it can change a decision: " + finding.caveat());
      case OVERRIDDEN ->
          name
              + " is always overridden"
              + (others.isEmpty() ? " by its parent's expression" : " by " + others);
      case REDUNDANT -> name + " is redundant" + (others.isEmpty() ? "" : " beside " + others);
      case INDETERMINATE -> name + " can end in Indeterminate";
      case GAP -> name + " leaves some requests undecided";
    };
  }

  /** Writes each kind under its heading. Findings with the same condition are one entry. */
  static void write(
      List<Finding> findings, Page page, Names names, AttributeNames attributes, int limit) {
    findings.stream()
        .collect(groupingBy(Finding::kind, TreeMap::new, Collectors.toList()))
        .forEach(
            (kind, all) -> {
              page.blank();
              page.line(
                  kind.title().toUpperCase(Locale.ROOT)
                      + ": "
                      + String.format(Locale.ROOT, "%,d", all.size()));
              page.paragraph(kind.advice());
              Collection<List<Finding>> groups =
                  all.stream()
                      .collect(
                          groupingBy(
                              finding ->
                                  finding
                                      .example()
                                      .filter(
                                          example ->
                                              !kind.isSlip() || kind == FindingKind.DODGEABLE_DENY)
                                      .<Object>map(example -> example.condition().cases().get(0))
                                      .orElse(finding),
                              LinkedHashMap::new,
                              Collectors.toList()))
                      .values();
              groups.stream()
                  .limit(limit)
                  .forEach(
                      group -> {
                        Finding first = group.get(0);
                        page.item(sentence(first, names, names.withPlace(first.element())));
                        Names.description(first.element())
                            .filter(text -> kind != FindingKind.GAP)
                            .ifPresent(text -> page.quote("about", text));
                        first
                            .example()
                            .ifPresent(
                                example -> {
                                  if (!kind.isSlip()) {
                                    page.condition(example.condition(), List.of());
                                  }
                                  page.proof(example.proof(), attributes);
                                });
                        if (group.size() > 1) {
                          page.row(
                              "likewise",
                              Words.some(
                                  Lists.transform(
                                      group.subList(1, group.size()),
                                      each ->
                                          kind.isSlip()
                                              ? names.withPlace(each.element())
                                              : names.of(each.element())),
                                  Math.min(limit, group.size())));
                        }
                      });
              if (groups.size() > limit) {
                page.more(groups.stream().skip(limit).mapToInt(List::size).sum());
              }
            });
  }

  public static JsonObject toJson(Finding finding, Names names, PolicyTree tree) {
    Location location = tree.location(finding.element());
    JsonObject json =
        Json.object(
            "kind",
            finding.kind().id(),
            "parent",
            finding.parent().map(Parent::id),
            "element",
            finding.element().id(),
            "file",
            location.file(),
            "line",
            location.line(),
            "description",
            Names.description(finding.element()),
            "message",
            sentence(finding, names),
            "related",
            JsonParts.elements(finding.related(), tree));
    finding
        .example()
        .ifPresent(
            example ->
                JsonParts.withProof(json, example.proof())
                    .addProperty("condition", example.condition().toString()));
    return json;
  }
}
