package org.authzforceconflict.internal.server;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.live.Tracker;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.space.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * What we keep of one domain from one PDP to the next: its parsed files, the snapshot that its PDP
 * last compiled, and the analysis of that. Nothing is shared between domains.
 */
public final class Domain {
  /** AuthzForce makes providers from a static registry, so this is how one finds its domain. */
  private static final ConcurrentMap<Path, Domain> BY_FOLDER = new ConcurrentHashMap<>();

  private final Path folder;
  private final PolicyStore store;
  private final Tracker tracker;
  private volatile @Nullable InForce inForce;
  private volatile Optional<String> refusal = Optional.empty();

  /** What the domain's PDP decides by. */
  record InForce(PolicyStore.Wanted root, Snapshot snapshot, boolean refuseNewConflicts) {
    List<PolicyDocument> documents() {
      return snapshot.tree().files().documents();
    }

    /** The documents that stay in force although their files are gone. */
    List<PolicyDocument> lost() {
      return documents().stream().filter(document -> Files.notExists(document.file())).toList();
    }
  }

  private Domain(Path folder, PolicyStore store) {
    this.folder = folder;
    this.store = store;
    this.tracker = new Tracker(store.folder(), Vocabulary.DEFAULT);
  }

  static Domain at(Path folder, Path policies, String suffix) {
    return requireNonNull(
        BY_FOLDER.compute(
            folder.normalize(),
            (key, known) ->
                known != null && known.store.folder().equals(policies)
                    ? known
                    : new Domain(key, new PolicyStore(policies, suffix))));
  }

  /** Empty if the domain does not use our provider. */
  static Optional<Domain> find(Path folder) {
    return Optional.ofNullable(BY_FOLDER.get(folder.normalize()))
        .filter(domain -> domain.inForce != null);
  }

  /**
   * Compiles a policy set, taking over the work for every policy that is in force and unchanged.
   */
  Optional<Snapshot> compile(
      PolicyStore.Wanted root, Engine engine, @Nullable PolicyDocument upload) {
    InForce earlier = inForce;
    return store
        .reachedFrom(root, upload, earlier == null ? List.of() : earlier.documents())
        .map(
            files ->
                DeepStack.call(
                    () ->
                        Snapshot.of(
                            files,
                            new RootChoice(root.id(), null),
                            engine,
                            earlier == null ? null : earlier.snapshot)));
  }

  synchronized void putInForce(InForce next) {
    InForce earlier = inForce;
    inForce = next;
    refusal = Optional.empty();
    store.forgetUnread();
    if (earlier == null
        || earlier.snapshot.tree().root() != next.snapshot.tree().root()
        || !earlier
            .snapshot
            .tree()
            .files()
            .version()
            .equals(next.snapshot.tree().files().version())) {
      tracker.changed(next.snapshot);
    }
  }

  /** Notes why the files are not in force, or that they are; returns whether that is news. */
  synchronized boolean setRefusal(Optional<String> cause) {
    boolean isNew = !cause.equals(refusal);
    refusal = cause;
    if (isNew) {
      cause.ifPresent(tracker::refused);
    }
    return isNew;
  }

  InForce inForce() {
    return requireNonNull(inForce);
  }

  PolicyStore store() {
    return store;
  }

  public Snapshot snapshot() {
    return inForce().snapshot;
  }

  public Tracker tracker() {
    return tracker;
  }

  /** Why a change on disk is not in force. */
  public Optional<String> refusal() {
    return refusal;
  }

  void close() {
    BY_FOLDER.remove(folder, this);
    tracker.stop();
  }
}
