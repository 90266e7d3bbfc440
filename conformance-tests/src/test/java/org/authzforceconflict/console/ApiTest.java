package org.authzforceconflict.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.policyRef;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.authzforceconflict.internal.console.Dispatcher;
import org.authzforceconflict.internal.console.Routes;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.spec.SpecFile;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JSON API and its guards. */
class ApiTest {
  @TempDir Path folder;
  private Path city;
  private Served served;

  @BeforeEach
  void serve() throws IOException {
    city = Workspace.copy(Workspace.CITY_GIS, folder.resolve("city"));
    served = new Served(city);
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
  }

  private JsonObject denyWins() {
    return served.change("kind", "settle", "class", "{P1, P2, ...}", "winner", "deny");
  }

  private void assertUnchanged() {
    assertThat(city.resolve("city-gis.xml"))
        .hasSameBinaryContentAs(Workspace.CITY_GIS.resolve("city-gis.xml"));
  }

  @Test
  void thePdpAnswersInTheFormOfTheRequest() {
    assertThat(Lists.transform(CaseStudy.requests(), served::decide)).isEqualTo(CaseStudy.INTENDED);
    assertThat(
            served
                .reader
                .post(
                    "/pdp",
                    "application/xacml+json",
                    "{\"Request\": {\"AccessSubject\": {\"Attribute\": {\"AttributeId\":"
                        + " \"urn:oasis:names:tc:xacml:2.0:subject:role\", \"Value\":"
                        + " \"planner\"}}}}")
                .body())
        .isEqualTo("{\"Response\":[{\"Decision\":\"Permit\"}]}");
    assertThat(served.reader.post("/pdp", "application/xml", "<Request").statusCode())
        .isEqualTo(400);
    assertThat(served.reader.get("/health").body())
        .isEqualTo("{\"status\":\"up\",\"current\":true}");
  }

  @Test
  void writingNeedsTheTokenJsonAndOurOwnSite() {
    assertThat(served.reader.post("/api/apply", denyWins()).statusCode()).isEqualTo(403);
    assertThat(
            served
                .reader
                .with("Authorization", "Bearer wrong")
                .post("/api/apply", denyWins())
                .statusCode())
        .isEqualTo(403);
    assertThat(
            served
                .writer
                .with("Origin", "https://other.example")
                .post("/api/apply", denyWins())
                .statusCode())
        .isEqualTo(403);
    assertThat(
            served
                .writer
                .with("Sec-Fetch-Site", "same-site")
                .post("/api/apply", denyWins())
                .statusCode())
        .isEqualTo(403);
    assertThat(served.writer.post("/api/apply", "text/plain", denyWins().toString()).statusCode())
        .isEqualTo(415);
    assertThat(served.writer.get("/api/apply").statusCode()).isEqualTo(405);
    assertUnchanged();
    assertThat(served.writer.post("/api/apply", denyWins()).statusCode()).isEqualTo(200);
  }

