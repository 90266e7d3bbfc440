package org.authzforceconflict.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.authenticator.NonLoginAuthenticator;
import org.apache.catalina.startup.Tomcat;
import org.authzforceconflict.compatibility.Stored;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.web.context.support.GenericWebApplicationContext;

/** A Server that the first release was installed into. */
class StoredServerTest {
  @TempDir Path folder;
  private Path home;
  private Path contextFile;
  private Path jar;
  private ServerNode node;

  @BeforeEach
  void copy() {
    Path server = Stored.copyTo(folder).resolve("server");
    home = server.resolve("authzforce-ce-server");
    contextFile = server.resolve("conf/Catalina/localhost/authzforce-ce.xml");
    jar =
        Workspace.write(
            home.resolve("webapp/WEB-INF/lib/authzforce-conflict-server.jar"), "an earlier JAR");
  }

  @Test
  void itsDomainsOpenWithTheirSettings() throws Exception {
    assertThat(contextFile).content().contains('"' + ConflictInitializer.class.getName() + '"');
    try (ServerNode node = new ServerNode(home)) {
      Stored.assertDecidesAs("resolved", request -> node.respond("clinic", request));
      assertThat(node.conflicts("clinic")).contains("root doctors night");
      String conflict =
          ServerFolder.version(
              "2",
              set("root", "deny-overrides(*)", "", says("p", "Permit", ""), says("d", "Deny", "")));
      assertThatThrownBy(() -> node.upload("clinic", conflict))
          .hasMessageContaining("p permits what d denies");
      for (String domain : List.of("plain", node.addDomain())) {
        assertThat(node.decide(domain, Xml3.request())).isEqualTo("Permit");
        node.upload(domain, conflict);
        assertThat(node.conflicts(domain)).containsExactly("root p d");
      }
    }
  }

  @Test
  void itsConsoleAdmitsTheSamePeople() throws Exception {
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(folder.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    for (String role : List.of("auditor", "owner")) {
      tomcat.addUser("an-" + role, "password");
      tomcat.addRole("an-" + role, role);
    }
    Context context = tomcat.addContext("", null);
    context.getPipeline().addValve(new NonLoginAuthenticator());
    context.addServletContainerInitializer(
        (classes, servlets) ->
            node = new ServerNode(home, new GenericWebApplicationContext(servlets)),
        null);
    tomcat.start();
    try {
      Http console = Http.onPort(tomcat.getConnector().getLocalPort(), "/conflicts/clinic");
      assertThat(
              Stream.of(
                  "admin:the-token-of-the-admin",
                  "viewer:the-token-of-the-viewer",
                  "an-owner:password",
                  "an-auditor:password"))
          .map(who -> Http.json(console.as(who).get("/api/status")).get("canWrite").getAsBoolean())
          .containsExactly(true, false, true, false);
      assertThat(console.get("/api/status").statusCode()).isEqualTo(401);
    } finally {
      if (node != null) {
        node.close();
      }
      tomcat.stop();
      tomcat.destroy();
      Stream.of("catalina.base", "catalina.home").forEach(System::clearProperty);
    }
  }

  @Test
  void installReplacesTheJarAndKeepsTheRest() {
    Map<Path, String> before =
        Maps.toMap(
            Workspace.files(home.getParent()).stream().filter(file -> !file.equals(jar)).toList(),
            Workspace::read);
    Run.ok("install", home);
    assertThat(Workspace.files(jar.getParent())).containsExactly(jar);
    assertThat(jar)
        .hasSameBinaryContentAs(
            Run.commandJar().resolveSibling("extensions").resolve(jar.getFileName()));
    assertThat(Maps.toMap(before.keySet(), Workspace::read)).isEqualTo(before);
    assertThat(Run.ok("install", home).out()).contains("Already installed");
  }

  @Test
  void uninstallLeavesAStockServer() throws IOException {
    Run.of("install", home, "--uninstall").assertRefused("1.0.xml: still uses a FIA algorithm");
    Files.delete(home.resolve("data/domains/clinic/policies/cm9vdA/1.0.xml"));
    Run.ok("install", home, "--uninstall");
    assertThat(jar.getParent()).isEmptyDirectory();
    assertThat(contextFile).content().contains("<JarScanner").doesNotContain("<Parameter");
    for (String file :
        List.of(
            "conf/catalog.xml",
            "conf/authzforce-ext.xsd",
            "conf/domain.tmpl/pdp.xml",
            "data/domains/plain/pdp.xml")) {
      assertThat(home.resolve(file))
          .hasSameBinaryContentAs(home.resolve("conflicts.bak").resolve(file));
    }
    assertThat(home.resolve("data/domains/clinic/pdp.xml"))
        .content()
        .doesNotContain(":fia", "ConflictDomainPolicyProvider", "refuseNewConflicts");
    try (ServerNode node = new ServerNode(home)) {
      assertThat(node.decide("clinic", Xml3.request())).isEqualTo("Permit");
      assertThat(node.find("clinic")).isEmpty();
    }
  }
}
