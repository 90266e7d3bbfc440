package org.authzforceconflict.benchmarks;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.authzforceconflict.server.RealServer;
import org.authzforceconflict.server.ServerFolder;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;

/** The heap and the start of many small PDPs, each way in a JVM of its own. */
public final class Footprint {
  private static final int ROUNDS = 5;

  private Footprint() {}

  /**
   * Prints the kilobytes in use once so many PDPs of one kind have decided, and the milliseconds
   * that took.
   */
  public static void main(String[] arguments) throws IOException {
    long start = System.nanoTime();
    Path policies = Path.of(arguments[1]);
    List<TestPdp> pdps = new ArrayList<>();
    for (int i = Integer.parseInt(arguments[2]); i > 0; i--) {
      pdps.add(
          arguments[0].equals("stock")
              ? TestPdp.stock(policies, "root")
              : TestPdp.of("", TestPdp.ALGORITHMS + TestPdp.ourProvider(policies, "")));
      pdps.get(pdps.size() - 1).decide(Xml3.request());
    }
    long millis = (System.nanoTime() - start) / 1_000_000;
    System.gc();
    System.out.println(
        (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1024
            + " "
            + millis);
    for (TestPdp pdp : pdps) {
      pdp.close();
    } // This also keeps them alive until now.
  }

  /** The case study's three policies under a standard algorithm. */
  private static String small() {
    return ServerFolder.caseStudy("1", "deny-overrides");
  }

  static String embedded() throws IOException, InterruptedException {
    Path policies =
        Workspace.write(Workloads.FOLDER.resolve("small/root.xml"), small()).getParent();
    StringBuilder table = new StringBuilder(head("Embedded PDPs"));
    for (int count : List.of(1, 100)) {
      Map<String, List<double[]>> runs =
          Map.of("stock", new ArrayList<>(), "ours", new ArrayList<>());
      for (int round = 0; round < ROUNDS; round++) {
        for (String kind : List.of("stock", "ours")) {
          Run run =
              Run.process(
                  Workloads.FOLDER,
                  Run.java(),
                  "-XX:+UseSerialGC",
                  "-XX:-UseTLAB",
                  "-Dproject.root=" + Workspace.ROOT.toAbsolutePath(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  Footprint.class.getName(),
                  kind,
                  policies,
                  count);
          runs.get(kind)
              .add(
                  Splitter.on(' ')
                      .splitToStream(run.out().strip())
                      .mapToDouble(Double::parseDouble)
                      .toArray());
        }
      }
      table.append(row(count, runs));
    }
    return table.toString();
  }

  /** It needs the real WAR. The start is from launching Java to the first decision. */
  static String server() throws IOException, InterruptedException {
    int domains = 1000;
    Map<String, Path> tomcats = new LinkedHashMap<>();
    for (String kind : List.of("stock", "ours")) {
      Path tomcat = Files.createTempDirectory(Files.createDirectories(Workloads.FOLDER), kind);
      Path home = RealServer.unpack(tomcat);
      for (int i = 0; i < domains; i++) {
        ServerFolder.store(ServerFolder.addDomain(home, "d" + i), "root", "1", small());
      }
      if (kind.equals("ours")) {
        Run.ok("install", home);
      }
      tomcats.put(kind, tomcat);
    }
    Map<String, List<double[]>> runs =
        Map.of("stock", new ArrayList<>(), "ours", new ArrayList<>());
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, Path> each : tomcats.entrySet()) {
        long start = System.nanoTime();
        try (RealServer server = new RealServer(each.getValue())) {
          server.decide("d0", CaseStudy.requests().get(0));
          double millis = (System.nanoTime() - start) / 1e6;
          runs.get(each.getKey()).add(new double[] {liveKilobytes(server.pid()), millis});
        }
      }
    }
    return head("Domains in the Server") + row(domains, runs);
  }

  private static double liveKilobytes(long pid) throws IOException, InterruptedException {
    String histogram =
        Run.process(Workloads.FOLDER, Run.java().resolveSibling("jcmd"), pid, "GC.class_histogram")
            .out();
    return Long.parseLong(histogram.strip().replaceFirst("(?s).*\\s", "")) / 1024.0;
  }

  private static String head(String what) {
    return "\n| "
        + what
        + " | Our heap, MB | AuthzForce's | Times | Our start, s | AuthzForce's | Times |\n"
        + "|--:|--:|--:|--:|--:|--:|--:|\n";
  }

  private static String row(int count, Map<String, List<double[]>> runs) {
    BiFunction<String, Integer, Double> median =
        (kind, column) ->
            runs.get(kind).stream().map(run -> run[column]).sorted().toList().get(ROUNDS / 2);
    return "| %,d | %.1f | %.1f | %.2f | %.1f | %.1f | %.2f |%n"
        .formatted(
            count,
            median.apply("ours", 0) / 1024,
            median.apply("stock", 0) / 1024,
            median.apply("ours", 0) / median.apply("stock", 0),
            median.apply("ours", 1) / 1000,
            median.apply("stock", 1) / 1000,
            median.apply("ours", 1) / median.apply("stock", 1));
  }
}