  private String raw(String request) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), served.server.port())) {
      socket.getOutputStream().write((request + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
  }

  @Test
  void aForeignHostAndAHugeBodyAreRefused() throws IOException {
    assertThat(raw("GET /api/status HTTP/1.1\r\nHost: localhost:1")).contains("200");
    assertThat(raw("GET /api/status HTTP/1.1\r\nHost: 127.0.0.1.other.example")).contains("403");
    assertThat(
            raw(
                "POST /pdp HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
                    + (Dispatcher.MAX_BODY + 1)))
        .contains("413");
    assertThat(served.reader.get("/").headers().firstValue("Content-Security-Policy"))
        .get()
        .asString()
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe");
  }

  @Test
  void aStaleEditGets409() {
    JsonObject change = denyWins();
    Workspace.write(city.resolve("P3.xml"), says("P3", "Deny", ""));
    assertThat(served.writer.post("/api/apply", change).statusCode()).isEqualTo(409);
    assertUnchanged();
  }

  @Test
  void noIdOrPathLeadsOutOfTheRepository() throws IOException {
    Path bare = CaseStudy.barePolicies(folder.resolve("deep/bare"));
    try (Served other = new Served(bare)) {
      Http.json(
          other.writer.post(
              "/api/apply", other.change("kind", "add", "xml", says("..%2F..\\..", "Deny", ""))));
      Http.json(
          other.writer.post(
              "/api/apply", other.change("kind", "add", "xml", says("../../out", "Deny", ""))));
      assertThat(Workspace.files(folder.resolve("deep")))
          .hasSize(5)
          .allMatch(file -> file.getParent().equals(bare));
      assertThat(other.reader.get("/api/source?key=../../city/P1.xml").statusCode()).isEqualTo(404);
      assertThat(other.reader.get("/Routes.class").statusCode()).isEqualTo(404);
    }
  }

  @Test
  void aDoctypeIsRefusedWhereverXmlComesIn() {
    String doctype = "<!DOCTYPE a [<!ENTITY e 'x'>]>";
    Stream.of(
            served.reader.post("/pdp", "application/xml", doctype + request()),
            served.reader.post("/api/try", Json.object("request", doctype + request())),
            served.reader.post(
                "/api/preview",
                served.change("kind", "add", "xml", doctype + says("p", "Deny", ""))),
            served.reader.post(
                "/api/preview",
                served.change(
                    "kind", "edit", "parent", "P1", "xml", doctype + says("P1", "Deny", ""))))
        .forEach(
            response ->
                assertThat(response.statusCode() + response.body())
                    .startsWith("400")
                    .contains("DOCTYPE is not allowed"));
  }

  @Test
  void policiesAreAddedEditedAndDeleted() {
    String guest =
        request(ROLE.replace("role", "urn:oasis:names:tc:xacml:2.0:subject:role"), "planner");
    Http.json(
        served.writer.post(
            "/api/apply", served.change("kind", "add", "xml", says("P4", "Deny", ""))));
    assertThat(served.decide(guest)).isEqualTo("Deny");
    String text = Http.json(served.reader.get("/api/source?key=P4")).get("xml").getAsString();
    Http.json(
        served.writer.post(
            "/api/apply",
            served.change(
                "kind", "edit", "parent", "P4", "xml", text.replace("\"Deny\"", "\"Permit\""))));
    assertThat(served.decide(request())).isEqualTo("Permit");
    Stream.of("P4", "P2")
        .forEach(
            id ->
                Http.json(
                    served.writer.post(
                        "/api/apply", served.change("kind", "delete", "parent", id))));
    assertThat(served.decide(guest)).isEqualTo("NotApplicable");
    assertThat(city.resolve("P2.xml")).doesNotExist();
    Http.json(served.writer.post("/api/apply", served.change("kind", "undo")));
    assertThat(served.decide(guest)).isEqualTo("Permit");
    assertThat(city.resolve("P2.xml")).hasSameBinaryContentAs(Workspace.CITY_GIS.resolve("P2.xml"));
  }

  @Test
  void anAddedDenyIsHeardInSettledClassesToo() {
    Http.json(
        served.writer.post(
            "/api/apply",
            served.change("kind", "settle", "class", "{P1, P2, ...}", "winner", "permit")));
    Http.json(
        served.writer.post(
            "/api/apply", served.change("kind", "add", "xml", says("P4", "Deny", ""))));
    assertThat(Lists.transform(CaseStudy.requests(), served::decide)).containsOnly("Deny");
  }

  @Test
  void noChangeSetsAReferencedPolicyFree() {
    Workspace.write(city.resolve("P3.xml"), says("P3", "Permit", ""));
    Workspace.write(
        city.resolve("inner.xml"), set("inner", "deny-overrides", is(ROLE, "hr"), policyRef("P3")));
    Workspace.write(
        city.resolve("city-gis.xml"),
        set("city-gis", "deny-overrides", "", policyRef("P1"), policyRef("P2"), setRef("inner")));
    Workspace.await(
        "it is in force", () -> served.reader.get("/api/policy?key=inner").statusCode() == 200);
    for (JsonObject change :
        List.of(
            served.change("kind", "delete", "parent", "inner"),
            served.change(
                "kind", "edit", "parent", "inner", "xml", set("inner", "deny-overrides", "")))) {
      assertThat(served.writer.post("/api/apply", change).body())
          .contains("nothing would refer to P3");
    }
    assertThat(served.decide(request())).isEqualTo("NotApplicable");
  }

  @ParameterizedTest
  @CsvSource({
    "policy=p3, 2",
    "attribute=layer, 2",
    "value=write, 2",
    "attribute=role&value=planner, 2",
    "attribute=layer&value=planner, 0",
    "state=settled, 0",
    "policy=never-writes, 1"
  })
  void conflictsAreFiltered(String query, int count) {
    assertThat(Http.json(served.reader.get("/api/conflicts?" + query)).get("count").getAsInt())
        .isEqualTo(count);
  }

  @Test
  void downloads() {
    assertThat(served.reader.get("/api/export").body())
        .contains("The conflict-free policy set of city-gis");
    assertThat(served.reader.get("/api/report").body()).contains("P2 permits what P1 denies");
  }

  /** Each route is described, and each answer has exactly the fields that its schema names. */
  @Test
  void theOpenApiFileIsTrue() {
    JsonObject api =
        new Gson()
            .toJsonTree(
                new org.yaml.snakeyaml.Yaml()
                    .<Object>load(served.reader.get("/openapi.yaml").body()))
            .getAsJsonObject();
    JsonObject paths = api.getAsJsonObject("paths");
    assertThat(
            paths.keySet().stream()
                .filter(path -> path.startsWith("/api/"))
                .map(
                    path ->
                        Iterables.getOnlyElement(paths.getAsJsonObject(path).keySet())
                                .toUpperCase(Locale.ROOT)
                            + " "
                            + path))
        .containsExactlyInAnyOrderElementsOf(Routes.api());
    String id =
        Json.items(Http.json(served.reader.get("/api/conflicts")).get("items"))
            .get(0)
            .getAsJsonObject()
            .get("id")
            .getAsString();
    JsonObject body =
        served.change(
            "kind",
            "expression",
            "expression",
            "P1 > P2 > P3",
            "request",
            CaseStudy.requests().get(3),
            "id",
            id,
            "reason",
            "as meant",
            "text",
            "",
            "specVersion",
            SpecFile.versionOf(""),
            "mode",
            "never",
            "decision",
            "Indeterminate");
    for (String route : Routes.api()) {
      List<String> parts = Splitter.on(' ').splitToList(route);
      JsonObject type =
          (JsonObject)
              at(
                  paths.get(parts.get(1)),
                  parts.get(0).toLowerCase(Locale.ROOT),
                  "responses",
                  "200",
                  "content",
                  "application/json");
      if (type != null && type.has("schema")) {
        conforms(
            Http.json(
                parts.get(0).equals("GET")
                    ? served.reader.get(
                        parts.get(1)
                            + "?class=P1,P2&child=P1&row=absent:absent&column=absent:absent&id="
                            + id)
                    : served.writer.post(parts.get(1), body)),
            type.getAsJsonObject("schema"),
            api);
      }
    }
  }

  private static JsonElement at(JsonElement json, String... names) {
    return Arrays.stream(names)
        .reduce(json, (object, name) -> object.getAsJsonObject().get(name), (a, b) -> b);
  }

  private static void conforms(JsonElement value, JsonObject schema, JsonObject api) {
    if (schema.has("$ref")) {
      conforms(
          value,
          (JsonObject) at(api, schema.get("$ref").getAsString().substring(2).split("/", -1)),
          api);
    } else if (schema.has("items")) {
      value.getAsJsonArray().forEach(item -> conforms(item, schema.getAsJsonObject("items"), api));
    } else if (value.isJsonNull()) {
      assertThat(!schema.has("properties") || schema.get("type").toString().contains("null"))
          .isTrue();
    } else if (schema.get("properties") instanceof JsonObject properties) {
      assertThat(value.getAsJsonObject().keySet()).hasSameElementsAs(properties.keySet());
      properties
          .asMap()
          .forEach((name, inner) -> conforms(at(value, name), inner.getAsJsonObject(), api));
    }
  }
}
