package org.authzforceconflict.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.gson.JsonObject;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.findings.FindingKind;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Json;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;

/** Findings as SARIF 2.1.0, for code scanning tools. */
final class Sarif {
  private Sarif() {}

  static JsonObject of(
      List<Finding> findings, List<Problem> unanalysed, Baseline baseline, PolicyTree tree) {
    Names names = new Names(tree);
    Stream<JsonObject> rules =
        Arrays.stream(FindingKind.values())
            .map(
                kind ->
                    Json.object(
                        "id",
                        kind.id(),
                        "shortDescription",
                        text(kind.title()),
                        "fullDescription",
                        text(kind.advice())));
    Stream<JsonObject> results =
        findings.stream()
            .map(
                finding -> {
                  String when =
                      finding
                          .example()
                          .map(
                              example ->
                                  " when "
                                      + example.condition()
                                      + (example.proof().isConfirmed()
                                          ? ""
                                          : " (possible, not confirmed)"))
                          .orElse("");
                  JsonObject result =
                      Json.object(
                          "ruleId",
                          finding.kind().id(),
                          "level",
                          level(finding.kind()),
                          "message",
                          text(FindingText.sentence(finding, names) + when + "."),
                          "locations",
                          List.of(location(tree.location(finding.element()))),
                          "relatedLocations",
                          finding.related().stream()
                              .map(tree::location)
                              .distinct()
                              .map(Sarif::location),
                          "partialFingerprints",
                          Json.object(
                              "ids/v1",
                              Hashing.sha256().hashString(String.join("\0", finding.key()), UTF_8)),
                          "properties",
                          Json.object(
                              "witness",
                              finding.example().map(example -> example.proof().witness().toXml())));
                  if (!baseline.keys().isEmpty()) {
                    result.addProperty(
                        "baselineState", baseline.accepts(finding) ? "unchanged" : "new");
                  }
                  return result;
                });
    JsonObject invocation =
        Json.object(
            "executionSuccessful",
            true,
            "toolExecutionNotifications",
            unanalysed.stream()
                .map(
                    problem ->
                        Json.object(
                            "level",
                            "error",
                            "message",
                            text("Not analysed: " + problem.message()),
                            "locations",
                            List.of(location(problem.location())))));
    return Json.object(
        "version",
        "2.1.0",
        "$schema",
        "https://json.schemastore.org/sarif-2.1.0.json",
        "runs",
        List.of(
            Json.object(
                "tool",
                Json.object("driver", Json.object("name", "conflicts", "rules", rules)),
                "invocations",
                List.of(invocation),
                "results",
                results)));
  }

  private static String level(FindingKind kind) {
    return switch (kind) {
      case ID_COLLISION -> "error";
      case REDUNDANT, INDETERMINATE, GAP -> "note";
      default -> "warning";
    };
  }

  private static JsonObject text(String text) {
    return Json.object("text", text);
  }

  /** Relative to the working folder where it can be, as code scanning expects. */
  private static JsonObject location(Location location) {
    URI uri =
        Path.of("")
            .toAbsolutePath()
            .toUri()
            .relativize(location.file().toAbsolutePath().normalize().toUri());
    JsonObject physical = Json.object("artifactLocation", Json.object("uri", uri.toASCIIString()));
    if (location.line() > 0) {
      physical.add("region", Json.object("startLine", location.line()));
    }
    return Json.object("physicalLocation", physical);
  }
}
