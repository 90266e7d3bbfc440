package org.authzforceconflict.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.hash.Hashing;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.testing.Browser;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.StockBytes;
import org.authzforceconflict.testing.WireRequests;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.json.JSONObject;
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

  /** The domain that is not ours is answered by the REST layer. */
  @Test
  void directDecisionsAreTheServersOwnWithinItsLimitsAndBehindItsFilters() throws Exception {
    Path home = RealServer.unpack(tomcat);
    List.of("stock", "ours", "closed")
        .forEach(
            id ->
                ServerFolder.store(
                    ServerFolder.addDomain(home, id), "root", "1.0", WireRequests.POLICIES));
    Path context = tomcat.resolve("conf/Catalina/localhost/authzforce-ce.xml");
    Workspace.write(
        context,
        Workspace.read(context)
            .replace(
                "</Context>",
                Stream.of("ChildElements", "ElementDepth", "TextLength")
                        .map(
                            limit ->
                                "<Environment name=\"org.apache.cxf.stax.max%s\" value=\"%d\" type=\"java.lang.Integer\" override=\"false\"/>"
                                    .formatted(limit, limit.startsWith("T") ? 200 : 20))
                        .collect(joining())
                    + "</Context>"));
    Path web = home.resolve("webapp/WEB-INF/web.xml");
    Workspace.write(
        web,
        Workspace.read(web)
            .replace(
                "</web-app>",
                """
                <filter><filter-name>mark</filter-name><filter-class>org.apache.catalina.filters.HttpHeaderSecurityFilter</filter-class></filter>
                <filter-mapping><filter-name>mark</filter-name><servlet-name>CXFServlet</servlet-name></filter-mapping>
                <security-constraint><web-resource-collection><web-resource-name>closed</web-resource-name><url-pattern>/domains/closed/*</url-pattern></web-resource-collection><auth-constraint/></security-constraint>
                </web-app>\
                """));
    Run.ok("install", home, "--domains", "ours,closed", "--direct-pdp");
    Multiset<String> seen = HashMultiset.create();
    try (RealServer server = new RealServer(tomcat)) {
      BiConsumer<String, byte[]> compare =
          (type, body) -> {
            HttpResponse<String> stock =
                server.http().with("Accept", type).post("/domains/stock/pdp", type, body);
            HttpResponse<String> ours =
                server.http().with("Accept", type).post("/domains/ours/pdp", type, body);
            assertThat(meaning(ours)).as(new String(body, UTF_8)).isEqualTo(meaning(stock));
            assertThat(ours.headers().firstValue("X-Frame-Options")).isPresent();
            // The REST layer also declares the prefixes of its own API.
            seen.add(
                ours.statusCode()
                    + (ours.body().contains("rest-api-model") ? " rest " : " ")
                    + type);
          };
      Seeds.run(
          400,
          random -> {
            compare.accept(
                random.nextBoolean() ? "application/xml" : "application/xacml+xml",
                WireRequests.xml(random));
            compare.accept("application/xacml+json", WireRequests.json(random));
          });
      for (String large :
          List.of(
              Xml3.request(Xml3.ROLE, "x".repeat(300)),
              Xml3.request(
                  Collections.nCopies(30, List.of(Xml3.ROLE, "x")).stream()
                      .flatMap(List::stream)
                      .toArray()))) {
        compare.accept("application/xml", large.getBytes(UTF_8));
        compare.accept("application/xacml+json", StockBytes.inJson(large).getBytes(UTF_8));
      }
      assertThat(
              server
                  .http()
                  .with("Accept", "application/xml")
                  .post("/domains/closed/pdp", "application/xml", Xml3.request())
                  .statusCode())
          .isEqualTo(403);
    }
    assertThat(seen.elementSet())
        .contains(
            "200 application/xml",
            "200 rest application/xml",
            "200 application/xacml+json",
            "413 application/xacml+json");
  }

  /** All of a response but its prefixes. */
  private static String meaning(HttpResponse<String> response) {
    return response.statusCode()
        + " "
        + response.headers().firstValue("Content-Type").orElse("")
        + " "
        + (response.statusCode() != 200
            ? response.body()
            : response.body().startsWith("{")
                ? new JSONObject(response.body()).toMap()
                : Xml.print(InMemory.unmarshal(response.body()))
                    .replaceAll(" xmlns(:\\w+)?=\"[^\"]*\"|ns\\d+:", ""));
  }

  @Test
  void theCaseStudyOverRest() throws IOException {
    Path home = RealServer.install(tomcat);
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
      Path old = home.resolve("data/domains/old");
      Workspace.write(
          old.resolve("conflicts.yaml"), "properties: [{name: Closed to all, never: Permit}]");
      ServerFolder.configure(old, "refuseBrokenProperties=\"true\"");
      HttpResponse<String> breaking =
          server.upload("old", ServerFolder.caseStudy("2", "P3 > P1 + P2 > PERMIT"));
      assertThat(breaking.statusCode()).isEqualTo(400);
      assertThat(breaking.body()).contains("Closed to all", "a request gets Permit");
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
