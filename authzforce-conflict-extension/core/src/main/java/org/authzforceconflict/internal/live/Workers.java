package org.authzforceconflict.internal.live;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The few threads that all analyses in this class loader share. A thread ends as soon as it has no
 * work, so an idle host has none, and a web application that stops leaves none behind.
 */
final class Workers {
  /**
   * Two, so that one long analysis does not hold up the rest. The other cores are for decisions.
   */
  private static final int MOST =
      Math.min(4, Math.max(2, Runtime.getRuntime().availableProcessors() / 2));

  private static final Deque<Runnable> WAITING = new ArrayDeque<>();
  private static final Map<Thread, Runnable> RUNNING = new HashMap<>();

  private Workers() {}

  /** {@code urgent} is for a job that someone waits for. */
  static synchronized void submit(Runnable job, boolean urgent) {
    if (RUNNING.size() < MOST) {
      Thread thread = new DeepStack(() -> work(job), "conflict-analysis");
      thread.start();
      RUNNING.put(thread, job);
    } else if (urgent) {
      WAITING.addFirst(job);
    } else {
      WAITING.addLast(job);
    }
  }

  /** Takes a job back; false if it is not waiting. */
  static synchronized boolean withdraw(Runnable job) {
    return WAITING.remove(job);
  }

  /** Returns when a thread that has done a job has ended, or gone on to another. */
  static void awaitLeaving(Thread thread, Runnable job) {
    while (thread.isAlive() && !hasAnother(thread, job)) {
      Uninterruptibles.joinUninterruptibly(thread, Duration.ofMillis(2));
    }
  }

  private static synchronized boolean hasAnother(Thread thread, Runnable job) {
    return !RUNNING.getOrDefault(thread, job).equals(job);
  }

  private static void work(Runnable first) {
    for (Runnable job = first; job != null; job = next()) {
      try {
        job.run();
      } catch (Throwable e) {
        LoggerFactory.getLogger(Workers.class)
            .error("Background work failed; decisions are not affected", e);
      }
    }
  }

  private static synchronized @Nullable Runnable next() {
    Runnable job = WAITING.poll();
    if (job == null) {
      RUNNING.remove(Thread.currentThread());
    } else {
      RUNNING.put(Thread.currentThread(), job);
    }
    return job;
  }
}
