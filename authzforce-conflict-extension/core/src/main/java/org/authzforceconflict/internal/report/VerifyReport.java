package org.authzforceconflict.internal.report;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.query.Property;
import org.authzforceconflict.internal.query.Ruling;
import org.authzforceconflict.internal.query.Verifier;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.Guess;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.spec.Breaches;
import org.authzforceconflict.internal.spec.Examples;
import org.authzforceconflict.internal.witness.Witness;

/** The result of {@code verify}. */
public record VerifyReport(SymbolicModel model, List<Ruling> rulings, Optional<Examples> examples) {
  /** A property or an example, as a CI tool lists it. {@code details} are lines for a person. */
  record Check(
      String group,
      String name,
      Ruling.Result result,
      String reason,
      List<String> details,
      Location location,
      List<Element> rules,
      Optional<Witness> witness) {}

  public static VerifyReport of(
      Snapshot snapshot,
      Vocabulary vocabulary,
      List<Property> properties,
      Optional<Examples> examples,
      Progress progress) {
    Verifier verifier = Verifier.of(snapshot, vocabulary, properties);
    List<Ruling> rulings = new ArrayList<>();
    for (Property property : properties) {
      progress.report("checking properties", rulings.size(), properties.size());
      rulings.add(verifier.rule(property));
    }
    return new VerifyReport(verifier.inquiry().model(), List.copyOf(rulings), examples);
  }

  private AttributeNames attributes() {
    return model.space().names();
  }

  private List<Examples.Example> decided() {
    return examples.map(Examples::list).orElse(List.of());
  }

  List<Examples.Unexercised> unexercised() {
    return examples.map(Examples::unexercised).orElse(List.of());
  }

  /** How many properties and examples fail or are unknown. */
  public long failures() {
    return checks().stream().filter(check -> check.result != Ruling.Result.HOLDS).count();
  }

  List<Check> checks() {
    Names names = new Names(model.tree());
    return Stream.concat(
            rulings.stream()
                .map(
                    each ->
                        new Check(
                            "properties",
                            each.property().name(),
                            each.result(),
                            each.reason(),
                            rows(each, names).stream()
                                .map(row -> row.getKey() + ": " + row.getValue())
                                .toList(),
                            each.property().location(),
                            each.rules(),
                            each.witness())),
            decided().stream()
                .map(
                    each ->
                        new Check(
                            "examples",
                            each.name(),
                            each.result(),
                            each.reason(),
                            each.rules().isEmpty()
                                ? List.of()
                                : List.of("by: " + names.deciders(each.rules())),
                            Location.of(each.request().file()),
                            each.rules(),
                            Optional.empty())))
        .toList();
  }

  private Optional<String> proviso(Ruling ruling) {
    return Breaches.proviso(ruling.holdsIf(), "it holds", attributes());
  }

  private List<Map.Entry<String, String>> rows(Ruling ruling, Names names) {
    List<Map.Entry<String, String>> rows =
        new ArrayList<>(List.of(Map.entry("claim", ruling.property().statement())));
    ruling
        .witness()
        .ifPresent(witness -> rows.add(Map.entry("witness", witness.describe(attributes()))));
    ruling
        .showing()
        .filter(
            showing ->
                showing.proof().isConfirmed()
                    && ruling.property().mode() == Property.Mode.SOMETIMES
                    && !ruling.holds())
        .ifPresent(showing -> rows.add(Map.entry("it gets", showing.decision().label())));
    if (!ruling.rules().isEmpty()) {
      rows.add(Map.entry("by", names.deciders(ruling.rules())));
    }
    proviso(ruling).ifPresent(text -> rows.add(Map.entry("guess", text)));
    return rows;
  }

  private static String tally(String noun, List<Ruling.Result> results) {
    Multiset<Ruling.Result> counts = EnumMultiset.create(results, Ruling.Result.class);
    int all = results.size();
    int failing = counts.count(Ruling.Result.FAILS);
    int unknown = counts.count(Ruling.Result.UNKNOWN);
    return Words.count(all, noun)
        + ": "
        + (failing + unknown == 0
            ? (all == 1 ? "it holds" : "all hold")
            : Stream.of(
                    failing == 0 ? "" : failing + (failing == 1 ? " fails" : " fail"),
                    unknown == 0 ? "" : unknown + (unknown == 1 ? " is unknown" : " are unknown"))
                .filter(text -> !text.isEmpty())
                .collect(joining(", ")))
        + ".";
  }

