package org.authzforceconflict.internal.diagram;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.ExecutionException;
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

  public static <T> T call(Supplier<T> work) {
    if (currentThread() instanceof DeepStack) {
      return work.get();
    }
    FutureTask<T> task = new FutureTask<>(work::get);
    DeepStack thread = new DeepStack(task, "conflict-analysis");
    thread.start();
    Uninterruptibles.joinUninterruptibly(thread);
    try {
      return Futures.getDone(task);
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }
}
