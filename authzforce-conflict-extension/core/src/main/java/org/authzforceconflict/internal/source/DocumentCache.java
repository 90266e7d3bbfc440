package org.authzforceconflict.internal.source;

import com.google.common.collect.Maps;
import com.google.common.hash.HashCode;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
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

  private final DocumentReader reader;
  private Map<Path, Reading> earlier = Map.of();
  private Map<Path, Reading> current = new HashMap<>();

  private record Stamp(@Nullable Object fileKey, FileTime modified, long size) {}

  private record Reading(
      Stamp stamp,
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
  public Optional<PolicyDocument> read(Path file, BasicFileAttributes attributes) {
    Reading reading = refresh(file, attributes, current.getOrDefault(file, earlier.get(file)));
    current.put(file, reading);
    if (!reading.problems.isEmpty()) {
      throw new InputException(reading.problems);
    }
    return reading.document;
  }

  /** Forgets the files that were not read since the last call. */
  public void forgetUnread() {
    earlier = current;
    current = Maps.newHashMapWithExpectedSize(earlier.size());
  }

  private Reading refresh(Path file, BasicFileAttributes attributes, @Nullable Reading old) {
    Stamp stamp = new Stamp(attributes.fileKey(), attributes.lastModifiedTime(), attributes.size());
    if (old != null && old.settled && old.stamp.equals(stamp)) {
      return old;
    }
    if (!attributes.isRegularFile()) {
      throw new InputException(
          Location.of(file),
          attributes.isSymbolicLink() ? "a symbolic link to nothing" : "not a regular file");
    }
    boolean settled = stamp.modified.toInstant().plus(TIMESTAMP_GRAIN).isBefore(Instant.now());
    byte[] bytes = Limits.read(file);
    HashCode hash = PolicyDocument.fingerprintOf(bytes);
    if (old != null && old.bytes.equals(hash)) {
      return new Reading(stamp, settled, hash, old.document, old.problems);
    }
    try {
      return new Reading(stamp, settled, hash, reader.read(file, bytes), List.of());
    } catch (InputException e) {
      return new Reading(stamp, settled, hash, Optional.empty(), e.problems());
    }
  }
}
