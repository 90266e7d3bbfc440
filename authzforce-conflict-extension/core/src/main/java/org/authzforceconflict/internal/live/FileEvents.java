package org.authzforceconflict.internal.live;

import com.google.common.base.StandardSystemProperty;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.authzforceconflict.internal.source.FileChanges;
import org.authzforceconflict.internal.source.FileStamp;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the file system reports of a folder. Everywhere that is a reason to look. On Linux, for a
 * local disk, it also tells which files have changed. Not thread-safe.
 *
 * <p>Events arrive some time after their cause, so a file might be read with a later write in it
 * before an earlier write to another file is reported. But Linux keeps one queue for all the
 * folders of one service. So we cause an event of our own, in a temporary folder: once that has
 * arrived, all earlier ones have.
 */
public final class FileEvents implements FileChanges, Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(FileEvents.class);

  /** The file systems that no other machine writes to, and that have no layer below them. */
  private static final ImmutableSet<String> LOCAL =
      ImmutableSet.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "tmpfs");

  private static final Duration PATIENCE = Duration.ofMillis(200);

  private final Path top;
  private final WatchService service;
  private final Map<WatchKey, Path> watched = new HashMap<>();

  /** The folders that were last asked about. */
  private Map<Path, Object> folders = Map.of();

  /** Whether each of those is watched, and reports every change. */
  private boolean reliable;

  private FileEvents(Path top, WatchService service) {
    this.top = top;
    this.service = service;
  }

  /** Empty if the folder gives no events. */
  public static Optional<FileEvents> of(Path folder) {
    try {
      FileEvents events = new FileEvents(folder, folder.getFileSystem().newWatchService());
      events.watch(Set.of(folder));
      return Optional.of(events);
    } catch (IOException | UnsupportedOperationException e) {
      LOG.info("{} gives no file events, so it is polled: {}", folder, e.toString());
      return Optional.empty();
    }
  }

  /** Waits for an event, and returns whether one came. */
  boolean await(Duration longest) throws InterruptedException {
    return service.poll(longest.toNanos(), TimeUnit.NANOSECONDS) != null;
  }

  @Override
  public Optional<Set<Path>> in(Map<Path, Object> asked) {
    if (asked.isEmpty()) {
      drain();
      reliable = false;
      folders = asked;
      return Optional.empty();
    }
    if (!asked.equals(folders)) {
      folders = asked;
      reliable =
          watch(asked.keySet()) && asked.keySet().stream().allMatch(this::isAsAsked) && isLocal();
      drain();
      return Optional.empty();
    }
    boolean complete = reliable && catchUp() && isAsAsked(top);
    return drain().filter(unused -> complete);
  }

  /** Watches just these folders, and returns whether that worked for all. */
  private boolean watch(Set<Path> all) {
    watched.keySet().forEach(WatchKey::cancel);
    watched.clear();
    try {
      for (Path folder : Sets.union(Set.of(top), all)) {
        watched.put(
            folder.register(
                service,
                StandardWatchEventKinds.ENTRY_CREATE,
                StandardWatchEventKinds.ENTRY_MODIFY,
                StandardWatchEventKinds.ENTRY_DELETE),
            folder);
      }
      return watched.size() == all.size();
    } catch (IOException | UnsupportedOperationException e) {
      LOG.info("{} gives no file events, so it is polled: {}", top, e.toString());
      return false;
    }
  }

  /** No event tells that a link to the folder was swapped. */
  private boolean isAsAsked(Path folder) {
    try {
      return Objects.equals(FileStamp.of(folder).key(), folders.get(folder));
    } catch (IOException gone) {
      return false;
    }
  }

  private boolean isLocal() {
    try {
      return "Linux".equals(StandardSystemProperty.OS_NAME.value())
          && top.getFileSystem().equals(FileSystems.getDefault())
          && LOCAL.contains(Files.getFileStore(top).type());
    } catch (IOException unknown) {
      return false;
    }
  }

  /** Returns whether every event from before this call has arrived. */
  private boolean catchUp() {
    try {
      Path own = Files.createTempDirectory("conflict-events");
      try {
        return arrives(own.register(service, StandardWatchEventKinds.ENTRY_CREATE), own);
      } finally {
        Files.delete(own);
      }
    } catch (IOException e) {
      LOG.info("{}: every file is looked at for each change, since {}", top, e.toString());
      reliable = false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return false;
  }

  private boolean arrives(WatchKey key, Path own) throws IOException, InterruptedException {
    try {
      Files.delete(Files.createFile(own.resolve("now")));
      WatchKey signalled;
      do {
        signalled = service.poll(PATIENCE.toNanos(), TimeUnit.NANOSECONDS);
      } while (signalled != null && !signalled.equals(key));
      return signalled != null;
    } finally {
      key.cancel();
    }
  }

  /** The entries that the events at hand name; empty if some were lost. */
  private Optional<Set<Path>> drain() {
    while (service.poll() != null) {
      // Each key is asked below, whether it was signalled or not.
    }
    Set<Path> entries = new HashSet<>();
    boolean whole = true;
    for (Map.Entry<WatchKey, Path> each : watched.entrySet()) {
      for (WatchEvent<?> event : each.getKey().pollEvents()) {
        if (event.context() instanceof Path name) {
          entries.add(each.getValue().resolve(name));
        } else {
          whole = false;
        }
      }
      if (!each.getKey().reset()) {
        whole = false;
        folders = Map.of();
      }
    }
    return whole ? Optional.of(entries) : Optional.empty();
  }

  @Override
  public void close() throws IOException {
    service.close();
  }
}
