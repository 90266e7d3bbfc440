package org.authzforceconflict.benchmarks;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Workspace;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the benchmarks whose names match a regular expression, each in a JVM of its own, and writes
 * the tables and the plot of docs/performance.md.
 */
public final class Benchmarks {
  private static final ImmutableMap<String, String> ENGINES =
      ImmutableMap.of(
          "ours",
          "This extension",
          "authzforce",
          "AuthzForce",
          "balana",
          "Balana",
          "att",
          "AT&T",
          "sne",
          "SNE-XACML");

  private static final int CHANGES = 1_000;

  private final Pattern wanted;

  private final Set<String> written = new HashSet<>();
  private final StringBuilder report = new StringBuilder();

  private Benchmarks(String wanted) {
    this.wanted = Pattern.compile(wanted.equals("all") ? "" : wanted);
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    Benchmarks run = new Benchmarks(arguments[0]);
    run.decisions();
    run.builds();
    run.spread();
    run.questions();
    run.report.append(run.wanted.matcher("prompt").find() ? AtThePrompt.table() : "");
    if (run.wanted.matcher("endurance").find()) {
      run.report
          .append('\n')
          .append(Endurance.memory())
          .append(Endurance.latency("events"))
          .append(Endurance.latency("poll"));
    }
    if (run.wanted.matcher("footprint embedded").find()) {
      run.report.append(Footprint.embedded());
    }
    if (System.getProperty("authzforce.server.war", "").isEmpty()) {
      System.out.println("The Server's benchmarks need -Dauthzforce.server.war=FILE.");
    } else {
      run.report.append(run.wanted.matcher("footprint server").find() ? Footprint.server() : "");
      run.report.append(run.wanted.matcher("http").find() ? OverHttp.table() : "");
    }
    System.out.println(
        run.report
            + "\nWritten to "
            + Workspace.write(Workloads.FOLDER.resolve("results.md"), run.report.toString()));
  }

  private void decisions() {
    Map<String, SortedMap<Integer, Double>> series =
        Maps.toMap(ENGINES.values(), name -> new TreeMap<>());
    heading(
        Stream.of(
                List.of("Microseconds"), ENGINES.values(), List.of("Times faster than AuthzForce"))
            .flatMap(Collection::stream)
            .toArray(String[]::new));
    for (String workload : List.of("continue", "apps-10", "apps-100", "apps-1000", "apps-10000")) {
      List<Double> times =
          ENGINES.keySet().stream().map(engine -> decide(workload, engine)).toList();
      for (int i = 0; i < times.size() && workload.startsWith("apps"); i++) {
        if (!times.get(i).isNaN()) {
          series
              .get(ENGINES.values().asList().get(i))
              .put(Integer.valueOf(workload.substring("apps-".length())), times.get(i));
        }
      }
      row(
          workload,
          Stream.concat(times.stream(), Stream.of(times.get(1) / times.get(0)))
              .toArray(Double[]::new));
    }
    Workspace.write(Workloads.FOLDER.resolve("decisions.svg"), Plot.of(series));

    heading("Microseconds", "This extension", "AuthzForce", "Times faster");
    for (String workload :
        List.of(
            "floor",
            "floor-continue",
            "spread-1000",
            "abac",
            "apps-1",
            "opaque-1",
            "opaque-100",
            "itrust",
            "prefix-1000",
            "regex-1000",
            "many_roles-1000",
            "obligations-1000")) {
      pair(workload, decide(workload, "ours"), decide(workload, "authzforce"));
    }
    for (String workload : List.of("apps-10", "apps-1000")) {
      for (String form : List.of("xml", "json")) {
        pair(
            workload + ", bytes to bytes in " + form,
            decide(workload, "ours-" + form),
            decide(workload, "authzforce-" + form));
      }
    }
    heading("Microseconds for each decision", "Two threads", "One thread", "Times faster");
    if (wanted.matcher("threads").find()) {
      pair("apps-1000", rate("apps-1000", "ours", 2) / 2, rate("apps-1000", "ours", 1));
    }
  }

