package org.authzforceconflict.decisions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What we rely on in AuthzForce Core, pinned, and what we do about it. */
class EngineQuirksTest {
  @TempDir Path folder;

  /** The decisions of the stock engine and of ours. */
  private List<String> both(String root, String request) throws IOException {
    Workspace.write(folder.resolve("root.xml"), root);
    try (TestPdp stock = TestPdp.stock(folder, "root");
        TestPdp ours = TestPdp.ours(folder)) {
      return List.of(stock.decide(request), ours.decide(request));
    }
  }

  @Test
  void idsWithOneHashCodeShareTheEnginesCacheButNotOurs() throws IOException {
    String children = says("Aa", "Permit", "") + says("BB", "Deny", "");
    assertThat(both(set("root", "deny-overrides", "", children), request()))
        .containsExactly("Permit", "Deny");
    Workspace.write(
        folder.resolve("root.xml"),
        set("root", "deny-overrides(*)", "", set("inner", "deny-overrides", "", children)));
    try (TestPdp withoutSource = TestPdp.withOurAlgorithms(folder, "root")) {
      assertThat(withoutSource.decide(request())).isEqualTo("Deny");
    }
  }

  @Test
  void theRootsTargetCountsThoughTheEngineAsksToSkipIt() throws IOException {
    assertThat(
            both(
                policy("root", "deny-overrides", is(ROLE, "admin"), rule("all", "Permit", "")),
                request(ROLE, "guest")))
        .containsOnly("NotApplicable");
  }

  @Test
  void aPolicyForgetsTheKindOfItsIndeterminate() throws IOException {
    String failingPermit = says("a", "Permit", anyOf(match("string-equal", "x", ROLE, true)));
    assertThat(
            both(
                set("root", "deny-overrides", "", failingPermit, says("b", "Permit", "")),
                request()))
        .containsOnly("Indeterminate");
  }

  @Test
  void anUnusedVariableCanFailAPolicy() throws IOException {
    assertThat(
            both(
                policy(
                    "root",
                    "deny-overrides",
                    "",
                    "<VariableDefinition VariableId=\"v\">" + only(HOUR) + "</VariableDefinition>",
                    rule("r", "Permit", is(ROLE, "x"))),
                request()))
        .containsOnly("Indeterminate");
  }

  @Test
  void nanIsGreaterThanEverything() throws IOException {
    assertThat(
            both(
                says(
                    "root",
                    "Permit",
                    anyOf(match("double-less-than", "9.5", "resource/x:double", false))),
                request("resource/x:double", "NaN")))
        .containsOnly("Permit");
  }

  @Test
  void largeIntegersAreComparedByValueThoughTheEngineGoesByTheirSize() throws IOException {
    String amount = "resource/amount:integer";
    Workspace.write(
        folder.resolve("root.xml"),
        policy(
            "root",
            "deny-overrides",
            "",
            rule(
                "large",
                "Deny",
                "",
                condition(
                    apply("integer-greater-than", only(amount), value("integer", 5_000_000_000L)))),
            rule(
                "listed",
                "Deny",
                "",
                condition(
                    apply(
                        "integer-is-in",
                        apply("integer-subtract", value("integer", 0), value("integer", 500)),
                        bag(amount, false)))),
            rule("rest", "Permit", "")));
    String wide = "maxIntegerValue=\"9223372036854775807\"";
    try (TestPdp stock = TestPdp.of(wide, TestPdp.stockProvider(folder, "root"));
        TestPdp ours =
            TestPdp.of(wide, TestPdp.ourProvider(folder, "watch=\"off\" analyze=\"false\""))) {
      List<String> requests =
          Stream.of(5L, -500L, 6_000_000_000L).map(number -> request(amount, number)).toList();
      assertThat(Lists.transform(requests, ours::decide)).containsExactly("Permit", "Deny", "Deny");
      assertThatThrownBy(() -> stock.decide(requests.get(0)))
          .isInstanceOf(ArithmeticException.class);
    }
  }

  @Test
  void aComparisonOfTimesIsNotAntisymmetric() throws IOException {
    String at = "resource/at:time";
    String noon = value("time", "12:00:00");
    assertThat(
            both(
                says("root", "Deny", "", condition(apply("time-less-than", noon, only(at)))),
                request(at, "15:00:00Z")))
        .containsOnly("Deny");
    assertThat(
            both(
                says("root", "Deny", "", condition(apply("time-greater-than", only(at), noon))),
                request(at, "15:00:00Z")))
        .containsOnly("NotApplicable");
  }

  @Test
  void aRegularExpressionIsNotAnchored() throws IOException {
    assertThat(
            both(
                says("root", "Permit", anyOf(match("string-regexp-match", "dm", ROLE, false))),
                request(ROLE, "admin")))
        .containsOnly("Permit");
  }

  @Test
  void readingAnAbsentIssuerWipesTheAttribute() throws IOException {
    String root =
        policy(
            "root",
            "first-applicable",
            "",
            rule("issued", "Deny", is(ROLE + "@hr", "x")),
            rule("any", "Permit", is(ROLE, "admin")));
    assertThat(both(root, request(ROLE, "admin"))).containsOnly("NotApplicable");
  }

