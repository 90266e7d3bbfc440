package org.authzforceconflict.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.server.ServerFolder.version;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.IdReferenceType;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.AtLimits;
import org.authzforceconflict.testing.Beans;
import org.authzforceconflict.testing.Log;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ow2.authzforce.core.pap.api.dao.PdpFeature;
import org.ow2.authzforce.core.pap.api.dao.WritablePdpProperties;

/** What works on the stock Server works after {@code conflicts install}. */
class DoNoHarmTest {
  private static final String PERMIT = says("p", "Permit", "");
  private static final String DENY = says("d", "Deny", is(ROLE, "guest"));
  private static final String GUEST = request(ROLE, "guest");

  @TempDir Path tomcat;
  private Path home;
  private Path tenant;

  private record Properties(
      List<PdpFeature> getFeatures, IdReferenceType getRootPolicyRefExpression)
      implements WritablePdpProperties {}

  @BeforeEach
  void install() throws IOException {
    home = ServerFolder.create(tomcat);
    Run.ok("install", home);
    tenant = ServerFolder.addDomain(home, "tenant");
  }

  private static String root(String version, String... content) {
    return version(version, set("root", "deny-overrides", "", content));
  }

  @Test
  void aDomainPastOurLimitsStartsDecidesAndTakesUploads() throws Exception {
    ServerFolder.store(
        tenant,
        "part",
        "1.0",
        set("part", "deny-overrides", "", AtLimits.unreadable("long", "Deny")));
    ServerFolder.store(tenant, "root", "1", root("1", PERMIT, setRef("part")));
    try (Log log = new Log();
        ServerNode node = new ServerNode(home)) {
      assertThat(List.of(node.decide("tenant", GUEST), node.decide("tenant", request())))
          .containsExactly("Deny", "Permit");
      assertThat(log.lines("WARN"))
          .singleElement()
          .asString()
          .contains("Domain tenant", "not analysed", "1.0.xml:5: a regular expression has");
      assertThatThrownBy(() -> node.pap("tenant").removePolicy("part"))
          .as("the Server knows that it is in use")
          .isInstanceOf(IllegalArgumentException.class);

      node.upload("tenant", root("2", setRef("part")));
      assertThat(node.decide("tenant", request())).isEqualTo("NotApplicable");

      ServerFolder.configure(tenant, "refuseNewConflicts=\"true\"");
      assertThatThrownBy(() -> node.upload("tenant", root("3", PERMIT, setRef("part"))))
          .hasMessageContaining(
              "cannot look for them here: in another policy set of the domain: a regular");
      node.upload("tenant", version("2", set("part", "deny-overrides", "", DENY)));
      assertThat(node.conflicts("tenant")).isEmpty();
    }
  }

  @Test
  void filesGoByTheirNamesWhateverTheySayInside() throws Exception {
    ServerFolder.store(tenant, "part", "2", set("other", "deny-overrides", "", DENY));
    ServerFolder.store(
        tenant,
        "root",
        "3",
        root("0.0", PERMIT, setRef("part").replaceFirst(">", " Version=\"2\">")));
    try (ServerNode node = new ServerNode(home)) {
      assertThat(List.of(node.decide("tenant", GUEST), node.decide("tenant", request())))
          .containsExactly("Deny", "Permit");
    }
  }

  @Test
  void aNodeLearnsOfDomainsThatAnotherCreatesAndRenames() throws Exception {
    try (ServerNode first = new ServerNode(home);
        ServerNode second = new ServerNode(home)) {
      String id = first.addDomain("fresh");
      Workspace.await("it is found", () -> second.knows("fresh"));
      Path properties = tenant.resolveSibling(id).resolve("properties.xml");
      Workspace.write(properties, Workspace.read(properties).replace("fresh", "renamed"));
      Workspace.await("it is renamed", () -> second.knows("renamed") && !second.knows("fresh"));
    }
  }

