package org.authzforceconflict.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.hash.Hashing;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.query.Ruling;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.witness.Witness;

/**
 * A verification as SARIF 2.1.0: a result for each property and example that does not hold, and
 * each rule that no example exercises.
 */
final class VerifySarif {
  private enum Rule {
    FAILED_PROPERTY(
        "error",
        "A property fails",
        "A request goes against a property of the spec. Mend the rule that decides it, or the"
            + " property."),
    UNKNOWN_PROPERTY(
        "error",
        "A property is not proved",
        "A request against it could be neither shown nor ruled out."),
    FAILED_EXAMPLE(
        "error",
        "An example does not get its decision",
        "Mend the policies, or move the request to the folder of its decision."),
    UNEXERCISED_RULE(
        "note", "No example exercises a rule", "Add a request that this rule decides.");

    private final String level;
    private final String title;
    private final String advice;

    Rule(String level, String title, String advice) {
      this.level = level;
      this.title = title;
      this.advice = advice;
    }
  }

  private final PolicyTree tree;
  private final SarifLocations locations;

  private VerifySarif(PolicyTree tree, List<VerifyReport.Check> checks) {
    this.tree = tree;
    this.locations =
        new SarifLocations(tree, checks.stream().map(check -> check.location().file()).toList());
  }

  static JsonObject of(VerifyReport report) {
    List<VerifyReport.Check> failing =
        report.checks().stream().filter(check -> check.result() != Ruling.Result.HOLDS).toList();
    VerifySarif sarif = new VerifySarif(report.model().tree(), failing);
    Names names = new Names(sarif.tree);
    List<JsonObject> results =
        Stream.concat(
                failing.stream()
                    .map(
                        check ->
                            sarif.result(
                                check.group().equals("examples")
                                    ? Rule.FAILED_EXAMPLE
                                    : check.result() == Ruling.Result.FAILS
                                        ? Rule.FAILED_PROPERTY
                                        : Rule.UNKNOWN_PROPERTY,
                                check.name(),
                                Stream.concat(Stream.of(check.reason()), check.details().stream())
                                    .collect(joining("; ")),
                                check.location(),
                                check.rules(),
                                check.witness())),
                report.unexercised().stream()
                    .map(
                        each ->
                            sarif.result(
                                Rule.UNEXERCISED_RULE,
                                names.of(sarif.tree.holders(each.rule()).get(0))
                                    + "/"
                                    + names.of(each.rule()),
                                "no example is decided by this rule; " + report.suggestion(each),
                                sarif.tree.location(each.rule()),
                                List.of(),
                                each.request())))
            .toList();
    List<String> assumptions = Assumptions.of(report.model()).lines();
    return Sarif.log(
        Arrays.stream(Rule.values())
            .map(rule -> Sarif.rule(Words.id(rule), rule.title, rule.advice, rule.level)),
        List.of(Sarif.notification("note", "Assumed: " + String.join(" ", assumptions))),
        results.stream().limit(Sarif.RESULTS),
        assumptions,
        Math.max(0, results.size() - Sarif.RESULTS),
        sarif.locations);
  }

  private JsonObject result(
      Rule rule,
      String name,
      String message,
      Location location,
      List<Element> related,
      Optional<Witness> witness) {
    return Json.object(
        "ruleId",
        Words.id(rule),
        "level",
        rule.level,
        "message",
        Sarif.text(name + ": " + message + "."),
        "locations",
        List.of(locations.of(location)),
        "relatedLocations",
        related.stream()
            .map(tree::location)
            .map(locations::of)
            .distinct()
            .limit(Sarif.RELATED_LOCATIONS),
        "partialFingerprints",
        Json.object("ids/v1", Hashing.sha256().hashString(name, UTF_8)),
        "properties",
        Json.object("witness", witness.map(Witness::toXml)));
  }
}
