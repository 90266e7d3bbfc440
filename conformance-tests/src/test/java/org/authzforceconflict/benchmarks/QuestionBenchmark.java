package org.authzforceconflict.benchmarks;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Preconditions;
import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.authzforceconflict.api.PolicyAnalysis;
import org.authzforceconflict.api.PropertyResult;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.testing.Workspace;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Ten properties, from the files to their verdicts. */
@State(Scope.Benchmark)
public class QuestionBenchmark {
  private static final int PROPERTIES = 10;

  @Param("continue")
  public String workload;

  private Path spec;

  /** Each is about one value of three attributes, and they take turns in what they claim. */
  @Setup
  public void write() {
    Terms terms = Terms.of(load());
    List<AttributeName> attributes =
        terms.attributes().stream()
            .sorted(Comparator.comparing(name -> -terms.values(name).size()))
            .limit(3)
            .toList();
    Random random = new Random(1);
    spec =
        Workspace.write(
            Workloads.FOLDER.resolve(workload + ".yaml"),
            IntStream.range(0, PROPERTIES)
                .mapToObj(
                    number ->
                        "  - {name: p%d, when: %s, %s: Permit}\n"
                            .formatted(
                                number,
                                attributes.stream()
                                    .map(
                                        name ->
                                            terms.names().of(name)
                                                + " is "
                                                + Iterables.get(
                                                    terms.values(name),
                                                    random.nextInt(terms.values(name).size())))
                                    .collect(joining(" and ")),
                                List.of("never", "always", "sometimes").get(number % 3)))
                .collect(joining("", "properties:\n", "")));
  }

  @Benchmark
  public Snapshot load() {
    return Workspace.snapshot(Workloads.policies(workload));
  }

  @Benchmark
  public Object verify() {
    List<PropertyResult> results = PolicyAnalysis.load(Workloads.policies(workload), spec).verify();
    Preconditions.checkState(
        results.stream().allMatch(each -> each.holds() || each.fails()), results);
    return results;
  }
}
