package org.authzforceconflict.internal.live;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.jspecify.annotations.Nullable;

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

  /** How many of the running threads do not count, since they are in other people's code. */
  private static int away;

  private Workers() {}

  /** The job must not throw. {@code urgent} is for one that someone waits for. */
  static synchronized void submit(Runnable job, boolean urgent) {
    if (RUNNING.size() - away < MOST && start(job)) {
      return;
    }
    if (urgent) {
      WAITING.addFirst(job);
    } else {
      WAITING.addLast(job);
    }
  }

  /** False if the system has no thread to spare, and one of ours will come to the job. */
  private static boolean start(Runnable job) {
    Thread thread = new DeepStack(() -> work(job), "conflict-analysis");
    try {
      thread.start();
    } catch (OutOfMemoryError noThread) {
      if (RUNNING.isEmpty()) {
        throw noThread;
      }
      return false;
    }
    RUNNING.put(thread, job);
    return true;
  }

  /** Runs code that may block, without holding up the jobs of other PDPs. */
  static void aside(Runnable foreign) {
    synchronized (Workers.class) {
      away++;
      Runnable waiting = WAITING.poll();
      if (waiting != null) {
        submit(waiting, true);
      }
    }
    try {
      foreign.run();
    } finally {
      synchronized (Workers.class) {
        away--;
      }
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
      job.run();
    }
  }

  private static synchronized @Nullable Runnable next() {
    Runnable job = RUNNING.size() - away > MOST ? null : WAITING.poll();
    if (job == null) {
      RUNNING.remove(Thread.currentThread());
    } else {
      RUNNING.put(Thread.currentThread(), job);
    }
    return job;
  }
}
