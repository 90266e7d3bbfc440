package org.authzforceconflict.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;

import com.google.common.base.Splitter;
import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.yaml.snakeyaml.Yaml;

/**
 * The routes of a running {@code conflicts serve}. openapi.yaml says what to try, and only what
 * then works is listed.
 */
final class ConsoleSurface {
  private static final Pattern LINK = Pattern.compile(":(\\d+)/#token=(\\S+)\\s");
  private static final String CLASS = "{doctors, night}";
  private static final String DOCTOR = request(ROLE, "doctor", ACTION, "write");

  private final Set<String> lines;
  private final Http http;
  private final JsonObject api;

  private ConsoleSurface(Set<String> lines, Http http) {
    this.lines = lines;
    this.http = http;
    this.api =
        new Gson()
            .toJsonTree(new Yaml().<Object>load(http.get("/openapi.yaml").body()))
            .getAsJsonObject();
  }

  static void addTo(Set<String> lines, Samples samples) throws IOException {
    Path policies = samples.varied();
    Path log = samples.folder().resolve("serve.log");
    Process serve =
        new ProcessBuilder(
                Run.java().toString(),
                "-jar",
                Run.commandJar().toString(),
                "serve",
                policies.toString(),
                "--port",
                "0")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      Workspace.await(
          "the console has started",
          () -> !serve.isAlive() || LINK.matcher(Workspace.read(log)).find());
      assertThat(log).content().containsPattern(LINK);
      MatchResult link = LINK.matcher(Workspace.read(log)).results().findFirst().orElseThrow();
      ConsoleSurface console =
          new ConsoleSurface(
              lines,
              Http.onPort(Integer.parseInt(link.group(1)), "")
                  .with("Authorization", "Bearer " + link.group(2)));
      console.read();
      console.ask();
      console.change(policies);
    } finally {
      serve.destroy();
      serve.onExit().join();
    }
  }

  /** Lists a route if it answered, and the fields of the answer. */
  private boolean note(String route, HttpResponse<String> response) {
    if (response.statusCode() != 200) {
      return false;
    }
    String type = response.headers().firstValue("Content-Type").orElse("").replaceAll(";.*", "");
    lines.add("route " + route + " gives " + type);
    if (type.equals("application/json")) {
      JsonFields.addTo(
          lines, route.substring(route.indexOf('/')), JsonParser.parseString(response.body()));
    }
    return true;
  }

  private void read() {
    get("/", "");
    get("/openapi.yaml", "");
    String usual =
        "class="
            + URLEncoder.encode(CLASS, UTF_8)
            + "&child=doctors&row=value:doctor&column=value:open&id="
            + firstConflict();
    for (Map.Entry<String, JsonElement> path : api.getAsJsonObject("paths").entrySet()) {
      for (Map.Entry<String, JsonElement> method : path.getValue().getAsJsonObject().entrySet()) {
        // So that a new route shows, even if nothing here knows how to call it.
        lines.add("route " + method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey());
      }
      if (path.getValue().getAsJsonObject().get("get") instanceof JsonObject operation) {
        String answer = get(path.getKey(), usual);
        for (JsonElement each : Json.items(operation.get("parameters"))) {
          JsonObject parameter = resolve(each);
          String name = parameter.get("name").getAsString();
          // The first value of a name counts, and nonsense changes the answer only if it is read.
          if (!http.get(path.getKey() + "?" + name + "=nonsense&" + usual).body().equals(answer)) {
            lines.add(
                "route GET "
                    + path.getKey()
                    + " takes "
                    + name
                    + (parameter.has("required") ? ", required" : ""));
          }
        }
      }
    }
    get("/api/policy", "key=tags");
    get("/api/classes", "holding=doctors,night");
    for (String state : List.of("settled", "unsettled", "open", "accepted")) {
      if (note("GET /api/conflicts", http.get("/api/conflicts?state=" + state))) {
        lines.add("route GET /api/conflicts takes state=" + state);
      }
    }
    for (String format : List.of("text", "json", "sarif")) {
      note("GET /api/report?format=" + format, http.get("/api/report?format=" + format));
    }
    error("an unknown route", http.get("/api/unknown"));
    error("bad input", http.get("/api/class"));
  }

  private String firstConflict() {
    return Json.items(Http.json(http.get("/api/conflicts")).get("items"))
        .get(0)
        .getAsJsonObject()
        .get("id")
        .getAsString();
  }

  private String get(String path, String query) {
    HttpResponse<String> response = http.get(path + "?" + query);
    note("GET " + path, response);
    return response.body();
  }

  private void error(String cause, HttpResponse<String> response) {
    lines.add("status " + response.statusCode() + " " + cause);
    JsonFields.addTo(lines, "error", JsonParser.parseString(response.body()));
  }

  private JsonObject resolve(JsonElement json) {
    if (!json.getAsJsonObject().has("$ref")) {
      return json.getAsJsonObject();
    }
    JsonObject target = api;
    for (String name :
        Splitter.on('/').split(json.getAsJsonObject().get("$ref").getAsString().substring(2))) {
      target = target.getAsJsonObject(name);
    }
    return target;
  }

  /** Lists the fields of a body that was accepted. */
  private void post(String path, JsonObject body) {
    if (note("POST " + path, http.post(path, body))) {
      String kind = body.has("kind") ? " " + body.get("kind").getAsString() : "";
      JsonFields.addTo(lines, path + kind + " takes", body);
    }
  }

  private void ask() {
    note("POST /pdp", http.post("/pdp", "application/xacml+xml", DOCTOR));
    note("POST /pdp", http.post("/pdp", "application/xacml+json", "{\"Request\": {}}"));
    post("/api/try", Json.object("request", DOCTOR));
    post(
        "/api/try",
        Json.object(
            "attributes",
            List.of(
                Json.object(
                    "category",
                    Xml3.key(ROLE).name().category(),
                    "id",
                    "role",
                    "datatype",
                    Xml3.key(ROLE).datatype(),
                    "issuer",
                    "registry",
                    "value",
                    "visitor"))));
    post("/api/check", Json.object("parent", "root", "class", CLASS, "expression", "doctors"));
    for (String schema : List.of("Trial", "Check", "Change", "Acceptance", "Spec", "NewProperty")) {
      JsonObject body =
          api.getAsJsonObject("components").getAsJsonObject("schemas").getAsJsonObject(schema);
      body.getAsJsonObject("properties")
          .asMap()
          .forEach(
              (name, field) -> {
                lines.add("body " + schema + " " + name);
                Json.items(resolve(field).get("enum"))
                    .forEach(
                        value ->
                            lines.add("body " + schema + " " + name + "=" + value.getAsString()));
              });
      Json.items(body.get("required"))
          .forEach(name -> lines.add("body " + schema + " requires " + name.getAsString()));
    }
  }

  private JsonObject edit(String kind, Object... fields) {
    JsonObject edit = Json.object(fields);
    edit.addProperty("kind", kind);
    edit.add("version", status().get("version"));
    return edit;
  }

  private JsonObject status() {
    HttpResponse<String> response = http.get("/api/status");
    note("GET /api/status", response);
    return Http.json(response);
  }

  private void change(Path policies) {
    post(
        "/api/accept",
        Json.object(
            "version",
            status().get("version"),
            "id",
            firstConflict(),
            "group",
            true,
            "reason",
            "why"));
    get("/api/conflicts", "state=accepted");
    post(
        "/api/save-spec",
        Json.object("text", "# Ours.", "specVersion", status().get("specVersion")));
    post(
        "/api/add-property",
        Json.object("name", "n", "when", "role is doctor", "mode", "never", "decision", "Permit"));
    get("/api/properties", "");
    String extra = says("extra", "Deny", is(ROLE, "doctor"));
    List.of(
            edit("settle", "class", "{tags, night, ...}", "winner", "deny"),
            edit("prefer", "class", "{doctors, night, ...}", "child", "night"),
            edit("resolution", "class", CLASS, "expression", "night"),
            edit("remove-resolution", "class", CLASS),
            edit("expression", "parent", "zones", "expression", "outer > inner > rest"),
            edit("replace-decision", "class", CLASS, "child", "doctors", "decision", "Deny"),
            edit("replace-projected", "class", CLASS, "child", "doctors", "xml", extra),
            edit(
                "suggestion",
                "examples",
                List.of(Json.object("request", DOCTOR, "decision", "Deny"))),
            edit("add", "xml", extra),
            edit(
                "edit",
                "parent",
                "doctors",
                "xml",
                says("doctors", "Permit", is(ROLE, "doctor"), Xml3.obligation("audit", "Permit"))),
            edit("delete", "parent", "night"))
        .forEach(edit -> post("/api/preview", edit));
    JsonObject delete = edit("delete", "parent", "night");
    error("no right to write", new Http(http.base(), List.of()).post("/api/apply", delete));
    post("/api/apply", delete);
    awaitEvent("conflictsGone");
    error("a stale version", http.post("/api/apply", delete));
    post("/api/apply", edit("undo"));
    awaitEvent("conflictsAppeared");
    Workspace.write(policies.resolve("root.xml"), "<Policy");
    Workspace.await("the fault is seen", () -> !status().get("refusal").isJsonNull());
  }

  private void awaitEvent(String list) {
    Workspace.await(
        "an event has " + list,
        () ->
            Json.items(status().get("events")).stream()
                .anyMatch(event -> !Json.items(event.getAsJsonObject().get(list)).isEmpty()));
  }
}
