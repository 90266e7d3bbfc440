package org.authzforceconflict.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.authzforceconflict.api.ConflictPair;
import org.authzforceconflict.api.LivePolicies;
import org.authzforceconflict.api.PolicyAnalysis;
import org.authzforceconflict.api.PropertyResult;
import org.authzforceconflict.api.QueryAnswer;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An embedded PDP that refuses what breaks its spec, and the questions that an application can put
 * to one.
 */
class PropertyGuardTest {
  private static final String GUARD = "refuseBrokenProperties=\"true\" analyze=\"false\"";
  private static final String SPEC =
      "properties:\n  - {name: No guests, when: role includes guest, never: Permit}\n";
  private static final String GUEST = request(ROLE, "guest");

  @TempDir Path folder;

  private void write(String algorithm) {
    Workspace.write(
        folder.resolve("root.xml"),
        set(
            "root",
            algorithm,
            "",
            says("all", "Permit", ""),
            says("guests", "Deny", is(ROLE, "guest"))));
  }

  private TestPdp start(String attributes, String more) throws IOException {
    return TestPdp.of("", TestPdp.ourProvider(folder, attributes) + more);
  }

  @Test
  void aBreakingChangeComesIntoForceNeitherNowNorWithARestart() throws IOException {
    write("deny-overrides");
    Path spec = Workspace.write(folder.resolve("conflicts.yaml"), SPEC);
    try (TestPdp pdp = start(GUARD, "")) {
      LivePolicies live = LivePolicies.of(pdp.configuration());
      Consumer<String> refusedFor =
          cause -> {
            Workspace.await(cause, () -> live.refusal().orElse("").contains(cause));
            assertThat(pdp.decide(GUEST)).isEqualTo("Deny");
          };
      Workspace.write(spec, SPEC + "  - {name: Closed, never: Permit}\n");
      refusedFor.accept("\"Closed\" fails");
      write("permit-overrides");
      refusedFor.accept("\"No guests\" fails: a request gets Permit (role = guest), by all-rule");
      assertThatThrownBy(() -> start(GUARD, "")).hasStackTraceContaining("No guests");
      Files.delete(spec);
      refusedFor.accept("missing or has no properties");
      Workspace.write(spec, "properties: [");
      refusedFor.accept("malformed YAML");
      Workspace.write(spec, SPEC.replace("never", "always"));
      Workspace.await("the new spec lets it in", () -> pdp.decide(GUEST).equals("Permit"));
    }
  }

  @Test
  void aChangeCannotGiveANameAnotherMeaning() throws IOException {
    write("deny-overrides");
    Workspace.write(folder.resolve("conflicts.yaml"), SPEC);
    try (TestPdp pdp = start(GUARD, "")) {
      LivePolicies live = LivePolicies.of(pdp.configuration());
      Workspace.write(
          folder.resolve("root.xml"),
          set(
              "root",
              "deny-overrides",
              "",
              says("all", "Permit", ""),
              says("guests", "Deny", is(ROLE + "@hr", "guest"))));
      Workspace.await("a refusal", () -> live.refusal().orElse("").contains("No guests"));
      assertThat(pdp.decide(GUEST)).isEqualTo("Deny");
    }
    Workspace.write(
        folder.resolve("conflicts.yaml"),
        SPEC.replace("role includes guest", "'\"role (as string)\" includes guest'"));
    assertThatThrownBy(() -> start(GUARD, "")).hasStackTraceContaining("no policy reads");
  }

  @Test
  void withoutTheSettingASpecStopsNothing() throws IOException {
    write("permit-overrides");
    Workspace.write(folder.resolve("conflicts.yaml"), "properties: [");
    try (TestPdp pdp = start("", "")) {
      assertThat(pdp.decide(GUEST)).isEqualTo("Permit");
    }
  }

  @Test
  void aRootThatWasNotCheckedDecidesNothing() throws IOException {
    write("deny-overrides");
    Workspace.write(
        folder.resolve("other.xml"),
        set("other", "deny-overrides", "", says("open", "Permit", "")));
    Workspace.write(folder.resolve("conflicts.yaml"), SPEC);
    try (TestPdp pdp = start(GUARD, "<rootPolicyRef>other</rootPolicyRef>")) {
      assertThat(pdp.decide(GUEST)).isEqualTo("Indeterminate");
      assertThatThrownBy(LivePolicies.of(pdp.configuration())::analysis)
          .hasMessageContaining("rootPolicyRef");
    }
    try (TestPdp pdp = start(GUARD + " root=\"root\"", "<rootPolicyRef>root</rootPolicyRef>")) {
      assertThat(pdp.decide(GUEST)).isEqualTo("Deny");
    }
  }

  @Test
  void anApplicationAsksWhatASubjectMayDo() throws IOException {
    try (TestPdp pdp = TestPdp.ours(Workspace.CLINIC)) {
      PolicyAnalysis policies = LivePolicies.of(pdp.configuration()).analysis();
      Function<List<String>, List<QueryAnswer>> may =
          roles ->
              policies.permitted(
                  Map.of("role", roles, "suspended", List.of(), "shoe-size", List.of("9")),
                  "type",
                  "action");
      assertThat(may.apply(List.of("auditor", "pharmacist")))
          .map(each -> each.values().get("type") + " " + each.values().get("action"))
          .containsExactly("audit-log read", "invoice read", "prescription read", "rota read");
      assertThat(may.apply(List.of("auditor\" or role is \"doctor"))).isEmpty();
      assertThatThrownBy(() -> may.apply(List.of("auditor", "clerk")))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("no request fits");
      assertThat(
              policies.query(
                  "role is manager and suspended is false and sensitive is false and type is rota"
                      + " and action is read"))
          .singleElement()
          .satisfies(
              answer -> {
                assertThat(List.of(answer.outright(), answer.rules()))
                    .containsExactly(true, List.of("staff-rota"));
                assertThat(pdp.decide(answer.witness().orElseThrow())).isEqualTo("Permit");
              });
    }
  }

  @Test
  void aTestLoadsListsComparesAndVerifies() {
    Path changed = Workspace.copy(Workspace.CLINIC, folder);
    Office.replace(changed.resolve("office.xml"), ">1000<", ">5000<");
    PolicyAnalysis released = PolicyAnalysis.load(Workspace.CLINIC);
    PolicyAnalysis next = PolicyAnalysis.load(changed);
    assertThat(released.conflicts())
        .hasSize(11)
        .first()
        .extracting(ConflictPair::permit, ConflictPair::deny)
        .containsExactly("emergency", "privacy");
    assertThat(released.verify()).hasSize(7).allMatch(PropertyResult::holds);
    assertThat(next.verify())
        .filteredOn(PropertyResult::fails)
        .singleElement()
        .extracting(PropertyResult::rules)
        .isEqualTo(List.of("small-invoices"));
    assertThat(
            List.of(
                next.diff(released).mayPermitMore(),
                released.diff(next).mayPermitMore(),
                released.diff(next).equivalent(),
                next.diff(next).equivalent()))
        .containsExactly(true, false, false, true);
    assertThatThrownBy(() -> PolicyAnalysis.load(Workspace.CITY_GIS).verify())
        .isInstanceOf(IllegalStateException.class);
  }
}
