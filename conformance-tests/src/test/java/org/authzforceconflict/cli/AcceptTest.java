package org.authzforceconflict.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saying that a conflict is as meant. */
class AcceptTest {
  private static final String DOCTORS = says("doctors", "Permit", is(ROLE, "doctor"));
  private static final String NO_WRITING = says("no-writing", "Deny", is(ACTION, "write"));

  @TempDir Path folder;

  private Path write(String algorithm, String... children) {
    return Workspace.write(folder.resolve("root.xml"), set("root", algorithm, "", children));
  }

  private List<String> conflicts(String... fields) {
    return Run.ok("analyze", folder, "--format", "json").rows("conflicts", fields);
  }

  private int gate() {
    return Run.of("analyze", folder, "--fail-on", "conflict").code();
  }

  @Test
  void itPassesTheCheckChangesNoPolicyAndCanBeTakenBack() {
    Path root = write("deny-overrides", DOCTORS, NO_WRITING);
    String before = Workspace.read(root);
    String id = conflicts("id").get(0);
    assertThat(gate()).isEqualTo(1);
    Run.ok("accept", folder, "--conflict", id, "--reason", "Nobody writes");
    assertThat(root).hasContent(before);
    assertThat(gate()).isZero();
    Run report = Run.ok("analyze", folder);
    assertThat(report.flat()).contains("AS MEANT: 1 conflict", "as meant Nobody writes");
    assertThat(report.err()).doesNotContain("warning");
    Run.ok("accept", folder, "--conflict", id, "--remove");
    assertThat(gate()).isEqualTo(1);
  }

  @Test
  void itLapsesWhenTheWinnerChanges() {
    write("deny-overrides", DOCTORS, NO_WRITING);
    Run.ok("accept", folder, "--conflict", conflicts("id").get(0), "--reason", "Nobody writes");
    write("permit-overrides", DOCTORS, NO_WRITING);
    assertThat(conflicts("severity", "accepted", "lapsed"))
        .singleElement()
        .asString()
        .startsWith("permit-wins null")
        .contains("Nobody writes");
    assertThat(gate()).isEqualTo(1);
  }

  @Test
  void itLapsesWhenAFallbackBecomesARealDeny() {
    write("permit-overrides", DOCTORS, says("no-writing", "Deny", ""));
    Run.ok("accept", folder, "--conflict", conflicts("id").get(0), "--reason", "A default");
    write("permit-overrides", DOCTORS, NO_WRITING);
    assertThat(conflicts("severity")).containsExactly("permit-wins");
  }

  @Test
  void aGroupIsAcceptedAsItIsTodayAndALaterMemberIsNot() {
    IntFunction<String> app =
        i ->
            policy(
                "app" + i,
                "permit-overrides",
                is(RESOURCE, "app" + i),
                rule("yes", "Permit", is(ROLE, "doctor")),
                rule("no", "Deny", is(ACTION, "read")));
    write("deny-overrides", app.apply(0), app.apply(1));
    Run.ok("accept", folder, "--group", conflicts("id").get(1), "--reason", "Doctors may");
    write("deny-overrides", app.apply(0), app.apply(1), app.apply(2));
    assertThat(conflicts("parent", "severity"))
        .containsExactly("app2 permit-wins", "app0 accepted", "app1 accepted");
  }

  @Test
  void aCopyOfATemplateIsAnotherConflictAndAddedFieldsAreKept() {
    for (String app : List.of("hr", "pay")) {
      Workspace.write(
          folder.resolve(app + ".xml"),
          set(
              app,
              "deny-overrides",
              is(RESOURCE, app),
              policy(
                  "main",
                  "permit-overrides",
                  "",
                  rule("r1", "Permit", is(ROLE, app)),
                  rule("r2", "Deny", is(ACTION, "write")))));
    }
    List<String> ids = conflicts("id");
    Run.ok("accept", folder, "--conflict", ids.get(0), "--reason", "Only this one");
    assertThat(conflicts("severity")).containsExactly("permit-wins", "accepted");
    Path file = folder.resolve("accepted-conflicts.json");
    Workspace.write(file, Workspace.read(file).replace("\"by\"", "\"ticket\": \"SEC-12\", \"by\""));
    Run.ok("accept", folder, "--conflict", ids.get(1), "--reason", "And this");
    assertThat(file).content().contains("SEC-12", "And this");
  }

  @Test
  void aPdpTakesNoNoticeOfTheFile() throws IOException {
    write("deny-overrides", DOCTORS, NO_WRITING);
    Run.ok("accept", folder, "--conflict", conflicts("id").get(0), "--reason", "Nobody writes");
    Workspace.write(folder.resolve("inner/accepted-conflicts.json"), "");
    Run.ok("classes", folder);
    try (TestPdp pdp = TestPdp.ours(folder)) {
      assertThat(pdp.decide(request(ROLE, "doctor", ACTION, "write"))).isEqualTo("Deny");
    }
  }

  @Test
  void misuseAndADamagedFileAreRefusedAndNothingIsLost() {
    write("deny-overrides", DOCTORS, NO_WRITING);
    String id = conflicts("id").get(0);
    Run.of("accept", folder, "--conflict", id).assertRefused("--reason");
    Run.of("accept", folder, "--conflict", "00000000", "--reason", "x")
        .assertRefused("no conflict has the id 00000000");
    Path file = Workspace.write(folder.resolve("accepted-conflicts.json"), "<<<<<<< ours");
    Run.of("accept", folder, "--conflict", id, "--reason", "x")
        .assertRefused("accepted-conflicts.json:1");
    Run.of("analyze", folder).assertRefused("accepted-conflicts.json:1");
    assertThat(file).hasContent("<<<<<<< ours");
  }

  @Test
  void aStoredFileStillHolds() {
    assertThat(
            Run.ok(
                    "analyze",
                    Workspace.ROOT.resolve(
                        "conformance-tests/src/test/resources/compatibility/format-1-accepted"),
                    "--fail-on",
                    "conflict",
                    "--format",
                    "json")
                .rows("conflicts", "severity", "accepted"))
        .singleElement()
        .asString()
        .startsWith("accepted")
        .contains("Nobody writes", "2026-12-21");
  }
}
