package org.authzforceconflict.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.query.Facet;
import org.authzforceconflict.internal.query.Inquiry;
import org.authzforceconflict.internal.query.Query;
import org.authzforceconflict.internal.query.Showing;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.TestWording;
import org.authzforceconflict.internal.witness.Description;

/** The result of {@code query}. */
public final class QueryReport {
  private static final int WIDEST_COLUMN = 32;

  private static final String GAP = "   ";

  private final Query query;
  private final String when;
  private final PolicyTree tree;
  private final Names names;
  private final AttributeNames attributes;

  /** {@code when} is the condition as it was typed; empty for all requests. */
  public QueryReport(Query query, String when) {
    this.query = query;
    this.when = when;
    this.tree = query.inquiry().model().tree();
    this.names = new Names(tree);
    this.attributes = query.inquiry().model().space().names();
  }

  private String requests() {
    return when.isEmpty() ? "request" : "request that fits";
  }

  private Optional<String> unmet() {
    return query.isMet()
        ? Optional.empty()
        : Optional.of(
            "No request fits the condition"
                + (query.inquiry().model().space().premises().vocabulary().assumptions().isEmpty()
                    ? "."
                    : " and the assumptions."));
  }

  private Optional<String> obstacle() {
    return query.inquiry().obstacle().map(text -> "Nothing is ruled out, since " + text + ".");
  }

  private static List<String> ruledOut(List<Outcome> wanted, List<Showing> found) {
    return wanted.stream()
        .filter(decision -> found.stream().noneMatch(each -> each.decision() == decision))
        .map(Outcome::label)
        .toList();
  }

  private String summary(List<Outcome> wanted, List<Showing> found) {
    List<String> never = ruledOut(wanted, found);
    String gets =
        "A "
            + requests()
            + (found.stream().allMatch(each -> each.proof().isConfirmed()) ? " gets " : " may get ")
            + String.join(" or ", Lists.transform(found, each -> each.decision().label()));
    return unmet()
        .or(() -> obstacle().map(text -> (found.isEmpty() ? "" : gets + ". ") + text))
        .orElseGet(
            () ->
                found.isEmpty()
                    ? "No " + requests() + " gets " + String.join(" or ", never) + "."
                    : never.size() == Outcome.DECISIONS.size() - 1
                        ? "Every " + requests() + " gets " + found.get(0).decision().label() + "."
                        : gets
                            + (never.isEmpty()
                                ? "."
                                : ", and never " + String.join(" or ", never) + "."));
  }

  /** The first line sums it up. Then comes each decision that was found among those wanted. */
  public void write(List<Outcome> wanted, List<Showing> found, Page page) {
    page.paragraph(summary(wanted, found));
    for (Showing each : found) {
      page.blank();
      page.line(each.decision().label());
      if (!isUnconditional(each.condition())) {
        page.rows("when", lines(each.condition()));
      }
      if (!each.rules().isEmpty()) {
        page.row("by", names.deciders(each.rules(), Inquiry.CASES));
      }
      page.proof(each.proof(), attributes);
      if (!each.unless().isEmpty()) {
        page.row("unless", Guess.statement(each.unless(), attributes));
      }
    }
    writeAssumptions(page);
  }

  private static boolean isUnconditional(Description condition) {
    return condition.cases().equals(List.of(List.<String>of()));
  }

  private String summary(Outcome decision, Query.Listing listing) {
    return unmet()
        .orElseGet(
            () ->
                Stream.concat(
                        listing.rows().isEmpty() && listing.complete()
                            ? Stream.of("No " + requests() + " gets " + decision.label() + ".")
                                .filter(unused -> obstacle().isEmpty())
                            : Stream.of(
                                "A "
                                    + requests()
                                    + " can get "
                                    + decision.label()
                                    + (listing.complete() && obstacle().isEmpty() ? " only" : "")
                                    + " with these"
                                    + (listing.complete()
                                        ? "."
                                        : ", and with more; --limit shows further ones.")),
                        obstacle().stream())
                    .collect(joining(" ")));
  }

  /** A table of the rows within the guesses, then one of the others. */
  public void write(Outcome decision, Query.Listing listing, Page page) {
    page.paragraph(summary(decision, listing));
    Map<Boolean, List<Query.Row>> byGuess =
        listing.rows().stream()
            .collect(Collectors.partitioningBy(row -> row.showing().unless().isEmpty()));
    table(requireNonNull(byGuess.get(true)), page);
    List<Query.Row> beyond = requireNonNull(byGuess.get(false));
    if (!beyond.isEmpty()) {
      page.blank();
      page.paragraph(
          "And with these, unless "
              + Guess.statement(
                  beyond.stream()
                      .flatMap(row -> row.showing().unless().stream())
                      .distinct()
                      .toList(),
                  attributes)
              + ", which is a guess:");
      table(beyond, page);
    }
    writeAssumptions(page);
  }

