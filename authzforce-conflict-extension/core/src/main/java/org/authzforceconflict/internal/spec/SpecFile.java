package org.authzforceconflict.internal.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.source.EncodedText;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.Vocabulary;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A spec that may change while the policies are in use. Each call looks at the file. Safe for many
 * threads.
 */
public final class SpecFile {
  private static final Logger LOG = LoggerFactory.getLogger(SpecFile.class);

  private final Path file;
  private final Vocabulary options;
  private WeakReference<Snapshot> lastFor = new WeakReference<>(null);
  private Reading last;

  /**
   * What one version of the spec says of one snapshot.
   *
   * @param vocabulary the options alone if there are faults
   */
  public record Reading(String version, Vocabulary vocabulary, List<Problem> faults) {}

  /** {@code options} is what is declared elsewhere. */
  public SpecFile(Path file, Vocabulary options) {
    this.file = file;
    this.options = options;
    this.last = new Reading("", options, List.of());
  }

  /** That of the policies in a file or folder. */
  public static SpecFile of(Path policies) {
    return new SpecFile(Formats.specFor(policies), Vocabulary.DEFAULT);
  }

  public Path file() {
    return file;
  }

  public Vocabulary options() {
    return options;
  }

  /** Empty if there is no file. Throws {@link InputException} if it cannot be read. */
  public String text() {
    return Files.notExists(file, LinkOption.NOFOLLOW_LINKS) ? "" : Spec.text(file);
  }

  /** Throws {@link InputException} if it is faulty. */
  public Spec spec() {
    return Spec.parse(file, text());
  }

  /** Changes when the file does. */
  public String version() {
    try {
      return versionOf(text());
    } catch (InputException e) {
      return versionOf(String.valueOf(e.getMessage()));
    }
  }

  public static String versionOf(String text) {
    return Hashing.sha256().hashString(text, UTF_8).toString().substring(0, 16);
  }

  public synchronized Reading reading(Snapshot snapshot) {
    String version = version();
    if (!lastFor.refersTo(snapshot) || !last.version.equals(version)) {
      Reading next;
      try {
        next = new Reading(version, spec().over(options, snapshot, warning -> {}), List.of());
      } catch (InputException e) {
        next = new Reading(version, options, e.problems());
        if (!next.faults.equals(last.faults)) {
          LOG.warn("The analysis does without the spec. {}", e.getMessage());
        }
      }
      last = next;
      lastFor = new WeakReference<>(snapshot);
    }
    return last;
  }

  /** What a change does to the spec as it is now; empty if that has no properties and no fault. */
  public Optional<Breaches> breachesBy(Snapshot before, Snapshot after) {
    try {
      Spec spec = spec();
      return Optional.of(Breaches.by(before, after, spec, options))
          .filter(found -> spec.hasProperties() || !found.isEmpty());
    } catch (InputException e) {
      return Optional.of(new Breaches(List.of(), e.problems(), AttributeNames.in(after.tree())));
    }
  }

  /** Replaces the file in one step, in the encoding that it has. */
  public void save(String text) {
    EncodedText old =
        Files.exists(file)
            ? EncodedText.decode(file, Limits.read(file))
            : new EncodedText("", UTF_8);
    AtomicFiles.write(
        file, old.with((old.text().equals(old.withoutMark()) ? "" : "\uFEFF") + text).encode());
  }
}
