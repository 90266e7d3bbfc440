package org.authzforceconflict.internal.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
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
  private static final String UNIX = "unix:ctime," + BASIC;

  /** What a name stands for. */
  public enum Kind {
    FILE,
    FOLDER,
    BROKEN_LINK,
    OTHER
  }

  /** Asks the file system once, unless the link is broken. */
  public static FileStamp of(Path path) throws IOException {
    String names =
        path.getFileSystem().supportedFileAttributeViews().contains("unix") ? UNIX : BASIC;
    Map<String, Object> found;
    try {
      found = Files.readAttributes(path, names);
    } catch (IOException e) {
      found = Files.readAttributes(path, names, LinkOption.NOFOLLOW_LINKS);
    }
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
