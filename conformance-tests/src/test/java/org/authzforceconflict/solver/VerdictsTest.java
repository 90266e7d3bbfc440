package org.authzforceconflict.solver;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.parameter;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.findings.Finding;
import org.authzforceconflict.internal.findings.FindingKind;
import org.authzforceconflict.internal.findings.Findings;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * No verdict reassures where some request, on some PDP that the user has not ruled out, says
 * otherwise.
 */
class VerdictsTest {
  private static final String TAG = "resource/tag:string";
  private static final String ACTION_ID =
      "action/" + Xacml.NAMESPACE_PREFIX + "1.0:action:action-id:string";
  private static final String TIME = "environment/" + Xacml.CLOCK + "time:time";
  private static final String DATE = "environment/" + Xacml.CLOCK + "date:date";

  @TempDir Path folder;

  private Path file(String name, String xml) {
    return Workspace.write(folder.resolve(name + ".xml"), xml);
  }

  private Run gate(String before, String after, Object... options) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "diff", file("old", before), file("new", after), "--fail-on", "new-permit"),
                Stream.of(options))
            .toArray());
  }

  private Run analyze(String xml, Object... options) {
    return Run.ok(
        Stream.concat(Stream.of("analyze", file("p", xml), "--format", "json"), Stream.of(options))
            .toArray());
  }

  /** Checks that the gate fails in one line that names some options, and passes with just those. */
  private void assertPassesOnlyWith(String before, String after, String... options) {
    Run run = gate(before, after);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err().lines().filter(line -> line.startsWith("failed")))
        .singleElement()
        .asString()
        .endsWith("declare it: " + String.join(" ", options));
    assertThat(run.flat()).doesNotStartWith("equivalent").contains("which is a guess");
    assertThat(gate(before, after, (Object[]) options).code()).isZero();
  }

  private void assertOpensOnStock(String request) throws IOException {
    try (TestPdp before = TestPdp.stock(folder.resolve("old.xml"));
        TestPdp after = TestPdp.stock(folder.resolve("new.xml"))) {
      assertThat(List.of(before.decide(request), after.decide(request)))
          .containsExactly("Deny", "Permit");
    }
  }

  private static String twoRules(String combining, String attribute, String... more) {
    return policy(
        "p",
        combining,
        "",
        String.join("", more),
        rule("open", "Permit", is(attribute, "a")),
        rule("shut", "Deny", is(attribute, "b")));
  }

  private Path configuration(String attributes, String providers) {
    return file(
        "conf/pdp",
        "<pdp xmlns=\"http://authzforce.github.io/core/xmlns/pdp/8\" xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" version=\"8.1\" %s>%s%s</pdp>"
            .formatted(
                attributes,
                providers,
                "<policyProvider id=\"p\""
                    + " xsi:type=\"StaticPolicyProvider\"><policyLocation>none.xml</policyLocation></policyProvider>"));
  }

  @Test
  void aGuessedSingleValueIsNoProof() throws IOException {
    assertPassesOnlyWith(
        twoRules("deny-overrides", TAG),
        twoRules("permit-overrides", TAG),
        "--single-valued",
        "tag");
    JsonObject change =
        gate(twoRules("deny-overrides", TAG), twoRules("permit-overrides", TAG), "--format", "json")
            .objects("changes")
            .get(0);
    assertThat(change.get("unless").toString()).contains("tag has at most one value");
    assertOpensOnStock(change.get("witness").getAsString());
  }

  @Test
  void theGateNamesAllTheGuessesThatItNeedsAndNoOthers() {
    Function<String, String> three =
        combining ->
            policy(
                "p",
                combining,
                is("resource/kind:string", "doc"),
                rule("a", "Permit", is(ROLE, "x") + is(TAG, "a") + is(RESOURCE, "r")),
                rule("b", "Deny", is(TAG, "b")),
                rule("c", "Deny", is(RESOURCE, "s")));
    assertPassesOnlyWith(
        three.apply("deny-overrides"),
        three.apply("permit-overrides"),
        "--single-valued",
        "tag",
        "--single-valued",
        "resource");
  }

  @Test
  void reorderingOnDistinctActionsPassesUnlessNothingIsAssumed() {
    String before = twoRules("deny-overrides", ACTION_ID);
    String after = twoRules("permit-overrides", ACTION_ID);
    assertThat(gate(before, after).flat())
        .startsWith("equivalent")
        .contains("at most for action (standard)");
    assertThat(gate(before, after, "--assume-nothing").code()).isEqualTo(1);
  }

  @Test
  void aStandardAttributeThatIsTreatedAsABagIsOnlyGuessedToHaveOneValue() {
    Function<String, String> isIn =
        word -> condition(apply("string-is-in", value("string", word), bag(ACTION_ID, false)));
    Function<String, String> rules =
        combining ->
            policy(
                "p",
                combining,
                "",
                rule("open", "Permit", "", isIn.apply("a")),
                rule("shut", "Deny", "", isIn.apply("b")));
    assertThat(analyze(rules.apply("deny-overrides")).objects("conflicts")).isEmpty();
    assertPassesOnlyWith(
        rules.apply("deny-overrides"),
        rules.apply("permit-overrides"),
        "--single-valued",
        "action");
    String counting =
        rule(
            "several",
            "Deny",
            "",
            condition(
                apply(
                    "integer-greater-than",
                    apply("string-bag-size", bag(ACTION_ID, false)),
                    value("integer", 1))));
    assertPassesOnlyWith(
        twoRules("deny-overrides", ACTION_ID, counting),
        twoRules("permit-overrides", ACTION_ID),
        "--single-valued",
        "action");
  }

  @Test
  void aChangeCannotDeclareItselfHarmless() {
    String single = parameter("single-valued", "role");
    assertThat(
            gate(twoRules("deny-overrides(*)", ROLE), twoRules("permit-overrides(*)", ROLE, single))
                .code())
        .isEqualTo(1);
    assertThat(
            gate(twoRules("deny-overrides(*)", ROLE, single), twoRules("permit-overrides(*)", ROLE))
                .code())
        .isEqualTo(1);
    assertThat(
            gate(
                    twoRules("deny-overrides(*)", ROLE, single),
                    twoRules("permit-overrides(*)", ROLE, single))
                .flat())
        .startsWith("equivalent")
        .contains("role (declared)");
  }

  @Test
  void readingTheDateCanResetTheTime() throws IOException {
    // The moment is too short for the real clock to be in it.
    String moment = apply("time-equal", only(TIME), value("time", "12:00:00.0001Z"));
    String workday = apply("not", apply("date-equal", only(DATE), value("date", "2001-12-25Z")));
    Function<String, String> permits =
        test -> policy("p", "deny-unless-permit", "", rule("r", "Permit", "", condition(test)));
    assertPassesOnlyWith(
        permits.apply(apply("and", workday, moment)),
        permits.apply(apply("and", moment, workday)),
        "--whole-clock");
    assertOpensOnStock(request(TIME, "12:00:00.0001Z"));
  }

  @Test
  void theClockCanBeAbsent() throws IOException {
    String before =
        policy(
            "p",
            "first-applicable",
            "",
            rule(
                "open",
                "Permit",
                anyOf(match("time-less-than-or-equal", "09:00:00Z", TIME, false))),
            rule("shut", "Deny", ""));
    String after =
        policy(
            "p",
            "first-applicable",
            "",
            rule("shut", "Deny", anyOf(match("time-greater-than", "09:00:00Z", TIME, false))),
            rule("open", "Permit", ""));
    assertPassesOnlyWith(before, after, "--whole-clock");
    assertOpensOnStock(
        gate(before, after, "--format", "json")
            .objects("changes")
            .get(0)
            .get("witness")
            .getAsString());
    Run run =
        gate(
            before,
            after,
            "--whole-clock",
            "--pdp",
            configuration("standardAttributeProvidersEnabled=\"false\"", ""));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.flat()).contains("witness a request with no attributes");
  }

  @Test
  void anAttributeCanComeFromAVariable() {
    String read =
        is("resource/open:boolean", true).replace(Xacml.RESOURCE, "urn:example:variables");
    Function<Boolean, String> defining =
        open ->
            policy(
                "p",
                "deny-unless-permit",
                "",
                "<VariableDefinition VariableId=\"open\">"
                    + value("boolean", open)
                    + "</VariableDefinition>",
                rule("r", "Permit", read));
    assertThat(gate(defining.apply(false), defining.apply(true)).code()).isZero();
    Run run =
        gate(
            defining.apply(false),
            defining.apply(true),
            "--format",
            "json",
            "--pdp",
            configuration(
                "",
                "<attributeProvider id=\"v\""
                    + " xsi:type=\"XacmlVarBasedAttributeProviderDescriptor\"><category>urn:example:variables</category></attributeProvider>"));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.rows("changes", "from", "to", "certainty")).contains("Deny Permit confirmed");
  }

  private static String hours(String from, String to) {
    return policy(
        "p",
        "deny-unless-permit",
        "",
        rule(
            "r",
            "Permit",
            "",
            condition(apply("time-in-range", only(TIME), value("time", from), value("time", to)))));
  }

  @Test
  void thisMachinesZoneIsAGuess() {
    String utc = hours("09:00:00Z", "17:00:00Z");
    String local = hours("09:00:00", "17:00:00");
    TimeZone own = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
      assertPassesOnlyWith(utc, local, "--time-zone", "UTC");
      assertThat(gate(utc, local, "--time-zone", "America/New_York").flat())
          .contains("Deny becomes Permit", "witness", "time zone is America/New_York (declared)");
      assertThat(TimeZone.getDefault().getID()).isEqualTo("UTC");
    } finally {
      TimeZone.setDefault(own);
    }
    assertThat(gate(local, hours("10:00:00", "16:00:00")).code())
        .as("shorter hours, in any zone")
        .isZero();
    gate(utc, local, "--time-zone", "Mars").assertRefused("--time-zone", "Mars");
  }

  @Test
  void selectorsWithOnePathShareTheEnginesCache() throws IOException {
    BiFunction<String, String, String> test =
        (type, text) ->
            apply(
                type + "-is-in",
                value(type, text),
                "<AttributeSelector Category=\"%s\" Path=\"//*:n/text()\" DataType=\"%s\" MustBePresent=\"false\"/>"
                    .formatted(Xacml.RESOURCE, Xacml.SCHEMA_TYPE + type));
    Function<String, String> permits =
        either ->
            policy("p", "deny-unless-permit", "", rule("r", "Permit", "", condition(either)))
                .replaceFirst(
                    "<Target>",
                    "<PolicyDefaults><XPathVersion>http://www.w3.org/TR/2007/REC-xpath20-20070123</XPathVersion></PolicyDefaults><Target>");
    String text = test.apply("string", "other");
    String number = test.apply("integer", "1");
    assertThat(
            gate(permits.apply(apply("or", text, number)), permits.apply(apply("or", number, text)))
                .code())
        .isEqualTo(1);
    Path request =
        file(
            "request",
            request(RESOURCE, "r")
                .replaceFirst(
                    "<Attribute ", "<Content><n xmlns=\"urn:doc\">1</n></Content><Attribute "));
    assertThat(Run.ok("decide", folder.resolve("old.xml"), "--request", request).out())
        .startsWith("Deny");
    assertThat(Run.ok("decide", folder.resolve("new.xml"), "--request", request).out())
        .startsWith("Permit");
  }

  @Test
  void aPreviewRestsOnNoGuessAndSaysWhatItAssumes() {
    assertThat(
            Run.ok(
                    "resolve",
                    file("p", twoRules("deny-overrides", TAG)),
                    "--expression",
                    "open > shut")
                .flat())
        .contains(
            "more permissive", "It is equivalent if tag has at most one value", "witness tag = ");
    assertThat(
            Run.ok(
                    "resolve",
                    file("p", twoRules("deny-overrides", ACTION_ID)),
                    "--expression",
                    "open > shut")
                .flat())
        .contains("equivalent", "ASSUMED", "at most for action (standard)");
  }

  @Test
  void aClaimThatRestsOnAGuessIsNoFinding() {
    String xml =
        policy(
            "p",
            "first-applicable",
            "",
            rule("secret", "Deny", is(TAG, "secret")),
            rule("public", "Permit", is(TAG, "public")),
            rule(
                "never",
                "Permit",
                anyOf(
                    match("integer-less-than", 9, HOUR, false)
                        + match("integer-greater-than", 8, HOUR, false))),
            rule("rest", "Deny", ""));
    Run run = analyze(xml);
    assertThat(run.rows("findings", "kind")).doesNotContain("redundant", "never-applies");
    assertThat(run.rows("conditional", "kind", "element", "declare", "certainty"))
        .containsExactly(
            "redundant secret --single-valued tag confirmed",
            "never-applies never --single-valued hour confirmed");
    assertThat(
            analyze(xml, "--single-valued", "tag", "--single-valued", "hour")
                .rows("findings", "kind", "element"))
        .contains("redundant secret", "never-applies never");
    assertThat(Run.ok("analyze", folder.resolve("p.xml")).flat())
        .contains("ONLY UNDER A GUESS: 2", "if tag has at most one value, secret is redundant");
  }

  @Test
  void aReportNamesTheGuessesThatHideConflicts() {
    String xml =
        twoRules("deny-overrides", TAG).replaceFirst("<Target>", "<Target>" + is(RESOURCE, "r"));
    assertThat(Run.ok("analyze", file("p", xml)).flat())
        .contains(
            "No conflicts",
            "There are more conflicts unless tag has at most one value. If so, declare it with"
                + " --single-valued tag;");
    assertThat(Run.ok("analyze", file("p", xml), "--format", "sarif").out())
        .contains("one value at most for resource, tag (guessed)", "more conflicts unless tag");
    assertThat(Run.ok("analyze", file("p", xml), "--single-valued", "tag").out())
        .doesNotContain("more conflicts");
    assertThat(analyze(xml, "--assume-nothing").objects("conflicts")).hasSize(1);
  }

  @Test
  void aRuleThatReadsWithAnIssuerIsNotRedundant() {
    String rest = rule("any", "Permit", is(ROLE, "admin")) + rule("rest", "Deny", "");
    assertThat(
            analyze(
                    policy(
                        "p",
                        "first-applicable",
                        "",
                        rule("issued", "Permit", is(ROLE + "@hr", "admin")),
                        rest))
                .rows("findings", "kind"))
        .doesNotContain("redundant");
  }

  @Test
  void removingWhatNeverAppliesCanStillChangeADecision() {
    String never =
        condition(
            apply(
                "and",
                apply("integer-less-than", only(HOUR), value("integer", 0)),
                value("boolean", false)));
    String empty = says("empty", "Deny", "", never);
    assertThat(
            analyze(set("root", "only-one-applicable", "", empty, says("open", "Permit", "")))
                .rows("findings", "message"))
        .contains(
            "empty never applies, but removing it can change a decision: only-one-applicable counts"
                + " its Target");
    assertThat(
            analyze(set("root", "deny-overrides", "", empty, says("open", "Permit", "")))
                .rows("findings", "message"))
        .contains("empty never applies");
    String wiping =
        rule("wiping", "Deny", is(ROLE + "@hr", "x") + is(ACTION_ID, "a") + is(ACTION_ID, "b"));
    assertThat(
            analyze(
                    policy(
                        "p",
                        "first-applicable",
                        "",
                        wiping,
                        rule("any", "Permit", is(ROLE, "admin"))),
                    "--single-valued",
                    "action")
                .rows("findings", "message"))
        .noneMatch("wiping never applies"::equals)
        .anyMatch(
            message ->
                message.startsWith(
                    "wiping never applies, but removing it can change a decision: reading role with"
                        + " an Issuer"));
  }

  /** On whole PDPs, where one read can change what the next one sees. */
  @Test
  void whatIsCalledRemovableIsSoInAnyOrderOfReading() {
    AtomicInteger removed = new AtomicInteger();
    Seeds.run(
        40,
        random -> {
          RandomPolicies generator =
              new RandomPolicies(
                  random,
                  List.of(
                      ValueDomain.ROLE,
                      ValueDomain.HOUR,
                      ValueDomain.QUIRKY.get(0),
                      ValueDomain.QUIRKY.get(random.nextInt(1, 5))));
          List<String> children =
              IntStream.range(0, 5).mapToObj(n -> generator.randomPolicy("c" + n)).toList();
          String combining =
              List.of("first-applicable", "deny-overrides", "permit-unless-deny")
                  .get(random.nextInt(3));
          Analysis analysis =
              Workspace.analysis(set("root", combining, "", String.join("", children)));
          for (Finding finding : Findings.in(analysis.model(), Progress.NONE).list()) {
            int index = analysis.tree().root().children().indexOf(finding.element());
            if (index >= 0
                && (finding.kind() == FindingKind.REDUNDANT
                    || (finding.kind() == FindingKind.NEVER_APPLIES
                        && finding.caveat().isEmpty()))) {
              removed.incrementAndGet();
              String fewer =
                  children.stream()
                      .filter(child -> !child.equals(children.get(index)))
                      .collect(joining());
              try (TestPdp with =
                      TestPdp.stock(
                          file("old", set("root", combining, "", String.join("", children))));
                  TestPdp without = TestPdp.stock(file("new", set("root", combining, "", fewer)))) {
                for (int i = 0; i < 60; i++) {
                  String request = generator.anyRequest();
                  assertThat(without.decide(request))
                      .as("without c%d, %s", index, request)
                      .isEqualTo(with.decide(request));
                }
              }
            }
          }
        });
    assertThat(removed).hasValueGreaterThan(10);
  }
}