  @Test
  void aFolderMayHaveItsNamePadded() throws Exception {
    Workspace.write(
        tenant.resolve("policies/cGFydA==/1.0.xml"), set("part", "deny-overrides", "", DENY));
    ServerFolder.store(tenant, "root", "1", root("1", PERMIT, setRef("part")));
    try (ServerNode node = new ServerNode(home)) {
      assertThat(node.decide("tenant", GUEST)).isEqualTo("Deny");
    }
  }

  @Test
  void aFileThatIsCopiedOverAnotherIsNoChange() throws Exception {
    Path part = ServerFolder.store(tenant, "part", "1.0", set("part", "deny-overrides", "", DENY));
    ServerFolder.store(tenant, "root", "1", root("1", PERMIT, setRef("part")));
    try (ServerNode node = new ServerNode(home)) {
      assertThat(node.decide("tenant", GUEST)).isEqualTo("Deny");
      Files.writeString(part, set("sandbox", "deny-overrides", "", PERMIT));
      assertThatThrownBy(() -> node.upload("tenant", root("2", PERMIT, setRef("part"))))
          .hasMessageContaining("make the two agree");
      assertThat(node.decide("tenant", GUEST)).isEqualTo("Deny");
    }
  }

  @Test
  void theRootKeepsItsVersionThoughItRefersToALaterOne() throws Exception {
    try (ServerNode node = new ServerNode(home)) {
      node.upload("tenant", root("3", PERMIT));
      node.upload("tenant", root("2", DENY, setRef("root").replaceFirst(">", " Version=\"3\">")));
      node.pap("tenant")
          .setOtherPdpProperties(
              new Properties(List.of(), new IdReferenceType("root", "2", null, null)));
      assertThat(List.of(node.decide("tenant", GUEST), node.decide("tenant", request())))
          .containsExactly("Deny", "Permit");
    }
  }

  @Test
  void aPatternForTheRootsVersionIsRefusedBeforeItEmptiesTheConfiguration() throws Exception {
    try (ServerNode node = new ServerNode(home)) {
      node.upload("tenant", set("closed", "deny-overrides", "", DENY));
      String before = Workspace.read(tenant.resolve("pdp.xml"));
      assertThatThrownBy(
              () ->
                  node.pap("tenant")
                      .setOtherPdpProperties(
                          new Properties(
                              List.of(), new IdReferenceType("closed", "1.*", null, null))))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("must be one version");
      assertThat(tenant.resolve("pdp.xml")).hasContent(before);
      assertThat(node.journal("tenant"))
          .noneMatch(line -> line.toString().contains("\"in-force\""));
    }
  }

  @Test
  void nothingIsAnalysedAtTheStartOrWithAnalyzeOff() throws Exception {
    ServerFolder.store(tenant, "root", "1", root("1", PERMIT, DENY));
    ServerFolder.configure(ServerFolder.addDomain(home, "quiet"), "analyze=\"false\"");
    try (ServerNode node = new ServerNode(home)) {
      node.upload("quiet", root("1", PERMIT, DENY));
      assertThat(Beans.number("Domain", "quiet", "UnsettledConflicts")).isEqualTo(-1);
      assertThat(node.journal("quiet"))
          .singleElement()
          .asString()
          .contains("\"in-force\"", "\"appeared\":null", "analyze is off");
      assertThat(Stream.of("tenant", "quiet").map(id -> Beans.number("Domain", id, "Analyses")))
          .containsOnly(0L);
      assertThat(node.conflicts("quiet"))
          .as("the console still gets its answer")
          .containsExactly("root p d");
    }
    assertThat(Beans.exists("Domain", "tenant")).isFalse();
    Run.ok("install", home, "--uninstall");
    assertThat(home.resolve("data/domains/quiet/pdp.xml")).content().doesNotContain("analyze");
  }

