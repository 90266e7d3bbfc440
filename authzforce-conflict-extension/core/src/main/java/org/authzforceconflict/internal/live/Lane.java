package org.authzforceconflict.internal.live;

import com.google.common.collect.Iterables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The jobs of one PDP, done in order on the shared {@link Workers}. It gives up its thread after
 * each, so that a busy PDP cannot starve the others.
 */
final class Lane {
  private final Deque<Job> jobs = new ArrayDeque<>();
  private final Runnable turn = this::takeTurn;
  private boolean scheduled;
  private boolean inJob;
  private @Nullable Thread runner;
  private volatile boolean stopping;

  /** {@code urgent} if someone waits for it. */
  record Job(Runnable work, boolean urgent) {}

  synchronized void add(Job job) {
    jobs.add(job);
    if (!scheduled || (job.urgent && Workers.withdraw(turn))) {
      Workers.submit(turn, job.urgent);
      scheduled = true;
    }
  }

  /** Takes back the newest job that passes a test, if at least so many pass it. */
  synchronized <T extends Runnable> Optional<T> withdrawNewest(Class<T> kind, int atLeast) {
    List<Job> found = jobs.stream().filter(job -> kind.isInstance(job.work)).toList();
    if (found.size() < atLeast) {
      return Optional.empty();
    }
    Job newest = Iterables.getLast(found);
    jobs.removeLastOccurrence(newest);
    return Optional.of(kind.cast(newest.work));
  }

  synchronized boolean isIdle() {
    return !scheduled;
  }

  /** Whether jobs should end at once. */
  boolean isStopping() {
    return stopping;
  }

  /** Returns when the jobs have ended, and their thread has left. A later job starts it again. */
  void stop() {
    boolean withdrawn;
    synchronized (this) {
      if (inJob && Thread.currentThread().equals(runner)) {
        return; // A listener is closing its own PDP.
      }
      stopping = true;
      withdrawn = Workers.withdraw(turn);
    }
    if (withdrawn) {
      takeTurn();
    }
    while (!isIdle()) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(2));
    }
    Thread last;
    synchronized (this) {
      stopping = false;
      last = runner;
      runner = null;
    }
    if (last != null && !withdrawn && !last.equals(Thread.currentThread())) {
      Workers.awaitLeaving(last, turn);
    }
  }

  private void takeTurn() {
    do {
      try {
        next().ifPresent(job -> job.work.run());
      } catch (Throwable e) {
        LoggerFactory.getLogger(Lane.class)
            .error("Background work failed; decisions are not affected", e);
      }
    } while (endJob());
  }

  private synchronized Optional<Job> next() {
    runner = Thread.currentThread();
    inJob = true;
    return Optional.ofNullable(jobs.poll());
  }

  /** Whether this thread should go on with the next. */
  private synchronized boolean endJob() {
    inJob = false;
    if (jobs.isEmpty()) {
      scheduled = false;
    } else if (!stopping) {
      Workers.submit(turn, jobs.stream().anyMatch(Job::urgent));
    }
    return scheduled && stopping;
  }
}
