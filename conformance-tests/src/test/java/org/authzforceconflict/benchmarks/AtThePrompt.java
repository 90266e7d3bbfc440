package org.authzforceconflict.benchmarks;

import com.google.common.base.Preconditions;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;

/**
 * How long {@code conflicts analyze} takes from the prompt: by plain Java, and by the launcher once
 * it has its archive.
 */
final class AtThePrompt {
  private static final int ROUNDS = 7;

  private AtThePrompt() {}

  static String table() throws IOException, InterruptedException {
    Path cache = Files.createTempDirectory(Files.createDirectories(Workloads.FOLDER), "cache");
    List<Object> launcher = List.of("env", "-u", "CI", "XDG_CACHE_HOME=" + cache, "./conflicts");
    seconds(launcher, Workspace.CITY_GIS);
    Workspace.await(
        "the archive",
        () ->
            cache.resolve("conflicts").toFile().list((folder, name) -> name.endsWith(".jsa")).length
                == 1);
    Workloads.write("continue");
    StringBuilder table =
        new StringBuilder(
            "\n| Seconds | `./conflicts` | `java -jar` | Ratio |\n|---|--:|--:|--:|\n");
    for (Path policies : List.of(Workspace.CITY_GIS, Workloads.policies("continue"))) {
      double[] ours = new double[ROUNDS];
      double[] plain = new double[ROUNDS];
      for (int i = 0; i < ROUNDS; i++) {
        ours[i] = seconds(launcher, policies);
        plain[i] =
            seconds(List.of(Run.java(), "-XX:+UseParallelGC", "-jar", Run.commandJar()), policies);
      }
      double with = Quantiles.median().compute(ours);
      double without = Quantiles.median().compute(plain);
      table.append(
          "| %s | %.2f | %.2f | %.2f |%n"
              .formatted(policies.getFileName(), with, without, with / without));
    }
    return table.toString();
  }

  private static double seconds(List<Object> command, Path policies)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Run run =
        Run.process(
            Workspace.ROOT,
            Stream.concat(command.stream(), Stream.of("analyze", policies)).toArray());
    Preconditions.checkState(run.code() == 0, run.err());
    return (System.nanoTime() - start) / 1e9;
  }
}
