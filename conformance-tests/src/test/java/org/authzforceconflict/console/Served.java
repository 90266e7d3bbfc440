package org.authzforceconflict.console;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.authzforceconflict.internal.console.FolderRepository;
import org.authzforceconflict.internal.console.Workbench;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.serve.LocalServer;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.spec.SpecFile;
import org.authzforceconflict.internal.tolerant.TolerantReader;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Workspace;

/** What {@code conflicts serve} runs, in this JVM. */
final class Served implements AutoCloseable {
  private final FolderRepository folder;
  final LocalServer server;
  final Http reader;
  final Http writer;

  Served(Path policies) throws IOException {
    this(policies, TolerantReader.INSTANCE);
  }

  Served(Path policies, DocumentReader reading) throws IOException {
    folder =
        new FolderRepository(
            policies, reading, RootChoice.DEFAULT, SpecFile.of(policies), Workspace.pdp());
    server = new LocalServer(folder, new Workbench(folder), 0);
    reader = Http.onPort(server.port(), "");
    writer = reader.with("Authorization", "Bearer " + server.token());
  }

  String decide(String request) {
    return ((Response)
            InMemory.unmarshal(reader.post("/pdp", "application/xacml+xml", request).body()))
        .getResults()
        .get(0)
        .getDecision()
        .value();
  }

  /** A change to the policies as they are now. */
  JsonObject change(Object... fields) {
    JsonObject change = Json.object(fields);
    change.add("version", Http.json(reader.get("/api/status")).get("version"));
    return change;
  }

  @Override
  public void close() throws IOException {
    server.close();
    folder.close();
  }
}
