package org.authzforceconflict.internal.source;

import com.google.common.collect.Maps;
import com.google.common.hash.HashCode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads files again and again, and parses only those that have changed. Not thread-safe. */
public final class DocumentCache {
  /** A file this young may change again without its timestamp moving, so its bytes are compared. */
  private static final Duration TIMESTAMP_GRAIN = Duration.ofSeconds(2);

  /** Where files have no change time, the bytes of each are compared once in this many rounds. */
  private static final int ROUNDS = 16;

  private final DocumentReader reader;
  private Map<Path, Reading> earlier = Map.of();
  private Map<Path, Reading> current = new HashMap<>();
  private int round;
  private long rewrites;

  private record Reading(
      FileStamp stamp,
      boolean settled,
      HashCode bytes,
      Optional<PolicyDocument> document,
      List<Problem> problems) {}

  public DocumentCache(DocumentReader reader) {
    this.reader = reader;
  }

  /**
   * The document in a file, if it holds a policy. For the same bytes it is the same object as
   * before.
   *
   * @throws InputException if the file is faulty
   */
  public Optional<PolicyDocument> read(Path file, FileStamp stamp) {
    Reading old = current.getOrDefault(file, earlier.get(file));
    Reading reading = refresh(file, stamp, old);
    if (old != null && old.document.isPresent() && !old.stamp.equals(stamp)) {
      rewrites++;
    }
    current.put(file, reading);
    if (!reading.problems.isEmpty()) {
      throw new InputException(reading.problems);
    }
    return reading.document;
  }

  /** How often a policy's file was found written since it was last read, if only with the same. */
  long rewrites() {
    return rewrites;
  }

  /** Forgets the files that were not read since the last call. */
  public void forgetUnread() {
    round++;
    earlier = current;
    current = Maps.newHashMapWithExpectedSize(earlier.size());
  }

  private Reading refresh(Path file, FileStamp stamp, @Nullable Reading old) {
    if (old != null
        && old.settled
        && old.stamp.equals(stamp)
        && (stamp.changed() != null || (file.hashCode() + round) % ROUNDS != 0)) {
      return old;
    }
    if (stamp.kind() != FileStamp.Kind.FILE) {
      throw new InputException(
          Location.of(file),
          stamp.kind() == FileStamp.Kind.BROKEN_LINK
              ? "a symbolic link to nothing"
              : "not a regular file");
    }
    boolean settled = stamp.isOlderThan(Instant.now().minus(TIMESTAMP_GRAIN));
    byte[] bytes;
    try {
      // A link may have been swapped since the stamp was taken, and may be swapped back.
      Path real = file.toRealPath();
      bytes = reader.bytes(real);
      settled = settled && FileStamp.of(real).equals(stamp);
    } catch (IOException e) {
      throw new InputException(file, e);
    } catch (InputException e) {
      throw new InputException(Location.of(file), e.problems().get(0).message());
    }
    HashCode hash = PolicyDocument.fingerprintOf(bytes);
    if (old != null && old.bytes.equals(hash)) {
      return new Reading(stamp, settled, hash, old.document, old.problems);
    }
    try {
      return new Reading(stamp, settled, hash, reader.read(file, bytes, hash), List.of());
    } catch (InputException e) {
      return new Reading(stamp, settled, hash, Optional.empty(), e.problems());
    }
  }
}
