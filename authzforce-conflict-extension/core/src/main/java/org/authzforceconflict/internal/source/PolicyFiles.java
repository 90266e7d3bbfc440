package org.authzforceconflict.internal.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The policy documents under one path.
 *
 * @param documents in the order of their paths
 * @param skipped the other files there
 */
public record PolicyFiles(Path path, List<PolicyDocument> documents, List<Path> skipped) {

  /**
   * Reads a file, or a folder with its subfolders. It reports every faulty file, not only the
   * first.
   */
  public static PolicyFiles read(Path path, DocumentReader reader) {
    return new FolderReader(path, reader).read();
  }

  /** These files with one added or replaced. */
  public PolicyFiles with(PolicyDocument document) {
    List<PolicyDocument> changed = new ArrayList<>(without(document.file()).documents);
    changed.add(document);
    changed.sort(Comparator.comparing(PolicyDocument::file));
    return new PolicyFiles(path, List.copyOf(changed), skipped);
  }

  public PolicyFiles without(Path file) {
    return new PolicyFiles(
        path,
        documents.stream().filter(document -> !document.file().equals(file)).toList(),
        skipped);
  }
}
