package org.authzforceconflict.benchmarks;

import com.google.common.base.Preconditions;
import java.nio.file.Path;
import java.util.List;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Questions about one change to policies that only the solver can take, as the commands ask them.
 */
@State(Scope.Benchmark)
public class SpreadBenchmark {
  @Param("spread-100")
  public String workload;

  private Path before;
  private Path after;

  @Setup
  public void write() {
    before = Workloads.policies(workload);
    after =
        Workspace.write(
            Workloads.policies(workload + "-flipped"), Workloads.spread(workload).flipped());
  }

  @Benchmark
  public Object loadBoth() {
    return List.of(Workspace.snapshot(before), Workspace.snapshot(after));
  }

  @Benchmark
  public Object diff() {
    return saying("Deny becomes Permit", "diff", before, after);
  }

  @Benchmark
  public Object preview() {
    return saying(
        "Settled: p0 against p2",
        "resolve",
        before,
        "--class",
        "{p0, p2, ...}",
        "--winner",
        "permit");
  }

  private static String saying(String expected, Object... command) {
    String out = Run.ok(command).out();
    Preconditions.checkState(out.contains(expected) && !out.contains("too entangled"), out);
    return out;
  }
}