  @Test
  void aConflictThatOnlyThatWipingCausesIsFound() {
    String wiping =
        rule(
            "deny",
            "Deny",
            "",
            condition(
                apply(
                    "and",
                    apply(
                        "not",
                        apply("string-is-in", value("string", "x"), bag(ROLE + "@hr", false))),
                    apply(
                        "not",
                        apply("string-is-in", value("string", "admin"), bag(ROLE, false))))));
    assertThat(
            Workspace.analysis(
                    policy(
                        "root",
                        "deny-overrides",
                        "",
                        rule("permit", "Permit", is(ROLE, "admin")),
                        wiping))
                .conflicts())
        .singleElement()
        .matches(conflict -> conflict.evidence().proof().isConfirmed());
  }

  @Test
  void aRuleThatTheEngineDropsCanBeNamedUnderOurProviderOnly() throws IOException {
    Workspace.write(
        folder.resolve("root.xml"),
        policy(
            "root",
            "off > on",
            "",
            rule("off", "Deny", "", condition(value("boolean", false))),
            rule("on", "Permit", "")));
    try (TestPdp ours = TestPdp.ours(folder)) {
      assertThat(ours.decide(request())).isEqualTo("Permit");
    }
    assertThatThrownBy(() -> TestPdp.withOurAlgorithms(folder, "root"))
        .hasStackTraceContaining("unknown id \"off\"");
  }

  @Test
  void ourProviderIsAsStrictAsTheEngine() {
    Map<String, String> refused =
        Map.of(
            policy(
                    "root",
                    "urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:deny-overrides",
                    "",
                    rule("r", "Permit", "")),
                "AuthzForce refuses root",
            policy("root", "deny-overrides", "", rule("r", "Permit", ""), rule("r", "Deny", "")),
                "Duplicate Rule|two children with the id r",
            set(
                    "root",
                    "deny-overrides",
                    "",
                    set("a", "deny-overrides", "", says("p", "Deny", "")),
                    says("p", "Permit", "")),
                "two policies with the id p",
            says("root", "Permit", anyOf(match("no-such-function", "x", ROLE, false))),
                "no-such-function");
    refused.forEach(
        (xml, message) -> {
          Workspace.write(folder.resolve("root.xml"), xml);
          assertThatThrownBy(() -> TestPdp.stock(folder, "root"))
              .isInstanceOf(RuntimeException.class);
          assertThatThrownBy(() -> TestPdp.ours(folder))
              .isInstanceOf(InputException.class)
              .hasMessageFindingMatch("root.xml:\\d+: .*(" + message + ")");
        });
  }

  @Test
  void theLimitOnReferenceDepthIsTheEngines() throws IOException {
    Workspace.write(folder.resolve("root.xml"), set("root", "deny-overrides", "", setRef("a")));
    Workspace.write(folder.resolve("a.xml"), set("a", "deny-overrides", "", setRef("b")));
    Workspace.write(
        folder.resolve("b.xml"), set("b", "deny-overrides", "", says("p", "Permit", "")));
    for (String provider :
        List.of(
            TestPdp.stockProvider(folder, "root"), TestPdp.ourProvider(folder, "watch=\"off\""))) {
      try (TestPdp pdp = TestPdp.of("maxPolicyRefDepth=\"2\"", provider)) {
        assertThat(pdp.decide(request())).isEqualTo("Permit");
      }
      assertThatThrownBy(() -> TestPdp.of("maxPolicyRefDepth=\"1\"", provider))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void aSelectorInheritsItsXPathVersionAndSeesTheFilesPrefixes() throws IOException {
    String selector =
        "<AttributeSelector Category=\""
            + Xacml.RESOURCE
            + "\" Path=\"//d:owner/text()\" DataType=\""
            + Xacml.STRING
            + "\" MustBePresent=\"false\"/>";
    Workspace.write(
        folder.resolve("in/root.xml"),
        set(
                "root",
                "deny-overrides",
                "",
                says("p", "Permit", anyOf(match("string-equal", value("string", "ann"), selector))))
            .replaceFirst(
                "<Target>",
                "<PolicySetDefaults><XPathVersion>http://www.w3.org/TR/2007/REC-xpath20-20070123</XPathVersion></PolicySetDefaults><Target"
                    + " xmlns:d=\"urn:doc\">"));
    String request =
        request(RESOURCE, "r")
            .replaceFirst(
                "<Attribute ",
                "<Content><owner xmlns=\"urn:doc\">ann</owner></Content><Attribute ");
    Run.ok("adopt", folder.resolve("in"), "--out", folder.resolve("out"));
    try (TestPdp pdp = new TestPdp(TestPdp.adopted(folder.resolve("out")))) {
      assertThat(List.of(pdp.decide(request), pdp.decide(request.replace("ann", "bob"))))
          .containsExactly("Permit", "NotApplicable");
    }
  }
}
