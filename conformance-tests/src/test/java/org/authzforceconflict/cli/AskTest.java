package org.authzforceconflict.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.base.Ascii;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import javax.xml.xpath.XPathFactory;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

/** {@code query} and {@code verify}, and the spec in the other commands. */
class AskTest {
  private static final String TAG = "resource/tag:string";
  private static final String OPEN = says("open", "Permit", is(TAG, "open"));
  private static final String SECRET = says("secret", "Deny", is(TAG, "secret"));
  private static final String NO_SECRETS =
      "properties:\n  - {name: No <secrets>, when: tag includes secret, never: Permit}\n";

  @TempDir Path folder;

  private Path policies(String name, String xml, String spec) {
    Workspace.write(folder.resolve(name).resolve("conflicts.yaml"), spec);
    return Workspace.write(folder.resolve(name).resolve("root.xml"), xml).getParent();
  }

  @Test
  void aPropertyThatRestsOnAGuessFailsAndSaysWhatToDeclare() {
    String xml = set("root", "first-applicable", "", OPEN, SECRET);
    Run run = Run.of("verify", policies("guessed", xml, NO_SECRETS));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.flat())
        .contains(
            "FAILS No <secrets>",
            "witness tag = secret + open",
            "by rule open-rule (root.xml:",
            "declare it in the spec: single-valued: [tag]");
    assertThat(
            Run.ok("verify", policies("declared", xml, "single-valued: [tag]\n" + NO_SECRETS))
                .flat())
        .contains("it holds", "tag (declared)");
    assertThat(Run.of("verify", folder.resolve("declared"), "--multi-valued", "tag").code())
        .isEqualTo(1);
  }

  @Test
  void aQuestionLeavesAValueForEachIssuer() {
    Path path =
        policies(
            "p",
            says("two", "Permit", is(TAG + "@idp", "a") + is(TAG + "@hr", "b")),
            "single-valued: [tag]\nassume: [tag is present]\nproperties: [{never: Permit}]\n");
    assertThat(Run.of("verify", path, "--format", "json").rows("properties", "result"))
        .containsExactly("fails");
    assertThat(Run.ok("query", path, "--list", "tag").flat()).contains("(several values)");
  }

  @Test
  void officeHoursCanBeProvedAndTheClockIsNeverAbsent() {
    String clock = "environment/urn:oasis:names:tc:xacml:1.0:environment:current-time:time";
    Path path =
        policies(
            "p",
            says(
                "day",
                "Permit",
                "",
                condition(
                    apply(
                        "time-in-range",
                        only(clock),
                        value("time", "09:00:00"),
                        value("time", "17:00:00")))),
            """
            whole-clock: true
            time-zone: %s
            properties:
              - {when: current-time > 17:00:00 or current-time < 09:00:00, never: Permit}
              - {when: current-time >= 17:00:00, never: Permit}
            """
                .formatted(ZoneId.systemDefault()));
    assertThat(Run.of("verify", path, "--format", "json").rows("properties", "result"))
        .containsExactly("holds", "fails");
    Run.of("query", path, "--when", "current-time is absent").assertRefused("the PDP's clock");
  }

  @Test
  void aQuestionOfIntegersSaysThatLargeOnesWrap() {
    Path path = policies("p", says("nine", "Permit", is(HOUR, 9)), "");
    assertThat(Run.ok("query", path, "--when", "hour > 9").flat()).contains("beyond 32 bits");
    assertThat(Run.ok("query", path).flat()).doesNotContain("beyond 32 bits");
  }

  @Test
  void aListRestsOnNoGuess() {
    Path path =
        policies(
            "p",
            set("root", "first-applicable", "", SECRET, says("staff", "Permit", is(ROLE, "staff"))),
            "");
    assertThat(Run.ok("query", path, "--when", "role is staff", "--list", "tag").flat())
        .contains(
            "(any other value) always (absent) always And with these, unless tag has at most one"
                + " value",
            "(several values) tag does not include secret");
    assertThat(Run.ok("query", path, "--when", "tag includes secret", "--decision", "permit").out())
        .startsWith("No request that fits gets Permit.");
    Run limited = Run.ok("query", path, "--list", "role,tag", "--limit", "1", "--format", "json");
    assertThat(limited.objects("rows")).hasSize(1);
    assertThat(limited.json().get("complete").getAsBoolean()).isFalse();
  }

  @Test
  void whatCannotBeShownIsUnknownAndWhatCannotHappenFails() throws Exception {
    String vendor =
        says(
            "vendor",
            "Permit",
            is(TAG, "secret"),
            condition(apply("vendor-check", bag(ROLE, false))));
    Path path =
        policies(
            "p",
            vendor,
            NO_SECRETS
                + "  - {name: Vacuous, when: tag is a and tag is b, never: Permit}\n"
                + "  - {name: Fine, when: tag is open, always: NotApplicable}\n");
    Run json = Run.of("verify", path, "--format", "json");
    assertThat(json.rows("properties", "name", "result", "witness"))
        .containsExactly("No <secrets> unknown null", "Vacuous fails null", "Fine holds null");
    assertThat(json.rows("properties", "reason").get(0)).contains("vendor-check");
    String junit = Run.of("verify", path, "--format", "junit").out();
    assertThat(
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(
                    "concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors,"
                        + " //testcase[error]/@name, //testcase[failure]/@name)",
                    new InputSource(new StringReader(junit))))
        .isEqualTo("311No <secrets>Vacuous");
  }

  @Test
  void nothingHoldsWhereStockWouldTakeOnePolicyForAnother() {
    Path path =
        policies(
            "p",
            set(
                "root",
                "deny-overrides",
                "",
                says("Aa", "Permit", ""),
                says("BB", "Deny", is(TAG, "secret"))),
            NO_SECRETS);
    assertThat(Run.of("verify", path, "--format", "json").rows("properties", "result"))
        .containsExactly("unknown");
    assertThat(Run.ok("query", path, "--when", "tag is secret").flat())
        .contains("Nothing is ruled out");
    Run.ok("adopt", path, "--out", folder.resolve("pdp"));
    Run.ok("verify", folder.resolve("pdp/policies"));
  }

  @Test
  void examplesAreCheckedAndEachRequestForARuleExercisesIt() throws IOException {
    Path examples =
        Workspace.copy(
            Workspace.ROOT.resolve("examples/clinic-requests"), folder.resolve("examples"));
    List<JsonObject> left =
        Run.ok("verify", Workspace.CLINIC, "--examples", examples, "--format", "json")
            .objects("unexercised");
    assertThat(left).hasSize(18);
    Snapshot clinic = Workspace.snapshot(Workspace.CLINIC);
    for (JsonObject each : left) {
      String request = each.get("witness").getAsString();
      Workspace.write(
          examples.resolve(
              Ascii.toLowerCase(InMemory.decide(clinic, request))
                  + "/"
                  + left.indexOf(each)
                  + ".xml"),
          request);
    }
    assertThat(Run.ok("verify", Workspace.CLINIC, "--examples", examples).out())
        .contains("23 examples: all hold", "Each rule decides some example");

    Files.move(
        examples.resolve("deny/doctor-off-the-care-team.xml"),
        examples.resolve("permit/moved.xml"));
    Run run = Run.of("verify", Workspace.CLINIC, "--examples", examples);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.flat())
        .contains("moved.xml why it gets Deny, not Permit by rule care-team-only");
  }

  @Test
  void anAssumptionTakesAConflictAwayAndChangesNoExport() {
    String xml =
        set(
            "root",
            "permit-overrides",
            "",
            says("clerks", "Permit", is(ROLE, "clerk")),
            says("auditors", "Deny", is(ROLE, "auditor")),
            says("writes", "Deny", is(ACTION, "write")));
    Path plain = policies("plain", xml, "");
    Path assumed =
        policies(
            "assumed", xml, "assume:\n  - not (role includes auditor and role includes clerk)\n");
    assertThat(Run.ok("analyze", plain, "--format", "json").objects("conflicts")).hasSize(2);
    Run run = Run.ok("analyze", assumed, "--format", "json");
    assertThat(run.rows("conflicts", "deny", "condition"))
        .containsExactly("writes role includes clerk, action is write");
    assertThat(run.json().getAsJsonObject("assumptions").get("assumed").toString())
        .contains("not (role includes auditor");
    assertThat(run.err()).doesNotContain("warning");
    Run.ok("export", assumed, "--out", folder.resolve("export.xml"));
    Run.ok("diff", plain, folder.resolve("export.xml"), "--fail-on", "change");
  }

  @Test
  void inDiffOneSidesSpecCannotVouchForIt() {
    String assume = "assume: [not (tag includes open and tag includes secret)]";
    Path old = policies("old", set("root", "first-applicable", "", SECRET, OPEN), "");
    Path next = policies("new", set("root", "first-applicable", "", OPEN, SECRET), assume);
    Run alone = Run.of("diff", old, next, "--fail-on", "new-permit");
    assertThat(alone.code()).isEqualTo(1);
    assertThat(alone.err()).contains("only one side's spec");
    Run.ok("diff", old, next, "--fail-on", "change", "--spec", next.resolve("conflicts.yaml"));
    Workspace.write(
        old.resolve("conflicts.yaml"),
        assume.replace(" and ", "   and   ").replace("tag", "resource/tag"));
    assertThat(Run.ok("diff", old, next, "--fail-on", "change").flat())
        .contains("always not (resource/tag includes open");
  }

  @Test
  void aPreviewShowsThePropertyThatWouldBreak() {
    Path path =
        policies(
            "p",
            set("root", "deny-overrides", "", OPEN, SECRET),
            "multi-valued: [tag]\n" + NO_SECRETS);
    assertThat(Run.ok("resolve", path, "--class", "{open, secret}", "--winner", "permit").flat())
        .contains(
            "AGAINST THE SPEC - the property \"No <secrets>\" fails: a request gets Permit (tag ="
                + " secret + open), by open-rule");
    assertThat(Run.ok("resolve", path, "--class", "{open, secret}", "--winner", "deny").out())
        .contains("It breaks no property");
    Path both = Workspace.write(folder.resolve("both.xml"), request(TAG, "open", TAG, "secret"));
    assertThat(Run.ok("suggest", path, "--permit", both).out()).contains("AGAINST THE SPEC");
  }

  @Test
  void aConditionCanNameASelector() {
    String selector =
        "<AttributeSelector Category=\""
            + Xacml.RESOURCE
            + "\" Path=\"//*:state/text()\" DataType=\""
            + Xacml.STRING
            + "\" MustBePresent=\"false\"/>";
    Path path =
        policies(
            "p",
            says(
                    "p",
                    "Permit",
                    anyOf(
                        match(
                            "string-equal", value("string", "open"), selector.replace("*:", "m:"))))
                .replaceFirst(
                    ">\n<Target>",
                    " xmlns:m=\"urn:m\"><PolicyDefaults><XPathVersion>http://www.w3.org/TR/2007/REC-xpath20-20070123</XPathVersion></PolicyDefaults><Target>"),
            "");
    assertThat(Run.ok("query", path, "--when", "\"//m:state/text()\" includes open").out())
        .startsWith("Every request that fits gets Permit.")
        .contains("witness");
  }

  @Test
  void badInputIsRefused() {
    Path path = policies("p", OPEN, "# Nothing yet.");
    Run.of("verify", path).assertRefused("conflicts.yaml: it has no properties");
    Run.of("verify", path, "--spec", folder.resolve("none.yaml"))
        .assertRefused("none.yaml: no such file");
    Run.of("verify", path.resolve("root.xml")).assertRefused("add --spec");
    Run.of("query", path, "--when", "tag is open and rag is x")
        .assertRefused("--when: column 17", "did you mean tag?");
    Run.of("query", path, "--list", "tag,tag").assertRefused("listed twice");
    Run.of("query", path, "--decision", "allow").assertRefused("not allow");
    Run.of("analyze", policies("q", OPEN, "assume:\n  - tag is a and tag is absent"))
        .assertRefused("conflicts.yaml:2: column 5: no request meets");
    assertThat(Run.ok("query", path, "--when", "tag is opne").err())
        .contains("column 8: no policy mentions the value opne for tag; did you mean open?");
  }

  @Test
  void theKnownFactsOfContinueHold() {
    Path spec =
        Workspace.write(
            folder.resolve("continue.yaml"),
            """
            properties:
              - {when: role is pc-chair and resource-class is conferenceInfo_rc and action-type is read, always: Permit}
              - {when: role is subreviewer and resource-class is conference_rc and action-type is write, never: Permit}
              - {when: role includes pc-member and resource-class is paper-review-content_rc and isConflicted is true, never: Permit}
            """);
    assertThat(
            Run.of(
                    "verify",
                    Workspace.data("policies/margrave/continue/CodeA"),
                    "--spec",
                    spec,
                    "--format",
                    "json")
                .rows("properties", "result"))
        .containsExactly("holds", "holds", "fails");
  }
}
