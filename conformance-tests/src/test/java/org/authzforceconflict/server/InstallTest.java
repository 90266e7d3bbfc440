package org.authzforceconflict.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;

import com.google.common.collect.Maps;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.testing.AtLimits;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallTest {
  @TempDir Path tomcat;

  private Map<Path, HashCode> contents() {
    return Maps.toMap(
        Workspace.files(tomcat).stream()
            .filter(file -> !file.toString().contains("conflicts.bak"))
            .toList(),
        file -> Hashing.sha256().hashBytes(Limits.read(file)));
  }

  @Test
  void dryRunTwiceAndBack() throws IOException {
    Path home = ServerFolder.create(tomcat);
    Path pdp = ServerFolder.addDomain(home, "tenant").resolve("pdp.xml");
    String original = Workspace.read(pdp);
    Map<Path, HashCode> before = contents();
    assertThat(Run.ok("install", home, "--dry-run").out())
        .hasLineCount(8)
        .contains(
            "logback.xml",
            "tenant/pdp.xml",
            "domain.tmpl/pdp.xml",
            "authzforce-ce.xml",
            "nothing was changed");
    assertThat(contents()).isEqualTo(before);

    Run.ok("install", home);
    assertThat(home.resolve("conflicts.bak/data/domains/tenant/pdp.xml")).hasContent(original);
    Map<Path, HashCode> installed = contents();
    assertThat(Run.ok("install", home).out()).contains("Already installed");
    assertThat(contents()).isEqualTo(installed).isNotEqualTo(before);

    Path needy =
        Workspace.write(
            pdp.resolveSibling("policies/cm9vdA/2.xml"),
            ServerFolder.caseStudy("2", "P3 > P1 + P2"));
    Run.of("install", home, "--uninstall").assertRefused("2.xml: still uses a FIA algorithm");
    Files.delete(needy);
    Run.ok("install", home, "--uninstall");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void directDecisionsAreOffUntilAskedForAndUninstallingLeavesNoSetting() throws IOException {
    Path home = ServerFolder.create(tomcat);
    Path domain = ServerFolder.addDomain(home, "tenant");
    Path context = tomcat.resolve("conf/Catalina/localhost/authzforce-ce.xml");
    String original = Workspace.read(context);
    for (String step :
        List.of(
            "--force off",
            "--direct-pdp on",
            "--force on",
            "--no-direct-pdp off",
            "--direct-pdp on")) {
      Run.ok("install", home, step.substring(0, step.indexOf(' ')));
      assertThat(Workspace.read(context).contains("direct.pdp"))
          .as(step)
          .isEqualTo(step.endsWith("on"));
    }
    ServerFolder.configure(domain, "refuseBrokenProperties=\"true\"");
    Run.ok("install", home, "--uninstall");
    assertThat(context).hasContent(original);
    assertThat(domain.resolve("pdp.xml")).content().doesNotContain("refuse");
  }

  @Test
  void uninstallingAfterTheServerRewroteItsFiles() throws IOException {
    Path home = ServerFolder.create(tomcat);
    ServerFolder.addDomain(home, "tenant");
    Run.ok("install", home);
    try (ServerNode node = new ServerNode(home)) {
      node.pap("tenant").setAttributeProviders(List.of());
    }
    assertThat(Run.ok("install", home).out()).contains("Already installed");
    Run.ok("install", home, "--uninstall");
    try (ServerNode node = new ServerNode(home)) {
      assertThat(node.decide("tenant", Xml3.request())).isEqualTo("Permit");
      assertThat(node.find("tenant")).isEmpty();
    }
  }

  /** Stock gives the second policy called p the first one's Permit. */
  private static Path addCollidingDomain(Path home) {
    Path domain = ServerFolder.addDomain(home, "twins");
    ServerFolder.store(domain, "A", "1.0", set("A", "deny-overrides", "", says("p", "Permit", "")));
    ServerFolder.store(domain, "B", "1.0", set("B", "deny-overrides", "", says("p", "Deny", "")));
    ServerFolder.store(
        domain, "root", "1.0", set("root", "deny-overrides", "", setRef("A"), setRef("B")));
    return domain;
  }

  @Test
  void itSaysWhichDomainsWouldFailOrDecideDifferentlyAndChangesNothing() throws IOException {
    Path home = ServerFolder.create(tomcat);
    addCollidingDomain(home);
    ServerFolder.addDomain(home, "sound");
    ServerFolder.store(
        ServerFolder.addDomain(home, "broken"),
        "root",
        "1.0",
        set("root", "deny-overrides", "", setRef("nowhere")));
    ServerFolder.store(
        ServerFolder.addDomain(home, "long"),
        "root",
        "1.0",
        set("root", "deny-overrides", "", AtLimits.unreadable("p", "Deny")));
    ServerFolder.store(
        ServerFolder.addDomain(home, "hashes"),
        "root",
        "1.0",
        set(
            "root",
            "deny-overrides",
            "",
            says("Aa", "Permit", ""),
            AtLimits.unreadable("BB", "Deny")));
    Path outside = Workspace.write(tomcat.resolve("rules.txt"), says("p", "Deny", ""));
    ServerFolder.store(
        ServerFolder.addDomain(home, "entity"),
        "root",
        "1.0",
        "<!DOCTYPE PolicySet [<!ENTITY rules SYSTEM '"
            + outside.toUri()
            + "'>]>"
            + set("root", "deny-overrides", "", "&rules;"));
    Map<Path, HashCode> before = contents();

    Run run = Run.of("install", home);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out().lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .startsWith("Domain broken fails with either provider")
                    .contains("dangling reference to nowhere"),
            line ->
                assertThat(line)
                    .startsWith("Domain entity loads with the stock provider and fails with ours"),
            line ->
                assertThat(line)
                    .startsWith("Domain hashes may decide differently")
                    .contains("Aa (", "BB ("),
            line ->
                assertThat(line)
                    .startsWith("Domain twins may decide differently")
                    .contains("QQ/1.0.xml:3", "Qg/1.0.xml:3"));
    assertThat(run.err()).contains("warning: long: ", "not analysed", "nothing was changed");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aRunningNodeTakesUpEachDomainAsItIsSwitchedAndSwitchedBack() throws IOException {
    Path home = ServerFolder.create(tomcat);
    Workspace.write(
        addCollidingDomain(home).resolve("properties.xml"),
        Workspace.read(home.resolve("conf/domain.tmpl/properties.xml"))
            .replace("<domainProperties", "<domainProperties externalId=\"acme\""));
    ServerFolder.addDomain(home, "sound");
    Map<Path, HashCode> stock = contents();
    assertThat(Run.ok("install", home, "--stage", "jar").out()).hasLineCount(2);
    assertThat(Run.ok("install", home, "--stage", "node").out())
        .contains("catalog.xml")
        .doesNotContain("pdp.xml");
    Map<Path, HashCode> prepared = contents();
    try (ServerNode node = new ServerNode(home)) {
      assertThat(Run.ok("install", home, "--domains", "sound").out())
          .hasLineCount(2)
          .contains("by themselves");
      Workspace.await("the one domain is ours", () -> node.find("sound").isPresent());
      assertThat(node.decide("twins", request())).isEqualTo("Permit");

      Run.of("install", home, "--domains", "acne").assertRefused("did you mean acme?");
      assertThat(Run.of("install", home, "--domains", "acme").out())
          .startsWith("Domain twins (acme) may decide");
      Run.ok("install", home, "--force");
      Workspace.await("the Deny counts", () -> node.decide("twins", request()).equals("Deny"));

      assertThat(node.journal("twins").toString()).contains("our provider now decides");

      Run leaving = Run.of("install", home, "--uninstall", "--domains", "acme");
      assertThat(leaving.code()).isEqualTo(1);
      assertThat(leaving.out()).startsWith("Domain twins (acme) may decide");
      Run.ok("install", home, "--uninstall", "--domains", "acme", "--force");
      Workspace.await("it is the Server's again", () -> node.find("twins").isEmpty());
      assertThat(node.decide("twins", request())).isEqualTo("Permit");
      assertThat(node.find("sound")).isPresent();
    }
    Run.ok("install", home, "--uninstall", "--stage", "node");
    assertThat(contents()).isEqualTo(prepared);
    Run.ok("install", home, "--uninstall");
    assertThat(contents()).isEqualTo(stock);
  }

  @Test
  void aFaultyDomainStopsItBeforeAnythingChanges() throws IOException {
    Path home = ServerFolder.create(tomcat);
    Workspace.write(ServerFolder.addDomain(home, "tenant").resolve("pdp.xml"), "<pdp>");
    Map<Path, HashCode> before = contents();
    Run.of("install", home).assertRefused("tenant/pdp.xml:1: malformed XML");
    Run.of("install", tomcat).assertRefused("catalog.xml: not found", "--conf");
    Path old =
        Workspace.write(
            home.resolve("webapp/WEB-INF/lib/authzforce-ce-core-pdp-engine-20.3.2.jar"), "");
    Run.of("install", home, "--stage", "jar").assertRefused("Core 20.3.2 is not supported");
    Files.delete(old);
    assertThat(contents()).isEqualTo(before);
  }
}
