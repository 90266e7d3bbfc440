package org.authzforceconflict.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Preconditions;
import com.google.common.collect.Lists;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.authzforceconflict.server.RealServer;
import org.authzforceconflict.server.ServerFolder;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.StockBytes;
import org.authzforceconflict.testing.Workspace;

/**
 * Decisions from the real Server over loopback, one after another on a connection that is kept
 * alive.
 */
final class OverHttp {
  private static final Duration WARM_UP = Duration.ofSeconds(25);
  private static final Duration ROUND = Duration.ofMillis(700);
  private static final int ROUNDS = 7;

  private OverHttp() {}

  /**
   * One Server holds each workload twice, in a stock domain and in one of ours, and they take
   * turns.
   */
  static String table() throws IOException {
    List<String> workloads = List.of("apps-10", "apps-100", "apps-1000");
    Path tomcat = Files.createTempDirectory(Files.createDirectories(Workloads.FOLDER), "http");
    Path home = RealServer.unpack(tomcat);
    for (String workload : workloads) {
      Workloads.write(workload);
      String set =
          Workspace.read(Workloads.policies(workload))
              .replaceFirst("PolicySetId=\"[^\"]*\"", "PolicySetId=\"root\"");
      Stream.of("stock-", "ours-")
          .forEach(
              kind ->
                  ServerFolder.store(
                      ServerFolder.addDomain(home, kind + workload), "root", "1.0", set));
    }
    Run.ok(
        "install",
        home,
        "--domains",
        workloads.stream().map(workload -> "ours-" + workload).collect(joining(",")),
        "--direct-pdp");
    StringBuilder table = new StringBuilder("\n");
    table.append(
        "| Requests a second | This extension | AuthzForce | Times as many | p99, µs | AuthzForce's"
            + " |\n");
    table.append("|---|--:|--:|--:|--:|--:|\n");
    try (RealServer server = new RealServer(tomcat)) {
      for (boolean json : List.of(false, true)) {
        for (String domain : List.of("stock-apps-100", "ours-apps-100")) {
          times(server, domain, "apps-100", json, WARM_UP);
        }
        for (String workload : workloads) {
          List<long[]> ours = new ArrayList<>();
          List<long[]> stock = new ArrayList<>();
          for (int i = 0; i < ROUNDS; i++) {
            ours.add(times(server, "ours-" + workload, workload, json, ROUND));
            stock.add(times(server, "stock-" + workload, workload, json, ROUND));
          }
          table.append(
              "| %s, %s | %,.0f | %,.0f | %.1f | %,.0f | %,.0f |%n"
                  .formatted(
                      workload,
                      json ? "JSON" : "XML",
                      rate(ours),
                      rate(stock),
                      rate(ours) / rate(stock),
                      p99(ours),
                      p99(stock)));
        }
      }
    }
    return table.toString();
  }

  private static double rate(List<long[]> rounds) {
    return Quantiles.median()
        .compute(Lists.transform(rounds, round -> round.length * 1e9 / LongStream.of(round).sum()));
  }

  private static double p99(List<long[]> rounds) {
    return Quantiles.percentiles()
            .index(99)
            .compute(rounds.stream().flatMapToLong(LongStream::of).toArray())
        / 1e3;
  }

  /** The nanoseconds of each request. */
  private static long[] times(
      RealServer server, String domain, String workload, boolean json, Duration time)
      throws IOException {
    List<byte[]> requests =
        Workloads.requests(workload).stream()
            .map(xml -> (json ? StockBytes.inJson(xml) : xml).getBytes(UTF_8))
            .toList();
    String type = json ? "application/xacml+json" : "application/xml";
    URL url = new URL(server.http().base() + "/domains/" + domain + "/pdp");
    LongStream.Builder times = LongStream.builder();
    long end = System.nanoTime() + time.toNanos();
    for (int sent = 0; System.nanoTime() < end; sent++) {
      long start = System.nanoTime();
      // The blocking client, since the newer one's threads would compete with the Server's.
      HttpURLConnection call = (HttpURLConnection) url.openConnection(java.net.Proxy.NO_PROXY);
      call.setDoOutput(true);
      call.setRequestProperty("Content-Type", type);
      call.setRequestProperty("Accept", type);
      call.getOutputStream().write(requests.get(sent % requests.size()));
      try (InputStream answer = call.getInputStream()) {
        Preconditions.checkState(new String(answer.readAllBytes(), UTF_8).contains("Decision"));
      }
      times.add(System.nanoTime() - start);
    }
    return times.build().toArray();
  }
}
