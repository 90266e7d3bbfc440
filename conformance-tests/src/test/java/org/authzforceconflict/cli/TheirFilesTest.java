package org.authzforceconflict.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders as people have them: with twins, strays and a faulty file among the good. */
class TheirFilesTest {
  private static final String DOCTORS = says("doctors", "Permit", is(ROLE, "doctor"));
  private static final String NO_WRITING = says("no-writing", "Deny", is(ACTION, "write"));

  @TempDir Path folder;

  private Path write(String name, String text) {
    return Workspace.write(folder.resolve(name), text);
  }

  private void assertThatAPdpRefuses(Path path) {
    assertThatThrownBy(() -> TestPdp.ours(path).close())
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void twinsThatNothingRefersToAreToldApartByPath() {
    write("one/policy.xml", says("app", "Permit", is(ROLE, "doctor")));
    write("two/policy.xml", says("app", "Deny", is(ACTION, "write")));
    Run run = Run.ok("analyze", folder, "--format", "json");
    assertThat(run.rows("conflicts", "permit", "deny"))
        .containsExactly("app@one/policy.xml app@two/policy.xml");
    assertThat(run.err()).containsOnlyOnce("warning").contains("and 1 more like it");
    assertThat(run.objects("warnings")).hasSize(2);
    assertThatAPdpRefuses(folder);
    write("older.xml", says("app", "Deny", "").replace("Version=\"1.0\"", "Version=\"0.9\""));
    assertThat(Run.ok("analyze", folder).err()).contains("older.xml:1: left out");
  }

  @Test
  void aPolicyInAFileWithoutAnExtension() {
    write("root.xml", set("root", "deny-overrides", "", DOCTORS, policyRef("no-writing")));
    write("inner", NO_WRITING);
    Run.of("analyze", folder).assertRefused("inner has it, but is skipped for its name");
    write("root.xml", DOCTORS);
    assertThat(Run.ok("analyze", folder).err())
        .contains("skipped 1 file not named .xml, .xacml or .json: inner");
  }

  @Test
  void aMalformedFileIsSkippedOnlyIfItIsPlainlyNoPolicy() {
    write("doctors.xml", DOCTORS);
    write("pom.xml", "<project><name>a & b</project>");
    assertThat(Run.ok("analyze", folder).err())
        .contains("skipped 1 file without a policy: pom.xml");
    write("cut.xml", NO_WRITING.substring(0, 60));
    Run.of("analyze", folder).assertRefused("cut.xml:1", "--keep-going");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <Target></Target>  | ''                                | Target
          <Match             | '<Match FunctionId="urn:example" ' | ignored
          '#string">write'   | '#anyURI">write'                  | string
          """)
  void whatIsMendedWithAWarningDecidesAsTheCleanPolicy(
      String right, String written, String warning) {
    Path clean = write("clean.xml", NO_WRITING);
    Path mended = write("mended.xml", NO_WRITING.replaceFirst(Pattern.quote(right), written));
    assertThat(mended).content().isNotEqualTo(NO_WRITING);
    Run run = Run.ok("diff", clean, mended);
    assertThat(run.out()).startsWith("equivalent");
    assertThat(run.err()).contains("warning: " + mended, warning);
    assertThatAPdpRefuses(mended);
  }

  @ParameterizedTest
  @CsvSource({
    "<AttributeDesignator, AttributeIssuer, did you mean Issuer",
    "<Rule, Condition, could change a decision"
  })
  void aStrayAttributeThatMayNarrowAPermitIsRefused(String element, String stray, String cause) {
    Run.of(
            "analyze",
            write("p.xml", DOCTORS.replace(element + " ", element + " " + stray + "=\"x\" ")))
        .assertRefused("p.xml:3", cause);
  }

  @Test
  void aFaultyCallIsNamedAtItsOwnLine() {
    String text = value("string", "a");
    Map.of(
            apply("any-of", text, bag(ROLE, false)),
            "the first argument of any-of must be a Function",
            apply("any-of", functionArgument("string-equal"), text, text),
            "any-of takes 1 bag, and is given 0",
            apply("integer-equal", apply("integer-add", only(HOUR)), only(HOUR)),
            "integer-add takes at least 2 arguments",
            apply("string-equal", text, "<VariableReference VariableId=\"v\"/>"),
            "argument 2 of string-equal must be one string, and is one integer")
        .forEach(
            (call, cause) ->
                Run.of(
                        "analyze",
                        write(
                            "p.xml",
                            policy(
                                "p",
                                "deny-overrides",
                                "",
                                "<VariableDefinition VariableId=\"v\">"
                                    + only(HOUR)
                                    + "</VariableDefinition>",
                                rule("r", "Deny", "", condition("\n" + call)))))
                    .assertRefused("p.xml:4", cause));
  }

  @Test
  void keepingGoingShowsTheRestListsTheFaultAndReassuresOfNothing() {
    write(
        "root.xml",
        set(
            "root",
            "deny-overrides",
            "",
            DOCTORS,
            says("again", "Permit", is(ROLE, "doctor")),
            NO_WRITING,
            policyRef("broken")));
    write("broken.xml", says("broken", "Deny", is(HOUR, "noon")));
    Run.of("analyze", folder)
        .assertRefused("broken.xml:3", "\"noon\" is no valid integer", "--keep-going");
    assertThat(Run.ok("analyze", folder, "--keep-going").flat())
        .contains("doctors permits what no-writing denies", "LEFT OUT", "broken.xml:3")
        .doesNotContain("is redundant");
    assertThat(Run.ok("analyze", folder, "--keep-going", "--format", "sarif").out())
        .contains("/broken.xml\"");
    for (String gate : List.of("permit-wins", "redundant", "literal-pattern")) {
      assertThat(Run.of("analyze", folder, "--keep-going", "--fail-on", gate).code())
          .as(gate)
          .isEqualTo(1);
    }
  }

  /** Each attribute and element of a policy is dropped or spoilt in turn. */
  @Test
  void noErrorHasJavaInItOrLacksALine() {
    String policy =
        policy(
                "p",
                "deny-overrides",
                is(ROLE, "doctor"),
                rule(
                    "r",
                    "Deny",
                    is(HOUR, 3),
                    condition(apply("integer-greater-than", only(HOUR), value("integer", 20))),
                    obligation("log", "Deny", value("string", "x"))))
            .replace("><", ">\n<");
    List<String> spoilt =
        Pattern.compile(" \\w+=\"[^\"]*\"|<\\w+[^>]*/>|<AttributeValue.*</AttributeValue>")
            .matcher(policy)
            .results()
            .filter(part -> !part.group().startsWith(" xmlns"))
            .flatMap(
                part ->
                    Stream.of(
                            "",
                            part.group().replaceFirst("=\"", "=\"x"),
                            part.group().replace("integer", "string"),
                            part.group() + part.group())
                        .map(
                            other ->
                                policy.substring(0, part.start())
                                    + other
                                    + policy.substring(part.end())))
            .distinct()
            .toList();
    List<String> errors =
        spoilt.stream()
            .map(text -> Run.of("classes", write("p.xml", text)))
            .filter(run -> run.code() != 0)
            .map(Run::err)
            .toList();
    assertThat(errors)
        .hasSizeGreaterThan(30)
        .allSatisfy(
            error ->
                assertThat(error)
                    .containsPattern("error: \\S+p.xml:\\d+")
                    .doesNotContainPattern(
                        "Exception|java\\.|org\\.ow2|cvc-|@[0-9a-f]{6}|\\bnull\\b"));
  }
}
