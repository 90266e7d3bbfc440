package org.authzforceconflict.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;

import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import com.google.common.io.Resources;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.authenticator.NonLoginAuthenticator;
import org.apache.catalina.startup.Tomcat;
import org.authzforceconflict.internal.console.AccessFile;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.testing.AtLimits;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Directory;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.Log;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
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

  /**
   * Stands in for the Server's REST layer, which escapes a message twice. RealServerTest has the
   * real one.
   */
  @SuppressWarnings("serial")
  private final class Uploads extends HttpServlet {
    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      try {
        request.login("auditor", "container-password");
        node.upload(domain, new String(request.getInputStream().readAllBytes(), UTF_8));
      } catch (Exception e) {
        response.setStatus(400);
        response.setContentType("application/xml");
        response
            .getOutputStream()
            .write(
                ("<error><message>" + Xml.escape(Xml.escape(e.getMessage())) + "</message></error>")
                    .getBytes(UTF_8));
        response.flushBuffer();
      }
    }
  }

  @Test
  void aRestCallIsRecordedWithItsUserAndItsRefusalIsEscapedOnce() {
    HttpResponse<String> response =
        Http.onPort(tomcat.getConnector().getLocalPort(), "/domains/" + domain)
            .post("/pap/policies", "application/xml", ServerFolder.caseStudy("2", "P3 > P1 & Pé"));
    assertThat(response.body())
        .endsWith("P3 > P1 &amp; Pé\n" + " ".repeat(15) + "^</message></error>");
    assertThat(node.journal(domain))
        .last()
        .asString()
        .contains("\"user\":\"auditor\"", "\"address\":\"127.0.0.1\"", "\"refused\"");
  }

  @BeforeEach
  void start() throws Exception {
    home = ServerFolder.create(folder);
    Path schema = home.resolve("conf/authzforce-ext.xsd");
    Workspace.write(
        schema,
        Workspace.read(schema)
            .replace(
                "</xs:schema>",
                "<xs:import namespace=\"urn:example:tests\" schemaLocation=\""
                    + Resources.getResource("test-ext.xsd")
                    + "\"/></xs:schema>"));
    Run.ok("install", home);
    tomcat.setBaseDir(folder.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.addUser("auditor", "container-password");
    tomcat.addRole("auditor", "audit");
    Context context = tomcat.addContext("", null);
    context.getPipeline().addValve(new NonLoginAuthenticator());
    Tomcat.addServlet(context, "rest", new Uploads());
    context.addServletMappingDecoded("/domains/*", "rest");
    context.addServletContainerInitializer(
        (classes, servlets) ->
            node = new ServerNode(home, new GenericWebApplicationContext(servlets)),
        null);
    tomcat.start();
    domain = node.addDomain("city-gis");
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

  private Http index(String credential) {
    return Http.onPort(tomcat.getConnector().getLocalPort(), "/conflicts").as(credential);
  }

  private String addUser(String name, String... rights) {
    return name
        + ":"
        + Run.ok(Stream.concat(Stream.of("add-user", home, name), Stream.of(rights)).toArray())
            .out()
            .strip();
  }

  @Test
  void oneCommandAddsAUserAndLeavesTheOthers() throws IOException {
    String other = node.addDomain("shop");
    Workspace.write(
        home.resolve("conf/conflicts-access.properties"),
        "# Ours.\nuser.writer.sha256 = " + AccessFile.hash(TOKEN) + "  -\nuser.writer.write = *\\");
    String first = addUser("a.b", "--write", "shop", "--read", domain);
    assertThat(
            Stream.of("shop", other, domain)
                .map(
                    name ->
                        Http.json(index(first).get("/" + name + "/api/status"))
                            .get("canWrite")
                            .getAsBoolean()))
        .containsExactly(true, true, false);
    Run.of("add-user", home, "a.b", "--read", "*").assertRefused("a.b is there already");
    Run.of("add-user", home, "c", "--read", "ship").assertRefused("did you mean shop?");
    String second = addUser("a.b", "--read", domain, "--force");
    assertThat(
            Stream.of(
                    index(first).get("/"),
                    index(second).get("/shop/"),
                    index(second).get("/nowhere/"),
                    writer.get("/"))
                .map(HttpResponse::statusCode))
        .containsExactly(401, 403, 403, 200);
    assertThat(home.resolve("conf/conflicts-access.properties"))
        .content()
        .startsWith("# Ours.")
        .doesNotContain(second.substring(4));
  }

  @Test
  void theIndexTheMetricsAndTheHealthShowOnlyOnesOwnDomains() throws IOException {
    String other = node.addDomain("shop");
    Http reader = index(addUser("reader", "--read", domain));
    CaseStudy.requests().forEach(request -> node.decide(domain, request));
    Http.json(
        reader.post(
            "/" + domain + "/api/try", Json.object("request", CaseStudy.requests().get(0))));
    assertThatThrownBy(() -> node.upload(domain, ServerFolder.caseStudy("2", "P4")))
        .hasMessageContaining("P4");
    node.analysis(domain);

    assertThat(reader.get("/").body())
        .contains(">city-gis</a><td>" + domain + "<td>3<td>0<td>In force")
        .doesNotContain(other);
    String labels = "{domain=\"" + domain + "\",external_id=\"city-gis\"";
    String metrics = reader.get("/metrics").body();
    assertThat(
            metrics
                .lines()
                .map(line -> line.replace("authzforce_conflict_", "").replace(labels, "{")))
        .contains(
            "decisions_total{,decision=\"Permit\"} 3",
            "decisions_total{,decision=\"Deny\"} 4",
            "reloads_total{} 1",
            "refusals_total{} 1",
            "unsettled_conflicts{} 3",
            "up{} 1",
            "current{} 1",
            "# TYPE policy_age_seconds gauge",
            "# TYPE analysis_seconds_total counter")
        .noneMatch(line -> line.contains(other));
    assertThat(
            metrics
                .lines()
                .filter(line -> line.startsWith("# TYPE"))
                .map(line -> line.replaceAll("# TYPE authzforce_conflict_| .*", "")))
        .as("dashboards rely on these")
        .contains(
            "decisions_total",
            "reloads_total",
            "refusals_total",
            "up",
            "current",
            "policy_age_seconds",
            "unsettled_conflicts",
            "analyses_total",
            "analysis_seconds_total");
    assertThat(reader.get("/health").body())
        .isEqualTo(
            "{\"status\":\"up\",\"current\":true,\"domains\":1,\"down\":[],\"notCurrent\":[]}");
    assertThat(
            Stream.of("/metrics", "/health", "/" + domain + "/health")
                .map(path -> index("reader:wrong").get(path).statusCode()))
        .containsOnly(401);

    Http all = index(addUser("all", "--read", "*"));
    Workspace.await(
        "a domain that nobody has opened is counted",
        () -> all.get("/metrics").body().contains("unsettled_conflicts{domain=\"" + other));
    Path pdp = home.resolve("data/domains/" + other + "/pdp.xml");
    Files.setLastModifiedTime(
        Workspace.write(pdp, Workspace.read(pdp).replace(">root<", ">nothing<")),
        FileTime.fromMillis(0));
    ServerFolder.store(pdp.getParent(), "root", "1.0", set("root", "deny-overrides", ""));
    Workspace.await("it is down", () -> all.get("/shop/health").statusCode() == 503);
    assertThat(Http.json(all.get("/health")).toString())
        .contains("\"degraded\"", "\"down\":[\"" + other);
  }

  @Test
  void eachChangeAndRefusalIsALineAndShowsInAConsoleThatOpensLater() throws Exception {
    allow("user.writer.write=*");
    node.journal(domain);
    try (Log log = new Log()) {
      node.upload(domain, set("spare\u2028", "deny-overrides", ""));
      node.upload(domain, ServerFolder.caseStudy("1", "P1"));
      assertThatThrownBy(() -> node.upload(domain, ServerFolder.caseStudy("2", "P1 +")))
          .hasMessageContaining("\n");
      node.pap(domain).removePolicy("spare\u2028");
      node.pap(domain).removePolicyVersion("root", new PolicyVersion("77"));
      assertThat(Http.json(writer.post("/api/preview", denyWins())).get("notes").toString())
          .contains("version 2 of root", "409");
      Http.json(writer.post("/api/apply", denyWins()));
      node.journal(domain);
      node.upload(domain, ServerFolder.version("3", set("root", "deny-overrides", "")));
      node.journal(domain);

      List<JsonObject> lines =
          Lists.transform(
              log.lines("conflict.audit"),
              line -> JsonParser.parseString(line.substring(line.indexOf('{'))).getAsJsonObject());
      assertThat(lines)
          .allSatisfy(
              line -> {
                assertThat(line.keySet())
                    .contains(
                        "formatVersion",
                        "externalId",
                        "address",
                        "policy",
                        "appeared",
                        "conflictsAppeared",
                        "summary");
                assertThat(line.get("domain").getAsString()).isEqualTo(domain);
                assertThat(Instant.parse(line.get("time").getAsString()))
                    .isBeforeOrEqualTo(Instant.now());
              });
      assertThat(
              lines.stream()
                  .map(
                      line ->
                          Stream.of("action", "result", "user", "version", "versions", "gone")
                              .map(name -> line.get(name).toString().replace("\"", ""))
                              .collect(joining(" "))))
          .containsExactly(
              "upload accepted null 1.0 [] 0",
              "upload refused null 1 [] 0",
              "upload refused null 2 [] 0",
              "delete accepted null null [] 0",
              "console in-force writer 2 [{id:root,from:1,to:2}] 0",
              "upload in-force null 3 [{id:root,from:2,to:3}] 3");
      assertThat(lines.get(5).get("conflictsGone").toString()).contains("\"permit\":\"P1\"");
    }
    List<JsonElement> events = Json.items(Http.json(writer.get("/api/status")).get("events"));
    assertThat(events).hasSize(7);
    assertThat(events.get(1).toString())
        .contains("\"user\":\"writer\"", "\"address\":\"127.0.0.1\"");
    assertThat(events.get(6).toString())
        .as("from before the console was opened")
        .contains("3 conflicts appeared");
  }

  @Test
  void tryingARequestGivesThePdpsAnswer() throws Exception {
    allow("user.writer.read=*");
    node.upload(
        domain,
        ServerFolder.version(
            "2",
            set(
                "root",
                "deny-overrides",
                "",
                says("all", "Permit", ""),
                says(
                    "v3",
                    "Deny",
                    is(Directory.DEPARTMENT, "v3"),
                    Xml3.obligation("tell", "Deny", Xml3.value("string", "boss"))))));
    JsonObject xml = Json.object("request", Xml3.request());
    assertThat(Http.json(writer.post("/api/try", xml)).get("decision").getAsString())
        .isEqualTo("Permit");

    Directory.Settings directory = new Directory.Settings();
    directory.setId("directory");
    node.pap(domain).setAttributeProviders(List.of(directory));
    assertThat(node.decide(domain, Xml3.request())).isEqualTo("Deny");
    JsonObject answer = Http.json(writer.post("/api/try", xml));
    assertThat(answer.get("decision").getAsString()).isEqualTo("Deny");
    assertThat(answer.get("actions").toString()).contains("Obligation tell", "= boss");
    assertThat(answer.get("steps").toString())
        .contains("\"className\":\"{all, v3}\"", "\"result\":\"Deny\"");

    Function<String, JsonObject> json = text -> Json.object("request", text.replace('\'', '"'));
    assertThat(writer.post("/api/try", json.apply("{'Request':{'AccessSubject':{}}}")).body())
        .contains("answers this with 400");
    assertThat(
            Http.json(
                    writer.post(
                        "/api/try",
                        json.apply(
                            "{'Request':{'Category':[{'CategoryId':'c','Attribute':[{'AttributeId':'a','Value':['un','typed']}]}]}}")))
                .get("decision")
                .getAsString())
        .isEqualTo("Indeterminate");

    node.upload(
        domain,
        ServerFolder.version(
            "3", set("root", "deny-overrides", "", AtLimits.unreadable("long", "Deny"))));
    assertThat(
            Http.json(
                    writer.post(
                        "/api/try", Json.object("request", Xml3.request(Xml3.ROLE, "guest"))))
                .get("decision")
                .getAsString())
        .isEqualTo("Deny");
    assertThat(writer.get("/api/overview").body())
        .contains("not analysed", "a regular expression")
        .doesNotContain(home.toString());
  }

  @Test
  void theSpecAndWhatIsAcceptedAreKeptInTheDomainsFolder() {
    allow("user.writer.write=*");
    Http.json(
        writer.post("/api/add-property", Json.object("mode", "sometimes", "decision", "Permit")));
    String conflict =
        Json.items(Http.json(writer.get("/api/conflicts")).get("items"))
            .get(0)
            .getAsJsonObject()
            .get("id")
            .getAsString();
    Http.json(
        writer.post(
            "/api/accept",
            Json.object("version", denyWins().get("version"), "id", conflict, "reason", "why")));
    assertThat(home.resolve("data/domains/" + domain + "/conflicts.yaml"))
        .hasContent("properties:\n  - sometimes: Permit");
    assertThat(home.resolve("data/domains/" + domain + "/accepted-conflicts.json"))
        .content()
        .contains("\"by\": \"writer\"");
    assertThat(Http.json(writer.get("/api/properties")).get("summary").getAsString())
        .isEqualTo("1 property: it holds.");
    assertThat(node.journal(domain).toString()).contains("a property is added: sometimes Permit");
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
