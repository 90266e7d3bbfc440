package org.authzforceconflict.internal.pdp;

import com.google.common.base.Preconditions;
import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.authzforceconflict.api.LivePolicies;
import org.authzforceconflict.api.PolicyAnalysis;
import org.authzforceconflict.api.PolicyListener;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.decision.ForwardingEvaluator;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.Referenced;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.StockPolicies;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.export.Export;
import org.authzforceconflict.internal.library.Library;
import org.authzforceconflict.internal.live.Jmx;
import org.authzforceconflict.internal.live.Kept;
import org.authzforceconflict.internal.live.LiveFolder;
import org.authzforceconflict.internal.live.Metrics;
import org.authzforceconflict.internal.live.Tracker;
import org.authzforceconflict.internal.live.Watcher;
import org.authzforceconflict.internal.model.Outline;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.report.Warnings;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.spec.SpecFile;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.policy.BasePrimaryPolicyMetadata;
import org.ow2.authzforce.core.pdp.api.policy.CloseablePolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.PolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.api.policy.PrimaryPolicyMetadata;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementEvaluator;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves the policies of a folder, and follows it as it changes.
 *
 * <p>It must not be a {@code StaticPolicyProvider}: the engine asks one of those once and then
 * closes it. Even so, {@code PdpEngineAdapters.newXacmlJaxbInoutAdapter} closes the engine that it
 * returns. So closing only ends our threads; if requests still come, they look at the folder
 * themselves now and then.
 */
