package org.authzforceconflict.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.io.CountingOutputStream;
import com.google.gson.JsonObject;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.findings.FindingKind;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Words;

/** Findings as SARIF 2.1.0, within the limits past which GitHub code scanning rejects a file. */
final class Sarif {
  static final int RESULTS = 25_000;

  /** With the result's own, the 100 locations that GitHub keeps. */
  static final int RELATED_LOCATIONS = 99;

  /** The limit is 10 MB, and the upload action adds fingerprints before it compresses. */
  private static final int GZIPPED_BYTES = 9_000_000;

  private static final List<String> LEVELS = List.of("error", "warning", "note");

  /** One result: a finding, or the conflict that stands for a group. */
  record Item(Finding finding, Optional<ConflictGroup> group) {
    String level() {
      return group.filter(each -> !each.first().severity().needsALook()).isPresent()
          ? "note"
          : Sarif.level(finding.kind());
    }
  }

  private final List<Item> findings;
  private final List<Problem> unanalysed;
  private final List<String> assumptions;
  private final Baseline baseline;
  private final PolicyTree tree;
  private final Names names;
  private final SarifLocations locations;

  private Sarif(
      List<Item> findings,
      List<Problem> unanalysed,
      List<String> assumptions,
      Baseline baseline,
      PolicyTree tree) {
    this.findings = findings;
    this.unanalysed = unanalysed;
    this.assumptions = assumptions;
    this.baseline = baseline;
    this.tree = tree;
    this.names = new Names(tree);
    this.locations = new SarifLocations(tree, List.of());
  }

  /**
   * A log that is too large loses its witnesses, then its least serious results, and says so.
   *
   * @param findings the worst first
   * @param assumptions what the analysis took for granted, in sentences
   */
  static JsonObject of(
      List<Item> findings,
      List<Problem> unanalysed,
      List<String> assumptions,
      Baseline baseline,
      PolicyTree tree) {
    Sarif sarif = new Sarif(findings, unanalysed, assumptions, baseline, tree);
    int count = Math.min(findings.size(), RESULTS);
    JsonObject log = sarif.log(count, true);
    for (; count > 0 && gzippedSize(log) > GZIPPED_BYTES; count = count * 3 / 4) {
      log = sarif.log(count, false);
    }
    return log;
  }

  private JsonObject log(int count, boolean witnesses) {
    return log(
        Arrays.stream(FindingKind.values())
            .map(kind -> rule(kind.id(), kind.title(), kind.advice(), level(kind))),
        notifications(count, witnesses),
        worst(count).map(finding -> result(finding, witnesses)),
        assumptions,
        findings.size() - count,
        locations);
  }

  static JsonObject log(
      Stream<JsonObject> rules,
      List<JsonObject> notifications,
      Stream<JsonObject> results,
      List<String> assumptions,
      int omitted,
      SarifLocations locations) {
    JsonObject run =
        Json.object(
            "tool",
            Json.object("driver", Json.object("name", "conflicts", "rules", rules)),
            "invocations",
            List.of(
                Json.object(
                    "executionSuccessful", true, "toolExecutionNotifications", notifications)),
            "results",
            results,
            "properties",
            Json.object("assumptions", assumptions, "omittedResults", omitted));
    locations.bases().ifPresent(bases -> run.add("originalUriBaseIds", bases));
    return Json.object(
        "version",
        "2.1.0",
        "$schema",
        "https://json.schemastore.org/sarif-2.1.0.json",
        "runs",
        List.of(run));
  }

  /** Keeps their order. What the baseline accepts is left out first, then the lowest levels. */
  private Stream<Item> worst(int count) {
    return IntStream.range(0, findings.size())
        .boxed()
        .sorted(
            Comparator.comparing(
                findings::get,
                Comparator.comparing((Item item) -> baseline.accepts(item.finding))
                    .thenComparing(item -> LEVELS.indexOf(item.level()))))
        .limit(count)
        .sorted()
        .map(findings::get);
  }

