package org.authzforceconflict.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.io.Resources;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.everit.json.schema.loader.SchemaLoader;
import org.json.JSONArray;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SARIF is valid by the OASIS schema, and within what GitHub code scanning accepts. */
class SarifTest {
  @TempDir Path folder;

  /** The one run of a log, which must be valid. */
  private static JSONObject runOf(Run command) throws IOException {
    assertThat(command.code()).as(command.err()).isZero();
    JSONObject log = new JSONObject(command.out());
    SchemaLoader.load(
            new JSONObject(
                Resources.toString(Resources.getResource("schema/sarif-schema-2.1.0.json"), UTF_8)))
        .validate(log);
    return log.getJSONArray("runs").getJSONObject(0);
  }

  @Test
  void aVerificationPointsAtThePropertyAndTheRule() throws IOException {
    Run command =
        Run.of(
            "verify",
            Workspace.CLINIC,
            "--expression",
            "first-applicable(emergency, *)",
            "--examples",
            Workspace.ROOT.resolve("examples/clinic-requests"),
            "--format",
            "sarif");
    assertThat(command.code()).isEqualTo(1);
    JSONObject run = runOf(new Run(0, command.out(), command.err()));
    assertThat(each(run, "/results", "/ruleId")).startsWith("failed-property", "unexercised-rule");
    assertThat(places(run, "/artifactLocation/uri").get(0))
        .endsWith("examples/clinic/conflicts.yaml");
    assertThat(places(run, "/region/startLine").get(0)).isEqualTo("10");
    assertThat(
            each(run, "/results", "/relatedLocations/0/physicalLocation/artifactLocation/uri")
                .get(0))
        .endsWith("emergency.xml");
  }

  private static JSONObject sarif(Path policies) throws IOException {
    return runOf(Run.of("analyze", policies, "--format", "sarif"));
  }

  private static JSONObject sarifFrom(Path working, String policies) throws Exception {
    return runOf(
        Run.process(
            working,
            Run.java(),
            "-jar",
            Run.commandJar().toAbsolutePath(),
            "analyze",
            policies,
            "--format",
            "sarif"));
  }

  /** What a JSON pointer gives in each item of an array. */
  private static List<String> each(JSONObject run, String array, String pointer) {
    JSONArray items = (JSONArray) run.query(array);
    return IntStream.range(0, items.length())
        .mapToObj(i -> String.valueOf(items.getJSONObject(i).optQuery(pointer)))
        .toList();
  }

  private static List<String> places(JSONObject run, String pointer) {
    return each(run, "/results", "/locations/0/physicalLocation" + pointer);
  }

  private static List<String> notes(JSONObject run, String pointer) {
    return each(run, "/invocations/0/toolExecutionNotifications", pointer);
  }

  private static String repeat(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(joining());
  }

  private void twoRoots(String first, String second) {
    Workspace.write(folder.resolve(first), says("a", "Permit", is(ROLE, "clerk")));
    Workspace.write(folder.resolve(second), says("b", "Deny", is(ACTION, "write")));
  }

  @Test
  void everyResultIsAtALineOfAFileWhoseNameIsNoScheme() throws Exception {
    twoRoots("urn:a #1.xml", "z.xml");
    JSONObject run = sarifFrom(folder, ".");
    assertThat(each(run, "/results", "/ruleId")).contains("conflict", "gap");
    assertThat(places(run, "/artifactLocation/uri")).containsOnly("urn%3Aa%20%231.xml");
    assertThat(places(run, "/region/startLine")).containsOnly("1");
    assertThat(run.has("originalUriBaseIds")).isFalse();
  }

  @Test
  void aFileOutsideTheWorkingFolderIsNamedFromItsCheckout() throws Exception {
    twoRoots("app/policies/a.xml", "app/policies/b.xml");
    Path working = Files.createDirectory(folder.resolve("app/build"));
    assertThat(places(sarifFrom(working, "../policies"), "/artifactLocation/uri"))
        .containsOnly("policies/a.xml");
    Files.createDirectory(folder.resolve(".git"));
    JSONObject run = sarifFrom(working, "../policies");
    assertThat(places(run, "/artifactLocation/uri")).containsOnly("app/policies/a.xml");
    String base = places(run, "/artifactLocation/uriBaseId").get(0);
    assertThat(Path.of(URI.create((String) run.query("/originalUriBaseIds/" + base + "/uri"))))
        .isEqualTo(folder.toRealPath());
  }

