package org.authzforceconflict.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.parameter;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;

import java.nio.file.Path;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bad input gets one message with file and line, exit code 2, and no stack trace. */
class BadInputTest {
  @TempDir Path folder;

  private Run analyze(String... namesAndTexts) {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Workspace.write(folder.resolve(namesAndTexts[i]), namesAndTexts[i + 1]);
    }
    return Run.of("analyze", folder);
  }

  @Test
  void malformedXml() {
    analyze("a.xml", "<Policy>\n<Target>\n</Policy>")
        .assertRefused("a.xml:3: malformed XML", "Target");
  }

  @Test
  void anEmptyFile() {
    analyze("a.xml", "").assertRefused("a.xml:1", "the file is empty");
  }

  @Test
  void invalidXacml() {
    analyze("a.xml", says("a", "Allow", "")).assertRefused("a.xml:3: not valid XACML 3.0", "Allow");
  }

  @Test
  void aValueOfTheWrongType() {
    analyze("a.xml", says("a", "Permit", is(HOUR, "nine")))
        .assertRefused("a.xml:3: AuthzForce refuses rule a-rule", "nine");
  }

  @Test
  void anUnknownId() {
    analyze(
            "a.xml",
            set(
                "root",
                "staff + gests",
                "",
                says("staff", "Permit", ""),
                says("guests", "Deny", "")))
        .assertRefused(
            "a.xml:3", "column 9: unknown id \"gests\"; did you mean guests?", "\n            ^");
  }

  @Test
  void aChildLeftOut() {
    analyze(
            "a.xml",
            set("root", "(staff)", "", says("staff", "Permit", ""), says("guests", "Deny", "")))
        .assertRefused("a.xml:3", "leaves out guests");
  }

  @Test
  void aMistypedParameter() {
    analyze("a.xml", set("root", Xacml.FIA_FOR_POLICIES, "", parameter("expresion", "PERMIT")))
        .assertRefused("a.xml:3", "expresion: no such combiner parameter");
  }

  @Test
  void aDanglingReference() {
    analyze("a.xml", set("root", "deny-overrides", "", policyRef("gone")))
        .assertRefused("a.xml:3: dangling reference to gone");
  }

  @Test
  void aReferenceToAVersionThatIsNotThere() {
    analyze(
            "a.xml",
            set(
                "root",
                "deny-overrides",
                "",
                "<PolicyIdReference EarliestVersion=\"2\">p</PolicyIdReference>"),
            "p.xml",
            says("p", "Deny", ""))
        .assertRefused("a.xml:3", "none of its versions [1.0] fits");
  }

  @Test
  void aCircularReference() {
    analyze(
            "a.xml",
            set("a", "deny-overrides", "", setRef("b")),
            "b.xml",
            set("b", "deny-overrides", "", setRef("a")))
        .assertRefused("b.xml:3: circular reference: a -> b -> a");
  }

  @Test
  void anEmptyFolder() {
    analyze().assertRefused(folder + ": no XACML policy in this folder");
  }

  @Test
  void aPathThatIsNotThere() {
    Run.of("classes", folder.resolve("nothing")).assertRefused("nothing: no such file or folder");
  }

  @Test
  void twoPoliciesWithOneIdAndVersion() {
    analyze(
            "a.xml",
            says("p", "Permit", ""),
            "b.xml",
            says("p", "Deny", ""),
            "root.xml",
            set("root", "deny-overrides", "", policyRef("p")))
        .assertRefused("b.xml:1", "a.xml");
  }

  @Test
  void everyFaultyFileIsListed() {
    assertThat(analyze("a.xml", "<", "b.xml", says("b", "Permit", ""), "c.xml", "<Policy").err())
        .hasLineCount(3)
        .contains("a.xml:1", "c.xml:1", "add --keep-going");
  }

  @Test
  void entitiesAreNeverLoaded() {
    Path secret = Workspace.write(folder.resolve("secret.txt"), "top secret");
    String doctype = "<!DOCTYPE x [<!ENTITY e SYSTEM \"" + secret.toUri() + "\">]>";
    analyze("a.xml", doctype + says("a", "Permit", is(ROLE, "x")).replace(">x<", ">&e;<"))
        .assertRefused("a.xml:1: a DOCTYPE is not allowed");
    Run.of(
            "decide",
            Workspace.CITY_GIS,
            "--request",
            Workspace.write(folder.resolve("r.xml"), doctype + request()))
        .assertRefused("r.xml:1: a DOCTYPE is not allowed");
  }

  @Test
  void badOptions() {
    Run.of("analyze", Workspace.CITY_GIS, "--expression", "P3 > P1 +")
        .assertRefused("column 10: expected");
    Run.of("analyze", Workspace.CITY_GIS, "--root", "city")
        .assertRefused("no file has a policy with the id city");
    Run.of("analyze", Workspace.CITY_GIS, "--multi-valued", "layr")
        .assertRefused("did you mean urn:example:gis:layer?");
    Run.of("classes", Workspace.CITY_GIS, "--parent", "P4")
        .assertRefused("no policy or policy set has the id P4");
    Run.of("decide", Workspace.CITY_GIS).assertRefused("--request");
  }

  @Test
  void badRequests() {
    Run.of("decide", Workspace.CITY_GIS, "--request", Workspace.CITY_GIS.resolve("P1.xml"))
        .assertRefused("P1.xml:3: not a XACML 3.0 request");
    Run.of(
            "decide",
            Workspace.CITY_GIS,
            "--request",
            Workspace.write(folder.resolve("r.json"), "{\"Request\":\n{,}}"))
        .assertRefused("r.json:2: malformed JSON");
  }
}
