package org.authzforceconflict.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Preconditions;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.server.RealServer;
import org.authzforceconflict.server.ServerFolder;
import org.authzforceconflict.testing.Run;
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
        workloads.stream().map(workload -> "ours-" + workload).collect(joining(",")));
    StringBuilder table = new StringBuilder("\n");
    table.append("| Requests a second | This extension | AuthzForce | Times faster |\n");
    table.append("|---|--:|--:|--:|\n");
    try (RealServer server = new RealServer(tomcat)) {
      for (String domain : List.of("stock-apps-100", "ours-apps-100")) {
        rate(server, domain, Workloads.requests("apps-100"), WARM_UP);
      }
      for (String workload : workloads) {
        List<String> requests = Workloads.requests(workload);
        double[] ours = new double[ROUNDS];
        double[] stock = new double[ROUNDS];
        for (int i = 0; i < ROUNDS; i++) {
          ours[i] = rate(server, "ours-" + workload, requests, ROUND);
          stock[i] = rate(server, "stock-" + workload, requests, ROUND);
        }
        Arrays.sort(ours);
        Arrays.sort(stock);
        table.append(
            "| %s | %,.0f | %,.0f | %.1f |%n"
                .formatted(
                    workload,
                    ours[ROUNDS / 2],
                    stock[ROUNDS / 2],
                    ours[ROUNDS / 2] / stock[ROUNDS / 2]));
      }
    }
    return table.toString();
  }

  private static double rate(RealServer server, String domain, List<String> requests, Duration time)
      throws IOException {
    URL url = new URL(server.http().base() + "/domains/" + domain + "/pdp");
    long start = System.nanoTime();
    int sent = 0;
    while (System.nanoTime() - start < time.toNanos()) {
      // The blocking client, since the newer one's threads would compete with the Server's.
      HttpURLConnection call = (HttpURLConnection) url.openConnection(java.net.Proxy.NO_PROXY);
      call.setDoOutput(true);
      call.setRequestProperty("Content-Type", "application/xml");
      call.setRequestProperty("Accept", "application/xml");
      call.getOutputStream().write(requests.get(sent++ % requests.size()).getBytes(UTF_8));
      try (InputStream answer = call.getInputStream()) {
        Preconditions.checkState(new String(answer.readAllBytes(), UTF_8).contains("Decision>"));
      }
    }
    return sent * 1e9 / (System.nanoTime() - start);
  }
}
