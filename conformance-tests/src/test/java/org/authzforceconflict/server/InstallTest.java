package org.authzforceconflict.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.authzforceconflict.internal.source.Limits;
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
        .hasLineCount(7)
        .contains(
            "tenant/pdp.xml", "domain.tmpl/pdp.xml", "authzforce-ce.xml", "nothing was changed");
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

  @Test
  void aFaultyDomainStopsItBeforeAnythingChanges() throws IOException {
    Path home = ServerFolder.create(tomcat);
    Workspace.write(ServerFolder.addDomain(home, "tenant").resolve("pdp.xml"), "<pdp>");
    Map<Path, HashCode> before = contents();
    Run.of("install", home).assertRefused("tenant/pdp.xml:1: malformed XML");
    Run.of("install", tomcat).assertRefused("catalog.xml: not found", "--conf");
    assertThat(contents()).isEqualTo(before);
  }
}
