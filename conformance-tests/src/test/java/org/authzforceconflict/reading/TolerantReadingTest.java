package org.authzforceconflict.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.function;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;
import static org.authzforceconflict.testing.Xml3.value;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.ExtensionJar;
import org.authzforceconflict.testing.PolygonsIntersect;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults that are mended, faults that are not, and files in other forms. */
class TolerantReadingTest {
  private static final String JSON =
      """
      {"id": "p", "combinerId": "%s",
       "target": [[[{"matchFunc": "%s", "matchedValue": "a", "attrDesignator": {"category": "%s", "attrId": "role", "dataType": "%s", "mustBePresent": false}}]]],
       "combinerArgs": [
        {"rule": {"id": "yes", "effect": "Permit", "pepActionExprs": [{"id": "log", "appliesTo": "Permit", "required": true, "attrAssignmentExprs": [{"attrId": "detail", "expr": {"const": "x"}}]}]}},
        {"rule": {"id": "no", "effect": "Deny", "condition": {"funcCall": {"funcId": "%s", "argExprs": [{"const": 2},
          {"attrDesignator": {"category": "%s", "attrId": "score", "dataType": "%s", "mustBePresent": false}}]}}}}]}
      """
          .formatted(
              Algorithm.DENY_OVERRIDES.id(true),
              function("string-equal"),
              Xacml.SUBJECT,
              Xacml.STRING,
              function("double-is-in"),
              Xacml.RESOURCE,
              Xacml.DOUBLE);
  @TempDir Path folder;

  private Run analyze(String name, String text) {
    return Run.of("analyze", Workspace.write(folder.resolve(name), text), "--format", "json");
  }

