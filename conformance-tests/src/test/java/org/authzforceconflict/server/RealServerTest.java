package org.authzforceconflict.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The case study over the REST API of the real Server. */
class RealServerTest {
  @TempDir Path tomcat;

  @Test
  void theCaseStudyOverRest() throws IOException {
    RealServer.install(tomcat);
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
        assertThat(refused.body()).contains("column 11: unknown id", "did you mean P2?");
        assertThat(server.upload(domain, ServerFolder.caseStudy("1", "P3 > P1 + P2")).statusCode())
            .isEqualTo(200);
        assertThat(server.upload(domain, ServerFolder.caseStudy("1", "P3 > P1 + P2")).statusCode())
            .isEqualTo(409);
        assertThat(Lists.transform(CaseStudy.requests(), request -> server.decide(domain, request)))
            .isEqualTo(CaseStudy.INTENDED);
      }
      Workspace.await(
          "the change is logged",
          () -> Workspace.read(tomcat.resolve("tomcat.log")).contains("3 conflicts appeared"));
    }
    try (RealServer restarted = new RealServer(tomcat)) {
      assertThat(Lists.transform(CaseStudy.requests(), request -> restarted.decide("old", request)))
          .isEqualTo(CaseStudy.INTENDED);
    }
    assertThat(tomcat.resolve("tomcat.log"))
        .content()
        .doesNotContain("appears to have started a thread");
  }
}
