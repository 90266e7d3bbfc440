package org.authzforceconflict.internal.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One walk through a file or folder. It leaves out what is hidden. */
final class Listing {
  /** In the order of their paths. */
  final SortedMap<Path, FileStamp> files = new TreeMap<>();

  final List<Problem> problems = new ArrayList<>();

  private final Map<Path, Object> folders = new HashMap<>();

  /** Those that the entries are on, and null for any that has a name elsewhere too. */
  private final Set<@Nullable Object> devices = new HashSet<>();

  Listing(Path path) {
    list(path, List.of());
  }

  /**
   * The folders, each with its key, if whatever changes a file in them must go through them: no
   * entry is a link, has a second name, or is on another device. Otherwise none.
   */
  Map<Path, Object> closedFolders() {
    return devices.size() == 1 && !devices.contains(null) ? folders : Map.of();
  }

  /** The JDK's own walk gives no change times, and asking again would double the cost of a poll. */
  private void list(Path entry, List<Object> above) {
    try {
      FileStamp.Named found = FileStamp.named(entry);
      FileStamp stamp = found.stamp();
      if (!above.isEmpty()) {
        devices.add(found.device());
      }
      if (stamp.kind() != FileStamp.Kind.FOLDER) {
        files.put(entry, stamp);
        return;
      }
      Object key = stamp.key() == null ? entry.toRealPath() : stamp.key();
      if (above.contains(key)) {
        throw new FileSystemLoopException(entry.toString());
      }
      folders.put(entry, key);
      List<Object> chain = new ArrayList<>(above);
      chain.add(key);
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(entry)) {
        for (Path inner : entries) {
          if (!isHidden(inner)) {
            list(inner, chain);
          }
        }
      }
    } catch (IOException e) {
      problems.add(Problem.of(entry, e));
    } catch (DirectoryIteratorException e) {
      problems.add(Problem.of(entry, requireNonNull(e.getCause())));
    }
  }

  /** Version control, editors' scratch files and the inner folders of a Kubernetes mount. */
  static boolean isHidden(Path entry) {
    String name = entry.getFileName().toString();
    return name.startsWith(".") || name.startsWith("~") || name.startsWith("#");
  }
}
