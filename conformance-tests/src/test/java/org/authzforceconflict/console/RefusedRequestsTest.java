package org.authzforceconflict.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.rule;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Http;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the engine's readers would get wrong is a syntax error in decide, /pdp and Try. */
class RefusedRequestsTest {
  private static final String XPATH = Xacml.NAMESPACE_PREFIX + "3.0:data-type:xpathExpression";
  private static final String TWICE = Xacml.RESOURCE + " is there more than once";

  @TempDir Path folder;
  private Path policy;

  @BeforeEach
  void writePolicy() {
    policy =
        Workspace.write(
            folder.resolve("policies/p.xml"),
            policy(
                "p",
                "first-applicable",
                "",
                rule("open", "Permit", is(RESOURCE, "open")),
                rule("rest", "Deny", "")));
  }

  /** {@code onCommandLine} is a pattern for what decide prints. */
  private void assertSyntaxErrors(String cause, String onCommandLine, String... requests)
      throws IOException {
    try (Served served = new Served(policy.getParent())) {
      for (String request : requests) {
        Path file = Workspace.write(folder.resolve("request"), request);
        assertThat(Run.ok("decide", policy, "--request", file).flat()).matches(onCommandLine);
        HttpResponse<String> response = served.reader.post("/pdp", "text/plain", request);
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.body()).contains("Indeterminate", "syntax-error", cause);
        JsonObject trial =
            Http.json(served.reader.post("/api/try", Json.object("request", request)));
        assertThat(trial.get("decision").getAsString()).isEqualTo("Indeterminate");
        assertThat(trial.get("status").getAsString()).contains("syntax-error", cause);
      }
    }
  }

  private static String secretThenOpen() {
    return request(RESOURCE, "secret")
        .replace("</Request>", request(RESOURCE, "open").replaceFirst("<Request[^>]*>", ""));
  }

  @Test
  void stockLetsTheLastOfTwoResourcesWin() throws IOException {
    try (TestPdp stock = TestPdp.stock(policy)) {
      assertThat(stock.decide(secretThenOpen())).isEqualTo("Permit");
    }
  }

  @Test
  void aRepeatedCategory() throws IOException {
    String secret = "\"Attribute\": [{\"AttributeId\": \"resource\", \"Value\": \"secret\"}]";
    String open = secret.replace("secret", "open");
    String id = "\"CategoryId\": \"" + Xacml.RESOURCE + "\"";
    assertSyntaxErrors(
        TWICE,
        "Deny .* resource = secret .*Permit .* resource = open .*",
        secretThenOpen(),
        "{\"Request\": {\"Resource\": [{%s}, {%s}]}}".formatted(secret, open),
        "{\"Request\": {\"Category\": [{%s, %s}], \"Resource\": {%s}}}".formatted(id, secret, open),
        "{\"Request\": {\"Category\": [{%s, %s}, {\"CategoryId\": \"Resource\", %s}]}}"
            .formatted(id, secret, open));
  }

  private static String withXPath(String version) {
    return request(RESOURCE, "open")
        .replaceFirst(
            "<Attributes ",
            version.isEmpty()
                ? "$0"
                : "<RequestDefaults><XPathVersion>"
                    + version
                    + "</XPathVersion></RequestDefaults>$0")
        .replace(
            "</Attributes>",
            ("<Attribute AttributeId=\"part\" IncludeInResult=\"true\"><AttributeValue"
                    + " XPathCategory=\"%s\""
                    + " DataType=\"%s\">/*</AttributeValue></Attribute></Attributes>")
                .formatted(Xacml.RESOURCE, XPATH));
  }

  @Test
  void anXPathWithoutAVersionOrWithAnUnknownOne() throws IOException {
    String json =
        "{\"Request\": {%s\"Resource\": {\"Attribute\": [{\"AttributeId\": \"part\", \"DataType\":"
            + " \"%s\", \"Value\": \"/*\"}]}}}";
    assertSyntaxErrors(
        "XPathVersion",
        "Indeterminate status syntax-error.*XPathVersion.*",
        withXPath(""),
        withXPath("urn:example:none"),
        json.formatted("", XPATH),
        json.formatted("\"XPathVersion\": \"urn:example:none\", ", XPATH));
    try (Served served = new Served(policy.getParent())) {
      assertThat(served.decide(withXPath("http://www.w3.org/TR/2007/REC-xpath20-20070123")))
          .isEqualTo("Permit");
    }
  }
}