  private List<JsonObject> notifications(int count, boolean witnesses) {
    List<JsonObject> all = new ArrayList<>();
    for (Problem problem : unanalysed) {
      JsonObject notification = notification("error", "Not analysed: " + problem.message());
      notification.add("locations", Json.value(List.of(locations.of(problem.location()))));
      all.add(notification);
    }
    String fit = " to fit the limits of code scanning; --format json leaves nothing out.";
    if (count < findings.size()) {
      all.add(
          notification(
              "warning",
              "Left out " + Words.count(findings.size() - count, "less serious result") + fit));
    }
    if (!witnesses) {
      all.add(notification("warning", "Left out the witnesses" + fit));
    }
    if (!assumptions.isEmpty()) {
      all.add(notification("note", "Assumed: " + String.join(" ", assumptions)));
    }
    return all;
  }

  static JsonObject notification(String level, String message) {
    return Json.object("level", level, "message", text(message));
  }

  static JsonObject rule(String id, String title, String advice, String level) {
    return Json.object(
        "id",
        id,
        "shortDescription",
        text(title),
        "fullDescription",
        text(advice),
        "help",
        text(advice),
        "defaultConfiguration",
        Json.object("level", level));
  }

  private JsonObject result(Item item, boolean withWitness) {
    Finding finding = item.finding;
    Optional<RatedConflict> conflict = item.group.map(ConflictGroup::first);
    List<RatedConflict> others = item.group.map(ConflictGroup::others).orElse(List.of());
    String more =
        conflict.map(each -> " " + each.severity().title() + ".").orElse("")
            + (others.isEmpty()
                ? ""
                : " Likewise " + item.group.orElseThrow().likeness(names) + ".")
            + conflict
                .flatMap(RatedConflict::touch)
                .map(touch -> " It touches " + touch + ".")
                .orElse("");
    String when =
        finding
            .example()
            .filter(example -> !finding.kind().isSlip())
            .map(
                example ->
                    " when "
                        + example.condition()
                        + (example.proof().isConfirmed() ? "" : " (possible, not confirmed)"))
            .orElse("");
    Optional<String> witness =
        finding
            .example()
            .filter(example -> withWitness)
            .map(example -> example.proof().witness().toXml());
    JsonObject result =
        Json.object(
            "ruleId",
            finding.kind().id(),
            "level",
            item.level(),
            "message",
            text(FindingText.sentence(finding, names) + when + "." + more),
            "locations",
            List.of(locations.of(tree.location(finding.element()))),
            "relatedLocations",
            Stream.concat(
                    finding.related().stream(),
                    others.stream()
                        .flatMap(
                            each -> Stream.of(each.conflict().permit(), each.conflict().deny())))
                .map(tree::location)
                .map(locations::of)
                .distinct()
                .limit(RELATED_LOCATIONS),
            "partialFingerprints",
            Json.object(
                "ids/v1", Hashing.sha256().hashString(String.join("\0", finding.key()), UTF_8)),
            "properties",
            Json.object(
                "witness",
                witness,
                "id",
                conflict.map(RatedConflict::id),
                "severity",
                conflict.map(each -> each.severity().id()),
                "reachesRoot",
                conflict.flatMap(RatedConflict::reachesRoot),
                "conflicts",
                item.group.map(each -> each.conflicts().size())));
    if (!baseline.keys().isEmpty()) {
      result.addProperty("baselineState", baseline.accepts(finding) ? "unchanged" : "new");
    }
    return result;
  }

  private static String level(FindingKind kind) {
    return switch (kind) {
      case ID_COLLISION -> "error";
      case NEAR_DUPLICATE, NO_SUBJECT, DODGEABLE_DENY, REDUNDANT, INDETERMINATE, GAP -> "note";
      default -> "warning";
    };
  }

  /** Text from a policy must not become a placeholder, {0}, or a link, [text](target). */
  static JsonObject text(String text) {
    return Json.object("text", text.replace("{", "{{").replace("}", "}}").replace("](", "]\\("));
  }

  private static long gzippedSize(JsonObject log) {
    CountingOutputStream size = new CountingOutputStream(OutputStream.nullOutputStream());
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(new GZIPOutputStream(size), UTF_8))) {
      Json.write(log, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return size.getCount();
  }
}
