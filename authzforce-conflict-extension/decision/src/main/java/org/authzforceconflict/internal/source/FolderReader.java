package org.authzforceconflict.internal.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file or a folder, again and again, parsing only the files that have changed. Not
 * thread-safe.
 */
public final class FolderReader {
  private final Path path;
  private final DocumentReader reader;
  private final DocumentCache cache;

  /** The last reading, and what the reader made of it. */
  private Map.@Nullable Entry<PolicyFiles, PolicyFiles> last;

  public FolderReader(Path path, DocumentReader reader) {
    this.path = path;
    this.reader = reader;
    this.cache = new DocumentCache(reader);
  }

  /** The documents as they are now. One whose bytes are as before is the same object as before. */
  public PolicyFiles read() {
    List<Problem> problems = new ArrayList<>();
    List<PolicyDocument> documents = new ArrayList<>();
    List<Path> skipped = new ArrayList<>();

    SortedMap<Path, FileStamp> files = new TreeMap<>();
    list(path, List.of(), files, problems);
    files.forEach(
        (file, stamp) -> {
          if (Formats.isOurs(file)) {
            return;
          }
          // A broken link may have led to a folder of policies, whatever its name.
          boolean suspect = reader.isExclusive() && stamp.kind() == FileStamp.Kind.BROKEN_LINK;
          if (!file.equals(path) && !Formats.accepts(file) && !suspect) {
            skipped.add(file);
            return;
          }
          try {
            cache.read(file, stamp).ifPresentOrElse(documents::add, () -> skipped.add(file));
          } catch (InputException e) {
            problems.addAll(e.problems());
          }
        });
    cache.forgetUnread();

    if (!problems.isEmpty() && (!reader.keepsGoing() || documents.isEmpty())) {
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
    PolicyFiles read =
        new PolicyFiles(path, List.copyOf(documents), List.copyOf(skipped), List.copyOf(problems));
    if (last == null
        || !last.getKey().isSameAs(read)
        || !last.getKey().skipped().equals(read.skipped())) {
      last = Map.entry(read, reader.arrange(read));
    }
    return last.getValue();
  }

  /** The files at or under a path that are not hidden, in order. */
  public static Set<Path> files(Path path) {
    SortedMap<Path, FileStamp> files = new TreeMap<>();
    List<Problem> problems = new ArrayList<>();
    list(path, List.of(), files, problems);
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
    return files.keySet();
  }

  /** The JDK's own walk gives no change times, and asking again would double the cost of a poll. */
  private static void list(
      Path entry, List<Object> above, Map<Path, FileStamp> files, List<Problem> problems) {
    try {
      FileStamp stamp = FileStamp.of(entry);
      if (stamp.kind() != FileStamp.Kind.FOLDER) {
        files.put(entry, stamp);
        return;
      }
      Object key = stamp.key() == null ? entry.toRealPath() : stamp.key();
      if (above.contains(key)) {
        throw new FileSystemLoopException(entry.toString());
      }
      List<Object> chain = new ArrayList<>(above);
      chain.add(key);
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(entry)) {
        for (Path inner : entries) {
          if (!isHidden(inner)) {
            list(inner, chain, files, problems);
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
  private static boolean isHidden(Path entry) {
    String name = entry.getFileName().toString();
    return name.startsWith(".") || name.startsWith("~") || name.startsWith("#");
  }
}
