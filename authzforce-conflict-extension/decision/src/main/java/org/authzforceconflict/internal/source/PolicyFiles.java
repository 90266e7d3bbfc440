package org.authzforceconflict.internal.source;

import com.google.common.collect.Sets;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The policy documents under one path.
 *
 * @param documents in the order of their paths
 * @param skipped the other files there
 * @param leftOut the faults for which files or references are missing; none unless the reader
 *     {@linkplain DocumentReader#keepsGoing keeps going}
 */
public record PolicyFiles(
    Path path, List<PolicyDocument> documents, List<Path> skipped, List<Problem> leftOut) {
  public PolicyFiles(Path path, List<PolicyDocument> documents, List<Path> skipped) {
    this(path, documents, skipped, List.of());
  }

  /**
   * Reads a file, or a folder with its subfolders. It reports every faulty file, not only the
   * first.
   */
  public static PolicyFiles read(Path path, DocumentReader reader) {
    return new FolderReader(path, reader).read();
  }

  /** Whether nothing has changed between two readings by one {@link DocumentCache}. */
  public boolean isSameAs(PolicyFiles other) {
    return leftOut.equals(other.leftOut)
        && Replaced.between(documents, other.documents).length == 0;
  }

  /** The documents that another reading by the same {@link DocumentCache} lacks, in order. */
  public List<PolicyDocument> documentsNotIn(PolicyFiles other) {
    int[] positions = Replaced.between(documents, other.documents);
    Set<PolicyDocument> theirs = Sets.newIdentityHashSet();
    other.at(positions).forEach(theirs::add);
    return at(positions).filter(document -> !theirs.contains(document)).toList();
  }

  private Stream<PolicyDocument> at(int[] positions) {
    return Arrays.stream(positions).filter(i -> i < documents.size()).mapToObj(documents::get);
  }

  /** Names this state of the files. Two machines that share them agree on it. */
  public String version() {
    Hasher hasher = Hashing.sha256().newHasher();
    documents.forEach(
        document ->
            hasher
                .putUnencodedChars(document.file().getFileName().toString())
                .putBytes(document.fingerprint().asBytes()));
    leftOut.forEach(problem -> hasher.putUnencodedChars(problem.toString()));
    return hasher.hash().toString().substring(0, 16);
  }

  /** Whether one of the documents is in this file. */
  public boolean has(Path file) {
    return documents.stream().anyMatch(document -> document.file().equals(file));
  }

  /** These files with one added or replaced. */
  public PolicyFiles with(PolicyDocument document) {
    List<PolicyDocument> changed = new ArrayList<>(without(document.file()).documents);
    changed.add(document);
    changed.sort(Comparator.comparing(PolicyDocument::file));
    return new PolicyFiles(path, List.copyOf(changed), skipped, leftOut);
  }

  public PolicyFiles without(Path file) {
    return new PolicyFiles(
        path,
        documents.stream().filter(document -> !document.file().equals(file)).toList(),
        skipped,
        leftOut);
  }
}
