package org.authzforceconflict.internal.diagram;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * Runs work on a thread with a large stack: a walk down a diagram is as deep as there are
 * variables.
 */
public final class DeepStack extends Thread {
  private static final long BYTES = 1L << 30;

  /** A daemon thread, not yet started. */
  public DeepStack(Runnable work, String name) {
    super(null, work, name, BYTES);
    setDaemon(true);
  }

  /**
   * Tries work on this thread first, since starting another costs more than loading a small policy.
   */
  public static <T> T ifNeeded(Supplier<T> work) {
    try {
      return work.get();
    } catch (StackOverflowError shallow) {
      return call(work);
    }
  }

  public static void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  public static <T> T call(Supplier<T> work) {
    if (currentThread() instanceof DeepStack) {
      return work.get();
    }
    FutureTask<T> task = new FutureTask<>(work::get);
    DeepStack thread = new DeepStack(task, "conflict-analysis");
    thread.start();
    Uninterruptibles.joinUninterruptibly(thread);
    return resultOf(task);
  }

  /** Waits for work on another thread, and throws what that threw. */
  public static <T> T resultOf(Future<T> work) {
    try {
      return Uninterruptibles.getUninterruptibly(work);
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }
}
