package org.authzforceconflict.internal.live;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.source.FileChanges;
import org.jspecify.annotations.Nullable;

/**
 * Calls back when a folder may have changed: on an event from the file system, and anyway at an
 * interval, because network mounts and swapped links give none.
 */
public final class Watcher implements Closeable {
  public static final Duration INTERVAL = Duration.ofMillis(700);

  /** Events come in bursts; this lets one end before we read. */
  private static final Duration BURST = Duration.ofMillis(20);

  private final @Nullable FileEvents events;
  private final Thread thread;

  /** Starts watching. Without {@code useEvents} it only polls. */
  public Watcher(Path path, boolean useEvents, Consumer<FileChanges> check) {
    Path folder =
        Files.isDirectory(path) ? path : requireNonNull(path.toAbsolutePath().getParent());
    this.events = useEvents ? FileEvents.of(folder).orElse(null) : null;
    this.thread = new DeepStack(() -> run(check), "conflict-watcher");
    thread.start();
  }

  private void run(Consumer<FileChanges> check) {
    try {
      Stopwatch sincePoll = Stopwatch.createStarted();
      while (!Thread.currentThread().isInterrupted()) {
        if (events == null) {
          Thread.sleep(INTERVAL.toMillis());
        } else if (events.await(INTERVAL.minus(sincePoll.elapsed()))) {
          Thread.sleep(BURST.toMillis());
        }
        boolean polls = events == null || sincePoll.elapsed().compareTo(INTERVAL) >= 0;
        check.accept(
            folders ->
                events == null ? Optional.empty() : events.in(folders).filter(unused -> !polls));
        if (polls) {
          sincePoll.reset().start();
        }
        Kept.sweep();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns when the thread has ended. */
  @Override
  public void close() throws IOException {
    thread.interrupt();
    Uninterruptibles.joinUninterruptibly(thread);
    if (events != null) {
      events.close();
    }
  }
}
