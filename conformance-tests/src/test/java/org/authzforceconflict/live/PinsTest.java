package org.authzforceconflict.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.authzforceconflict.api.LivePolicies;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code adopt} pins holds in a running PDP and at its next start. */
class PinsTest {
  @TempDir Path folder;

  private Path adopt(Path source, String... options) {
    Run.ok(
        Stream.concat(
                Stream.of("adopt", source, "--out", folder.resolve("pdp")), Stream.of(options))
            .toArray());
    return folder.resolve("pdp/policies");
  }

  private Path adoptOffice(boolean oneRoot) {
    return adopt(Office.write(folder.resolve("in"), oneRoot));
  }

  private TestPdp start() throws IOException {
    return new TestPdp(TestPdp.adopted(folder.resolve("pdp")));
  }

  private String decideAfterRestart(String request) throws IOException {
    try (TestPdp pdp = start()) {
      return pdp.decide(request);
    }
  }

  private void assertNoStart(String cause) {
    assertThatThrownBy(() -> start().close()).hasStackTraceContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRevokedPolicyStaysOut(boolean oneRoot) throws IOException {
    Office.revoke(adoptOffice(oneRoot));
    assertThat(decideAfterRestart(Office.VAULT)).isEqualTo("NotApplicable");
    assertThat(decideAfterRestart(Office.CLERK)).isEqualTo("Permit");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLostRootOrVersionStopsTheStart(boolean oneRoot) throws IOException {
    Path policies = adoptOffice(oneRoot);
    Files.delete(policies.resolve("docs-2.xml"));
    assertNoStart("version 2.0 of docs is missing, and this version 1.0 would take its place");
    Workspace.write(policies.resolve("docs-3.xml"), Office.docs(3, "clerk"));
    assertThat(decideAfterRestart(Office.CLERK)).isEqualTo("Deny");
    Files.delete(policies.resolve("root.xml"));
    assertNoStart("no file has the PolicySet root, which the PDP's configuration pins");
  }

  @Test
  void aReferenceMayStillAskForAnOlderVersion() throws IOException {
    Office.replace(
        adoptOffice(true).resolve("root.xml"), "Reference>docs", "Reference Version=\"1.*\">docs");
    assertThat(decideAfterRestart(Office.INTERN)).isEqualTo("Permit");
  }

  @Test
  void aPolicyWithTheRootsIdIsNotTheRoot() throws IOException {
    Workspace.write(folder.resolve("in/inner.xml"), says("x", "Permit", ""));
    Workspace.write(
        folder.resolve("in/outer.xml"),
        set("x", "deny-overrides", is(RESOURCE, "docs"), policyRef("x")));
    Path policies = adopt(folder.resolve("in"));
    assertThat(decideAfterRestart(Office.VAULT)).isEqualTo("NotApplicable");
    Files.delete(policies.resolve("outer.xml"));
    assertNoStart("no file has the PolicySet x");
  }

  @Test
  void aRootThatAdoptWritesIsPinned() throws IOException {
    Path policies =
        adopt(
            Office.write(folder.resolve("in"), false),
            "--expression",
            "guests > deny-overrides(*)");
    assertThat(decideAfterRestart(Office.GUEST)).isEqualTo("Deny");
    Files.delete(policies.resolve("root2.xml"));
    assertNoStart("no file has the PolicySet root2");
  }

  @Test
  void aNewFileJoinsPoliciesThatStandSideBySide() throws IOException {
    Path policies = adoptOffice(false);
    Workspace.write(policies.resolve("example.xml"), request());
    Workspace.write(policies.resolve("notes.json"), "{}");
    Path added = policies.resolve("new.xml");
    try (TestPdp pdp = start()) {
      Workspace.write(added, says("new", "Deny", is(ROLE, "clerk")));
      Workspace.await("it applies", () -> pdp.decide(Office.CLERK).equals("Deny"));
      assertThat(decideAfterRestart(Office.CLERK)).isEqualTo("Deny");
      Files.writeString(added, "<Error/>");
      assertNoStart("new.xml:1: the root element is Error, which is not XACML");
      Files.delete(added);
      Workspace.await("it is gone", () -> pdp.decide(Office.CLERK).equals("Permit"));
    }
    Files.createSymbolicLink(policies.resolve("more"), folder.resolve("unmounted"));
    assertNoStart("more: a symbolic link to nothing");
  }

  @Test
  void aNewReferenceNeedsThePinThatTheErrorGives() throws IOException {
    Path policies = adoptOffice(false);
    Workspace.write(policies.resolve("all.xml"), says("all", "Permit", ""));
    Path lab =
        Workspace.write(
            policies.resolve("lab.xml"),
            set("lab", "deny-overrides", is(RESOURCE, "lab"), policyRef("all")));
    String pin = "<conflict:pin kind=\"Policy\" id=\"all\"/>";
    assertNoStart(pin);
    Office.replace(folder.resolve("pdp/pdp.xml"), "</policyProvider>", pin + "</policyProvider>");
    assertThat(decideAfterRestart(request(RESOURCE, "lab"))).isEqualTo("Permit");
    Files.delete(lab);
    assertThat(decideAfterRestart(Office.VAULT)).isEqualTo("NotApplicable");
  }

  @Test
  void aFileCopiedBesideALoneSetWaitsForItsReference() throws IOException {
    Workspace.write(
        folder.resolve("in/root.xml"),
        set("root", "deny-overrides", is(RESOURCE, "docs"), says("p", "Permit", "")));
    Workspace.write(adopt(folder.resolve("in")).resolve("all.xml"), says("all", "Permit", ""));
    assertThat(decideAfterRestart(Office.VAULT)).isEqualTo("NotApplicable");
  }

  @Test
  void aReferenceConfinesAPolicyThatWasCopiedInAheadOfIt() throws IOException {
    Path policies = adoptOffice(false);
    try (TestPdp pdp = start()) {
      Workspace.write(policies.resolve("all.xml"), says("all", "Permit", ""));
      Workspace.await("it applies", () -> pdp.decide(Office.VAULT).equals("Permit"));
      Path lab =
          Workspace.write(
              policies.resolve("lab.xml"),
              set(
                  "lab",
                  "deny-overrides",
                  is(RESOURCE, "lab"),
                  policyRef("all"),
                  policyRef("more")));
      Workspace.write(policies.resolve("more.xml"), says("more", "Permit", is(RESOURCE, "lab")));
      Workspace.await("it is confined", () -> pdp.decide(Office.VAULT).equals("NotApplicable"));
      assertThat(pdp.decide(request(RESOURCE, "lab"))).isEqualTo("Permit");
      Files.delete(lab);
      LivePolicies live = LivePolicies.of(pdp.configuration());
      Workspace.await(
          "it is refused",
          () ->
              live.refusal()
                  .filter(cause -> cause.contains("nothing refers to all any more"))
                  .isPresent());
      assertThat(pdp.decide(Office.VAULT)).isEqualTo("NotApplicable");
    }
  }

  @Test
  void aVersionThatWrapsItsOwnPredecessorStaysAtTheTop() throws IOException {
    Path policies = adoptOffice(false);
    try (TestPdp pdp = start()) {
      Workspace.write(
          policies.resolve("shut-1.xml"),
          set("shut", "deny-overrides", "", says("clerks", "Deny", is(ROLE, "clerk"))));
      Workspace.await("it applies", () -> pdp.decide(Office.CLERK).equals("Deny"));
      String wrapper =
          set(
              "shut",
              "deny-overrides",
              "",
              setRef("shut").replace("Reference>shut", "Reference Version=\"1.0\">shut"),
              says("chefs", "Deny", is(ROLE, "chef")));
      Workspace.write(
          policies.resolve("shut-2.xml"),
          wrapper.replaceFirst("Version=\"1.0\"", "Version=\"2.0\""));
      Workspace.await(
          "the wrapper applies", () -> pdp.decide(request(ROLE, "chef")).equals("Deny"));
      assertThat(pdp.decide(Office.CLERK)).isEqualTo("Deny");
    }
  }

  @Test
  void aStrayOldVersionCannotSwitchAPolicyOff() throws IOException {
    Workspace.write(
        adoptOffice(false).resolve("old.xml"),
        set("root", "deny-overrides", "", policyRef("guests"))
            .replace("Version=\"1.0\"", "Version=\"0.9\""));
    assertNoStart("its reference would keep guests from applying");
  }

  @Test
  void aVersionThatCameAfterThePinsIsHeldWhileThePdpRuns() throws IOException {
    Path third = Workspace.write(adoptOffice(true).resolve("docs-3.xml"), Office.docs(3, "clerk"));
    try (TestPdp pdp = start()) {
      Files.delete(third);
      LivePolicies live = LivePolicies.of(pdp.configuration());
      Workspace.await(
          "it is noticed",
          () -> live.refusal().isPresent() || pdp.decide(Office.CLERK).equals("Permit"));
      assertThat(pdp.decide(Office.CLERK)).isEqualTo("Deny");
      assertThat(live.refusal().orElseThrow()).contains("version 3.0 of docs is missing");
    }
  }

  @Test
  void aRootPolicyRefLetsAReferenceBeRevoked() throws IOException {
    Office.write(folder, true);
    try (TestPdp pdp =
        TestPdp.of("", TestPdp.ourProvider(folder, "") + "<rootPolicyRef>root</rootPolicyRef>")) {
      String sandbox = request(RESOURCE, "sandbox");
      assertThat(pdp.decide(sandbox)).isEqualTo("Permit");
      Office.revoke(folder);
      Workspace.await("it is revoked", () -> pdp.decide(sandbox).equals("NotApplicable"));
    }
  }
}
