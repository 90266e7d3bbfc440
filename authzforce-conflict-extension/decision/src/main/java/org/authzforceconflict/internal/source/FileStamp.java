package org.authzforceconflict.internal.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the file system says of a file, without opening it. Symbolic links are followed.
 *
 * @param key the same for every name of one file, where the system has such a thing
 * @param changed the Unix change time, which moves at every write and which {@code cp -p} cannot
 *     set back; null on other systems
 */
public record FileStamp(
    Kind kind, @Nullable Object key, long size, FileTime modified, @Nullable FileTime changed) {
  private static final String BASIC =
      "isRegularFile,isDirectory,isSymbolicLink,fileKey,size,lastModifiedTime";
  private static final String UNIX = "unix:ctime,dev,nlink," + BASIC;

  /** What a name stands for. */
  public enum Kind {
    FILE,
    FOLDER,
    BROKEN_LINK,
    OTHER
  }

  /**
   * A stamp, and what its name tells.
   *
   * @param device null for a link, for a file with several names, and where that is not known
   */
  record Named(FileStamp stamp, @Nullable Object device) {}

  public static FileStamp of(Path path) throws IOException {
    return named(path).stamp;
  }

  /** Asks the file system once, and again for a link. */
  static Named named(Path path) throws IOException {
    String names =
        path.getFileSystem().supportedFileAttributeViews().contains("unix") ? UNIX : BASIC;
    Map<String, Object> found = Files.readAttributes(path, names, LinkOption.NOFOLLOW_LINKS);
    FileStamp stamp = of(found);
    if (stamp.kind == Kind.FILE || stamp.kind == Kind.FOLDER) {
      boolean oneName = stamp.kind == Kind.FOLDER || Objects.equals(found.get("nlink"), 1);
      return new Named(stamp, oneName ? found.get("dev") : null);
    }
    try {
      return new Named(of(Files.readAttributes(path, names)), null);
    } catch (IOException broken) {
      return new Named(stamp, null);
    }
  }

  private static FileStamp of(Map<String, Object> found) {
    return new FileStamp(
        kind(found),
        found.get("fileKey"),
        (Long) requireNonNull(found.get("size")),
        (FileTime) requireNonNull(found.get("lastModifiedTime")),
        (FileTime) found.get("ctime"));
  }

  private static Kind kind(Map<String, Object> found) {
    if (Boolean.TRUE.equals(found.get("isRegularFile"))) {
      return Kind.FILE;
    }
    if (Boolean.TRUE.equals(found.get("isDirectory"))) {
      return Kind.FOLDER;
    }
    return Boolean.TRUE.equals(found.get("isSymbolicLink")) ? Kind.BROKEN_LINK : Kind.OTHER;
  }

  boolean isOlderThan(Instant time) {
    return modified.toInstant().isBefore(time)
        && (changed == null || changed.toInstant().isBefore(time));
  }
}
