package org.authzforceconflict.internal.live;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Calls back when a folder may have changed: on an event from the file system, and anyway at an
 * interval, because network mounts, subfolders and swapped links give none.
 */
public final class Watcher implements Closeable {
  public static final Duration INTERVAL = Duration.ofMillis(700);
  private static final Logger LOG = LoggerFactory.getLogger(Watcher.class);

  /** Events come in bursts; this lets one end before we read. */
  private static final Duration BURST = Duration.ofMillis(20);

  private final @Nullable WatchService events;
  private final Thread thread;

  /** Starts watching. Without {@code useEvents} it only polls. */
  public Watcher(Path path, boolean useEvents, Runnable check) {
    this.events =
        useEvents
            ? register(
                Files.isDirectory(path) ? path : requireNonNull(path.toAbsolutePath().getParent()))
            : null;
    this.thread = new DeepStack(() -> run(check), "conflict-watcher");
    thread.start();
  }

  private static @Nullable WatchService register(Path folder) {
    WatchService service = null;
    try {
      service = folder.getFileSystem().newWatchService();
      folder.register(
          service,
          StandardWatchEventKinds.ENTRY_CREATE,
          StandardWatchEventKinds.ENTRY_MODIFY,
          StandardWatchEventKinds.ENTRY_DELETE);
    } catch (IOException | UnsupportedOperationException e) {
      LOG.info("{} gives no file events, so it is polled: {}", folder, e.toString());
    }
    return service;
  }

  private void run(Runnable check) {
    try {
      while (!Thread.currentThread().isInterrupted()) {
        WatchKey key =
            events == null ? null : events.poll(INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
        if (events == null || key != null) {
          Thread.sleep((key == null ? INTERVAL : BURST).toMillis());
        }
        if (key != null) {
          key.pollEvents();
          key.reset();
        }
        check.run();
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
