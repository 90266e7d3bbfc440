package org.authzforceconflict.benchmarks;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Preconditions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The command {@code access} on the clinic, in a JVM of its own, with its tables repeated to 500
 * subjects and 300 resources.
 */
@State(Scope.Benchmark)
public class AccessBenchmark {
  /** The runner gives every benchmark one. */
  @Param("floor")
  public String workload;

  private static Path repeated(String name, int rows) {
    List<String> lines = Workspace.read(Workspace.CLINIC_TABLES.resolve(name)).lines().toList();
    return Workspace.write(
        Workloads.FOLDER.resolve(name),
        IntStream.range(0, rows)
            .mapToObj(
                row ->
                    lines
                            .get(1 + row % (lines.size() - 1))
                            .replaceAll("-(\\d)", "-" + row / (lines.size() - 1) + "$1")
                            .replaceFirst("^(\\D+?),", "$1-" + row + ",")
                        + "\n")
            .collect(joining("", lines.get(0) + "\n", "")));
  }

  @Benchmark
  public Object review() throws IOException, InterruptedException {
    Run run =
        Run.process(
            Workspace.ROOT,
            Run.java(),
            "-XX:+UseParallelGC",
            "-jar",
            Run.commandJar(),
            "access",
            Workspace.CLINIC,
            "--subjects",
            repeated("subjects.csv", 500),
            "--resources",
            repeated("resources.csv", 300),
            "--actions",
            Workspace.CLINIC_TABLES.resolve("actions.csv"));
    Preconditions.checkState(run.err().contains("750,000 triples"), run.err());
    return run;
  }
}
