package org.authzforceconflict.pdp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.*;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.request;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import org.authzforceconflict.api.StreamingPdp;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.wire.Bounds;
import org.authzforceconflict.internal.wire.PlainJson;
import org.authzforceconflict.internal.wire.PlainXml;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.StockBytes;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.WireRequests;
import org.authzforceconflict.testing.Workspace;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The quick readers take nothing that the stock ones refuse or read otherwise, and the responses
 * are the same.
 */
class StreamingTest {
  @TempDir Path folder;

  private static String outcome(Callable<byte[]> pdp) {
    try {
      return new String(pdp.call(), UTF_8);
    } catch (Exception e) {
      return "refused";
    }
  }

  @Test
  void whatIsTakenAsPlainIsReadAsStockReadsIt() {
    Multiset<String> seen = HashMultiset.create();
    Seeds.run(
        2_000,
        random -> {
          byte[] xml = WireRequests.xml(random);
          Optional<Request> request = PlainXml.read(xml, Bounds.DEFAULT);
          if (request.isPresent()) {
            assertThat(request.get()).as(new String(xml, UTF_8)).isEqualTo(StockBytes.readXml(xml));
          }
          byte[] json = WireRequests.json(random);
          Optional<JSONObject> object = PlainJson.read(json, Bounds.DEFAULT);
          if (object.isPresent()) {
            assertThat(object.get().toMap())
                .as(new String(json, UTF_8))
                .isEqualTo(StockBytes.readJson(json).toMap());
          }
          seen.addAll(List.of("xml " + request.isPresent(), "json " + object.isPresent()));
        });
    assertThat(seen.entrySet()).hasSize(4).allMatch(each -> each.getCount() > seen.size() / 10);
  }

  @Test
  void theOasisRequestsAreReadAsStockReadsThem() throws Exception {
    int plain = 0;
    for (Path file : Workspace.files(Workspace.data("oasis-conformance"))) {
      byte[] bytes = Files.readAllBytes(file);
      Optional<Request> request = PlainXml.read(bytes, Bounds.DEFAULT);
      if (request.isPresent()) {
        assertThat(request.get()).as(file.toString()).isEqualTo(StockBytes.readXml(bytes));
        plain++;
      }
    }
    assertThat(plain).isGreaterThan(300);
  }

  @Test
  void theResponsesAreStocks() throws IOException {
    Path policies = Workspace.write(folder.resolve("root.xml"), WireRequests.POLICIES);
    StockBytes stock = new StockBytes(TestPdp.stock(policies).configuration());
    StringBuilder all = new StringBuilder();
    try (StreamingPdp pdp = StreamingPdp.of(TestPdp.stock(policies).configuration())) {
      Seeds.run(
          300,
          random -> {
            byte[] xml = WireRequests.xml(random);
            byte[] json = WireRequests.json(random);
            List<String> answers =
                List.of(outcome(() -> pdp.decideXml(xml)), outcome(() -> pdp.decideJson(json)));
            assertThat(answers)
                .as("%s %s", new String(xml, UTF_8), new String(json, UTF_8))
                .containsExactly(outcome(() -> stock.xml(xml)), outcome(() -> stock.json(json)));
            all.append(answers);
          });
    }
    assertThat(all)
        .contains(
            "refused",
            ">Permit<",
            ">Deny<",
            ">NotApplicable<",
            "\"Indeterminate\"",
            "urn:say",
            "PolicyIdReference");
  }

  @Test
  void noDtdIsLoadedAndDepthIsLimited() throws IOException {
    Path role = Workspace.write(folder.resolve("role.txt"), "guest");
    Path policies = Workspace.write(folder.resolve("p/root.xml"), WireRequests.POLICIES);
    try (StreamingPdp pdp = StreamingPdp.of(TestPdp.ours(policies).configuration())) {
      assertThat(new String(pdp.decideXml(request(ROLE, "guest").getBytes(UTF_8)), UTF_8))
          .contains(">Deny<");
      Map.of(
              "<!DOCTYPE Request [<!ENTITY r SYSTEM '"
                  + role.toUri()
                  + "'>]>"
                  + request(ROLE, "ROLE").replace("ROLE", "&r;"),
              "DOCTYPE",
              request(ROLE, "ROLE").replace("ROLE", "<a>".repeat(100) + "</a>".repeat(100)),
              "maxElementDepth",
              WireRequests.POLICIES,
              "must be Request")
          .forEach(
              (xml, cause) ->
                  assertThatThrownBy(() -> pdp.decideXml(xml.getBytes(UTF_8)))
                      .isInstanceOf(IllegalArgumentException.class)
                      .hasMessageContaining(cause));
      assertThatThrownBy(() -> pdp.decideJson("{\"a\":".repeat(100_000).getBytes(UTF_8)))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void aDeclarationInAnotherEncodingIsNotPlain() {
    assertThat(
            PlainXml.read(
                Bytes.concat(
                    Xml.DECLARATION.strip().getBytes(StandardCharsets.UTF_16LE),
                    request().getBytes(UTF_8)),
                Bounds.DEFAULT))
        .isEmpty();
  }

  @Test
  void whatIsNearAHostsLimitsIsLeftToIt() {
    String xml =
        request(ROLE, "a", ROLE, "b", ROLE, "c", ROLE, "d", ROLE, "e", ROLE, "x".repeat(100));
    for (Bounds bounds : List.of(new Bounds(7, 101), new Bounds(6, 101), new Bounds(7, 100))) {
      assertThat(
              List.of(
                  PlainXml.read(xml.getBytes(UTF_8), bounds).isPresent(),
                  PlainJson.read(StockBytes.inJson(xml).getBytes(UTF_8), bounds).isPresent()))
          .containsOnly(bounds.equals(new Bounds(7, 101)));
    }
  }
}
