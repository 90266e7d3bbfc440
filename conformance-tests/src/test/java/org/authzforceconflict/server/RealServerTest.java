package org.authzforceconflict.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Browser;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The case study over the REST API of the real Server. */
class RealServerTest {
  @TempDir Path tomcat;

  @Test
  void theConsoleIsClosedUntilSomeoneIsNamedAndThenAddsVersions() throws IOException {
    Path home = RealServer.install(tomcat);
    ServerFolder.addDomain(home, "other");
    String token = "a-token-that-is-long-enough";
    try (RealServer server = new RealServer(tomcat);
        Browser browser = new Browser()) {
      server.upload("old", ServerFolder.caseStudy("1", "P3 > P1 + P2"));
      Http writer = server.http().as("writer:" + token);
      Http auditor = server.http().as("auditor:container-password");
      assertThat(writer.get("/conflicts/old/api/status").statusCode()).isEqualTo(404);
      Workspace.write(
          home.resolve("conf/conflicts-access.properties"),
          "user.writer.sha256 = "
              + Hashing.sha256().hashString(token, UTF_8)
              + "\nuser.writer.write = old\nrole.auditor.read = *\n");
      assertThat(
              Stream.of(
                      server.http().get("/conflicts/old/"),
                      server.http().as("writer:" + token + "x").get("/conflicts/old/api/status"),
                      server.http().as("auditor:wrong").get("/conflicts/old/api/status"),
                      writer.get("/conflicts/other/api/status"),
                      auditor.get("/conflicts/old/api/overview"),
                      auditor.post("/conflicts/old/api/apply", new JsonObject()),
                      writer.get("/conflicts/old"))
                  .map(HttpResponse::statusCode))
          .containsExactly(401, 401, 401, 403, 200, 403, 302);
      assertThat(writer.get("/conflicts/").body())
          .contains("/authzforce-ce/conflicts/old/")
          .doesNotContain("other");

      browser.open(
          server.http().base().replace("://", "://writer:" + token + "@") + "/conflicts/old/");
      browser.see("3 unsettled");
      browser.press("Try");
      browser.see("The decision is ✓ Permit");
      browser.press("Conflicts");
      browser.press("Deny wins");
      browser.see("less permissive", "Version=\"2\"");
      browser.shoot("server");
      browser.press("Apply");
      browser.see("1 settled");
      assertThat(server.decide("old", CaseStudy.requests().get(3))).isEqualTo("Deny");
      browser.press("Undo");
      browser.press("Apply");
      browser.see("3 unsettled");
      assertThat(server.decide("old", CaseStudy.requests().get(3))).isEqualTo("Permit");
      assertThat(server.http().get("/domains/old/pap/policies/root/3").statusCode()).isEqualTo(200);
      assertThat(writer.get("/conflicts/old/api/export").statusCode()).isEqualTo(200);
      assertThat(browser.problems()).isEmpty();
    }
  }

  @Test
  void theCaseStudyOverRest() throws IOException {
    RealServer.install(tomcat);
    try (RealServer server = new RealServer(tomcat)) {
      String created =
          server
              .http()
              .with("Accept", "application/xml")
              .post(
                  "/domains",
                  "application/xml",
                  "<domainProperties"
                      + " xmlns=\"http://authzforce.github.io/rest-api-model/xmlns/authz/5\"/>")
              .body();
      for (String domain :
          List.of("old", created.replaceFirst("(?s).*href=\"([^\"]+)\".*", "$1"))) {
        HttpResponse<String> refused =
            server.upload(domain, ServerFolder.caseStudy("1", "P3 > P1 + P22"));
        assertThat(refused.statusCode()).isEqualTo(400);
        assertThat(refused.body())
            .contains(
                "column 11: unknown id",
                "did you mean P2?\n    P3 > P1 + P22\n              ^</message>");
        assertThat(server.upload(domain, ServerFolder.caseStudy("1", "P3 > P1 + P2")).statusCode())
            .isEqualTo(200);
        assertThat(server.upload(domain, ServerFolder.caseStudy("1", "P3 > P1 + P2")).statusCode())
            .isEqualTo(409);
        assertThat(Lists.transform(CaseStudy.requests(), request -> server.decide(domain, request)))
            .isEqualTo(CaseStudy.INTENDED);
      }
      Path audit = tomcat.resolve("logs/authzforce-ce/conflicts-audit.log");
      Workspace.await(
          "both changes are logged",
          () ->
              Workspace.read(audit).lines().filter(line -> line.contains("\"appeared\":3")).count()
                  == 2);
      assertThat(
              Workspace.read(audit)
                  .lines()
                  .map(line -> JsonParser.parseString(line).getAsJsonObject()))
          .allMatch(line -> line.get("address").getAsString().equals("127.0.0.1"))
          .map(line -> line.get("action").getAsString() + " " + line.get("result").getAsString())
          .containsOnly("create-domain accepted", "upload refused", "upload in-force")
          .hasSize(7);
    }
    try (RealServer restarted = new RealServer(tomcat)) {
      assertThat(Lists.transform(CaseStudy.requests(), request -> restarted.decide("old", request)))
          .isEqualTo(CaseStudy.INTENDED);
    }
    assertThat(tomcat.resolve("tomcat.log"))
        .content()
        .doesNotContain("appears to have started a thread", "not eligible for getting processed");
  }
}
