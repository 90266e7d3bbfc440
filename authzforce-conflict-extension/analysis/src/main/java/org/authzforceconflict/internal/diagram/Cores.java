package org.authzforceconflict.internal.diagram;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Spreads numbered pieces of work over all cores, with the result that one would have given. */
public final class Cores {
  private Cores() {}

  /** {@code taker} gets the results on this thread, in order. Only a few are made ahead of it. */
  public static <T> void inOrder(int pieces, IntFunction<T> work, ObjIntConsumer<T> taker) {
    int threads = Math.min(pieces, Runtime.getRuntime().availableProcessors());
    if (threads <= 1) {
      IntStream.range(0, pieces).forEach(piece -> taker.accept(work.apply(piece), piece));
      return;
    }
    ExecutorService pool =
        Executors.newFixedThreadPool(threads, task -> new DeepStack(task, "conflict-worker"));
    try {
      Deque<Future<T>> ahead = new ArrayDeque<>();
      for (int piece = 0; piece < pieces; piece++) {
        while (ahead.size() < Math.min(4 * threads, pieces - piece)) {
          int next = piece + ahead.size();
          ahead.add(pool.submit(() -> work.apply(next)));
        }
        taker.accept(DeepStack.resultOf(ahead.remove()), piece);
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
