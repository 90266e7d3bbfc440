package org.authzforceconflict.internal.server;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.StockPolicies;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.live.Act;
import org.authzforceconflict.internal.live.Jmx;
import org.authzforceconflict.internal.live.Journal;
import org.authzforceconflict.internal.live.Metrics;
import org.authzforceconflict.internal.live.PolicyStore;
import org.authzforceconflict.internal.live.Tracker;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.spec.SpecFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What we keep of one domain from one PDP to the next: its parsed files, the policies that its PDP
 * last compiled, and the record of their changes. Nothing is shared between domains.
 */
public final class Domain implements Metrics.Source {
  private static final Logger LOG = LoggerFactory.getLogger(Domain.class);

  /** AuthzForce makes providers from a static registry, so this is how one finds its domain. */
  private static final ConcurrentMap<Path, Domain> BY_FOLDER = new ConcurrentHashMap<>();

  private final Path folder;
  private final PolicyStore store;
  private final SpecFile spec;
  private final Tracker tracker;
  private final Journal journal = new Journal(entry -> AuditTrail.write(this, entry));
  private final Metrics metrics = new Metrics(this);
  private volatile @Nullable InForce inForce;
  private volatile Optional<String> refusal = Optional.empty();
  private volatile @Nullable String externalId;
  private volatile @Nullable Call call;

  /** What the journal and the tracker last heard of. */
  private @Nullable InForce recorded;

  /** What the domain's PDP decides by. */
  record InForce(PolicyStore.Wanted root, Policies policies, DomainSettings settings) {
    PolicyFiles files() {
      return policies.outline().files();
    }

    /** The documents that stay in force although their files are gone. */
    List<PolicyDocument> lost() {
      return files().documents().stream()
          .filter(document -> Files.notExists(document.file()))
          .toList();
    }
  }

  /** A call to the PAP that is under way. {@code upload} is the file that it is to add. */
  private record Call(Thread thread, @Nullable Path upload) {}

  private Domain(Path folder, PolicyStore store) {
    this.folder = folder;
    this.store = store;
    this.spec = new SpecFile(folder.resolve(Formats.SPEC), Vocabulary.DEFAULT);
    this.tracker = new Tracker(store.folder(), spec, false, analysis -> {});
  }

  static Domain at(Path folder, Path policies, String suffix) {
    find(folder).filter(known -> !known.store.folder().equals(policies)).ifPresent(Domain::close);
    return BY_FOLDER.computeIfAbsent(
        folder.normalize(), key -> new Domain(key, new PolicyStore(policies, suffix)));
  }

  /** Empty if the domain does not use our provider. */
  static Optional<Domain> find(Path folder) {
    return Optional.ofNullable(BY_FOLDER.get(folder.normalize()))
        .filter(domain -> domain.inForce != null);
  }

  /**
   * Compiles a policy set, taking over the work for every policy that is in force and unchanged.
   */
  Optional<Policies> compile(
      PolicyStore.Wanted root, Engine engine, @Nullable PolicyDocument upload) {
    InForce earlier = inForce;
    return store.load(root, engine, upload, earlier == null ? null : earlier.policies);
  }

  /**
   * Compiles the root of a new PDP, and takes it to be in force. If the files are faulty it gives
   * the last good policies, because the Server would otherwise leave the domain without a PDP for
   * good. Only an upload may fail it, since the Server then takes that back.
   */
  Optional<Policies> compileRoot(PolicyStore.Wanted root, Engine engine, DomainSettings settings) {
    InForce earlier = inForce;
    Supplier<Optional<Policies>> lastGood =
        () ->
            Optional.ofNullable(earlier)
                .filter(last -> last.root.isSameAs(root) && !isStoringUpload())
                .map(last -> PolicyStore.compile(last.files(), root, engine, last.policies));
    Optional<Policies> policies;
    try {
      policies = compile(root, engine, null).or(lastGood);
    } catch (InputException e) {
      policies = Optional.of(lastGood.get().orElseThrow(() -> e));
    }
    policies.ifPresent(compiled -> putInForce(new InForce(root, compiled, settings)));
    return policies;
  }

  private boolean isStoringUpload() {
    Call now = call;
    return now != null
        && now.thread.equals(Thread.currentThread())
        && now.upload != null
        && Files.exists(now.upload);
  }

  synchronized void putInForce(InForce next) {
    inForce = next;
    store.forgetUnread();
    if (call == null) {
      record(Act.FILES);
    }
  }

  /** What comes into force until {@link #endCall} is that call's doing. */
  synchronized void beginCall(@Nullable Path upload) {
    call = new Call(Thread.currentThread(), upload);
  }

  /** Returns whether other policies are now in force. */
  synchronized boolean endCall(Act act) {
    call = null;
    return record(act);
  }

  private boolean record(Act act) {
    InForce before = recorded;
    InForce now = inForce();
    recorded = now;
    tracker.setInBackground(now.settings.analyze());
    Outline outline = now.policies.outline();
    boolean changed =
        before != null
            && !(before.root.id().equals(now.root.id())
                && before.policies.outline().version().equals(outline.version()));
    if (before != null && changed) {
      metrics.countReload();
      tracker.changed(now.policies, journal.inForce(act, before.policies.outline(), outline));
    } else {
      tracker.follow(now.policies);
    }
    if (before == null) {
      Jmx.show(metrics, "Domain", id());
    }
    if ((before == null || changed) && now.policies instanceof StockPolicies stock) {
      LOG.warn("Domain {}: {}", id(), stock.warning());
    }
    return changed;
  }

  /** Notes that an act was refused. */
  void refused(Act act, String cause) {
    metrics.countRefusal();
    journal.refused(act, cause);
  }

  /** Notes why the files are not in force, or that they are; returns whether that is news. */
  synchronized boolean setRefusal(Optional<String> cause) {
    boolean isNew = !cause.equals(refusal);
    refusal = cause;
    if (isNew && cause.isPresent()) {
      refused(Act.FILES, cause.get());
      tracker.refused(cause.get());
    }
    return isNew;
  }

  Path folder() {
    return folder;
  }

  String id() {
    return folder.getFileName().toString();
  }

  Optional<String> externalId() {
    return Optional.ofNullable(externalId);
  }

  void setExternalId(@Nullable String name) {
    externalId = name;
  }

  InForce inForce() {
    return requireNonNull(inForce);
  }

  SpecFile spec() {
    return spec;
  }

  PolicyStore store() {
    return store;
  }

  public Policies policies() {
    return inForce().policies;
  }

  @Override
  public Tracker tracker() {
    return tracker;
  }

  public Journal journal() {
    return journal;
  }

  public Metrics metrics() {
    return metrics;
  }

  @Override
  public Optional<String> refusal() {
    return refusal;
  }

  void close() {
    BY_FOLDER.remove(folder, this);
    Jmx.hide(metrics);
    tracker.stop();
  }
}