  @Test
  void aPutOfPdpPropertiesKeepsOurAlgorithms() throws Exception {
    try (ServerNode node = new ServerNode(home)) {
      node.upload("tenant", set("root", "d > p", "", PERMIT, DENY));
      PdpFeature off =
          new PdpFeature(
              Xacml.FIA_FOR_POLICIES,
              "urn:ow2:authzforce:feature-type:pdp:combining-algorithm",
              false);
      for (List<PdpFeature> features : List.of(List.<PdpFeature>of(), List.of(off))) {
        assertThat(
                node.pap("tenant")
                    .setOtherPdpProperties(
                        new Properties(features, new IdReferenceType("root", null, null, null)))
                    .getFeatures())
            .filteredOn(PdpFeature::isEnabled)
            .map(PdpFeature::getId)
            .contains(Xacml.FIA_FOR_POLICIES, Xacml.FIA_FOR_RULES);
      }
      node.upload("tenant", version("2", set("root", "p > d", "", PERMIT, DENY)));
      assertThat(node.decide("tenant", GUEST)).isEqualTo("Permit");

      Path pdp = tenant.resolve("pdp.xml");
      Workspace.write(
          pdp, Workspace.read(pdp).replaceAll("<(\\w+:)?combiningAlgorithm>[^<]*<[^>]*>", ""));
      assertThatThrownBy(
              () -> node.upload("tenant", version("3", set("root", "d > p", "", PERMIT, DENY))))
          .hasMessageContaining("any PUT of its pdp.properties puts them back");
    }
  }

  @Test
  void aFileThatIsBeingWrittenIsNoErrorAndTheServersOwnSyncKeepsThePdp() throws Exception {
    ServerFolder.store(tenant, "root", "1", root("1", PERMIT, DENY));
    String next = root("2", PERMIT);
    try (Log log = new Log();
        ServerNode node = new ServerNode(home)) {
      Path file = ServerFolder.store(tenant, "root", "2", "");
      for (int length = 100; length < next.length(); length += 100) {
        Files.writeString(file, next.substring(0, length));
        Files.setLastModifiedTime(
            file.getParent(), FileTime.fromMillis(System.currentTimeMillis() + 1));
        node.listDomains();
        node.pap("tenant").getPolicyVersions("root");
        node.upload("tenant", set("other" + length, "deny-overrides", ""));
        assertThat(node.decide("tenant", GUEST)).isEqualTo("Deny");
      }
      Files.writeString(file, next);
      Workspace.await(
          "the whole file is in force", () -> node.decide("tenant", GUEST).equals("Permit"));
      assertThat(log.lines("ERROR")).isEmpty();
      assertThat(Beans.number("Domain", "tenant", "Refusals")).isZero();
    }
  }

  @Test
  void aFaultThatLastsIsOneErrorThatTellsTheTruth() throws Exception {
    Path down = ServerFolder.addDomain(home, "down");
    Path pdp = down.resolve("pdp.xml");
    String configuration = Workspace.read(pdp);
    String own = Workspace.read(tenant.resolve("pdp.xml"));
    try (Log log = new Log();
        ServerNode node = new ServerNode(home)) {
      Workspace.write(tenant.resolve("pdp.xml"), "<pdp");
      // The Server drops a PDP that it fails to rebuild for new policies, for whatever cause.
      Files.setLastModifiedTime(
          Workspace.write(pdp, configuration.replace(">root<", ">nothing<")),
          FileTime.fromMillis(0));
      ServerFolder.store(down, "root", "1", root("1", DENY));
      Workspace.await("both are logged", () -> log.lines("ERROR").size() == 2);
      assertThat(log.lines("Domain down:"))
          .singleElement()
          .asString()
          .contains("has no PDP")
          .doesNotContain("stay in force");
      assertThat(log.lines("Domain tenant:"))
          .singleElement()
          .asString()
          .contains("stay in force", "pdp.xml");
      assertThatThrownBy(() -> node.decide("down", GUEST))
          .isInstanceOf(UnsupportedOperationException.class);
      assertThat(node.decide("tenant", GUEST)).isEqualTo("Permit");

      Workspace.write(pdp, configuration);
      Workspace.write(tenant.resolve("pdp.xml"), own);
      Workspace.await(
          "both are well",
          () ->
              Stream.of("down", "tenant")
                  .allMatch(id -> node.find(id).orElseThrow().refusal().isEmpty()));
      assertThat(node.decide("down", GUEST)).isEqualTo("Deny");
    }
  }
}
