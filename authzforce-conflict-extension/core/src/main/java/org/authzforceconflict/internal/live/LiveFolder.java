package org.authzforceconflict.internal.live;

import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.model.Pin;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.FileChanges;
import org.authzforceconflict.internal.source.FolderReader;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The last good policies of a folder or file. A reload swaps one reference, so a reader sees one
 * whole state.
 */
public final class LiveFolder<P extends Policies> {
  private static final Logger LOG = LoggerFactory.getLogger(LiveFolder.class);

  private static final int READINGS = 5;

  /** At start-up there is no later try. */
  private static final int FIRST_READINGS = 50;

  private final Path path;
  private final FolderReader reader;
  private final Loader<P> loader;
  private final Observer<P> observer;
  private final ReloadGuard guard;
  private volatile P policies;
  private volatile Optional<String> refusal = Optional.empty();
  private PolicyFiles lastSeen;
  private boolean rootUsed = true;
  private String checkedBy;
  private Optional<String> lastSeenRefusal = Optional.empty();

  /** Compiles documents, or throws {@link InputException}. */
  public interface Loader<P> {
    P load(PolicyFiles files, RootChoice root, @Nullable P earlier);
  }

  /** Is told of each state as it is found, on the reloading thread. */
  public interface Observer<P> {
    /** Throws {@link InputException} to keep policies from coming into force. */
    default void check(P candidate) {}

    /** Changes when something other than the policies does that {@link #check} goes by. */
    default String checkVersion() {
      return "";
    }

    /**
     * False if policies are only ever asked for by id, so that it is no matter which is the root.
     */
    default boolean usesRoot() {
      return true;
    }

    void changed(P policies);

    void refused(String cause);
  }

  /**
   * Reads the policies for the first time.
   *
   * @throws InputException if they are faulty, since there is nothing to fall back on
   */
  public LiveFolder(
      Path path,
      DocumentReader documents,
      RootChoice root,
      Loader<P> loader,
      Observer<P> observer) {
    this.path = path;
    this.loader = loader;
    this.reader = new FolderReader(path, documents);
    this.observer = observer;
    this.checkedBy = observer.checkVersion();
    PolicyFiles files = firstReading(reader);
    this.policies = loader.load(files, root, null);
    this.guard = new ReloadGuard(policies.outline());
    this.lastSeen = files;
  }

  /** A folder that refuses what we cannot model, even if the engine would run it. */
  public static LiveFolder<Snapshot> ofSnapshots(
      Path path,
      DocumentReader documents,
      RootChoice root,
      Engine engine,
      Observer<Snapshot> observer) {
    return new LiveFolder<>(
        path,
        documents,
        root,
        (files, choice, earlier) -> Loading.snapshot(files, choice, engine, earlier, documents),
        observer);
  }

  private static PolicyFiles firstReading(FolderReader reader) {
    PolicyFiles files = reader.read();
    for (int i = 0; i < FIRST_READINGS; i++) {
      if (reader.confirms(FileChanges.UNKNOWN)) {
        return reader.last();
      }
    }
    throw new InputException(
        Location.of(files.path()), "the files kept changing while they were read");
  }

  public Path path() {
    return path;
  }

  public P policies() {
    return policies;
  }

  /** Why the files are not in force; empty if they are. */
  public Optional<String> refusal() {
    return refusal;
  }

  /** Looks at the files, and puts them in force if they have changed and are sound. */
  public void reload() {
    reload(FileChanges.UNKNOWN);
  }

  /** The same, but it may look only at the files that have changed. */
  public void reload(FileChanges changes) {
    reload(changes, Set.of());
  }

  /**
   * Changes the files and reloads. No state in between comes into force.
   *
   * @param written the files that it changes; what happens to the others may still be an accident
   */
  public synchronized void change(Set<Path> written, Runnable writing) {
    writing.run();
    reload(FileChanges.UNKNOWN, written);
  }

  private synchronized void reload(FileChanges changes, Set<Path> written) {
    try {
      PolicyFiles files = reader.read(changes);
      String checkVersion = observer.checkVersion();
      boolean checkChanged = !checkVersion.equals(checkedBy);
      if (checkChanged
          && files.isSameAs(lastSeen)
          && files.isSameAs(policies.outline().files())
          && !mayLiftRefusal(files)) {
        checkedBy = checkVersion;
        lastSeenRefusal = refusalOf(() -> observer.check(policies));
      } else if (!files.isSameAs(lastSeen) || checkChanged || mayLiftRefusal(files)) {
        Optional<PolicyFiles> steady = steady(changes, written);
        if (steady.isEmpty()) {
          return;
        }
        lastSeen = steady.get();
        rootUsed = observer.usesRoot();
        checkedBy = checkVersion;
        lastSeenRefusal = refusalOf(() -> tryOut(steady.get(), written));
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

  /** Whether something other than the policies has changed that a refusal can rest on. */
  private boolean mayLiftRefusal(PolicyFiles files) {
    return lastSeenRefusal.isPresent()
        && (!files.skipped().equals(lastSeen.skipped()) || rootUsed != observer.usesRoot());
  }

  /**
   * Reads until two readings agree, so that no snapshot is half from before a swap and half from
   * after.
   */
  private Optional<PolicyFiles> steady(FileChanges changes, Set<Path> written)
      throws InterruptedException {
    for (int i = 0; i < READINGS; i++) {
      boolean stayedAway = losses(reader.last(), written).outlastGrace();
      if (reader.confirms(changes) && stayedAway) {
        return Optional.of(reader.last());
      }
    }
    return Optional.empty();
  }

  private Losses losses(PolicyFiles files, Set<Path> written) {
    return Losses.between(policies.outline().files(), files, written);
  }

  private void tryOut(PolicyFiles files, Set<Path> written) {
    P candidate = loadEdited(files).orElseGet(() -> loadGuarded(files, written));
    policies = candidate;
    refusal = Optional.empty();
    observer.changed(candidate);
  }

  /** Edits in place lose no policy and move none, so they can be none of the guard's accidents. */
  private Optional<P> loadEdited(PolicyFiles files) {
    if (policies.outline().edited(files).isEmpty()) {
      return Optional.empty();
    }
    P candidate = loader.load(files, policies.outline().choice(), policies);
    if (!candidate.outline().files().isSameAs(files)) {
      return Optional.empty(); // A loader that keeps going has left one out.
    }
    observer.check(candidate);
    guard.acceptEdited(candidate.outline());
    return Optional.of(candidate);
  }

  private P loadGuarded(PolicyFiles files, Set<Path> written) {
    Losses losses = losses(files, written);
    ReloadGuard.checkOverwritten(files, losses);
    RootChoice choice = guard.choiceFor(files);
    Set<Pin> added =
        Sets.difference(Set.copyOf(choice.pins()), Set.copyOf(policies.outline().choice().pins()));
    P candidate = loader.load(files, choice, policies);
    guard.checkVersions(candidate.outline(), losses);
    if (rootUsed) {
      guard.checkTops(candidate.outline(), written);
    }
    observer.check(candidate);
    guard.accept(candidate.outline());
    added.forEach(
        pin ->
            LOG.warn(
                "{}: {} now applies only through its reference. The next start needs {} in the"
                    + " PDP's configuration.",
                path,
                pin.name().id(),
                pin.toXml()));
    return candidate;
  }

  private Optional<String> refusalOf(Runnable attempt) {
    try {
      attempt.run();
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
