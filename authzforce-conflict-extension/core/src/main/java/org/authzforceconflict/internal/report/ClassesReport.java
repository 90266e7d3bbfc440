package org.authzforceconflict.internal.report;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import com.google.gson.JsonObject;
import java.math.BigInteger;
import java.util.List;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Classes;
import org.authzforceconflict.internal.analysis.RequestClass;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Words;

/** The result of {@code classes}: one page of a parent's canonical representation. */
public final class ClassesReport {
  private final SymbolicModel model;
  private final Parent parent;
  private final boolean exact;
  private final Classes.Listing listing;
  private final BigInteger offset;
  private final List<RequestClass> listed;

  /**
   * Lists some classes.
   *
   * @throws InputException if they are too entangled to work out
   */
  public ClassesReport(Analysis analysis, Parent parent, BigInteger offset, int limit) {
    this.model = analysis.model();
    this.parent = parent;
    this.offset = offset;
    try {
      Classes classes = analysis.listing(parent);
      this.listing = classes.list(List.of(), offset, limit);
      this.exact = classes.isExact();
      this.listed =
          listing.members().stream()
              .flatMap(members -> RequestClass.of(model, parent, members).stream())
              .toList();
    } catch (BudgetExceededException e) {
      throw new InputException(
          analysis.tree().location(parent),
          "the classes of "
              + parent.id()
              + " were not analysed: "
              + e.getMessage()
              + ". Try --single-valued for attributes that have one value; analyze still finds its"
              + " conflicts by pair");
    }
  }

  public void write(Page page) {
    Names names = new Names(model.tree());
    page.paragraph(
        "%s has %s%s%s. It combines its %s by %s."
            .formatted(
                names.withPlace(parent),
                listing.atLeast() ? "at least " : exact ? "" : "at most ",
                Words.count(listing.count(), "class"),
                !listing.atLeast()
                    ? ""
                    : (exact ? "" : ", if each has a request")
                        + "; they are too entangled to count",
                parent.holdsRules() ? "rules" : "policies",
                names.algorithm(parent)));
    for (RequestClass each : listed) {
      page.blank();
      page.line(
          names.members(parent, each.members())
              + (each.conflicting() ? "  conflict" : each.members().size() > 1 ? "  overlap" : ""));
      page.condition(each.condition(), List.of());
      if (!each.members().isEmpty()) {
        page.row(
            "they say",
            Streams.zip(
                    each.children().stream(),
                    each.said().stream(),
                    (child, said) ->
                        names.of(child)
                            + ": "
                            + said.stream().map(Outcome::label).distinct().collect(joining(" or ")))
                .collect(joining(", ")));
      }
      each.resolution()
          .ifPresent(resolution -> page.row("resolution", names.printer(parent).print(resolution)));
      each.resultant()
          .ifPresent(resultant -> page.row("resultant", names.printer(parent).print(resultant)));
      page.proof(each.proof(), model.space().names());
    }
    BigInteger next = offset.add(BigInteger.valueOf(listing.members().size()));
    if (next.compareTo(listing.count()) < 0) {
      page.blank();
      page.line(
          (listing.atLeast()
                  ? "There are more"
                  : Words.count(listing.count().subtract(next), "more class"))
              + "; --offset "
              + next
              + " goes on from here.");
    }
    Assumptions.of(model).write(page);
  }

  public JsonObject toJson() {
    return Json.object(
        "formatVersion",
        JsonParts.FORMAT_VERSION,
        "parent",
        parent.id(),
        "count",
        listing.count().toString(),
        "exact",
        exact && !listing.atLeast(),
        "atLeast",
        listing.atLeast(),
        "offset",
        offset.toString(),
        "classes",
        listed.stream().map(ClassesReport::toJson),
        "assumptions",
        Assumptions.of(model).toJson());
  }

  public static JsonObject toJson(RequestClass each) {
    Parent parent = each.parent();
    return JsonParts.withProof(
        Json.object(
            "policies",
            each.children().stream().map(Element::id),
            "resultant",
            JsonParts.expression(parent, each.resultant()).orElse(parent.algorithmId()),
            "resolution",
            each.resolution()
                .map(resolution -> parent.integration().orElseThrow().printer().print(resolution)),
            "conflict",
            each.conflicting(),
            "decisions",
            each.said().stream().map(said -> said.stream().map(Outcome::label)),
            "condition",
            each.condition(),
            "conditionComplete",
            each.condition().complete(),
            "attributes",
            each.attributes().stream().map(AttributeName::id)),
        each.proof());
  }
}
