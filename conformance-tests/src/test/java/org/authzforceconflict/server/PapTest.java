package org.authzforceconflict.server;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.server.ServerFolder.version;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.parameter;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;

import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.IdReferenceType;
import org.authzforceconflict.api.PolicyChange;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ow2.authzforce.core.pap.api.dao.DomainDao;
import org.ow2.authzforce.core.pap.api.dao.PdpFeature;
import org.ow2.authzforce.core.pap.api.dao.WritablePdpProperties;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.pap.dao.flatfile.FlatFileDAOUtils;

/** The Server's own PAP, after {@code conflicts install}. */
class PapTest {
  private static final String PERMIT = says("p", "Permit", "");
  private static final String DENY = says("d", "Deny", is(ROLE, "guest"));
  private static final String GUEST = request(ROLE, "guest");

  @TempDir Path tomcat;
  private Path home;
  private ServerNode node;
  private String domain;

  @BeforeEach
  void start() throws IOException {
    home = ServerFolder.create(tomcat);
    Run.ok("install", home);
    node = new ServerNode(home);
    domain = node.addDomain();
  }

  @Test
  void anUploadCompilesOnlyWhatItTouchesUnlessAProviderIsAsked() throws Exception {
    String clock = "environment/urn:oasis:names:tc:xacml:1.0:environment:current-date:date";
    node.upload(domain, set("kept", "deny-overrides", "", DENY));
    List<Object> compiled = new ArrayList<>();
    for (String other :
        List.of(
            PERMIT,
            says("q", "Permit", ""),
            says("r", "Permit", is(clock, "2001-01-01")),
            says("s", "Permit", is(clock, "2001-01-01")))) {
      node.upload(
          domain,
          ServerFolder.version(
              String.valueOf(compiled.size() + 1),
              set("root", "deny-overrides", "", setRef("kept"), other)));
      Snapshot inForce = node.analysis(domain).snapshot();
      compiled.add(inForce.evaluator(inForce.tree().parent("kept")));
      assertThat(node.decide(domain, GUEST)).isEqualTo("Deny");
    }
    assertThat(compiled.get(1)).isSameAs(compiled.get(0));
    assertThat(compiled.subList(1, 4)).doesNotHaveDuplicates();
  }

