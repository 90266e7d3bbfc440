package org.authzforceconflict.internal.draft;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.EncodedText;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyFiles;

/**
 * Changes to policy files that are not yet saved.
 *
 * @param title what they do, in a few words
 * @param files in the order in which to save them, so that no step in between permits more
 */
public record Draft(String title, List<FileChange> files) {

  /**
   * One file's bytes before and after.
   *
   * @param before empty for a new file
   * @param after empty for a deleted one
   */
  public record FileChange(Path file, Optional<byte[]> before, Optional<byte[]> after) {
    private static final Splitter BETWEEN_TAGS = Splitter.onPattern("(?<=>)(?=<)");

    /** The lines that change, as a unified diff without its header. */
    public List<String> diff() {
      // AuthzForce Server stores a policy as one line.
      boolean byTag =
          lines(before, false).size() < 3
              || lines(before, false).stream().anyMatch(line -> line.length() > 2_000);
      List<String> old = lines(before, byTag);
      List<String> diff =
          com.github.difflib.UnifiedDiffUtils.generateUnifiedDiff(
              "", "", old, com.github.difflib.DiffUtils.diff(old, lines(after, byTag)), 2);
      return diff.subList(Math.min(2, diff.size()), diff.size());
    }

    private List<String> lines(Optional<byte[]> bytes, boolean byTag) {
      return bytes
          .map(
              each ->
                  EncodedText.decode(file, each)
                      .withoutMark()
                      .lines()
                      .flatMap(line -> byTag ? BETWEEN_TAGS.splitToStream(line) : Stream.of(line))
                      .toList())
          .orElse(List.of());
    }
  }

  /** The draft that takes this one back. */
  public Draft reversed() {
    return new Draft(
        "undo: " + title,
        Lists.reverse(files).stream()
            .map(each -> new FileChange(each.file, each.after, each.before))
            .toList());
  }

  /**
   * The snapshot as it would be.
   *
   * @throws InputException if the policies would be faulty
   */
  public Snapshot tryOn(Snapshot snapshot, DocumentReader reader) {
    PolicyFiles changed = snapshot.tree().files();
    for (FileChange each : files) {
      changed =
          each.after.isEmpty()
              ? changed.without(each.file)
              : changed.with(
                  reader
                      .read(each.file, each.after.get())
                      .orElseThrow(
                          () ->
                              new InputException(
                                  Location.of(each.file), "not a Policy or PolicySet")));
    }
    if (changed.documents().isEmpty()) {
      throw new InputException(Location.of(changed.path()), "that would leave no policy");
    }
    return snapshot.with(reader.arrange(changed));
  }

  /**
   * Writes the files, each in one step.
   *
   * @throws StaleException if one is not as it was when the draft was made; then none is written
   */
  public void save() {
    for (FileChange each : files) {
      boolean exists = Files.exists(each.file);
      if (exists != each.before.isPresent()
          || (exists && !Arrays.equals(Limits.read(each.file), each.before.get()))) {
        throw new StaleException(each.file);
      }
    }
    for (FileChange each : files) {
      try {
        if (each.after.isPresent()) {
          AtomicFiles.write(each.file, each.after.get());
        } else {
          Files.delete(each.file);
        }
      } catch (IOException e) {
        throw new InputException(each.file, e);
      }
    }
  }
}
