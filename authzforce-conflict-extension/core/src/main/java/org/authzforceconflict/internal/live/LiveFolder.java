package org.authzforceconflict.internal.live;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.FolderReader;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The last good snapshot of a folder or file. A reload swaps one reference, so a reader sees one
 * whole state.
 */
public final class LiveFolder {
  private static final Logger LOG = LoggerFactory.getLogger(LiveFolder.class);

  /**
   * How long a policy must stay away to count as deleted. Editors and deployment tools remove a
   * file just before they write it again, and a moment without a Deny policy is a moment of wrong
   * Permits.
   */
  private static final Duration DELETION_GRACE = Duration.ofMillis(600);

  private static final int READINGS = 5;

  private final Path path;
  private final FolderReader reader;
  private final Observer observer;
  private volatile Snapshot snapshot;
  private volatile Optional<String> refusal = Optional.empty();
  private PolicyFiles lastSeen;
  private Optional<String> lastSeenRefusal = Optional.empty();

  /** Is told of each state as it is found, on the reloading thread. */
  public interface Observer {
    /** Throws {@link InputException} to keep a snapshot from coming into force. */
    default void check(Snapshot candidate) {}

    void changed(Snapshot snapshot);

    void refused(String cause);
  }

  /**
   * Reads the policies for the first time.
   *
   * @throws InputException if they are faulty, since there is nothing to fall back on
   */
  public LiveFolder(
      Path path, DocumentReader documents, RootChoice root, Engine engine, Observer observer) {
    this.path = path;
    this.reader = new FolderReader(path, documents);
    this.observer = observer;
    PolicyFiles files = reader.read();
    this.snapshot = Snapshot.of(files, root, engine, null);
    this.lastSeen = files;
  }

  public Path path() {
    return path;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  /** Why the files are not in force; empty if they are. */
  public Optional<String> refusal() {
    return refusal;
  }

  /** Looks at the files, and puts them in force if they have changed and are sound. */
  public void reload() {
    reload(true);
  }

  /** Changes the files and reloads. No state in between comes into force. */
  public synchronized void change(Runnable writing) {
    writing.run();
    reload(false);
  }

  private synchronized void reload(boolean wary) {
    try {
      PolicyFiles files = reader.read();
      if (!files.isSameAs(lastSeen)) {
        Optional<PolicyFiles> steady = wary ? steady(files) : Optional.of(files);
        if (steady.isEmpty()) {
          return;
        }
        lastSeen = steady.get();
        lastSeenRefusal = tryOut(steady.get());
      }
      report(lastSeenRefusal);
    } catch (InputException e) {
      report(Optional.ofNullable(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      report(Optional.of(path + ": " + e));
    }
  }

  /**
   * Reads until two readings agree, so that no snapshot is half from before a swap and half from
   * after.
   */
  private Optional<PolicyFiles> steady(PolicyFiles first) throws InterruptedException {
    PolicyFiles files = first;
    for (int i = 0; i < READINGS; i++) {
      if (losesPolicies(files)) {
        Thread.sleep(DELETION_GRACE.toMillis());
      }
      PolicyFiles again = reader.read();
      if (again.isSameAs(files)) {
        return Optional.of(again);
      }
      files = again;
    }
    return Optional.empty();
  }

  private boolean losesPolicies(PolicyFiles files) {
    List<PolicyDocument> old = snapshot.tree().files().documents();
    if (old.size() == files.documents().size()
        && IntStream.range(0, old.size())
            .allMatch(i -> old.get(i).root().id().equals(files.documents().get(i).root().id()))) {
      return false;
    }
    Set<String> ids =
        files.documents().stream().map(document -> document.root().id()).collect(toSet());
    return old.stream().anyMatch(document -> !ids.contains(document.root().id()));
  }

  private Optional<String> tryOut(PolicyFiles files) {
    try {
      Snapshot candidate = snapshot.with(files);
      observer.check(candidate);
      snapshot = candidate;
      refusal = Optional.empty();
      observer.changed(candidate);
      return Optional.empty();
    } catch (InputException e) {
      return Optional.ofNullable(e.getMessage());
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      return Optional.of(path + ": " + e);
    }
  }

  private void report(Optional<String> cause) {
    boolean isNew = !cause.equals(refusal);
    refusal = cause;
    if (isNew && cause.isPresent()) {
      LOG.error("Change refused; the last good policies stay in force. {}", cause.get());
      observer.refused(cause.get());
    }
  }
}