  @AfterEach
  void stop() {
    node.close();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("conflict-"));
  }

  @Test
  void addingANewVersionAndDeleting() throws Exception {
    Queue<PolicyChange> changes = new ConcurrentLinkedQueue<>();
    node.find(domain).orElseThrow().tracker().listeners().add(changes::add);
    node.upload(domain, set("part", "deny-overrides", "", DENY));
    node.upload(domain, set("root", "part > p", "", PERMIT, setRef("part")));
    assertThat(node.conflicts(domain)).containsExactly("root p part");
    assertThat(node.decide(domain, GUEST)).isEqualTo("Deny");
    Parent unchanged = node.analysis(domain).tree().parent("p");

    node.upload(domain, version("2", set("part", "deny-overrides", "", says("d", "Permit", ""))));
    assertThat(node.conflicts(domain)).isEmpty();
    assertThat(node.decide(domain, GUEST)).isEqualTo("Permit");
    assertThat(node.analysis(domain).tree().parent("p")).isSameAs(unchanged);
    assertThat(changes).last().asString().contains("modified part, d", "1 went (p against part)");

    DomainDao<?, ?> viaVersion =
        node.pap(domain)
            .getPolicyDaoClient("part")
            .pap()
            .getVersionDaoClient("part", new PolicyVersion("1.0"))
            .pap();
    assertThat(viaVersion).isSameAs(node.pap(domain));
    assertThat(viaVersion.removePolicyVersion("part", new PolicyVersion("1.0"))).isNotNull();
    assertThatThrownBy(() -> node.pap(domain).removePolicy("part"))
        .as("the Server knows from us that it is in use")
        .isInstanceOf(IllegalArgumentException.class);
    node.upload(domain, version("3", set("root", "deny-overrides(*)", "", DENY)));
    node.pap(domain).removePolicy("part");
    assertThat(Lists.transform(node.analysis(domain).tree().parents(), Parent::id))
        .containsExactly("root", "d");

    node.pap(domain).removeDomain();
    assertThat(node.find(domain)).isEmpty();
  }

  @Test
  void versionRolling() throws Exception {
    for (int version = 1; version <= 6; version++) {
      node.upload(
          domain,
          version(
              version + ".0",
              set("root", "deny-overrides(*)", "", PERMIT, version % 2 == 0 ? DENY : "")));
    }
    assertThat(node.pap(domain).getPolicyVersions("root"))
        .map(Object::toString)
        .containsExactlyInAnyOrder("4.0", "5.0", "6.0");
    assertThat(node.conflicts(domain)).containsExactly("root p d");
  }

  @Test
  void twoTenantsWithEqualIdsAndVersionsSurviveARestart() throws Exception {
    String other = node.addDomain();
    node.upload(domain, set("root", "d > p", "", PERMIT, DENY));
    node.upload(other, set("root", "d > p", "", PERMIT, says("d", "Permit", "")));
    for (int start = 0; start < 2; start++) {
      assertThat(List.of(node.decide(domain, GUEST), node.decide(other, GUEST)))
          .containsExactly("Deny", "Permit");
      assertThat(List.of(node.conflicts(domain).size(), node.conflicts(other).size()))
          .containsExactly(1, 0);
      node.close();
      node = new ServerNode(home);
    }
  }

  @Test
  void anotherNodesChangesArePickedUp() throws Exception {
    try (ServerNode second =
        new ServerNode(Files.createSymbolicLink(tomcat.resolve("mount"), home))) {
      node.upload(domain, set("root", "d > p", "", PERMIT, DENY));
      Workspace.await("the second node denies", () -> second.decide(domain, GUEST).equals("Deny"));
      assertThat(second.conflicts(domain)).containsExactly("root p d");
      assertThat(second.find(domain)).isNotEqualTo(node.find(domain));

      String next = version("2.0", set("root", "p > d", "", PERMIT, DENY));
      Path file = home.resolve("data/domains/" + domain + "/policies/cm9vdA/2.0.xml");
      Files.writeString(file, next.substring(0, 300));
      Workspace.await(
          "the half-written file is noticed",
          () -> second.find(domain).orElseThrow().refusal().isPresent());
      assertThat(second.decide(domain, GUEST)).isEqualTo("Deny");
      Files.setLastModifiedTime(Files.writeString(file, next).getParent(), FileTime.fromMillis(0));
      Workspace.await(
          "the second node permits, though the writer's clock is behind",
          () -> second.decide(domain, GUEST).equals("Permit"));

      node.pap(domain).removeDomain();
      Workspace.await("the second node drops the domain", () -> second.find(domain).isEmpty());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"root", "part"})
  void noOlderVersionStandsInForALostFile(String id) throws Exception {
    node.upload(domain, set("part", "deny-overrides", "", PERMIT));
    node.upload(domain, version("2", set("part", "deny-overrides", "", PERMIT, DENY)));
    node.upload(domain, set("root", "deny-overrides", "", says("all", "Permit", "")));
    node.upload(domain, version("2", set("root", "deny-overrides", "", setRef("part"))));
    assertThatThrownBy(() -> node.pap(domain).removePolicyVersion(id, new PolicyVersion("2")))
        .as("the Server itself deletes no version that is in force")
        .isInstanceOf(IllegalArgumentException.class);
    Path file = stored(id, "2");
    Path away = Files.move(file, tomcat.resolve("away"));
    node.upload(domain, set("other", "deny-overrides", ""));
    node.pap(domain).setAttributeProviders(List.of());
    assertThat(node.decide(domain, GUEST)).isEqualTo("Deny");
    assertThat(node.find(domain).orElseThrow().refusal().orElseThrow())
        .contains("2.xml: version 2 of " + id + " is in force, but its file is gone");

    Files.move(away, file);
    Workspace.await("all is well", () -> node.find(domain).orElseThrow().refusal().isEmpty());
    Files.delete(file);
    node.upload(domain, version("3", set(id, "deny-overrides", "", PERMIT)));
    assertThat(node.decide(domain, GUEST)).isEqualTo("Permit");
    assertThat(node.find(domain).orElseThrow().refusal()).isEmpty();
  }

  @Test
  void aStoredFileThatIsOverwrittenInPlace() throws Exception {
    node.upload(domain, set("root", "d > p", "", PERMIT, DENY));
    Path file = Files.setLastModifiedTime(stored("root", "1.0"), FileTime.fromMillis(0));
    String text = Workspace.read(file);
    node.upload(domain, set("other", "deny-overrides", ""));
    Files.setLastModifiedTime(
        Files.writeString(file, text.replace("guest", "ghost")), FileTime.fromMillis(0));
    node.upload(domain, set("another", "deny-overrides", ""));
    assertThat(node.decide(domain, request(ROLE, "ghost"))).isEqualTo("Deny");

    Workspace.write(file, "<Error/>");
    Workspace.await("it is refused", () -> node.find(domain).orElseThrow().refusal().isPresent());
    assertThat(node.decide(domain, request(ROLE, "ghost"))).isEqualTo("Deny");
  }

  private Path stored(String id, String version) {
    return home.resolve(
        "data/domains/%s/policies/%s/%s.xml"
            .formatted(domain, FlatFileDAOUtils.base64UrlEncode(id), version));
  }

  @Test
  void aBadExpressionIsRefusedWithItsCause() throws Exception {
    assertThatThrownBy(() -> node.upload(domain, set("root", "p > dd", "", PERMIT, DENY)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("column 5: unknown id \"dd\"; did you mean d?")
        .hasMessageNotContaining(home.toString());
    assertThat(node.pap(domain).getPolicyVersions("root")).hasSize(1);
    assertThat(node.upload(domain, set("root", "p > d", "", PERMIT, DENY))).isNull();
    assertThat(node.upload(domain, set("root", "p > dd", "", PERMIT, DENY)))
        .as("the Server's 409 comes first")
        .isNotNull();
  }

  @Test
  void aDomainCanLetFallbacksThroughAndRefuseTheRest() throws Exception {
    Path pdp = home.resolve("data/domains/" + domain + "/pdp.xml");
    Workspace.write(
        pdp,
        Workspace.read(pdp)
            .replace(
                "policyLocationPattern=",
                "refuseNewConflicts=\"except-defaults\" policyLocationPattern="));
    String roles =
        Stream.of("manager", "guard")
            .map(
                role ->
                    policy(
                        role,
                        "deny-unless-permit",
                        is(RESOURCE, "app"),
                        rule("r", "Permit", is(ROLE, role))))
            .collect(joining());
    node.upload(domain, set("root", "deny-unless-permit", "", roles));
    assertThat(node.conflicts(domain))
        .containsExactlyInAnyOrder("root manager guard", "root guard manager");
    assertThatThrownBy(
            () ->
                node.upload(
                    domain,
                    version(
                        "2",
                        set(
                            "root",
                            "deny-unless-permit",
                            "",
                            roles,
                            says("e", "Deny", is(ACTION, "write"))))))
        .hasMessageContaining("manager permits what e denies");
    node.pap(domain).setAttributeProviders(List.of());
    assertThat(pdp).content().contains("refuseNewConflicts=\"except-defaults\"");
  }

  @Test
  void aDomainCanRefuseWhatBreaksItsProperties() throws Exception {
    Path folder = home.resolve("data/domains/" + domain);
    ServerFolder.configure(folder, "refuseBrokenProperties=\"true\"");
    Path spec =
        Workspace.write(
            folder.resolve("conflicts.yaml"),
            "properties:\n  - {name: No guests, when: role includes guest, never: Permit}\n");
    node.upload(domain, set("root", "deny-overrides", "", PERMIT, DENY));
    String counterexample =
        "the property \"No guests\" fails: a request gets Permit (role = guest), by p-rule";
    for (String breaking :
        List.of(
            set("root", "permit-overrides", "", PERMIT, DENY),
            set("root", "deny-overrides", "", PERMIT))) {
      assertThatThrownBy(() -> node.upload(domain, version("2", breaking)))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining(counterexample);
    }

    node.upload(domain, set("spare", "deny-overrides", "", PERMIT));
    assertThatThrownBy(
            () ->
                node.upload(
                    domain,
                    version("2", set("root", "first-applicable", "", setRef("spare"), DENY))))
        .hasMessageContaining(counterexample);
    record NewRoot(List<PdpFeature> getFeatures, IdReferenceType getRootPolicyRefExpression)
        implements WritablePdpProperties {}
    assertThatThrownBy(
            () ->
                node.pap(domain)
                    .setOtherPdpProperties(
                        new NewRoot(List.of(), new IdReferenceType("spare", null, null, null))))
        .hasMessageContaining(counterexample);

    String harmless = version("2", set("root", "deny-overrides", "", setRef("spare"), DENY));
    String written = Workspace.read(spec);
    Workspace.write(spec, written.substring(0, 40));
    assertThatThrownBy(() -> node.upload(domain, harmless))
        .hasMessageContaining("the spec cannot be checked: line 2")
        .hasMessageNotContaining(home.toString());
    Workspace.write(spec, written);
    node.upload(domain, harmless);
    assertThat(node.decide(domain, GUEST)).isEqualTo("Deny");
    node.pap(domain).setAttributeProviders(List.of());
    assertThat(folder.resolve("pdp.xml")).content().contains("refuseBrokenProperties=\"true\"");
  }

  @Test
  void aDomainCanRefuseNewConflicts() throws Exception {
    node.upload(domain, set("root", "deny-overrides(*)", "", PERMIT, DENY));
    Path pdp = home.resolve("data/domains/" + domain + "/pdp.xml");
    ServerFolder.configure(pdp.getParent(), "refuseNewConflicts=\"true\"");
    String more = says("e", "Deny", is(ACTION, "write"));
    assertThatThrownBy(
            () ->
                node.upload(
                    domain, version("2", set("root", "deny-overrides(*)", "", PERMIT, DENY, more))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageEndingWith("covers: in root, p permits what e denies (action is write)");
    assertThatThrownBy(
            () -> node.upload(domain, set("unreferenced", "deny-overrides", "", PERMIT, more)))
        .hasMessageContaining("in unreferenced, p permits");
    node.upload(
        domain,
        version(
            "2",
            set(
                "root",
                "deny-overrides(*)",
                "",
                parameter("resolution", "{p, e, ...}: e"),
                PERMIT,
                DENY,
                more)));
    assertThat(node.conflicts(domain)).containsExactly("root p d", "root p e");
    node.pap(domain).setAttributeProviders(List.of());
    assertThat(pdp)
        .as("the Server rewrites the file and keeps our settings")
        .content()
        .contains("refuseNewConflicts=\"true\"", PdpConfiguration.SERVER_PROVIDER);
  }

  @Test
  void decisionsGoOnWhileTheAnalysisIsStuckOrFails() throws Exception {
    CountDownLatch release = new CountDownLatch(1);
    node.find(domain)
        .orElseThrow()
        .tracker()
        .listeners()
        .add(
            change -> {
              Uninterruptibles.awaitUninterruptibly(release);
              throw new StackOverflowError();
            });
    node.upload(domain, set("root", "p > d", "", PERMIT, DENY));
    node.upload(domain, version("2", set("root", "d > p", "", PERMIT, DENY)));
    assertThat(node.decide(domain, GUEST)).isEqualTo("Deny");
    release.countDown();
  }
}