  private String summary() {
    return Stream.concat(
            rulings.isEmpty()
                ? Stream.empty()
                : Stream.of(tally("property", Lists.transform(rulings, Ruling::result))),
            examples
                .map(
                    each ->
                        tally("example", Lists.transform(each.list(), Examples.Example::result)))
                .stream())
        .collect(joining(" "));
  }

  /** It lists at most {@code limit} rules that no example exercises. */
  public void write(Page page, int limit) {
    Names names = new Names(model.tree());
    page.paragraph(summary());
    if (!rulings.isEmpty()) {
      page.blank();
    }
    for (Ruling each : rulings) {
      page.column(verdict(each.result()), List.of(each.property().name()));
      if (!each.holds()) {
        page.row("why", each.reason());
        rows(each, names).forEach(row -> page.row(row.getKey(), row.getValue()));
      }
    }
    for (Examples.Example each :
        Iterables.filter(decided(), example -> example.result() != Ruling.Result.HOLDS)) {
      page.blank();
      page.column(verdict(each.result()), List.of(each.name()));
      page.row("why", each.reason());
      if (!each.rules().isEmpty()) {
        page.row("by", names.deciders(each.rules()));
      }
    }
    examples.ifPresent(each -> writeUnexercised(each, page, names, limit));
    Assumptions.of(model).write(page);
  }

  private static String verdict(Ruling.Result result) {
    return Strings.padEnd(result == Ruling.Result.HOLDS ? result.id() : result.name(), 9, ' ');
  }

  private void writeUnexercised(Examples all, Page page, Names names, int limit) {
    page.blank();
    page.line(
        all.unexercised().isEmpty()
            ? "Each rule decides some example."
            : "NOT EXERCISED: no example is decided by "
                + String.format(Locale.ROOT, "%,d", all.unexercised().size())
                + " of the "
                + Words.count(all.rules(), "rule"));
    all.unexercised().stream()
        .limit(limit)
        .forEach(each -> page.item(names.withPlace(each.rule()) + ": " + suggestion(each)));
    page.more(all.unexercised().size() - limit);
  }

  String suggestion(Examples.Unexercised unexercised) {
    return unexercised
        .request()
        .map(witness -> "try " + witness.describe(attributes()))
        .orElse("we found no request that it decides");
  }

  public JsonObject toJson() {
    PolicyTree tree = model.tree();
    return Json.object(
        "formatVersion",
        JsonParts.FORMAT_VERSION,
        "summary",
        summary(),
        "properties",
        rulings.stream()
            .map(
                each ->
                    Json.object(
                        "name",
                        each.property().name(),
                        "result",
                        each.result().id(),
                        "witness",
                        each.witness().map(Witness::toXml),
                        "witnessSummary",
                        each.witness().map(witness -> witness.describe(attributes())),
                        "claim",
                        each.property().statement(),
                        "file",
                        each.property().location().file(),
                        "line",
                        each.property().location().line(),
                        "reason",
                        Strings.emptyToNull(each.reason()),
                        "decision",
                        each.showing().map(showing -> showing.decision().label()),
                        "rules",
                        JsonParts.elements(each.rules(), tree),
                        "proviso",
                        proviso(each),
                        "declare",
                        Guess.inSpec(each.holdsIf(), attributes()))),
        "examples",
        decided().stream()
            .map(
                each ->
                    Json.object(
                        "file",
                        each.request().file(),
                        "request",
                        each.request().part(),
                        "result",
                        each.result().id(),
                        "expected",
                        each.expected().label(),
                        "decision",
                        each.decision().map(Outcome::label),
                        "reason",
                        Strings.emptyToNull(each.reason()),
                        "rules",
                        JsonParts.elements(each.rules(), tree))),
        "unexercised",
        unexercised().stream()
            .map(
                each ->
                    Json.object(
                        "rule",
                        JsonParts.element(each.rule(), tree),
                        "witness",
                        each.request().map(Witness::toXml))),
        "assumptions",
        Assumptions.of(model).toJson());
  }

  public JsonObject toSarif() {
    return VerifySarif.of(this);
  }

  public String toJunit() {
    return JunitXml.of(this);
  }
}
