package org.authzforceconflict.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.hash.HashCode;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.server.ServerFolder;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A process that is killed while it writes leaves every file whole, old or new. */
class KillTest {
  /** Enough that writing takes a while. */
  private static final String BALLAST = "<!--" + "x".repeat(12 << 20) + "-->";

  @TempDir Path folder;

  private static Map<Path, HashCode> contents(Path home) {
    return Workspace.files(home).stream()
        .filter(
            file ->
                !file.toString().contains("/.conflicts-")
                    && !file.toString().contains("conflicts.bak"))
        .collect(toMap(home::relativize, file -> PolicyDocument.fingerprintOf(Limits.read(file))));
  }

  private static Set<String> names(Path home) {
    try (Stream<Path> files = Files.walk(home)) {
      return files
          .filter(file -> file.toString().contains("/.conflicts-"))
          .map(Path::toString)
          .collect(toSet());
    } catch (IOException | UncheckedIOException movedMeanwhile) {
      return Set.of("moving");
    }
  }

  private Process start(String command, Path home) throws IOException {
    if (command.equals("install")) {
      ServerFolder.addDomain(ServerFolder.create(home), "old");
    } else {
      Workspace.write(
          home.resolve("p.xml"),
          set("root", "deny-overrides", "", says("a", "Permit", ""), says("b", "Deny", ""))
              + BALLAST);
    }
    List<String> arguments =
        switch (command) {
          case "resolve" -> List.of("p.xml", "--expression", "a > b", "--write");
          case "adopt" -> List.of("p.xml", "--out", "pdp");
          case "install" ->
              List.of(
                  "authzforce-ce-server", "--context", "conf/Catalina/localhost/authzforce-ce.xml");
          default -> List.of("p.xml", "--port", "0");
        };
    return new ProcessBuilder(
            Stream.concat(
                    Stream.of(
                        Run.java().toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + folder,
                        "-jar",
                        Run.commandJar().toString(),
                        command),
                    arguments.stream())
                .toList())
        .directory(home.toFile())
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  /** Has a running console write. */
  private static CompletableFuture<?> applyThrough(Process serve) throws IOException {
    URI link = URI.create(serve.inputReader(UTF_8).readLine().replace("Console: ", ""));
    Http http =
        Http.onPort(link.getPort(), "")
            .with("Authorization", link.getFragment().replace("token=", "Bearer "));
    return CompletableFuture.supplyAsync(
        () ->
            http.post(
                "/api/apply",
                Json.object(
                    "version",
                    Http.json(http.get("/api/status")).get("version"),
                    "kind",
                    "expression",
                    "expression",
                    "a > b")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"resolve", "adopt", "install", "serve"})
  void everyFileIsOldOrNew(String command) throws Exception {
    Path home = folder.resolve("home");
    Process whole = start(command, home);
    Map<Path, HashCode> before = contents(home);
    if (command.equals("serve")) {
      applyThrough(whole).join();
      whole.destroy();
    }
    whole.waitFor();
    Map<Path, HashCode> after = contents(home);
    assertThat(after).isNotEqualTo(before);
    MoreFiles.deleteRecursively(home, RecursiveDeleteOption.ALLOW_INSECURE);

    Process killed = start(command, home);
    CompletableFuture<?> applying =
        command.equals("serve") ? applyThrough(killed) : killed.onExit();
    while (!applying.isDone() && names(home).isEmpty()) {
      Thread.onSpinWait();
    }
    killed.destroyForcibly().waitFor();
    assertThat(contents(home))
        .containsKeys(before.keySet().toArray(Path[]::new))
        .allSatisfy(
            (file, hash) ->
                assertThat(hash).as("%s", file).isIn(before.get(file), after.get(file)));
  }
}
