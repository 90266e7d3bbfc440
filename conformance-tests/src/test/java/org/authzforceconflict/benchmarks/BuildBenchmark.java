package org.authzforceconflict.benchmarks;

import com.google.common.base.Preconditions;
import java.io.IOException;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.TestPdp;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** From one file to an engine that is ready, or to an analysis. */
@State(Scope.Benchmark)
public class BuildBenchmark {
  @Param("apps-1000")
  public String workload;

  @Benchmark
  public Object stockLoad() throws IOException {
    return TestPdp.stock(Workloads.policies(workload));
  }

  /** {@code conflicts analyze}, from the file to its text report. */
  @Benchmark
  public Object report() {
    Run run = Run.ok("analyze", Workloads.policies(workload));
    Preconditions.checkState(!run.out().contains("NOT ANALYSED"), run.out());
    return run;
  }
}
