package org.authzforceconflict.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.ACTION;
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
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.authzforceconflict.api.LivePolicies;
import org.authzforceconflict.api.PolicyChange;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.testing.AtLimits;
import org.authzforceconflict.testing.Beans;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever the stock engine loads, our provider loads and decides. */
class WhatStockLoadsTest {
  private static final String GUEST = request(ROLE, "guest");

  @TempDir Path folder;

  private static TestPdp watching(Path policies, String attributes) throws IOException {
    return TestPdp.of("", TestPdp.ourProvider(policies, attributes));
  }

  private static Optional<String> refusal(TestPdp pdp) {
    return LivePolicies.of(pdp.configuration()).refusal();
  }

  private static void assertAsStock(Path policies, String root, String... requests)
      throws IOException {
    try (TestPdp stock = TestPdp.stock(policies, root);
        TestPdp ours = TestPdp.ours(policies)) {
      assertThat(Stream.of(requests).map(stock::decide)).contains("Permit");
      for (String request : requests) {
        assertThat(InMemory.summary(ours.evaluate(request)))
            .isEqualTo(InMemory.summary(stock.evaluate(request)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "nesting, p",
    "references, top",
    "fan-out, top",
    "variables, p",
    "regex-length, p",
    "regex-depth, p",
    "children, p"
  })
  void pastEachLimit(String limit, String root) throws IOException {
    assertAsStock(
        AtLimits.write(folder, limit, 1),
        root,
        Stream.of("a", "b", "a".repeat(Limits.REGEX_LENGTH + 1))
            .map(
                role ->
                    request(ROLE, role)
                        .replace("ReturnPolicyIdList=\"true\"", "ReturnPolicyIdList=\"false\""))
            .toArray(String[]::new));
  }

  @Test
  void aSmallStackIsNoLimitEither() throws Exception {
    Path policies = AtLimits.write(folder, "nesting", 200);
    FutureTask<TestPdp> start = new FutureTask<>(() -> TestPdp.ours(policies));
    TestPdp.ours(AtLimits.write(folder, "nesting", 1))
        .close(); // No class is first loaded on the small stack.
    new Thread(null, start, "small", 200_000).start();
    try (TestPdp pdp = start.get()) {
      assertThat(pdp.decide(request(ROLE, "b"))).isEqualTo("Permit");
    }
  }

  @Test
  void aDtdInTheFileButNoneOutsideIt() throws IOException {
    String policy = says("p", "Permit", is(ROLE, "WHO")).replace("WHO", "&who;");
    Path file =
        Workspace.write(
            folder.resolve("policies/p.xml"), "<!DOCTYPE Policy [<!ENTITY who 'guest'>]>" + policy);
    assertAsStock(file.getParent(), "p", GUEST, request(ROLE, "clerk"));

    Path outside = Workspace.write(folder.resolve("who.txt"), "guest");
    for (String doctype :
        List.of(
            "Policy [<!ENTITY who SYSTEM '%s'>]",
            "Policy SYSTEM '%s'", "Policy [<!ENTITY %% all SYSTEM '%s'> %%all;]")) {
      Workspace.write(file, "<!DOCTYPE " + doctype.formatted(outside.toUri()) + ">" + policy);
      assertThatThrownBy(() -> TestPdp.ours(file.getParent()))
          .hasStackTraceContaining("p.xml:1: the DOCTYPE takes");
    }
  }

  @Test
  void aPolicyAndASetWithOneIdBesideTheRoot() throws IOException {
    Workspace.write(folder.resolve("a.xml"), says("x", "Deny", ""));
    Workspace.write(folder.resolve("b.xml"), set("x", "deny-overrides", ""));
    Workspace.write(folder.resolve("c.xml"), says("c", "Permit", ""));
    try (TestPdp pdp =
        TestPdp.of(
            "",
            TestPdp.ourProvider(folder, "watch=\"off\"") + "<rootPolicyRef>c</rootPolicyRef>")) {
      assertThat(pdp.decide(GUEST)).isEqualTo("Permit");
    }
    assertThatThrownBy(() -> TestPdp.ours(folder))
        .as("side by side, the engine refuses them too")
        .hasStackTraceContaining("Duplicate");
  }

  @Test
  void aReferenceIntoAnEarlierProviderButNotInPlaceOfALostFile() throws IOException {
    Path library = folder.resolve("library");
    Workspace.write(library.resolve("all.xml"), says("all", "Permit", ""));
    Workspace.write(library.resolve("guests.xml"), says("guests", "Permit", ""));
    Path own = folder.resolve("own");
    Workspace.write(
        own.resolve("root.xml"),
        set("root", "deny-overrides", "", policyRef("all"), policyRef("guests")));
    Path guests =
        Workspace.write(own.resolve("guests.xml"), says("guests", "Deny", is(ROLE, "guest")));
    String providers =
        TestPdp.stockProvider(library, "root")
            .replace("id=\"p\"", "id=\"library\"")
            .replace("<rootPolicyRef>", TestPdp.ourProvider(own, "") + "<rootPolicyRef>");
    try (TestPdp pdp = TestPdp.of("", providers)) {
      assertThat(List.of(pdp.decide(GUEST), pdp.decide(request(ROLE, "clerk"))))
          .containsExactly("Deny", "Permit");
      Files.delete(guests);
      Workspace.await("the loss is refused", () -> Beans.number("Policies", own, "Refusals") == 1);
      assertThat(pdp.decide(GUEST)).isEqualTo("Deny");
    }
  }

  @Test
  void withPinsNoEarlierProviderStandsInEvenAfterARestart() {
    Workspace.write(folder.resolve("library/guests.xml"), says("guests", "Permit", ""));
    Workspace.write(
        folder.resolve("own/root.xml"), set("root", "deny-overrides", "", policyRef("guests")));
    String own =
        TestPdp.ourProvider(folder.resolve("own"), "root=\"root\"")
            .replace(
                "/>", "><c:pin kind=\"PolicySet\" id=\"root\" top=\"true\"/></policyProvider>");
    String providers =
        TestPdp.stockProvider(folder.resolve("library"), "root")
            .replace("id=\"p\"", "id=\"library\"")
            .replace("<rootPolicyRef>", own + "<rootPolicyRef>");
    assertThatThrownBy(() -> TestPdp.of("", providers))
        .hasStackTraceContaining("dangling reference to guests");
  }

  private void writeProjection(String condition) {
    Workspace.write(
        folder.resolve("root.xml"),
        set(
            "root",
            "permit-unless-deny",
            "",
            set("in", "project(d, " + condition + ")", "", says("d", "Deny", is(ROLE, "guest")))));
  }

  @Test
  void aProjectionMeansTheSamePastALimit() throws IOException {
    String clock = "environment/\"urn:oasis:names:tc:xacml:1.0:environment:current-";
    Workspace.write(folder.resolve("long.xml"), AtLimits.unreadable("long", "Deny"));
    for (String condition :
        List.of("subject/dept in {\"x\"}", clock + "date\" >= date(\"2000-01-01\")")) {
      writeProjection(condition);
      try (TestPdp pdp = watching(folder, "root=\"root\" watch=\"off\"")) {
        assertThat(pdp.decide(GUEST)).as(condition).isEqualTo("Deny");
      }
    }
    writeProjection(clock + "time\" = \"09:00:00\"");
    assertThatThrownBy(() -> watching(folder, "root=\"root\""))
        .hasStackTraceContaining("AuthzForce refuses root");
  }

  @Test
  void referencesAreCountedAsTheEngineCountsThem() throws IOException {
    Workspace.write(folder.resolve("a.xml"), set("root", "deny-overrides", "", setRef("s")));
    Workspace.write(
        folder.resolve("b.xml"),
        set("s", "deny-overrides", "", policyRef("p"), AtLimits.unreadable("long", "Deny")));
    Workspace.write(folder.resolve("c.xml"), says("p", "Permit", ""));
    try (TestPdp pdp =
        TestPdp.of("maxPolicyRefDepth=\"1\"", TestPdp.ourProvider(folder, "watch=\"off\""))) {
      assertThat(pdp.decide(GUEST)).isEqualTo("Deny");
    }
  }

  @Test
  void theExportIsWrittenThoughTheAdapterClosesItsEngine() throws IOException {
    Workspace.write(folder.resolve("policies/a.xml"), says("a", "Deny", ""));
    Path export = folder.resolve("export.xml");
    TestPdp pdp = watching(folder.resolve("policies"), "export=\"" + export.toUri() + "\"");
    pdp.close();
    Files.deleteIfExists(export);
    assertThat(pdp.decide(GUEST)).isEqualTo("Deny");
    Workspace.await("the export is there", () -> Files.exists(export));
    pdp.close();
  }

  @Test
  void collidingIdsAndTheRootsTargetStillCount() throws IOException {
    Workspace.write(
        folder.resolve("root.xml"),
        set(
            "root",
            "deny-overrides",
            is(ACTION, "read"),
            says("Aa", "Permit", ""),
            AtLimits.unreadable("BB", "Deny")));
    try (TestPdp pdp = TestPdp.ours(folder)) {
      assertThat(
              Stream.of(
                      request(ROLE, "guest", ACTION, "read"),
                      request(ACTION, "read"),
                      request(ACTION, "write"))
                  .map(pdp::decide))
          .containsExactly("Deny", "Permit", "NotApplicable");
    }
  }

  @Test
  void changesGoPastALimitAndBackAndAccidentsAreStillRefused() throws IOException {
    Office.write(folder, false);
    Queue<PolicyChange> changes = new ConcurrentLinkedQueue<>();
    try (TestPdp pdp = watching(folder, "")) {
      LivePolicies.of(pdp.configuration()).addListener(changes::add);
      Workspace.write(folder.resolve("sub/guests.xml"), AtLimits.unreadable("guests", "Permit"));
      Workspace.await(
          "guests are let in",
          () -> pdp.decide(Office.GUEST).equals("Permit") && !changes.isEmpty());
      assertThat(changes.peek().modified()).containsExactly("guests");
      assertThat(changes.peek().notes()).singleElement().asString().startsWith("not analysed");

      String root = Workspace.read(folder.resolve("root.xml"));
      Office.revoke(folder);
      Workspace.await("the promotion is refused", () -> refusal(pdp).isPresent());
      assertThat(refusal(pdp).orElseThrow()).contains("nothing refers to open");
      assertThat(pdp.decide(Office.VAULT)).isEqualTo("NotApplicable");

      Workspace.write(folder.resolve("sub/guests.xml"), says("guests", "Deny", is(ROLE, "guest")));
      Workspace.write(folder.resolve("root.xml"), root);
      Workspace.await(
          "it is analysed again", () -> Beans.number("Policies", folder, "UnsettledConflicts") > 0);
      assertThat(pdp.decide(Office.GUEST)).isEqualTo("Deny");
    }
  }

  @Test
  void whatTheEngineRefusesStaysRefused() {
    Workspace.write(folder.resolve("long.xml"), AtLimits.unreadable("long", "Deny"));
    Workspace.write(
        folder.resolve("root.xml"),
        set("root", "deny-overrides", "", setRef("root"), policyRef("long")));
    assertThatThrownBy(() -> TestPdp.ours(folder)).hasStackTraceContaining("circular reference");
    Workspace.write(folder.resolve("root.xml"), set("root", "long > lang", "", policyRef("long")));
    assertThatThrownBy(() -> TestPdp.ours(folder)).hasStackTraceContaining("unknown id \"lang\"");
  }
}
