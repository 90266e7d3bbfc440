package org.authzforceconflict.internal.console;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multiset;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Conflict;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.authzforceconflict.internal.report.ConflictGroup;
import org.authzforceconflict.internal.report.JsonParts;
import org.authzforceconflict.internal.report.RatedConflict;
import org.authzforceconflict.internal.report.Severity;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** The conflicts: one by one, in groups, and by where they are in the tree. */
final class ConflictViews {
  private static final int MEMBERS = 50;

  private ConflictViews() {}

  /** The filter that a call asks for. */
  private static Predicate<RatedConflict> filter(ApiCall call, Study study) {
    Search search = new Search(call);
    String state = call.optional("state");
    if (!Set.of("", "settled", "unsettled", "open", "accepted").contains(state)) {
      throw ApiCall.bad("\"state\" must be settled, unsettled, open or accepted");
    }
    String severity = call.optional("severity");
    if (!severity.isEmpty()
        && Arrays.stream(Severity.values()).noneMatch(each -> each.id().equals(severity))) {
      throw ApiCall.bad("there is no severity " + severity);
    }
    Set<Parent> parents =
        !call.optional("parent").isEmpty()
            ? Set.of(study.parent(call.optional("parent")))
            : study.parent(call.optional("below")).withDescendants();
    return each ->
        parents.contains(each.conflict().parent())
            && isIn(state, each)
            && (severity.isEmpty() || severity.equals(each.severity().id()))
            && search.matches(
                Stream.of(
                        List.of(each.conflict().permit(), each.conflict().deny()),
                        each.conflict().evidence().permitRules(),
                        each.conflict().evidence().denyRules())
                    .flatMap(List::stream)
                    .toList(),
                study.tree());
  }

  private static boolean isIn(String state, RatedConflict rated) {
    return switch (state) {
      case "settled" -> rated.conflict().settled();
      case "unsettled" -> !rated.conflict().settled();
      case "open" -> rated.isOpen();
      case "accepted" -> rated.severity() == Severity.ACCEPTED;
      default -> true;
    };
  }

  static JsonObject conflicts(ApiCall call) {
    Study study = call.study();
    return call.page(
        call.report(study).conflicts().stream().filter(filter(call, study)).toList(),
        20,
        each -> conflict(each, study));
  }

  /** A group is shown whole if any of it passes the filter, since it is accepted whole. */
  static JsonObject groups(ApiCall call) {
    Study study = call.study();
    Predicate<RatedConflict> wanted = filter(call, study);
    List<ConflictGroup> groups =
        call.report(study).groups().stream()
            .filter(group -> group.conflicts().stream().anyMatch(wanted))
            .toList();
    JsonObject page =
        call.page(
            groups,
            10,
            group ->
                Json.object(
                    "conflict", conflict(group.first(), study),
                    "size", group.conflicts().size(),
                    "likeness", group.likeness(study.names()),
                    "others",
                        group.others().stream()
                            .limit(MEMBERS)
                            .map(
                                each ->
                                    Json.object(
                                        "id",
                                        each.id(),
                                        "difference",
                                        group.difference(each, study.names())))));
    page.add(
        "severities",
        Json.value(
            Multimaps.index(groups, group -> group.first().severity()).asMap().entrySet().stream()
                .map(
                    each ->
                        Json.object(
                            "id",
                            each.getKey().id(),
                            "title",
                            each.getKey().title(),
                            "advice",
                            each.getKey().advice(),
                            "groups",
                            each.getValue().size(),
                            "conflicts",
                            ConflictGroup.size(each.getValue().stream())))));
    return page;
  }

  static JsonObject one(ApiCall call) {
    Study study = call.study();
    return conflict(named(call, call.report(study), false).get(0), study);
  }

  static List<RatedConflict> named(ApiCall call, AnalysisReport report, boolean withGroup) {
    List<RatedConflict> found = report.named(call.text("id"), withGroup);
    if (found.isEmpty()) {
      throw new ResponseStatusException(
          HttpStatus.NOT_FOUND,
          "there is no conflict " + call.text("id") + "; a change may have ended it");
    }
    return found;
  }

  private static JsonObject conflict(RatedConflict rated, Study study) {
    Conflict conflict = rated.conflict();
    Conflict.Evidence evidence = conflict.evidence();
    return Json.object(
        "version", study.version(),
        "id", rated.id(),
        "parent", study.element(conflict.parent()),
        "permit", study.element(conflict.permit()),
        "deny", study.element(conflict.deny()),
        "class", Study.pattern(conflict.parent(), conflict.members(), true),
        "settled", conflict.settled(),
        "accepted", JsonParts.acceptance(rated),
        "lapsed", rated.lapse(),
        "severity", rated.severity().id(),
        "severityTitle", rated.severity().title(),
        "advice", rated.severity().advice(),
        "today", rated.today(study.names()),
        "winner", rated.settlement().outcome().map(Outcome::label),
        "reachesRoot", rated.reachesRoot(),
        "reach", rated.reach(),
        "scope", rated.scope(),
        "condition", Study.condition(evidence.condition(), rated.scope()),
        "permitRules", study.elements(evidence.permitRules()),
        "denyRules", study.elements(evidence.denyRules()),
        "permitSays", Names.description(evidence.permitRules(), conflict.permit()),
        "denySays", Names.description(evidence.denyRules(), conflict.deny()),
        "proof", study.proof(evidence.proof()));
  }

  /**
   * How many conflicts of each severity are among a parent's own children, and in or below each of
   * those that has any; the worst first.
   */
  static JsonObject tree(ApiCall call) {
    Study study = call.study();
    Parent parent = study.parent(call.optional("key"));
    ListMultimap<Parent, Severity> severities = ArrayListMultimap.create();
    call.report(study)
        .conflicts()
        .forEach(each -> severities.put(each.conflict().parent(), each.severity()));
    Map<Parent, Multiset<Severity>> below =
        Maps.toMap(
            Iterables.filter(parent.children(), Parent.class),
            child ->
                ImmutableMultiset.copyOf(
                    Iterables.concat(
                        Iterables.transform(child.withDescendants(), severities::get))));
    Comparator<Multiset<Severity>> worstFirst =
        Arrays.stream(Severity.values())
            .map(
                severity ->
                    Comparator.comparingInt((Multiset<Severity> counts) -> -counts.count(severity)))
            .reduce(Comparator::thenComparing)
            .orElseThrow();
    return Json.object(
        "own", counts(ImmutableMultiset.copyOf(severities.get(parent))),
        "children",
            call.page(
                below.entrySet().stream()
                    .filter(each -> !each.getValue().isEmpty())
                    .sorted(Map.Entry.comparingByValue(worstFirst))
                    .toList(),
                30,
                each ->
                    Json.object(
                        "element",
                        study.element(each.getKey()),
                        "counts",
                        counts(each.getValue()))));
  }

  private static Stream<JsonObject> counts(Multiset<Severity> severities) {
    return Arrays.stream(Severity.values())
        .filter(severities::contains)
        .map(
            each ->
                Json.object(
                    "id", each.id(), "title", each.title(), "conflicts", severities.count(each)));
  }
}
