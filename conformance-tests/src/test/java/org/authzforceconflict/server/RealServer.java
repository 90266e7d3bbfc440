package org.authzforceconflict.server;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Skips;
import org.authzforceconflict.testing.Workspace;

/** The real Server WAR, in Tomcat in a JVM of its own, after {@code conflicts install}. */
public final class RealServer implements AutoCloseable {
  private final Process process;
  private final Http http;

  /**
   * Unpacks the WAR, with a domain called old, and installs into it. Returns the Server's folder.
   */
  static Path install(Path tomcat) throws IOException {
    Path home = unpack(tomcat);
    ServerFolder.addDomain(home, "old");
    Run.ok("install", home);
    return home;
  }

  /** Lays out a stock Server; skips the test if there is no WAR. */
  public static Path unpack(Path tomcat) throws IOException {
    String war = System.getProperty("authzforce.server.war", "");
    if (war.isEmpty()) {
      Skips.skip("the real Server's tests need -Dauthzforce.server.war=FILE, of release 12.0.1");
    }
    Path home = ServerFolder.create(tomcat);
    try (java.nio.file.FileSystem zip = FileSystems.newFileSystem(Workspace.ROOT.resolve(war))) {
      for (Path file : Workspace.files(zip.getPath("/"))) {
        Path target = home.resolve("webapp" + file);
        Files.createDirectories(target.getParent());
        Files.copy(file, target);
      }
    }
    return home;
  }

  /** With the heap that the Server's package gives it. */
  public RealServer(Path tomcat) throws IOException {
    String classPath =
        Splitter.on(File.pathSeparatorChar)
            .splitToStream(System.getProperty("java.class.path"))
            .filter(entry -> entry.contains("tomcat-"))
            .collect(joining(File.pathSeparator));
    Path log = tomcat.resolve("tomcat.log");
    process =
        new ProcessBuilder(
                Run.java().toString(),
                "-Djavax.xml.accessExternalSchema=all",
                "-Xms1g",
                "-Xmx1g",
                "-cp",
                classPath,
                Workspace.ROOT
                    .resolve(
                        "conformance-tests/src/test/java/org/authzforceconflict/server/TomcatMain.java")
                    .toString(),
                tomcat.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Pattern port = Pattern.compile("^port (\\d+)$", Pattern.MULTILINE);
    Workspace.await(
        "Tomcat has started", () -> !process.isAlive() || port.matcher(Workspace.read(log)).find());
    assertThat(log).content().containsPattern(port).doesNotContain("SEVERE");
    http =
        Http.onPort(
            Integer.parseInt(
                port.matcher(Workspace.read(log)).results().findFirst().orElseThrow().group(1)),
            "/authzforce-ce");
  }

  public long pid() {
    return process.pid();
  }

  public Http http() {
    return http;
  }

  HttpResponse<String> upload(String domain, String set) {
    return http.post("/domains/" + domain + "/pap/policies", "application/xml", set);
  }

  public String decide(String domain, String request) {
    return ((Response)
            InMemory.unmarshal(
                http.with("Accept", "application/xml")
                    .post("/domains/" + domain + "/pdp", "application/xml", request)
                    .body()))
        .getResults()
        .get(0)
        .getDecision()
        .value();
  }

  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join().destroyForcibly();
  }
}
