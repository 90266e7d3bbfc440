package org.authzforceconflict.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From a parsed request to its decision. */
@State(Scope.Benchmark)
public class DecisionBenchmark {
  private static final int LOAD_SECONDS = 60;

  @Param("apps-100")
  public String workload;

  @Param("ours")
  public String engine;

  private Callable<?>[] requests;

  /** Each thread's place among the requests. */
  @State(Scope.Thread)
  public static class Cursor {
    int next;
  }

  @Setup
  public void load() throws Exception {
    FutureTask<Callable<?>[]> loading =
        new FutureTask<>(
            () -> {
              Contender contender = Contender.load(engine, Workloads.policies(workload));
              List<Callable<?>> prepared = new ArrayList<>();
              for (String request : Workloads.requests(workload)) {
                prepared.add(contender.prepare(request));
              }
              return prepared.toArray(Callable<?>[]::new);
            });
    new DeepStack(loading, "loading").start();
    requests = loading.get(LOAD_SECONDS, TimeUnit.SECONDS);
    System.gc();
  }

  @Benchmark
  public Object decide(Cursor cursor) throws Exception {
    return requests[cursor.next++ & (requests.length - 1)].call();
  }
}
