package org.authzforceconflict.internal.console;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import com.google.gson.JsonObject;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.authzforceconflict.internal.condition.Condition;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.query.Facet;
import org.authzforceconflict.internal.query.Inquiry;
import org.authzforceconflict.internal.query.Query;
import org.authzforceconflict.internal.query.Showing;
import org.authzforceconflict.internal.report.Assumptions;
import org.authzforceconflict.internal.report.QueryReport;
import org.authzforceconflict.internal.source.Xacml;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * The matrix of two attributes against each other. It does not wait for the conflicts to be found.
 */
final class AccessViews {
  private static final int ROWS = 30;
  private static final int COLUMNS = 12;
  private static final int COMPLETIONS = 1_000;

  private final ApiCall call;
  private final Terms terms;
  private final Condition condition;
  private final Terms.Bound bound;
  private final Query query;

  private AccessViews(ApiCall call) {
    Snapshot snapshot = call.workbench().snapshot();
    this.call = call;
    this.terms = Terms.of(snapshot);
    this.condition = Condition.parseOrAny(call.optional("when"));
    this.bound = terms.bind(condition);
    List<List<AttributeKey>> chosen =
        Stream.of("rows", "columns")
            .map(call::optional)
            .filter(name -> !name.isEmpty())
            .map(terms::named)
            .toList();
    List<AttributeKey> rows = axis("rows", AttributeName::isOfSubject, chosen);
    List<AttributeKey> columns =
        axis("columns", name -> name.category().equals(Xacml.RESOURCE), List.of(rows));
    this.query =
        Query.of(
            snapshot,
            call.workbench().repository().spec().reading(snapshot).vocabulary(),
            bound.formula(),
            List.of(rows, columns));
  }

  /** The attribute that a field names, or else one of the usual kind with the most values. */
  private List<AttributeKey> axis(
      String field, Predicate<AttributeName> usual, List<List<AttributeKey>> taken) {
    return !call.optional(field).isEmpty()
        ? terms.named(call.optional(field))
        : testable(terms)
            .filter(name -> !taken.contains(terms.keys(name)))
            .max(
                Comparator.comparing(usual::test)
                    .thenComparingInt((AttributeName name) -> terms.values(name).size()))
            .map(terms::keys)
            .orElseThrow(
                () -> ApiCall.bad("a matrix needs two attributes, and these policies read fewer"));
  }

  private static Stream<AttributeName> testable(Terms terms) {
    return terms.attributes().stream()
        .filter(
            name ->
                terms.keys(name).stream().map(AttributeKey::datatype).allMatch(Values::isStandard));
  }

  /** What a condition can name, as it is typed there. */
  static JsonObject terms(ApiCall call) {
    Terms terms = Terms.of(call.workbench().snapshot());
    return Json.object(
        "attributes",
        testable(terms)
            .map(
                name ->
                    Json.object(
                        "name",
                        terms.names().of(name),
                        "word",
                        Condition.word(terms.names().of(name)),
                        "datatype",
                        Xacml.shortName(terms.keys(name).get(0).datatype()),
                        "values",
                        (terms.keys(name).get(0).datatype().equals(Xacml.BOOLEAN)
                                ? Stream.of("true", "false")
                                : terms.values(name).stream())
                            .limit(COMPLETIONS)
                            .map(Condition::word))));
  }

  static JsonObject matrix(ApiCall call) {
    AccessViews views = new AccessViews(call);
    Query query = views.query;
    List<Facet> all = query.facets(1);
    int from = call.number("from", 0).min(BigInteger.valueOf(all.size())).intValue();
    List<Facet> columns = all.stream().skip(from).limit(COLUMNS).toList();
    return Json.object(
        "attributes",
        query.names(),
        "columns",
        Json.object(
            "count",
            String.valueOf(all.size()),
            "offset",
            String.valueOf(from),
            "limit",
            COLUMNS,
            "items",
            columns.stream().map(column -> facet(column, List.of()))),
        "rows",
        call.page(
            query.facets(0),
            ROWS,
            row ->
                facet(
                    row,
                    columns.stream().map(column -> query.possible(List.of(row, column))).toList())),
        "warnings",
        Stream.concat(
            views.bound.warnings().stream().map(ExpressionException::reason),
            query
                .inquiry()
                .obstacle()
                .map(text -> "Nothing here is certain, since " + text + ".")
                .stream()),
        "assumptions",
        Assumptions.of(query.inquiry().model()).toJson());
  }

  private static JsonObject facet(Facet facet, List<List<Outcome>> cells) {
    JsonObject json = QueryReport.toJson(facet);
    json.addProperty("id", facet.id());
    json.addProperty("phrase", facet.phrase());
    json.add(
        "cells",
        Json.value(cells.stream().map(decisions -> decisions.stream().map(Outcome::label))));
    return json;
  }

  /** The reasons for one cell, as {@code query} gives them. */
  static JsonObject cell(ApiCall call) {
    AccessViews views = new AccessViews(call);
    List<Facet> chosen = List.of(views.chosen(0, "row"), views.chosen(1, "column"));
    List<Showing> found = views.query.decisions(Outcome.DECISIONS, chosen, Inquiry.CASES);
    String when =
        Streams.zip(
                views.query.names().stream(),
                chosen.stream(),
                (name, facet) -> name + " " + facet.phrase())
            .collect(joining(", "));
    return new QueryReport(
            views.query, when + (views.condition.text().isEmpty() ? "" : ", " + views.condition))
        .toJson(Outcome.DECISIONS, found);
  }

  private Facet chosen(int position, String field) {
    String id = call.text(field);
    return query.facets(position).stream()
        .filter(facet -> facet.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new ResponseStatusException(
                    HttpStatus.NOT_FOUND,
                    "there is no such " + field + "; the policies may have changed"));
  }
}
