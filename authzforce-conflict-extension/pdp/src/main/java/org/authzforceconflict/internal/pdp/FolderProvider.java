package org.authzforceconflict.internal.pdp;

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
import org.authzforceconflict.api.LivePolicies;
import org.authzforceconflict.api.PolicyListener;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.export.Export;
import org.authzforceconflict.internal.live.LiveFolder;
import org.authzforceconflict.internal.live.Tracker;
import org.authzforceconflict.internal.live.Watcher;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.report.Warnings;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.space.Vocabulary;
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
        LiveFolder.Observer {
  private static final Logger LOG = LoggerFactory.getLogger(FolderProvider.class);
  private static final String PINNED = FolderProvider.class.getName() + ":";

  private final int maxReferenceDepth;
  private final boolean analyze;
  private final Tracker tracker;
  private final LiveFolder folder;
  private final String pin;
  private final @Nullable Watcher watcher;
  private final AtomicLong nextLook = new AtomicLong();

  /**
   * What the host has been served by id. Without one of them, every request would be NotApplicable.
   */
  private final Set<Wanted> served = ConcurrentHashMap.newKeySet();

  private volatile Served current;
  private volatile boolean closed;
  private volatile boolean firstRequest = true;
  private volatile boolean rootWanted;
  private Optional<Problem> rootWarning = Optional.empty();

  private record Wanted(
      TopLevelPolicyElementType kind, String id, Optional<PolicyVersionPatterns> versions) {}

  private record Served(
      Snapshot snapshot,
      TopLevelPolicyElementEvaluator root,
      Map<Wanted, Optional<TopLevelPolicyElementEvaluator>> byId) {
    Served(Snapshot snapshot) {
      this(snapshot, snapshot.rootEvaluator(snapshot.tree().root()), new ConcurrentHashMap<>());
    }
  }

  FolderProvider(ProviderSettings settings, Function<String, Path> places, Engine engine) {
    Path path = places.apply(settings.location);
    this.maxReferenceDepth = engine.maxReferenceDepth();
    this.analyze = settings.analyze || settings.export != null;
    this.pin = PINNED + settings.getId();
    this.tracker =
        new Tracker(
            path,
            Vocabulary.DEFAULT,
            settings.export == null
                ? analysis -> {}
                : exporter(path, places.apply(settings.export)));
    this.folder =
        new LiveFolder(
            path,
            settings.pins.isEmpty() ? StrictReader.SHARED : StrictReader.EXCLUSIVE,
            new RootChoice(
                settings.root, null, settings.pins.stream().map(PinSetting::toPin).toList()),
            engine,
            this);
    this.current = new Served(folder.snapshot());
    Warnings.about(folder.snapshot()).forEach(warning -> LOG.warn("{}", warning));
    if (analyze) {
      tracker.changed(folder.snapshot());
    }
    this.watcher =
        settings.watch.equals("off")
            ? null
            : new Watcher(path, settings.watch.equals("events"), folder::reload);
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
      warnOfDecisionCache();
    }
    if (closed && watcher != null) {
      lookIfDue();
    }
    if (id.equals(RootChoice.IMPLICIT_ID)) {
      if (!rootWanted) {
        rootWanted = true;
      }
      return (multiple.isEmpty() ? current : pinned(multiple.get())).root;
    }
    Served state = context == null ? current : pinned(multiple.orElse(context));
    return state
        .byId
        .computeIfAbsent(new Wanted(kind, id, versions), wanted -> find(state.snapshot, wanted))
        .orElse(null);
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

  private Optional<TopLevelPolicyElementEvaluator> find(Snapshot snapshot, Wanted wanted) {
    Optional<Parent> found = snapshot.tree().find(wanted.kind, wanted.id, wanted.versions);
    if (found.isPresent()) {
      served.add(wanted);
    } else if (wanted.kind == TopLevelPolicyElementType.POLICY_SET) {
      LOG.warn("{} has no policy {} of the wanted kind and version", folder.path(), wanted.id);
    }
    return found.map(snapshot::rootEvaluator);
  }

  private void lookIfDue() {
    long due = nextLook.get();
    long now = System.nanoTime();
    if (now - due >= 0 && nextLook.compareAndSet(due, now + Watcher.INTERVAL.toNanos())) {
      folder.reload();
    }
  }

  /**
   * The engine does not show a provider its configuration, but with a cache another class calls us.
   */
  private void warnOfDecisionCache() {
    firstRequest = false;
    if (watcher != null
        && StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(
                        frame -> frame.getClassName().contains("RequestEvaluatorWithCache")))) {
      LOG.warn(
          "This PDP has a decision cache. It will go on answering from the old policies after {}"
              + " changes, until its entries expire.",
          folder.path());
    }
  }

  private synchronized void warnOfRoot() {
    Optional<Problem> warning = RootWarnings.about(current.snapshot.tree());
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
  public void check(Snapshot candidate) {
    for (Wanted wanted : served) {
      if (candidate.tree().find(wanted.kind, wanted.id, wanted.versions).isEmpty()) {
        throw new InputException(
            Location.of(folder.path()),
            "the PDP's configuration needs the policy " + wanted.id + ", which is gone");
      }
    }
  }

  @Override
  public void changed(Snapshot snapshot) {
    current = new Served(snapshot);
    if (rootWanted) {
      warnOfRoot();
    }
    if (analyze) {
      tracker.changed(snapshot);
    } else {
      LOG.info("{}: a change is in force", folder.path());
    }
  }

  @Override
  public void refused(String cause) {
    tracker.refused(cause);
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
    nextLook.set(System.nanoTime());
    closed = true;
  }
}
