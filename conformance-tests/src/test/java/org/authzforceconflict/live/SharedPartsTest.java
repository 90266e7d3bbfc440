package org.authzforceconflict.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.authzforceconflict.internal.live.Metrics;
import org.authzforceconflict.internal.live.Tracker;
import org.authzforceconflict.testing.Directory;
import org.authzforceconflict.testing.PolygonsIntersect;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ow2.authzforce.core.pdp.api.expression.FunctionExpression;

/** PDPs share their functions and designators only where those are the same. */
class SharedPartsTest {
  @TempDir Path folder;

  private TestPdp pdp(String attributes, String functions) throws IOException {
    return TestPdp.of(attributes, functions + TestPdp.ourProvider(folder, "watch=\"off\""));
  }

  private static Object function(TestPdp pdp, String id) {
    Tracker tracker = ((Metrics.Source) pdp.configuration().getPolicyProvider()).tracker();
    FunctionExpression found =
        tracker.await().orElseThrow().analysis().snapshot().engine().expressions().getFunction(id);
    return found == null ? "none" : found.getValue().orElseThrow();
  }

  @Test
  void eachKeepsItsOwnAttributeProvidersAndRuleOnIssuers() throws IOException {
    Workspace.write(folder.resolve("p.xml"), says("p", "Permit", is(Directory.DEPARTMENT, "v3")));
    try (TestPdp plain = pdp("", "");
        TestPdp served = pdp("", Directory.CONFIGURATION);
        TestPdp later = pdp("", "")) {
      assertThat(Stream.of(plain, served, later).map(pdp -> pdp.decide(request())))
          .containsExactly("NotApplicable", "Permit", "NotApplicable");
      assertThatThrownBy(() -> pdp("strictAttributeIssuerMatch=\"true\"", ""))
          .hasStackTraceContaining("Issuer");
    }
  }

  @Test
  void eachKeepsItsOwnIntegersAndExtensions() throws IOException {
    String large = apply("integer-from-string", only(ROLE));
    Workspace.write(
        folder.resolve("p.xml"),
        says(
            "p",
            "Permit",
            "",
            condition(apply("string-equal", apply("string-from-integer", large), only(ROLE)))));
    String polygons = new PolygonsIntersect().getId();
    try (TestPdp plain = pdp("", "");
        TestPdp twin = pdp("", "");
        TestPdp wide = pdp("maxIntegerValue=\"" + Long.MAX_VALUE + "\"", "");
        TestPdp extended = pdp("", "<function>" + polygons + "</function>");
        TestPdp later = pdp("", "")) {
      String equal = Xml3.function("integer-equal");
      assertThat(function(twin, equal)).isSameAs(function(plain, equal));
      assertThat(Stream.of(plain, wide, later).map(pdp -> pdp.decide(request(ROLE, "9876543210"))))
          .as("a 32-bit integer wraps")
          .containsExactly("NotApplicable", "Permit", "NotApplicable");
      assertThat(
              Stream.of(plain, extended, later).map(pdp -> function(pdp, polygons).equals("none")))
          .containsExactly(true, false, true);
    }
  }
}
