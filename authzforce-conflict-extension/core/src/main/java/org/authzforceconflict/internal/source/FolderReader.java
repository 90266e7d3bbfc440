package org.authzforceconflict.internal.source;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file or a folder, again and again, parsing only the files that have changed. Not
 * thread-safe.
 */
public final class FolderReader {
  /** A file this young may change again without its timestamp moving, so its bytes are compared. */
  private static final Duration TIMESTAMP_GRAIN = Duration.ofSeconds(2);

  private final Path path;
  private final DocumentReader reader;
  private Map<Path, Reading> readings = Map.of();

  private record Stamp(@Nullable Object fileKey, FileTime modified, long size) {}

  private record Reading(
      Stamp stamp,
      boolean settled,
      HashCode bytes,
      Optional<PolicyDocument> document,
      List<Problem> problems) {}

  public FolderReader(Path path, DocumentReader reader) {
    this.path = path;
    this.reader = reader;
  }

  /** The documents as they are now. One whose bytes are as before is the same object as before. */
  public PolicyFiles read() {
    List<Problem> problems = new ArrayList<>();
    List<PolicyDocument> documents = new ArrayList<>();
    List<Path> skipped = new ArrayList<>();
    Map<Path, Reading> next = new HashMap<>();
    list(problems)
        .forEach(
            (file, attributes) -> {
              if (!file.equals(path) && !reader.accepts(file.getFileName().toString())) {
                skipped.add(file);
                return;
              }
              try {
                Reading reading = read(file, attributes);
                next.put(file, reading);
                problems.addAll(reading.problems);
                reading.document.ifPresentOrElse(documents::add, () -> skipped.add(file));
              } catch (InputException e) {
                problems.addAll(e.problems());
              }
            });
    readings = next;
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
    if (documents.isEmpty()) {
      throw new InputException(
          Location.of(path),
          Files.isDirectory(path)
              ? "no XACML policy in this folder: expected .xml or .xacml files that hold a Policy"
                  + " or PolicySet"
              : "not a XACML policy: its root element is neither Policy nor PolicySet");
    }
    return new PolicyFiles(path, List.copyOf(documents), List.copyOf(skipped));
  }

  private Reading read(Path file, BasicFileAttributes attributes) {
    Stamp stamp = new Stamp(attributes.fileKey(), attributes.lastModifiedTime(), attributes.size());
    Reading old = readings.get(file);
    if (old != null && old.settled && old.stamp.equals(stamp)) {
      return old;
    }
    if (attributes.isSymbolicLink()) {
      throw new InputException(Location.of(file), "a symbolic link to nothing");
    }
    if (!attributes.isRegularFile()) {
      throw new InputException(Location.of(file), "not a regular file");
    }
    boolean settled = stamp.modified.toInstant().plus(TIMESTAMP_GRAIN).isBefore(Instant.now());
    byte[] bytes = Limits.read(file);
    HashCode hash = Hashing.sha256().hashBytes(bytes);
    if (old != null && old.bytes.equals(hash)) {
      return new Reading(stamp, settled, hash, old.document, old.problems);
    }
    try {
      return new Reading(stamp, settled, hash, reader.read(file, bytes), List.of());
    } catch (InputException e) {
      return new Reading(stamp, settled, hash, Optional.empty(), e.problems());
    }
  }

  private SortedMap<Path, BasicFileAttributes> list(List<Problem> problems) {
    SortedMap<Path, BasicFileAttributes> files = new TreeMap<>();
    try {
      Files.walkFileTree(
          path,
          EnumSet.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
              return isHidden(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (!isHidden(file)) {
                files.put(file, attributes);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
              if (!isHidden(file)) {
                problems.add(Problem.of(file, failure));
              }
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      problems.add(Problem.of(path, e));
    }
    return files;
  }

  /** Version control, editors' scratch files and the inner folders of a Kubernetes mount. */
  private boolean isHidden(Path entry) {
    if (entry.equals(path)) {
      return false;
    }
    String name = entry.getFileName().toString();
    return name.startsWith(".") || name.startsWith("~") || name.startsWith("#");
  }
}
