package org.authzforceconflict.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;

import com.google.common.collect.Iterables;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.tolerant.TolerantReader;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Groups, acceptance and faulty files, through the console's API. */
class ConflictApiTest {
  @TempDir Path folder;

  @BeforeEach
  void write() {
    for (String app : List.of("a", "b")) {
      Workspace.write(
          folder.resolve(app + ".xml"),
          policy(
              app,
              "permit-overrides",
              is(RESOURCE, app),
              rule("yes", "Permit", is(ROLE, "doctor")),
              rule("no", "Deny", is(ACTION, "read"))));
    }
  }

  private static JsonObject get(Served served, String path) {
    return Http.json(served.reader.get(path));
  }

  @Test
  void aGroupIsAcceptedOnlyWithTheRightAndAReasonAndTheCommandLineSeesIt() throws IOException {
    try (Served served = new Served(folder)) {
      JsonObject group =
          Iterables.getOnlyElement(Json.items(get(served, "/api/groups").get("items")))
              .getAsJsonObject();
      assertThat(group.get("size").getAsInt()).isEqualTo(2);
      JsonObject body =
          served.change("id", group.getAsJsonObject("conflict").get("id"), "group", true);
      assertThat(served.writer.post("/api/accept", body).statusCode()).isEqualTo(400);
      body.addProperty("reason", "Doctors may");
      assertThat(served.reader.post("/api/accept", body).statusCode()).isEqualTo(403);
      JsonObject stale = body.deepCopy();
      stale.addProperty("version", "older");
      assertThat(served.writer.post("/api/accept", stale).statusCode()).isEqualTo(409);
      assertThat(folder.resolve("accepted-conflicts.json")).doesNotExist();
      assertThat(served.writer.post("/api/accept", body).statusCode()).isEqualTo(200);
      assertThat(get(served, "/api/overview").get("accepted").getAsInt()).isEqualTo(2);
      assertThat(get(served, "/api/status").get("events").toString())
          .contains("accepted as meant", "Doctors may");
    }
    Run.ok("analyze", folder, "--fail-on", "conflict");
  }

  @Test
  void withAFileLeftOutItShowsTheRestAndDecidesOnlyOnceThatIsMended() throws IOException {
    String request = request(ROLE, "doctor", RESOURCE, "a");
    Workspace.write(folder.resolve("closed.xml"), "<Policy");
    try (Served served = new Served(folder, TolerantReader.KEEPING_GOING)) {
      assertThat(get(served, "/api/conflicts").get("count").getAsInt()).isEqualTo(2);
      assertThat(get(served, "/api/overview").get("leftOut").toString()).contains("closed.xml:1");
      assertThat(served.reader.post("/pdp", "application/xacml+xml", request).statusCode())
          .isEqualTo(503);
      assertThat(served.reader.get("/api/export").statusCode()).isEqualTo(503);
      assertThat(
              served
                  .writer
                  .post("/api/apply", served.change("kind", "delete", "parent", "a"))
                  .statusCode())
          .isEqualTo(503);
      Workspace.write(folder.resolve("closed.xml"), says("closed", "Deny", is(RESOURCE, "a")));
      Workspace.await(
          "it is whole", () -> Json.items(get(served, "/api/overview").get("leftOut")).isEmpty());
      assertThat(served.decide(request)).isEqualTo("Deny");
    }
  }
}