final class FolderProvider
    implements CloseablePolicyProvider<TopLevelPolicyElementEvaluator>,
        LivePolicies,
        LiveFolder.Observer<Policies>,
        Metrics.Source {
  private static final Logger LOG = LoggerFactory.getLogger(FolderProvider.class);
  private static final String PINNED = FolderProvider.class.getName() + ":";

  private final int maxReferenceDepth;
  private final Tracker tracker;
  private final Metrics metrics = new Metrics(this);
  private final LiveFolder<Policies> folder;
  private final SpecFile spec;
  private final Optional<PropertyGuard> guard;
  private final boolean exports;
  private final String pin;
  private final @Nullable Watcher watcher;
  private final AtomicLong nextLook = new AtomicLong();

  /**
   * What the host has been served by id. Without one of them, every request would be NotApplicable.
   */
  private final Set<Wanted> served = ConcurrentHashMap.newKeySet();

  /** Those of them that it takes for its root. The spec is about the folder's. */
  private final Set<Wanted> servedAsRoot = ConcurrentHashMap.newKeySet();

  private volatile Served current;
  private volatile boolean closed;
  private volatile boolean firstRequest = true;
  private volatile boolean rootWanted;
  private Optional<Problem> rootWarning = Optional.empty();

  private record Wanted(
      TopLevelPolicyElementType kind, String id, Optional<PolicyVersionPatterns> versions) {}

  private final class Served {
    final Policies policies;
    final Supplier<TopLevelPolicyElementEvaluator> root;
    final Map<Wanted, Optional<ForwardingEvaluator>> roots = new ConcurrentHashMap<>();
    final Map<Wanted, Optional<ForwardingEvaluator>> referenced = new ConcurrentHashMap<>();

    Served(Policies policies) {
      this.policies = policies;
      this.root = Suppliers.memoize(() -> new CountingRoot(policies.rootEvaluator(), metrics));
    }
  }

  FolderProvider(
      ProviderSettings settings,
      Function<String, Path> places,
      Engine engine,
      Optional<PolicyProvider<?>> others) {
    Path path = places.apply(settings.location);
    this.maxReferenceDepth = engine.maxReferenceDepth();

    this.pin = PINNED + settings.getId();
    this.spec = SpecFile.of(path);
    this.guard =
        settings.refuseBrokenProperties ? Optional.of(new PropertyGuard(spec)) : Optional.empty();
    this.tracker =
        new Tracker(
            path,
            spec,
            false,
            settings.export == null
                ? analysis -> {}
                : exporter(path, places.apply(settings.export)));
    this.exports = settings.export != null;
    this.folder =
        DeepStack.ifNeeded(
            () ->
                new LiveFolder<>(
                    path,
                    settings.pins.isEmpty() ? StrictReader.STORED : StrictReader.EXCLUSIVE,
                    new RootChoice(
                        settings.root,
                        null,
                        settings.pins.stream().map(PinSetting::toPin).toList()),
                    new FolderLoader(engine, others, !settings.pins.isEmpty()),
                    this));
    guard.ifPresent(each -> each.check(folder.policies(), null));
    this.current = new Served(folder.policies());
    if (folder.policies() instanceof Snapshot snapshot) {
      Warnings.about(snapshot).forEach(warning -> LOG.warn("{}", warning));
    }
    warnIfUnanalysed(folder.policies());
    tracker.setInBackground(settings.analyze || exports);
    tracker.follow(folder.policies());
    if (exports) {
      tracker.analyseSoon();
    }
    showMetrics();
    this.watcher =
        settings.watch.equals("off")
            ? null
            : new Watcher(path, settings.watch.equals("events"), folder::reload);
  }

  private void showMetrics() {
    Jmx.show(metrics, "Policies", folder.path().toAbsolutePath().normalize().toString());
  }

  private void warnIfUnanalysed(Policies policies) {
    if (policies instanceof StockPolicies stock) {
      LOG.warn(
          "{}: {}{}", folder.path(), stock.warning(), exports ? ". The export is out of date" : "");
    }
  }

  private static Consumer<Analysis> exporter(Path policies, Path file) {
    Export.checkDestination(policies, file);
    return analysis -> {
      try {
        AtomicFiles.write(file, Export.of(analysis, Export.MAX_CLASSES).xml());
      } catch (InputException e) {
        LOG.error("{} is out of date: {}", file, e.getMessage());
      }
    };
  }

  /** The root under a fixed name, so that the real one may come and go. */
  @Override
  public Optional<PrimaryPolicyMetadata> getCandidateRootPolicy() {
    rootWanted = true;
    current.policies
        .rootEvaluator(); // Now, so that a root that the engine refuses stops the start.
    warnOfRoot();
    return Optional.of(
        new BasePrimaryPolicyMetadata(
            TopLevelPolicyElementType.POLICY_SET,
            RootChoice.IMPLICIT_ID,
            new PolicyVersion("1.0")));
  }

  @Override
  public @Nullable TopLevelPolicyElementEvaluator get(
      TopLevelPolicyElementType kind,
      String id,
      Optional<PolicyVersionPatterns> versions,
      @Nullable Deque<String> chain,
      @Nullable EvaluationContext context,
      Optional<EvaluationContext> multiple) {
    if (firstRequest) {
      firstRequest = false;
      showMetrics(); // Again, if the host closed us and goes on using us.
      warnOfDecisionCache();
      if (closed && exports) {
        tracker.analyseSoon(); // Closing may have dropped the first export.
      }
    }
    if (closed && watcher != null) {
      lookIfDue();
    }
    if (id.equals(RootChoice.IMPLICIT_ID)) {
      if (!rootWanted) {
        rootWanted = true;
      }
      return (multiple.isEmpty() ? current : pinned(multiple.get())).root.get();
    }
    Served state = context == null ? current : pinned(multiple.orElse(context));
    Wanted asked = new Wanted(kind, id, versions);
    if (chain == null && !servedAsRoot.contains(asked)) {
      if (guard.isPresent()) {
        requireRoot(state.policies, asked);
      }
      servedAsRoot.add(asked);
    }
    return (chain == null ? state.roots : state.referenced)
        .computeIfAbsent(asked, wanted -> serve(state.policies, wanted, chain != null))
        .orElse(null);
  }

  /** The engine gives a reference to a Policy no chain, so only the caller tells it from a root. */
  private Optional<ForwardingEvaluator> serve(Policies policies, Wanted wanted, boolean chained) {
    boolean byReference = chained || EngineFrames.includeAPolicy();
    return find(policies, wanted)
        .map(
            document ->
                byReference
                    ? new Referenced(policies, document)
                    : new CountingRoot(policies.rootEvaluator(document), metrics));
  }

  private static boolean isRoot(Policies policies, Wanted wanted) {
    return policies.outline().find(wanted.kind, wanted.id, wanted.versions).stream()
        .allMatch(found -> policies.outline().tops().equals(List.of(found)));
  }

  private void requireRoot(Policies policies, Wanted wanted) {
    if (!isRoot(policies, wanted)) {
      throw new InputException(
          Location.of(folder.path()),
          "refuseBrokenProperties checks the folder's root, but the PDP's rootPolicyRef is another;"
              + " give the provider root=\""
              + wanted.id
              + "\", and the reference no version");
    }
  }

  /** Everything that one request asks for comes from one snapshot. */
  private Served pinned(EvaluationContext request) {
    if (request.getOther(pin) instanceof Served state) {
      return state;
    }
    Served state = current;
    request.putOther(pin, state);
    return state;
  }

  private Optional<PolicyDocument> find(Policies policies, Wanted wanted) {
    Optional<PolicyDocument> found =
        policies.outline().find(wanted.kind, wanted.id, wanted.versions);
    if (found.isPresent()) {
      served.add(wanted);
    } else if (wanted.kind == TopLevelPolicyElementType.POLICY_SET) {
      LOG.warn("{} has no policy {} of the wanted kind and version", folder.path(), wanted.id);
    }
    return found;
  }

  private void lookIfDue() {
    long due = nextLook.get();
    long now = System.nanoTime();
    if (now - due >= 0 && nextLook.compareAndSet(due, now + Watcher.INTERVAL.toNanos())) {
      DeepStack.run(() -> folder.reload());
      Kept.sweep();
    }
  }

  private void warnOfDecisionCache() {
    if (watcher != null && EngineFrames.includeADecisionCache()) {
      LOG.warn(
          "This PDP has a decision cache. It will go on answering from the old policies after {}"
              + " changes, until its entries expire.",
          folder.path());
    }
  }

  private synchronized void warnOfRoot() {
    Optional<Problem> warning = RootWarnings.about(current.policies.outline());
    if (!warning.equals(rootWarning)) {
      warning.ifPresent(problem -> LOG.warn("{}", problem));
    }
    rootWarning = warning;
  }

  /** With a {@code rootPolicyRef} the engine asks for that policy by id, and never for our root. */
  @Override
  public boolean usesRoot() {
    return rootWanted || served.isEmpty();
  }

  @Override
  public void check(Policies candidate) {
    if (rootWanted) {
      candidate.rootEvaluator();
    }
    for (Wanted wanted : served) {
      if (candidate.outline().find(wanted.kind, wanted.id, wanted.versions).isEmpty()) {
        throw new InputException(
            Location.of(folder.path()),
            "the PDP's configuration needs the policy " + wanted.id + ", which is gone");
      }
    }
    guard.ifPresent(
        each -> {
          servedAsRoot.forEach(wanted -> requireRoot(candidate, wanted));
          each.check(candidate, folder.policies());
        });
  }

  @Override
  public String checkVersion() {
    return guard.isPresent() ? spec.version() : "";
  }

  @Override
  public PolicyAnalysis analysis() {
    Policies policies = current.policies;
    if (!(policies instanceof Snapshot snapshot)) {
      throw new IllegalStateException(((StockPolicies) policies).warning());
    }
    Preconditions.checkState(
        (rootWanted || policies.outline().choice().id() != null)
            && servedAsRoot.stream().allMatch(wanted -> isRoot(policies, wanted)),
        "the PDP has a rootPolicyRef; give the provider the same policy as its root");
    return new Library(snapshot, spec.spec());
  }

  @Override
  public void changed(Policies policies) {
    Outline before = current.policies.outline();
    current = new Served(policies);
    metrics.countReload();
    if (rootWanted && before.edited(policies.outline().files()).isEmpty()) {
      warnOfRoot();
    }
    warnIfUnanalysed(policies);
    tracker.changed(policies, Tracker.Sequel.NONE);
    if (!tracker.isInBackground()) {
      LOG.info("{}: a change is in force", folder.path());
    }
  }

  @Override
  public void refused(String cause) {
    metrics.countRefusal();
    tracker.refused(cause);
  }

  @Override
  public Tracker tracker() {
    return tracker;
  }

  @Override
  public Deque<String> joinPolicyRefChains(Deque<String> first, List<String> second) {
    return PolicyProvider.joinPolicyRefChains(first, second, maxReferenceDepth);
  }

  @Override
  public void addListener(PolicyListener listener) {
    tracker.listeners().add(listener);
  }

  @Override
  public void removeListener(PolicyListener listener) {
    tracker.listeners().remove(listener);
  }

  @Override
  public Optional<String> refusal() {
    return folder.refusal();
  }

  @Override
  public void close() throws IOException {
    if (watcher != null) {
      watcher.close();
    }
    tracker.stop();
    Jmx.hide(metrics);
    firstRequest = true;
    nextLook.set(System.nanoTime());
    closed = true;
  }
}
