package org.authzforceconflict.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;

/** Writes files so that a crash leaves each one whole, old or new. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /**
   * Writes through a symbolic link and keeps the file's permissions. The scratch file is hidden, so
   * no reader takes it for a policy.
   */
  public static void write(Path file, byte[] bytes) {
    try {
      boolean exists = Files.exists(file);
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      if (exists && !Files.isRegularFile(target)) {
        throw new InputException(Location.of(file), "not a regular file");
      }
      Files.createDirectories(requireNonNull(target.getParent()));
      Path scratch = scratchFor(target);
      try {
        if (exists) {
          Files.copy(target, scratch, StandardCopyOption.COPY_ATTRIBUTES);
        }
        try (FileChannel channel =
            FileChannel.open(
                scratch,
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE,
                StandardOpenOption.TRUNCATE_EXISTING)) {
          ByteBuffer buffer = ByteBuffer.wrap(bytes);
          while (buffer.hasRemaining()) {
            channel.write(buffer);
          }
          channel.force(true);
        }
        Files.move(scratch, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(scratch);
      }
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  public static void write(Path file, String text) {
    write(file, text.getBytes(UTF_8));
  }

  /**
   * Whether a path, which need not exist, is another or lies inside it. Symbolic links are
   * followed.
   */
  public static boolean isWithin(Path path, Path outer) {
    return real(path.toAbsolutePath().normalize())
        .startsWith(real(outer.toAbsolutePath().normalize()));
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notThere) {
      return path.getParent() == null ? path : real(path.getParent()).resolve(path.getFileName());
    }
  }

  /** A hidden name beside a path that nothing else uses. */
  public static Path scratchFor(Path path) {
    return path.resolveSibling(".conflicts-" + UUID.randomUUID() + ".tmp");
  }

  /** The first of {@code name.bak}, {@code name.bak2} and so on that is free. */
  public static Path backupFor(Path path) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> path.resolveSibling(path.getFileName() + ".bak" + (n == 1 ? "" : n)))
        .filter(backup -> !Files.exists(backup, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .orElseThrow();
  }
}