  private void builds() {
    heading("Milliseconds", "AuthzForce loads", "`analyze`", "Times AuthzForce");
    for (String workload : List.of("apps-1000", "apps-10000", "spread-1000")) {
      int rounds = workload.equals("apps-1000") ? 3 : 0;
      double load = once("BuildBenchmark.stockLoad", workload, rounds);
      double report = once("BuildBenchmark.report", workload, rounds);
      row(workload, load, report, report / load);
    }
    heading("Milliseconds", "Among 100 files", "Among 1,000", "Among 10,000", "10,000 over 100");
    double few = once("ChangeBenchmark.oneChange", "apps-100", CHANGES);
    double some = once("ChangeBenchmark.oneChange", "apps-1000", CHANGES);
    double many = once("ChangeBenchmark.oneChange", "apps-10000", CHANGES);
    row("One edit in force", few, some, many, many / few);
    double fewAdded = once("ChangeBenchmark.oneAddition", "apps-100", 100);
    double someAdded = once("ChangeBenchmark.oneAddition", "apps-1000", 50);
    double manyAdded = once("ChangeBenchmark.oneAddition", "apps-10000", 20);
    row("One new file in force", fewAdded, someAdded, manyAdded, manyAdded / fewAdded);
    heading("Milliseconds", "Loading 10,000 files");
    row("apps-10000", once("ChangeBenchmark.load", "apps-10000", 0));
  }

  private void spread() {
    heading(
        "Milliseconds",
        "Loading both sides",
        "`diff`",
        "Times loading",
        "`resolve` preview",
        "Times loading");
    for (String workload : List.of("spread-100", "spread-1000")) {
      double load = once("SpreadBenchmark.loadBoth", workload, 1);
      double diff = once("SpreadBenchmark.diff", workload, 1);
      double preview = once("SpreadBenchmark.preview", workload, 1);
      row(workload, load, diff, diff / load, preview, preview / load);
    }
  }

  private void questions() {
    heading("Milliseconds", "Loading", "Loading and verifying", "Times loading");
    for (String workload : List.of("continue", "spread-1000")) {
      int rounds = workload.equals("continue") ? 15 : 1;
      double load = once("QuestionBenchmark.load", workload, rounds);
      double verify = once("QuestionBenchmark.verify", workload, rounds);
      row(workload + ", ten properties", load, verify, verify / load);
    }
    heading("Milliseconds", "`access`");
    row("clinic, 500 x 300 x 5", once("AccessBenchmark.review", "floor", 0));
  }

  private double decide(String workload, String engine) {
    return wanted.matcher("decide " + workload + " " + engine).find()
        ? rate(workload, engine, 1)
        : Double.NaN;
  }

  private double rate(String workload, String engine, int threads) {
    return median(
        "DecisionBenchmark.decide",
        workload,
        new OptionsBuilder()
            .param("engine", engine)
            .threads(threads)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            // The compiler shares two cores with the work, and must have finished.
            .warmupIterations(engine.startsWith("ours") ? 7 : 4)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(7)
            .measurementTime(TimeValue.milliseconds(300)));
  }

  private double once(String benchmark, String workload, int rounds) {
    return wanted.matcher(benchmark + " " + workload).find()
        ? median(
            benchmark,
            workload,
            new OptionsBuilder()
                .mode(Mode.SingleShotTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .warmupIterations(rounds)
                .measurementIterations(Math.max(3, rounds)))
        : Double.NaN;
  }

  /** NaN if the engine gives no result. */
  private double median(String benchmark, String workload, ChainedOptionsBuilder options) {
    if (written.add(workload)) {
      Workloads.write(workload);
    }
    options
        .include(benchmark + "$")
        .param("workload", workload)
        .forks(1)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT)
        .jvmArgsAppend(
            "-Xms2g",
            "-Xmx2g",
            // Or the first seconds would measure how fast the system hands out pages.
            "-XX:+AlwaysPreTouch",
            "-XX:+UseParallelGC",
            "-Dorg.slf4j.simpleLogger.defaultLogLevel=off");
    String name =
        String.join(
            " ",
            benchmark,
            workload,
            String.join("", options.build().getParameter("engine").orElse(List.of())));
    try {
      double median =
          new Runner(options.build())
              .runSingle()
              .getPrimaryResult()
              .getStatistics()
              .getPercentile(50);
      System.out.println(name + ": " + figure(median));
      return median;
    } catch (RunnerException e) {
      System.out.println(
          name + ": no result: " + Arrays.toString(Throwables.getRootCause(e).getSuppressed()) + e);
      return Double.NaN;
    }
  }

  private void heading(String... columns) {
    report
        .append("\n| ")
        .append(String.join(" | ", columns))
        .append(" |\n|---|")
        .append("--:|".repeat(columns.length - 1))
        .append('\n');
  }

  private void pair(String name, double ours, double other) {
    row(name, ours, other, other / ours);
  }

  private void row(String name, Double... figures) {
    if (!Arrays.stream(figures).allMatch(each -> each.isNaN())) {
      report.append(
          Arrays.stream(figures)
              .map(Benchmarks::figure)
              .collect(joining(" | ", "| " + name + " | ", " |\n")));
    }
  }

  private static String figure(double value) {
    return Double.isNaN(value)
        ? "no result"
        : value < 10 ? "%.2f".formatted(value) : "%,.0f".formatted(value);
  }
}
