package org.authzforceconflict.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.HiddenConflicts;
import org.authzforceconflict.internal.analysis.IdCollision;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.Assumption;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.Doubt;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.Premises;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.TestWording;

/**
 * What an analysis takes for granted about requests. Every report says it.
 *
 * @param unsteady why some tests may have any result, wherever they are used
 * @param keptApart the policies that the stock engine would take for one
 * @param hidden the guesses that keep conflicts off the list, where those were looked for
 */
public record Assumptions(
    Premises premises,
    List<String> opaqueTests,
    List<String> unsteady,
    List<String> keptApart,
    Optional<HiddenConflicts> hidden,
    AttributeNames names) {
  private static final int LISTED = 20;

  /** Those of a list of conflicts. */
  public static Assumptions of(Analysis analysis) {
    Assumptions plain = of(analysis.model());
    return new Assumptions(
        plain.premises,
        plain.opaqueTests,
        plain.unsteady,
        plain.keptApart,
        Optional.of(analysis.hiddenConflicts()),
        plain.names);
  }

  /** Those of a comparison's verdict. */
  public static Assumptions of(Comparison comparison) {
    return of(comparison.before(), comparison.after());
  }

  /** Those of some models of one space. */
  public static Assumptions of(SymbolicModel... models) {
    RequestSpace space = models[0].space();
    List<String> opaque =
        Arrays.stream(models)
            .flatMap(model -> model.tree().parents().stream())
            .flatMap(parent -> parent.leaves().stream())
            .distinct()
            .flatMap(
                leaf -> {
                  if (leaf instanceof Formula.Compare compare
                      && !space.dimension(compare.attribute()).cells().follows(compare.test())) {
                    return Stream.of(
                        space.names().of(compare.attribute())
                            + " "
                            + TestWording.of(compare.test(), Truth.TRUE));
                  }
                  return leaf instanceof Formula.Opaque test && !space.understands(test)
                      ? Stream.of(space.names().of(test))
                      : Stream.empty();
                })
            .distinct()
            .toList();
    return new Assumptions(
        space.premises(),
        opaque,
        Arrays.stream(models)
            .flatMap(model -> model.order().attributes().values().stream())
            .map(Doubt::text)
            .distinct()
            .toList(),
        Arrays.stream(models)
            .flatMap(model -> IdCollision.harmfulIn(model.tree()).stream())
            .map(IdCollision::ids)
            .distinct()
            .toList(),
        Optional.empty(),
        space.names());
  }

  /** What the conflicts are within, if lifting the guesses would or may add some. */
  public Optional<String> hiddenConflicts() {
    return hidden
        .filter(each -> !each.guesses().isEmpty() || !each.complete())
        .map(
            each ->
                each.guesses().isEmpty()
                    ? "There may be more conflicts without the guesses; the search was too large to"
                        + " finish"
                    : "There are more conflicts unless "
                        + Guess.statement(each.guesses(), names)
                        + ". If so, declare it with "
                        + Guess.declaration(each.guesses(), names)
                        + "; --assume-nothing shows them"
                        + (each.complete() ? "" : ". Other guesses may hide some too"));
  }

  /** Each assumption under a label. The first few names of a list are shown. */
  private List<Map.Entry<String, String>> rows(int listed) {
    List<Map.Entry<String, String>> rows = new ArrayList<>();
    List<AttributeName> several = attributes(each -> each.several());
    rows.add(
        Map.entry(
            "several",
            several.isEmpty()
                ? "no attribute has more than one value"
                : "values for " + Words.some(Lists.transform(several, names::of), listed)));
    for (Premises.Basis basis : Premises.Basis.values()) {
      List<AttributeName> one = attributes(each -> !each.several() && each.basis() == basis);
      if (!one.isEmpty()) {
        rows.add(
            Map.entry(
                "one",
                "value at most for "
                    + Words.some(Lists.transform(one, names::of), listed)
                    + " ("
                    + basis.id()
                    + ")"));
      }
    }
    taken(Guess.Time.values()).forEach(statement -> rows.add(Map.entry("time", statement)));
    taken(Guess.Plain.values()).forEach(statement -> rows.add(Map.entry("plain", statement)));
    if (premises.asksOfWrappedIntegers()) {
      rows.add(
          Map.entry(
              "numbers",
              "no integer is sent beyond 32 bits; the engine would read 4294967297 as 1"));
    }
    premises.vocabulary().assumptions().forEach(each -> rows.add(Map.entry("always", each.text())));
    if (!premises.vocabulary().specs().isEmpty()) {
      rows.add(
          Map.entry(
              "spec",
              "what is declared in "
                  + String.join(
                      " and also in ",
                      Lists.transform(premises.vocabulary().specs(), Path::toString))));
    }
    if (!opaqueTests.isEmpty()) {
      rows.add(Map.entry("opaque", "any result for " + Words.some(opaqueTests, 3)));
    }
    unsteady.forEach(cause -> rows.add(Map.entry("order", "any result where " + cause)));
    collisions().ifPresent(text -> rows.add(Map.entry("provider", text)));
    return rows;
  }

  private Optional<String> collisions() {
    return Optional.of(keptApart)
        .filter(ids -> !ids.isEmpty())
        .map(
            ids ->
                "the PDP has our policy provider, which keeps colliding ids apart: "
                    + Words.some(ids, 3));
  }

  private List<AttributeName> attributes(Predicate<Premises.Cardinality> which) {
    return List.copyOf(Maps.filterValues(premises.cardinalities(), which::test).keySet());
  }

  private List<String> taken(Guess[] guesses) {
    return Arrays.stream(guesses)
        .filter(premises::takes)
        .map(
            each ->
                each.statement(names)
                    + (premises.guesses().contains(each) ? " (guessed)" : " (declared)"))
        .toList();
  }

  public void write(Page page) {
    page.blank();
    page.line("ASSUMED (change it with --multi-valued ID or --single-valued ID)");
    rows(LISTED).forEach(row -> page.row(row.getKey(), row.getValue()));
  }

  /** Every assumption, as a line that stands alone. */
  public List<String> lines() {
    return Stream.concat(
            rows(Integer.MAX_VALUE - 1).stream()
                .map(
                    row ->
                        row.getValue().startsWith("value")
                            ? row.getKey() + " " + row.getValue()
                            : (row.getKey().equals("always") ? "in every request, " : "")
                                + row.getValue()),
            hiddenConflicts().stream())
        .map(line -> line + ".")
        .toList();
  }

  public JsonObject toJson() {
    return Json.object(
        "multiValued",
        attributes(each -> each.several()).stream().map(this::attribute),
        "singleValued",
        attributes(each -> !each.several()).stream().map(this::attribute),
        "assumed",
        premises.vocabulary().assumptions().stream().map(Assumption::text),
        "specs",
        premises.vocabulary().specs(),
        "opaqueTests",
        opaqueTests,
        "time",
        taken(Guess.Time.values()),
        "plainValues",
        taken(Guess.Plain.values()),
        "readOrder",
        unsteady,
        "provider",
        collisions(),
        "hiddenConflicts",
        hiddenConflicts(),
        "hidingGuesses",
        hidden.stream()
            .flatMap(each -> each.guesses().stream())
            .map(
                guess ->
                    Json.object(
                        "statement", guess.statement(names), "declare", guess.declaration(names))));
  }

  private JsonObject attribute(AttributeName name) {
    return Json.object(
        "category",
        name.category(),
        "id",
        name.id(),
        "name",
        names.of(name),
        "basis",
        requireNonNull(premises.cardinalities().get(name)).basis().id());
  }
}
