package org.authzforceconflict.internal.source;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads a file or a folder, again and again, parsing only the files that have changed. Not
 * thread-safe.
 */
public final class FolderReader {
  private final Path path;

  private final DocumentCache cache;

  public FolderReader(Path path, DocumentReader reader) {
    this.path = path;

    this.cache = new DocumentCache(reader);
  }

  /** The documents as they are now. One whose bytes are as before is the same object as before. */
  public PolicyFiles read() {
    List<Problem> problems = new ArrayList<>();
    List<PolicyDocument> documents = new ArrayList<>();
    List<Path> skipped = new ArrayList<>();

    list(problems)
        .forEach(
            (file, attributes) -> {
              if (!file.equals(path) && !DocumentReader.accepts(file)) {
                skipped.add(file);
                return;
              }
              try {
                cache
                    .read(file, attributes)
                    .ifPresentOrElse(documents::add, () -> skipped.add(file));
              } catch (InputException e) {
                problems.addAll(e.problems());
              }
            });
    cache.forgetUnread();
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
