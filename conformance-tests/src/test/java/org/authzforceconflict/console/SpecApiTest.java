package org.authzforceconflict.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console's routes for the matrix and the spec. */
class SpecApiTest {
  @TempDir Path folder;
  private Path spec;
  private Served served;

  @BeforeEach
  void start() throws IOException {
    spec = Workspace.copy(Workspace.CLINIC, folder).resolve("conflicts.yaml");
    served = new Served(folder);
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
  }

  private JsonObject get(String path) {
    return Http.json(served.reader.get("/api/" + path));
  }

  @Test
  void theMatrixIsNarrowedByAConditionAndACellHasItsReasons() {
    String when =
        "when="
            + URLEncoder.encode(
                "suspended is false and sensitive is false and action is read and type in {chart,"
                    + " rota} and role in {doctor, nurse, clerk}",
                UTF_8);
    JsonObject matrix = get("matrix?" + when);
    assertThat(matrix.get("attributes").toString()).isEqualTo("[\"role\",\"type\"]");
    assertThat(Json.items(matrix.getAsJsonObject("rows").get("items")))
        .map(JsonElement::getAsJsonObject)
        .map(row -> row.get("label").getAsString() + row.get("cells").toString().replace("\"", ""))
        .containsExactly(
            "clerk[[Deny],[Permit]]",
            "doctor[[Permit],[Permit]]",
            "nurse[[Permit,Deny],[Permit]]",
            "several values[[Permit,Deny],[Permit]]");
    assertThat(get("cell?row=value:nurse&column=value:chart&" + when).get("decisions").toString())
        .contains("subject/ward shares a value with resource/ward", "nurses-read");
    assertThat(served.reader.get("/api/matrix?when=rol+is+x").body())
        .contains("column 1", "did you mean role?");
  }

  @Test
  void aSpecIsSavedOnlyIfItIsSoundAndCurrent() {
    String written = Workspace.read(spec);
    JsonObject edit = get("spec");
    JsonObject property =
        Json.object(
            "name", "No writing", "when", "action is write", "mode", "never", "decision", "Permit");
    assertThat(
            Stream.of("/api/add-property", "/api/save-spec")
                .map(route -> served.reader.post(route, property).statusCode()))
        .containsOnly(403);
    edit.addProperty(
        "text",
        written.replace("role includes auditor and role in", "rol includes auditor and role in"));
    assertThat(served.writer.post("/api/save-spec", edit).body())
        .contains("conflicts.yaml:7: column 10")
        .doesNotContain(folder.toString());
    assertThat(spec).hasContent(written);

    Http.json(served.writer.post("/api/add-property", property));
    assertThat(spec).content().startsWith(written);
    assertThat(get("properties").get("summary").getAsString()).isEqualTo("8 properties: 1 fails.");
    edit.addProperty("text", "");
    assertThat(served.writer.post("/api/save-spec", edit).statusCode()).isEqualTo(409);
  }

  @Test
  void theConflictsFollowTheSpecAndDoWithoutAFaultyOne() {
    IntSupplier conflicts = () -> get("overview").get("unsettled").getAsInt();
    assertThat(conflicts.getAsInt()).isEqualTo(11);
    Workspace.write(spec, "assume: [emergency is absent]");
    assertThat(conflicts.getAsInt()).isEqualTo(8);
    Workspace.write(spec, "assume: [emergency is absent, nonsense is absent]");
    assertThat(conflicts.getAsInt()).isEqualTo(11);
    assertThat(List.of(get("status").get("specFaults"), get("properties").get("faults")))
        .allMatch(faults -> faults.toString().contains("conflicts.yaml:1: column 31"));
  }

  @Test
  void aPreviewShowsWhatWouldBreak() {
    assertThat(
            Http.json(
                    served.reader.post(
                        "/api/preview",
                        served.change(
                            "kind",
                            "settle",
                            "class",
                            "{office, safeguards, ...}",
                            "winner",
                            "permit")))
                .get("breaches")
                .toString())
        .contains("A suspended account can do nothing", "Nobody approves their own invoice");
  }
}
