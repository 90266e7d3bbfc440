package org.authzforceconflict.benchmarks;

import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;

import com.google.common.base.Preconditions;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.live.ChangeSummary;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.testing.Apps;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;

/** Two measurements that are not rates, so JMH does not fit them. */
final class Endurance {
  private Endurance() {}

  /**
   * The heap in use after 1,000 and after 10,000 analysed changes, each with a value that was never
   * seen before.
   */
  static String memory() {
    List<String> policies = new Apps(20, Apps.Shape.PLAIN).policies();
    PolicyFiles files =
        new PolicyFiles(
            Path.of("policies"),
            IntStream.range(0, policies.size())
                .mapToObj(i -> Workspace.document("p" + i, policies.get(i)))
                .toList(),
            List.of());
    Analysis analysis =
        Analysis.of(
            Snapshot.of(files, RootChoice.DEFAULT, Workspace.pdp().engine(), null),
            Vocabulary.DEFAULT);
    List<Double> used = new ArrayList<>();
    for (int change = 1; change <= 10_000; change++) {
      files =
          files.with(
              Workspace.document(
                  "moving",
                  says(
                      "moving" + change,
                      "Deny",
                      is(RESOURCE, "app" + change % 5) + is(ROLE, "new" + change))));
      analysis =
          ChangeSummary.advance(analysis, analysis.snapshot().with(files), Progress.NONE)
              .analysis();
      if (change == 1_000 || change == 10_000) {
        System.gc();
        used.add((Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6);
      }
    }
    Preconditions.checkState(
        analysis.unanalysed().isEmpty()); // This also keeps it alive until now.
    return "Heap in use: %.1f MB after 1,000 changes, %.1f MB after 10,000 (%.2f times).%n"
        .formatted(used.get(0), used.get(1), used.get(1) / used.get(0));
  }

  /** How long a running PDP takes to follow a file, among 1,000. */
  static String latency(String watch) throws IOException {
    Path folder = Workloads.FOLDER.resolve("watched");
    List<String> policies = new Apps(1_000, Apps.Shape.PLAIN).policies();
    for (int i = 0; i < policies.size(); i++) {
      Workspace.write(folder.resolve(i + ".xml"), policies.get(i));
    }
    LongSummaryStatistics millis = new LongSummaryStatistics();
    try (TestPdp pdp = TestPdp.of("", TestPdp.ourProvider(folder, "watch=\"" + watch + "\""))) {
      DecisionRequest request = pdp.parse(request(RESOURCE, "probe"));
      for (String effect : Iterables.limit(Iterables.cycle("Permit", "Deny"), 20)) {
        long start = System.nanoTime();
        Workspace.write(folder.resolve("0.xml"), says("probe", effect, is(RESOURCE, "probe")));
        Workspace.await(
            "it is in force",
            () -> pdp.engine().evaluate(request).getDecision().value().equals(effect));
        millis.accept((System.nanoTime() - start) / 1_000_000);
      }
    }
    return "From an edit to a changed decision with watch=\"%s\": %.0f ms on average, %d ms at most.%n"
        .formatted(watch, millis.getAverage(), millis.getMax());
  }
}
