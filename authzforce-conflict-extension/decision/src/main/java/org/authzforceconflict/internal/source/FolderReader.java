package org.authzforceconflict.internal.source;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file or a folder, again and again, parsing only the files that have changed. Not
 * thread-safe.
 */
public final class FolderReader {
  /** Looking at each of fewer files takes a few milliseconds, and relies on nobody's word. */
  public static final int MANY_FILES = 500;

  private final Path path;
  private final DocumentReader reader;
  private final DocumentCache cache;

  /** The last reading, and what the reader made of it. */
  private Map.@Nullable Entry<PolicyFiles, PolicyFiles> last;

  /** The folders of the last reading, if events in them can tell what has changed. */
  private Map<Path, Object> followed = Map.of();

  /**
   * The entries that no second reading has yet found as the last one did; null if that may be any.
   * No event tells that a link to the folder was swapped, and swapped back, while they were read.
   */
  private @Nullable Set<Path> unconfirmed;

  public FolderReader(Path path, DocumentReader reader) {
    this.path = path;
    this.reader = reader;
    this.cache = new DocumentCache(reader);
  }

  /** The documents as they are now. One whose bytes are as before is the same object as before. */
  public PolicyFiles read() {
    return read(FileChanges.UNKNOWN);
  }

  /** The same, but where only some of many documents were rewritten, it looks only at those. */
  public PolicyFiles read(FileChanges changes) {
    Map<Path, Object> folders = followed;
    Set<Path> doubtful = unconfirmed;
    followed = Map.of();
    unconfirmed = null;
    long rewrites = cache.rewrites();
    Optional<Set<Path>> entries =
        changes
            .in(folders)
            .filter(some -> !folders.isEmpty() && some.stream().noneMatch(folders::containsKey))
            .map(some -> doubtful == null ? null : Sets.union(some, doubtful).immutableCopy());
    Optional<PolicyFiles> patched = entries.flatMap(this::reread);
    PolicyFiles read;
    if (patched.isPresent()) {
      read = patched.get();
      followed = folders;
      unconfirmed = entries.get();
    } else {
      Listing listing = new Listing(path);
      read = readAll(listing);
      if (read.documents().size() >= MANY_FILES && read.leftOut().isEmpty()) {
        followed = listing.closedFolders();
      }
    }
    boolean same = last != null && last.getKey().isSameAs(read);
    if (same && cache.rewrites() == rewrites) {
      unconfirmed = Set.of();
    }
    if (!same || !requireNonNull(last).getKey().skipped().equals(read.skipped())) {
      last = Map.entry(read, reader.arrange(read));
    }
    return last();
  }

  /**
   * Reads again, and returns whether the last reading was of one moment. Equal documents do not
   * show that: a file may have been changed and changed back, while another was read.
   */
  public boolean confirms(FileChanges changes) {
    PolicyFiles before = last();
    long rewrites = cache.rewrites();
    return read(changes).isSameAs(before) && cache.rewrites() == rewrites;
  }

  /** What the last reading gave that did not fail. */
  public PolicyFiles last() {
    return requireNonNull(last).getValue();
  }

  /** The last reading with some entries read again; empty unless each held and holds a policy. */
  private Optional<PolicyFiles> reread(Set<Path> entries) {
    PolicyFiles before = requireNonNull(last).getKey();
    List<PolicyDocument> documents = new ArrayList<>(before.documents());
    List<Path> files = Lists.transform(before.documents(), PolicyDocument::file);
    for (Path entry : entries) {
      int position = Collections.binarySearch(files, entry);
      if (position >= 0) {
        Optional<PolicyDocument> document = reread(entry);
        if (document.isEmpty()) {
          return Optional.empty();
        }
        documents.set(position, document.get());
      } else if (!Listing.isHidden(entry) && !cameAndWent(entry, before)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new PolicyFiles(path, Collections.unmodifiableList(documents), before.skipped()));
  }

  private Optional<PolicyDocument> reread(Path file) {
    try {
      FileStamp.Named found = FileStamp.named(file);
      return found.device() == null ? Optional.empty() : cache.read(file, found.stamp());
    } catch (IOException | InputException reportedByAWholeReading) {
      return Optional.empty();
    }
  }

  /** As the file does that an editor writes and then renames. */
  private static boolean cameAndWent(Path entry, PolicyFiles before) {
    return Files.notExists(entry, LinkOption.NOFOLLOW_LINKS) && !before.skipped().contains(entry);
  }

  private PolicyFiles readAll(Listing listing) {
    List<Problem> problems = new ArrayList<>(listing.problems);
    List<PolicyDocument> documents = new ArrayList<>();
    List<Path> skipped = new ArrayList<>();
    listing.files.forEach(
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
    return new PolicyFiles(
        path, List.copyOf(documents), List.copyOf(skipped), List.copyOf(problems));
  }

  /** The files at or under a path that are not hidden, in order. */
  public static Set<Path> files(Path path) {
    Listing listing = new Listing(path);
    if (!listing.problems.isEmpty()) {
      throw new InputException(listing.problems);
    }
    return listing.files.keySet();
  }
}