  @Test
  void harmlessFaultsGetAWarningWithTheirLine() {
    Run run =
        analyze(
            "p.xml",
            policy(
                    "p",
                    "deny-overrides",
                    "",
                    rule(
                        "r",
                        "Permit",
                        is(HOUR, " 9 "),
                        obligation(
                            "o", "Permit", value("string", "HERE").replace("HERE", "<b>bold</b>"))),
                    rule("r", "Deny", "").replace("<Rule ", "<Rule Owner=\"me\" "))
                .replace(" Version=\"1.0\"", ""));
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.rows("conflicts", "permit", "deny", "certainty"))
        .containsExactly("r r-2 confirmed");
    assertThat(run.err())
        .contains(
            "p.xml:1: Policy has no Version",
            "p.xml:3: an obligation's string holds markup",
            "p.xml:3: white space around the integer 9",
            "p.xml:4: another Rule has the id r",
            "p.xml:4: Rule has no attribute Owner");
    assertThatThrownBy(() -> TestPdp.ours(folder)).hasStackTraceContaining("not valid XACML 3.0");
  }

  @Test
  void anAttributeThatMayBeAMistypedOneIsRefused() {
    analyze("p.xml", says("p", "Permit", is(ROLE + "@hr", "a")).replace("Issuer=", "isuer="))
        .assertRefused("p.xml:3", "did you mean Issuer?");
  }

  @Test
  void anAttributeThatWouldMeanSomethingIsNotIgnored() {
    analyze(
            "p.xml",
            says(
                "p",
                "Permit",
                "",
                condition(value("boolean", true))
                    .replace("<Condition", "<Condition FunctionId=\"" + function("not") + "\"")))
        .assertRefused("p.xml:3", "could change a decision");
  }

  @Test
  void nothingUnclearIsReadAsSomethingWider() {
    ImmutableMap.of(
            "\"combinerArgs\": [",
            "\"combinerArgs\": [], \"combinerArgs\": [",
            "[[[{\"matchFunc\"",
            "[[null, [{\"matchFunc\"",
            "\"required\": true",
            "\"required\": 1")
        .forEach(
            (sound, faulty) ->
                analyze("p.json", JSON.replace(sound, faulty))
                    .assertRefused(
                        "p.json",
                        sound.contains("match")
                            ? "target"
                            : Splitter.on(':').splitToList(sound).get(0)));
    analyze(
            "old.xml",
            says("p", "Permit", "<Subjects><Subjects/></Subjects>")
                .replace(Xacml.NAMESPACE, Xacml.NAMESPACE_PREFIX + "1.0:policy"))
        .assertRefused("old.xml:3");
    analyze("wrapped.xml", "<Policies>" + says("p", "Deny", "") + "</Policies>")
        .assertRefused("its root element is Policies");
    Run.of("adopt", Workspace.CITY_GIS, "--out", folder, "--pdp", "pdp.xml")
        .assertRefused("attribute providers");
  }

  @Test
  void twinsGetNamesThatAreFree() {
    assertThat(
            analyze(
                    "p.xml",
                    policy(
                        "p",
                        "deny-overrides",
                        "",
                        rule("r", "Permit", "").repeat(3),
                        rule("r-2", "Deny", "")))
                .rows("conflicts", "permit"))
        .containsExactly("r", "r-3", "r-4");
  }

  @Test
  void aSetThatRefersToItsOwnOlderVersionIsStillARoot() {
    Workspace.write(folder.resolve("1.xml"), set("s", "deny-overrides", ""));
    Workspace.write(
        folder.resolve("2.xml"),
        set(
                "s",
                "deny-overrides",
                "",
                says("no", "Deny", ""),
                setRef("s").replaceFirst(">", " Version=\"1.0\">"))
            .replaceFirst("Version=\"1.0\"", "Version=\"2.0\""));
    Workspace.write(folder.resolve("q.xml"), says("q", "Permit", ""));
    assertThat(Run.ok("analyze", folder, "--format", "json").rows("conflicts", "permit", "deny"))
        .containsExactly("q s");
  }

  @Test
  void vendorValuesThatDifferOnlyInTheirMarkupAreDifferent() {
    Function<String, String> test =
        code ->
            apply(
                "same-code",
                value("code", "X")
                    .replace("X", "<v:Code xmlns:v=\"urn:v\" code=\"" + code + "\"/>"),
                bag("subject/purpose:code", false));
    Function<String, Run> against =
        code ->
            analyze(
                "p.xml",
                policy(
                    "p",
                    "deny-overrides",
                    "",
                    rule("yes", "Permit", "", condition(test.apply("A"))),
                    rule("no", "Deny", "", condition(apply("not", test.apply(code))))));
    assertThat(against.apply("A").objects("conflicts")).isEmpty();
    assertThat(against.apply("B").rows("conflicts", "certainty")).containsExactly("possible");
  }

  @Test
  void aPolicyInJsonIsItsTwinInXml() throws IOException {
    Path json = Workspace.write(folder.resolve("json/p.json"), JSON).getParent();
    Workspace.write(
        json.resolve("root.json"),
        "{\"id\": \"root\", \"combinerId\": \""
            + Algorithm.FIRST_APPLICABLE.id(false)
            + "\", \"combinerArgs\": [{\"policyRef\": {\"id\": \"p\"}}]}");
    Workspace.write(json.resolve("settings.json"), "{ // not a policy, and not even JSON");
    Path xml =
        Workspace.write(
            folder.resolve("p.xml"),
            policy(
                "p",
                "deny-overrides",
                is(ROLE, "a"),
                rule("yes", "Permit", "", obligation("log", "Permit", value("string", "x"))),
                rule(
                    "no",
                    "Deny",
                    "",
                    condition(
                        apply(
                            "double-is-in",
                            value("double", 2),
                            bag("resource/score:double", false))))));
    Run.ok("diff", json, xml, "--fail-on", "change");
    assertThat(Run.ok("analyze", json).flat()).contains("Deny by rule no (p.json:5)");
    Run.ok("adopt", json, "--out", folder.resolve("pdp"));
    try (TestPdp pdp = TestPdp.ours(folder.resolve("pdp/policies"))) {
      assertThat(pdp.decide(request(ROLE, "a"))).isEqualTo("Permit");
    }
    assertThatThrownBy(() -> TestPdp.ours(json))
        .hasStackTraceContaining("the PDP reads no policy in JSON");
    analyze("typo.json", JSON.replace("\"condition\"", "\"conditon\""))
        .assertRefused("at /combinerArgs/1/rule: \"conditon\" is unknown");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "windows-1252, false",
    "ISO-8859-1, false"
  })
  void theFormOfAFileChangesNothingAndIsKept(String encoding, boolean mark) throws IOException {
    String clean =
        set(
            "rôle",
            "deny-overrides",
            "",
            says("été", "Permit", is(ROLE, "café")),
            says("no", "Deny", is(ROLE, "café")));
    Charset charset = Charset.forName(encoding);
    UnaryOperator<String> odd =
        xml ->
            (mark ? "\uFEFF" : "")
                + "<?xml version=\"1.0\" encoding=\""
                + encoding.replaceFirst("[LB]E$", "")
                + "\"?><!-- <Policy> -->"
                + xml.replaceAll("<(/?)(\\w)", "<$1x:$2")
                    .replace("xmlns=", "xmlns:x=")
                    .replace(">café<", "><![CDATA[caf]]><!-- -->é<")
                    .replace("\n", "\r\n");
    JsonElement expected = analyze("p.xml", clean).json().get("conflicts");
    Path file = Files.write(folder.resolve("p.xml"), odd.apply(clean).getBytes(charset));
    Path request =
        Files.write(
            folder.resolve("request.xml"), odd.apply(request(ROLE, "café")).getBytes(charset));
    assertThat(Run.ok("analyze", file, "--format", "json").json().get("conflicts"))
        .isEqualTo(expected);
    Run.ok("resolve", file, "--class", "\"été\", no", "--winner", "permit", "--write");
    assertThat(Run.ok("decide", file, "--request", request).out()).startsWith("Permit");
    assertThat(Files.readString(file, charset))
        .startsWith(odd.apply(""))
        .contains("{\"été\", no}", "<x:CombinerParameter ", "<![CDATA[caf]]>")
        .doesNotContainPattern("[^\r]\n");
  }

  @Test
  void aUsersOwnExtensionsConfirmAWitness() throws Exception {
    String square = "POLYGON((0 0, 0 2, 2 2, 2 0, 0 0))";
    Path file =
        Workspace.write(
            folder.resolve("p.xml"),
            policy(
                "p",
                "deny-overrides",
                "",
                rule("yes", "Permit", ""),
                rule(
                    "no",
                    "Deny",
                    "",
                    condition(
                        apply(
                            "polygons-intersect",
                            value("string", square),
                            only("resource/area:string"))))));
    Path jars = Files.createDirectories(folder.resolve("jars"));
    Files.copy(
        Path.of(
            org.locationtech.jts.io.WKTReader.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()),
        jars.resolve("jts.jar"));
    ExtensionJar.write(jars.resolve("mine.jar"), PolygonsIntersect.class);
    Run.ok("adopt", Workspace.CITY_GIS, "--out", folder.resolve("pdp"));
    Path pdp = folder.resolve("pdp/pdp.xml");
    Workspace.write(
        pdp,
        Workspace.read(pdp)
            .replaceFirst(
                "<combiningAlgorithm>", "<function>" + PolygonsIntersect.ID + "</function>$0"));
    assertThat(Run.process(folder, Run.java(), "-jar", Run.commandJar(), "analyze", file).flat())
        .contains("0 confirmed", "1 possible");
    Run run =
        Run.process(
            folder,
            Run.java(),
            "-jar",
            Run.commandJar(),
            "analyze",
            file,
            "--extension",
            jars,
            "--pdp",
            pdp);
    assertThat(run.flat()).as(run.err()).contains("1 conflict, confirmed");
    Run.process(folder, Run.java(), "-jar", Run.commandJar(), "analyze", file, "--pdp", pdp)
        .assertRefused("pdp.xml", "--extension");
  }
}
