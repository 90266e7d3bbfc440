package org.authzforceconflict.benchmarks;

import com.google.common.base.Preconditions;
import java.io.IOException;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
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

  /**
   * Reading, compiling, every conflict with its replayed witness, and the classes of every parent.
   */
  @Benchmark
  public Object analysis() {
    return complete(
        Analysis.of(Workspace.snapshot(Workloads.policies(workload)), Vocabulary.DEFAULT));
  }

  /** What {@code conflicts analyze} works out: the conflicts, rated, and all the other findings. */
  @Benchmark
  public Object report() {
    AnalysisReport report =
        new AnalysisReport(
            Analysis.of(Workspace.snapshot(Workloads.policies(workload)), Vocabulary.DEFAULT),
            Progress.NONE);
    Preconditions.checkState(report.unanalysed().isEmpty(), report.unanalysed());
    return report;
  }

  private static Analysis complete(Analysis analysis) {
    Preconditions.checkState(analysis.unanalysed().isEmpty());
    Preconditions.checkState(
        analysis.tree().parents().stream()
            .allMatch(parent -> analysis.classes(parent).isPresent()));
    return analysis;
  }
}
