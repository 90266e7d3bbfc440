package org.authzforceconflict.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;

import com.google.common.hash.Hashing;
import com.google.gson.JsonObject;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.authenticator.NonLoginAuthenticator;
import org.apache.catalina.startup.Tomcat;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.web.context.support.GenericWebApplicationContext;

/** The console over the Server's real PAP, in Tomcat. */
class ServerConsoleTest {
  private static final String TOKEN = "a-token-that-is-long-enough";
  private final Tomcat tomcat = new Tomcat();
  @TempDir Path folder;
  private Path home;
  private ServerNode node;
  private String domain;
  private Http stranger;
  private Http writer;

  @BeforeEach
  void start() throws Exception {
    home = ServerFolder.create(folder);
    Run.ok("install", home);
    tomcat.setBaseDir(folder.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.addUser("auditor", "container-password");
    tomcat.addRole("auditor", "audit");
    Context context = tomcat.addContext("", null);
    context.getPipeline().addValve(new NonLoginAuthenticator());
    context.addServletContainerInitializer(
        (classes, servlets) ->
            node = new ServerNode(home, new GenericWebApplicationContext(servlets)),
        null);
    tomcat.start();
    domain = node.addDomain();
    node.upload(domain, ServerFolder.caseStudy("1", "P3 > P1 + P2"));
    stranger = Http.onPort(tomcat.getConnector().getLocalPort(), "/conflicts/" + domain);
    writer = stranger.as("writer:" + TOKEN);
  }

  @AfterEach
  void stop() throws Exception {
    node.close();
    tomcat.stop();
    tomcat.destroy();
    Stream.of("catalina.base", "catalina.home").forEach(System::clearProperty);
  }

  private void allow(String lines) {
    Workspace.write(
        home.resolve("conf/conflicts-access.properties"),
        "user.writer.sha256=" + Hashing.sha256().hashString(TOKEN, UTF_8) + "\n" + lines);
  }

  private JsonObject denyWins() {
    return Json.object(
        "version",
        Http.json(writer.get("/api/status")).get("version"),
        "kind",
        "settle",
        "class",
        "{P1, P2, ...}",
        "winner",
        "deny");
  }

  @Test
  void itIsClosedExceptToThoseNamed() {
    IntSupplier status = () -> writer.get("/api/status").statusCode();
    assertThat(status.getAsInt()).isEqualTo(404);
    allow("user.writer.write=another");
    assertThat(status.getAsInt()).isEqualTo(403);
    allow("user.writer.wirte=*");
    assertThat(status.getAsInt()).isEqualTo(503);
    allow("user.writer.read=" + domain + "\nrole.audit.read=*");
    for (Http reader : List.of(writer, stranger.as("auditor:container-password"))) {
      assertThat(reader.post("/api/preview", denyWins()).statusCode()).isEqualTo(200);
      assertThat(reader.post("/api/apply", denyWins()).statusCode()).isEqualTo(403);
    }
    assertThat(
            Stream.of(
                    stranger,
                    stranger.as("writer:" + TOKEN + "x"),
                    stranger.as("auditor:wrong"),
                    stranger.as("writer"))
                .map(http -> http.get("/").statusCode()))
        .containsOnly(401);
  }

  @Test
  void aChangeIsANewVersionAndAStaleOneIsRefused() throws Exception {
    allow("user.writer.write=*");
    JsonObject stale = denyWins();
    node.upload(domain, ServerFolder.caseStudy("1.9", "P3 > P2 + P1"));
    assertThat(writer.post("/api/apply", stale).statusCode()).isEqualTo(409);
    Http.json(writer.post("/api/apply", denyWins()));
    assertThat(node.analysis(domain).tree().root().metadata().getVersion()).hasToString("1.10");
    assertThat(node.decide(domain, CaseStudy.requests().get(3))).isEqualTo("Deny");
  }

  @Test
  void aVersionThatWouldNotComeIntoForceIsRefused() throws Exception {
    allow("user.writer.write=*");
    node.upload(domain, set("inner", "deny-overrides", "", says("a", "Permit", "")));
    node.upload(
        domain,
        ServerFolder.version(
            "2",
            set(
                "root",
                "deny-overrides",
                "",
                setRef("inner").replaceFirst(">", " Version=\"1.0\">"))));
    HttpResponse<String> response =
        writer.post(
            "/api/apply",
            Json.object(
                "version",
                denyWins().get("version"),
                "kind",
                "expression",
                "parent",
                "inner",
                "expression",
                "!a"));
    assertThat(response.statusCode() + response.body()).startsWith("400").contains("fixed version");
  }
}