  @Test
  void symbolicLinksAreResolved() throws Exception {
    twoRoots("real/a.xml", "real/b.xml");
    Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
    assertThat(places(sarifFrom(folder, "link"), "/artifactLocation/uri"))
        .containsOnly("real/a.xml");
  }

  @Test
  void textFromAPolicyIsNeitherPlaceholderNorLink() throws IOException {
    Workspace.write(folder.resolve("a.xml"), says("a", "Permit", is(ROLE, "{0}")));
    Workspace.write(folder.resolve("b.xml"), says("b", "Deny", is(ACTION, "[see](1)")));
    assertThat(each(sarif(folder), "/results", "/message/text").get(0))
        .contains("{{0}}", "[see]")
        .doesNotContain("](");
  }

  @Test
  void rulesHaveTheTextsThatGitHubRequires() throws IOException {
    JSONObject run = sarif(Workspace.CITY_GIS);
    Stream.of("/help/text", "/shortDescription/text", "/fullDescription/text")
        .flatMap(text -> each(run, "/tool/driver/rules", text).stream())
        .forEach(text -> assertThat(text).isNotEqualTo("null").hasSizeBetween(1, 1024));
  }

  @Test
  void assumptionsAreInThePropertiesAndInANote() throws IOException {
    twoRoots("a.xml", "b.xml");
    JSONObject run = sarif(folder);
    List<String> assumptions =
        ((JSONArray) run.query("/properties/assumptions"))
            .toList().stream().map(String::valueOf).toList();
    assertThat(assumptions).anyMatch(sentence -> sentence.contains("action"));
    assertThat(notes(run, "/level")).containsExactly("note");
    assertThat(notes(run, "/message/text").get(0)).contains(assumptions);
  }

  @Test
  void theLeastSeriousResultsPastTheLimitAreCountedAndLeftOut() throws IOException {
    Path file =
        Workspace.write(
            folder.resolve("root.xml"),
            set(
                "root",
                "deny-overrides",
                is(ACTION, "read"),
                policy(
                    "Aa",
                    "deny-overrides",
                    "",
                    rule(
                        "p",
                        "Permit",
                        is(
                            RESOURCE,
                            IntStream.rangeClosed(0, 25_000).mapToObj(i -> i + "/*").toArray()))),
                says("BB", "Deny", "")));
    JSONObject run = sarif(file);
    assertThat(each(run, "/results", "/ruleId"))
        .hasSize(25_000)
        .contains("conflict", "id-collision");
    assertThat((Integer) run.query("/properties/omittedResults")).isPositive();
    assertThat(notes(run, "/message/text"))
        .anyMatch(note -> note.matches("Left out .* less serious results.*"));
  }

  @Test
  void aLogIsCutToTenMegabytesOfGzip() throws IOException {
    // Longer than the window of gzip, so that each result pays for it again.
    byte[] noise = new byte[40_000];
    new Random(0).nextBytes(noise);
    String id = Base64.getUrlEncoder().encodeToString(noise);
    Path file =
        Workspace.write(
            folder.resolve("root.xml"),
            policy(
                "root",
                "deny-overrides",
                is(ROLE, id),
                repeat(
                    320,
                    i ->
                        rule("p" + i, "Permit", is(RESOURCE, "r" + i))
                            + rule("d" + i, "Deny", is(RESOURCE, "r" + i)))));
    Run command = Run.of("analyze", file, "--format", "sarif");
    ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(gzipped)) {
      out.write(command.out().getBytes(UTF_8));
    }
    assertThat(gzipped.size()).isLessThan(10_000_000);
    JSONObject run = runOf(command);
    assertThat(each(run, "/results", "/ruleId")).hasSizeGreaterThan(100);
    assertThat(notes(run, "/message/text")).anyMatch(note -> note.contains("the witnesses"));
  }
}
