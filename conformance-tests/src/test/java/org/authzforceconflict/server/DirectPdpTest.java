package org.authzforceconflict.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.*;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.request;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.StockBytes;
import org.authzforceconflict.testing.WireRequests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.env.MapPropertySource;
import org.springframework.web.context.support.GenericWebApplicationContext;

/**
 * Which requests pass the REST layer by, over the Server's real PAP. RealServerTest compares the
 * responses.
 */
class DirectPdpTest {
  @TempDir Path folder;
  private ServerNode node;

  /** Stands in for the REST layer, and says so. */
  @SuppressWarnings("serial")
  private final class Rest extends HttpServlet {
    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      String body = new String(request.getInputStream().readAllBytes(), UTF_8);
      response
          .getWriter()
          .write(
              "rest " + node.decide(request.getPathInfo().replaceAll("/domains/|/pdp", ""), body));
    }
  }

  @Test
  void onlyAPlainRequestToOneOfOurDomainsDoesAndEachIsDecidedOnce() throws Exception {
    Path home = ServerFolder.create(folder);
    List.of("ours", "stock")
        .forEach(
            id ->
                ServerFolder.store(
                    ServerFolder.addDomain(home, id), "root", "1.0", WireRequests.POLICIES));
    Run.ok("install", home, "--domains", "ours");
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(folder.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    Context context = tomcat.addContext("", null);
    Tomcat.addServlet(context, "CXFServlet", new Rest());
    context.addServletMappingDecoded("/*", "CXFServlet");
    context.addServletContainerInitializer(
        (classes, servlets) -> {
          GenericWebApplicationContext beans = new GenericWebApplicationContext(servlets);
          beans
              .getEnvironment()
              .getPropertySources()
              .addFirst(
                  new MapPropertySource(
                      "test", Map.of("org.authzforceconflict.direct.pdp", "true")));
          beans.registerBean("xacmlXmlMediaTypes", String.class, () -> "");
          beans.registerBean("jndi_xacmlJsonSchemaRelativePath", String.class, () -> "");
          List.of("ChildElements", "ElementDepth", "AttributeCount", "AttributeSize", "TextLength")
              .forEach(
                  limit -> beans.registerBean("jndi_staxMax" + limit, Integer.class, () -> 100));
          node = new ServerNode(home, beans);
        },
        null);
    tomcat.start();
    try {
      Http http = Http.onPort(tomcat.getConnector().getLocalPort(), "/domains");
      Http xml = http.with("Accept", "application/xml");
      String guest = request(ROLE, "guest");
      assertThat(xml.post("/ours/pdp", "application/xml; charset=UTF-8", guest).body())
          .contains(">Deny<");
      assertThat(
              http.with("Accept", "application/xacml+json")
                  .post("/ours/pdp", "application/xacml+json", StockBytes.inJson(guest))
                  .body())
          .contains("\"Deny\"");
      assertThat(
              Stream.of(
                      xml.post("/stock/pdp", "application/xml", guest),
                      xml.post("/ours/pdp?_type=json", "application/xml", guest),
                      xml.post("/ours/pdp", "application/xml; charset=ISO-8859-1", guest),
                      http.with("Accept", "application/json")
                          .post("/ours/pdp", "application/xml", guest),
                      xml.post(
                          "/ours/pdp",
                          "application/xml",
                          guest.replace("guest", "<![CDATA[guest]]>")),
                      xml.post(
                          "/ours/pdp",
                          "application/xml",
                          request(ROLE, "guest", ROLE, "x".repeat(100))))
                  .map(HttpResponse::body))
          .containsOnly("rest Deny");
      assertThat(
              xml.post(
                      "/ours/pdp",
                      "application/xml",
                      request(ROLE + "@hr", "clerk", "resource/note:string", "NOTE")
                          .replace("NOTE", "a&amp;b"))
                  .body())
          .isEqualTo("rest Permit");
      assertThat(node.find("ours").orElseThrow().metrics().getPermits()).isEqualTo(1);
    } finally {
      node.close();
      tomcat.stop();
      tomcat.destroy();
      Stream.of("catalina.base", "catalina.home").forEach(System::clearProperty);
    }
  }
}
