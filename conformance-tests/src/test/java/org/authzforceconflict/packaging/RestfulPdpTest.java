package org.authzforceconflict.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * AuthzForce's RESTful PDP 7.1.0, with the plugin JAR and an adopted folder, as docs/pdp.md says.
 */
class RestfulPdpTest {
  private static final Pattern PORT = Pattern.compile("Tomcat started on port\\S* (\\d+)");

  @TempDir Path folder;

  private static String decide(Http http, String request) {
    String body =
        http.with("Accept", "application/xacml+xml")
            .post("/", "application/xacml+xml", request)
            .body();
    return ((Response) InMemory.unmarshal(body)).getResults().get(0).getDecision().value();
  }

  @Test
  void itDecidesTheCaseStudyAndFollowsAChange() throws IOException {
    Path adopted = folder.resolve("my-pdp");
    Run.ok("adopt", Workspace.CITY_GIS, "--out", adopted);
    Path log = folder.resolve("log");
    Process server =
        new ProcessBuilder(
                Run.java().toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dloader.path="
                    + adopted
                    + ","
                    + Run.commandJar().resolveSibling("extensions/authzforce-conflict-plugin.jar"),
                "-Djavax.xml.accessExternalSchema=all",
                "-jar",
                Workspace.ROOT.resolve("conformance-tests/target/hosts/restful-pdp.jar").toString(),
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--logging.level.org.springframework.boot.web=INFO")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      Workspace.await(
          "it has started", () -> !server.isAlive() || PORT.matcher(Workspace.read(log)).find());
      assertThat(log).content().containsPattern(PORT);
      Http http =
          Http.onPort(
              Integer.parseInt(
                  PORT.matcher(Workspace.read(log)).results().findFirst().orElseThrow().group(1)),
              "/services");
      assertThat(Lists.transform(CaseStudy.requests(), request -> decide(http, request)))
          .isEqualTo(CaseStudy.INTENDED);
      Run.ok(
          "resolve",
          adopted.resolve("policies"),
          "--class",
          "{P1, P2, ...}",
          "--winner",
          "deny",
          "--write");
      Workspace.await(
          "the change is in force", () -> decide(http, CaseStudy.requests().get(3)).equals("Deny"));
    } finally {
      server.destroyForcibly().onExit().join();
    }
  }
}