  private void table(List<Query.Row> rows, Page page) {
    if (rows.isEmpty()) {
      return;
    }
    List<List<String>> cells =
        Stream.concat(
                Stream.of(query.names()),
                rows.stream().map(row -> Lists.transform(row.facets(), QueryReport::cell)))
            .toList();
    int[] widths =
        IntStream.range(0, query.names().size())
            .map(
                column ->
                    cells.stream()
                        .mapToInt(line -> line.get(column).length())
                        .filter(length -> length <= WIDEST_COLUMN)
                        .max()
                        .orElse(0))
            .toArray();
    page.blank();
    for (int i = 0; i < cells.size(); i++) {
      StringBuilder lead = new StringBuilder(GAP);
      for (int column = 0; column < widths.length; column++) {
        String text = cells.get(i).get(column);
        int next = lead.length() + widths[column] + GAP.length();
        lead.append(Strings.padEnd(text, widths[column], ' '));
        // A long value has the rest of its line, so that the columns stay.
        if (text.length() > widths[column]) {
          page.line(lead.toString());
          lead = new StringBuilder(" ".repeat(next));
        } else {
          lead.append(GAP);
        }
      }
      page.column(lead.toString(), i == 0 ? List.of("when") : further(rows.get(i - 1)));
    }
  }

  /** Words stand in brackets, so that none is taken for a value. */
  private static String cell(Facet facet) {
    return facet.kind() == Facet.Kind.VALUE
        ? TestWording.value(facet.label())
        : "(" + facet.label() + ")";
  }

  private List<String> further(Query.Row row) {
    Showing showing = row.showing();
    List<String> lines = new ArrayList<>();
    if (row.outright()) {
      lines.add("always");
    } else if (!row.outrightIf().isEmpty()) {
      lines.add("always, if " + Guess.statement(row.outrightIf(), attributes) + " (a guess)");
    } else {
      lines.addAll(lines(showing.condition()));
    }
    if (!showing.proof().isConfirmed()) {
      lines.add("(possible, not confirmed)");
    }
    return lines;
  }

  /** What all the cases have comes first, and once. */
  private static List<String> lines(Description condition) {
    List<List<String>> cases = condition.cases();
    if (cases.size() == 1 && condition.complete()) {
      return List.of(Description.sentence(cases.get(0)));
    }
    List<String> common =
        cases.get(0).stream()
            .filter(
                phrase ->
                    condition.complete()
                        && cases.stream()
                            .allMatch(each -> each.size() > 1 && each.contains(phrase)))
            .toList();
    List<String> shared = cases.stream().anyMatch(common::containsAll) ? List.of() : common;
    List<String> lines =
        new ArrayList<>(
            List.of(shared.isEmpty() ? "one of:" : Description.sentence(shared) + ", and one of:"));
    cases.forEach(
        phrases ->
            lines.add(
                "- "
                    + Description.sentence(
                        phrases.stream().filter(phrase -> !shared.contains(phrase)).toList())));
    if (!condition.complete()) {
      lines.add("- other cases");
    }
    return lines;
  }

  private Optional<String> within() {
    List<Guess> guesses = query.inquiry().guesses();
    return guesses.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "conditions are worded for requests where "
                + Guess.statement(guesses, attributes)
                + ". What is ruled out, or said to be always so, does not rest on that");
  }

  private void writeAssumptions(Page page) {
    Assumptions.of(query.inquiry().model()).write(page);
    within().ifPresent(text -> page.row("guessed", text));
  }

  public JsonObject toJson(List<Outcome> wanted, List<Showing> found) {
    JsonObject json = head(summary(wanted, found));
    json.add("decisions", Json.value(found.stream().map(this::toJson)));
    json.add("ruledOut", Json.value(obstacle().isPresent() ? List.of() : ruledOut(wanted, found)));
    return withAssumptions(json);
  }

  public JsonObject toJson(Outcome decision, Query.Listing listing) {
    JsonObject json = head(summary(decision, listing));
    json.add("attributes", Json.value(query.names()));
    json.add(
        "rows",
        Json.value(
            listing.rows().stream()
                .map(
                    row -> {
                      JsonObject each =
                          Json.object(
                              "values",
                              row.facets().stream().map(QueryReport::toJson),
                              "outright",
                              row.outright(),
                              "outrightIf",
                              statements(row.outrightIf()));
                      toJson(row.showing()).asMap().forEach(each::add);
                      return each;
                    })));
    json.addProperty("complete", listing.complete() && obstacle().isEmpty());
    return withAssumptions(json);
  }

  public static JsonObject toJson(Facet facet) {
    return Json.object("kind", facet.kind().id(), "label", facet.label());
  }

  private JsonObject head(String summary) {
    return Json.object("formatVersion", JsonParts.FORMAT_VERSION, "when", when, "summary", summary);
  }

  private JsonObject withAssumptions(JsonObject json) {
    json.add("wordedWithin", statements(query.inquiry().guesses()));
    json.add("assumptions", Assumptions.of(query.inquiry().model()).toJson());
    return json;
  }

  private JsonElement statements(List<Guess> guesses) {
    return Json.value(guesses.stream().map(guess -> guess.statement(attributes)));
  }

  private JsonObject toJson(Showing showing) {
    return JsonParts.withProof(
        Json.object(
            "decision",
            showing.decision().label(),
            "condition",
            showing.condition(),
            "cases",
            showing.condition().cases(),
            "conditionComplete",
            showing.condition().complete(),
            "rules",
            JsonParts.elements(showing.rules(), tree),
            "unless",
            statements(showing.unless()),
            "witnessSummary",
            showing.proof().witness().describe(attributes)),
        showing.proof());
  }
}
