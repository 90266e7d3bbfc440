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
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The requests that {@code decide} takes, and its reasons. */
class DecideTest {
  private static final String OLD =
      """
      <Request xmlns="urn:oasis:names:tc:xacml:2.0:context:schema:os">
        <Subject><Attribute AttributeId="role" DataType="%1$s"><AttributeValue>%2$s</AttributeValue></Attribute></Subject>
        <Resource/>
        <Action><Attribute AttributeId="action" DataType="%1$s"><AttributeValue>read</AttributeValue></Attribute></Action>
        <Environment/>
      </Request>\
      """;

  @TempDir Path folder;
  private Path policy;

  @BeforeEach
  void write() {
    policy =
        Workspace.write(
            folder.resolve("p.xml"),
            policy(
                "p",
                "first-applicable",
                "",
                rule("reads", "Permit", is(ROLE, "doctor") + is(ACTION, "read")),
                rule(
                    "nights",
                    "Deny",
                    is(ROLE, "guard"),
                    condition(
                        apply(
                            "integer-greater-than",
                            apply("integer-one-and-only", bag(HOUR, true)),
                            value("integer", 20))))));
  }

  private Run decide(String request, Object... more) {
    return Run.ok(
        Stream.concat(
                Stream.of(
                    "decide",
                    policy,
                    "--request",
                    Workspace.write(folder.resolve("request"), request)),
                Stream.of(more))
            .toArray());
  }

  @Test
  void eachRuleHasItsFirstFailedTestAndWhatTheRequestHad() {
    assertThat(decide(request(ROLE, "doctor", ACTION, "write"), "--explain").flat())
        .startsWith("NotApplicable")
        .contains(
            "reads (p.xml:3) applies only if action is read; the request has action = write",
            "nights (p.xml:4) applies only if role is guard; the request has role = doctor");
    assertThat(decide(request(ROLE, "guard", HOUR, 8), "--explain").flat())
        .containsPattern(
            "nights \\(p.xml:4\\) applies only if hour [^;]*2[01][^;]*; the request has hour = 8");
  }

  @Test
  void aMissingAttributeIsNamedInFull() {
    assertThat(decide(request(ROLE, "guard")).flat())
        .startsWith("Indeterminate")
        .contains("hour, an integer in the category " + Xacml.ENVIRONMENT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "subject/Role:string",
        "resource/role:string",
        "subject/role:anyURI",
        "subject/roles:string"
      })
  void anAttributeThatNearlyMatchesIsPointedOut(String attribute) {
    JsonObject explanation =
        decide(
                request(attribute, "doctor", ACTION, "read", "subject/weather:string", "fine"),
                "--explain",
                "--format",
                "json")
            .objects("results")
            .get(0)
            .getAsJsonObject("explanation");
    assertThat(explanation.getAsJsonArray("nearMatches"))
        .singleElement()
        .asString()
        .contains("role");
  }

  @Test
  void aRequestOfXacml2() {
    assertThat(decide(OLD.formatted(Xacml.STRING, "doctor")).out()).startsWith("Permit");
    assertThat(decide(OLD.formatted(Xacml.STRING, "nurse")).out()).startsWith("NotApplicable");
  }

  @Test
  void itsContentAndAPaddedCategoryCount() {
    String label =
        "<AttributeSelector Category=\"%s\" Path=\"//*[local-name()='label']/text()\" DataType=\"%s\" MustBePresent=\"false\"/>"
            .formatted(Xacml.RESOURCE, Xacml.STRING);
    Workspace.write(
        policy,
        policy(
                "p",
                "permit-unless-deny",
                "",
                rule(
                    "secret",
                    "Deny",
                    anyOf(match("string-equal", value("string", "secret"), label))),
                rule("guards", "Deny", is(ROLE, "guard")))
            .replaceFirst(
                "<Target>",
                "<PolicyDefaults><XPathVersion>http://www.w3.org/TR/2007/REC-xpath20-20070123</XPathVersion></PolicyDefaults><Target>"));
    String content =
        OLD.formatted(Xacml.STRING, "doctor")
            .replace("<Resource/>", "<Resource><ResourceContent>%s</ResourceContent></Resource>");
    assertThat(decide(content.formatted("<label xmlns=\"urn:example\">secret</label>")).out())
        .startsWith("Deny");
    assertThat(decide(content.formatted("<label xmlns=\"urn:example\">open</label>")).out())
        .startsWith("Permit");
    Run.of(
            "decide",
            policy,
            "--request",
            Workspace.write(folder.resolve("two.xml"), content.formatted("<a/><b/>")))
        .assertRefused("two.xml:3", "one element");
    assertThat(
            decide(
                    OLD.formatted(Xacml.STRING, "guard")
                        .replace(
                            "<Subject>", "<Subject SubjectCategory=\" " + Xacml.SUBJECT + " \">"))
                .out())
        .startsWith("Deny");
  }

  @Test
  void aFolderAndSeveralFiles() {
    Path requests = folder.resolve("requests");
    Path one = Workspace.write(requests.resolve("a.xml"), request(ROLE, "doctor", ACTION, "read"));
    Path other = Workspace.write(requests.resolve("more/b.xml"), request(ROLE, "guard", HOUR, 23));
    Workspace.write(requests.resolve("README.md"), "Requests");
    assertThat(
            Run.ok("decide", policy, "--request", requests, "--format", "json")
                .rows("results", "decision", "file"))
        .containsExactly("Permit " + one, "Deny " + other);
    assertThat(Run.ok("decide", policy, "--request", other, "--request", one).flat())
        .containsSubsequence("Deny " + other, "Permit " + one);
    Workspace.write(other, "<Request");
    Run.of("decide", policy, "--request", requests).assertRefused("b.xml:1");
  }

  @Test
  void theMultipleDecisionProfileByReference() {
    String json =
        """
        {"Request": {
          "AccessSubject": [{"Id": "d", "Attribute": [{"AttributeId": "role", "Value": "doctor"}]}, {"Id": "n", "Attribute": [{"AttributeId": "role", "Value": "nurse"}]}],
          "Action": {"Id": "a", "Attribute": [{"AttributeId": "action", "Value": "read"}]},
          "MultiRequests": {"RequestReference": [{"ReferenceId": ["n", "a"]}, {"ReferenceId": ["d", "%s"]}]}}}\
        """;
    assertThat(decide(json.formatted("a"), "--format", "json").rows("results", "decision"))
        .containsExactly("NotApplicable", "Permit");
    Run.of(
            "decide",
            policy,
            "--request",
            Workspace.write(folder.resolve("r.json"), json.formatted("nowhere")))
        .assertRefused("r.json", "nowhere");
  }
}
