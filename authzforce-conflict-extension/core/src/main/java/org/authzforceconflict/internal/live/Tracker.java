package org.authzforceconflict.internal.live;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.authzforceconflict.api.PolicyListener;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.spec.SpecFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the policies of one PDP with an analysis, in the background, and tells listeners what
 * each change did. It analyses nothing until a change or a question calls for it.
 */
public final class Tracker {
  private static final Logger LOG = LoggerFactory.getLogger(Tracker.class);

  /** With this many changes waiting, the newest are analysed as one. */
  private static final int BACKLOG = 16;

  private final Path location;
  private final Analyst analyst;
  private final Consumer<Analysis> afterAnalysis;
  private final List<PolicyListener> listeners = new CopyOnWriteArrayList<>();
  private final Lane lane = new Lane();
  private final AtomicBoolean counting = new AtomicBoolean();
  private volatile boolean inBackground = true;
  private volatile @Nullable Policies latest;
  private volatile WeakReference<Policies> failed = new WeakReference<>(null);

  /** Hears once of what became of one change. */
  public interface Sequel {
    Sequel NONE = new Sequel() {};

    default void analysed(ChangeSummary summary) {}

    default void notAnalysed(String reason) {}
  }

  /**
   * @param keepsForGood whether to hold on to the analysis when it is idle
   * @param afterAnalysis gets the analysis after each change, before any listener hears of it
   */
  public Tracker(
      Path location, SpecFile spec, boolean keepsForGood, Consumer<Analysis> afterAnalysis) {
    this.location = location;
    this.analyst = new Analyst(spec, keepsForGood);
    this.afterAnalysis = afterAnalysis;
    ServiceLoader.load(PolicyListener.class, Tracker.class.getClassLoader())
        .forEach(listeners::add);
  }

  public List<PolicyListener> listeners() {
    return listeners;
  }

  /** With false, only {@link #await} analyses. */
  public void setInBackground(boolean on) {
    inBackground = on;
  }

  public boolean isInBackground() {
    return inBackground;
  }

  /** Notes the first policies, or the same ones on another engine. */
  public synchronized void follow(Policies policies) {
    latest = policies;
  }

  /** Notes that other policies are now in force. */
  public synchronized void changed(Policies policies, Sequel sequel) {
    Policies before = requireNonNull(latest);
    latest = policies;
    if (!inBackground) {
      sequel.notAnalysed("analyze is off");
      return;
    }
    Optional<Change> merged = lane.withdrawNewest(Change.class, BACKLOG);
    merged.ifPresent(
        change -> change.sequel.notAnalysed("its conflicts are listed with a later change"));
    lane.add(
        new Lane.Job(
            new Change(merged.map(change -> change.before).orElse(before), policies, sequel),
            false));
  }

  public synchronized void refused(String cause) {
    if (!listeners.isEmpty()) {
      lane.withdrawNewest(Refusal.class, BACKLOG);
      lane.add(new Lane.Job(new Refusal(cause), false));
    }
  }

  /**
   * Analyses the policies in force in the background, as if they had just changed, but tells no
   * listener.
   */
  public synchronized void analyseSoon() {
    Policies policies = requireNonNull(latest);
    lane.add(
        new Lane.Job(
            () -> analyse(policies, true).map(Kept::analysis).ifPresent(afterAnalysis), false));
  }

  /**
   * The analysis of the policies in force, after the changes that are waiting; empty if there can
   * be none.
   */
  public Optional<Kept> await() {
    Future<Optional<Kept>> result;
    synchronized (this) {
      Policies policies = requireNonNull(latest);
      Optional<Kept> kept = lane.isIdle() ? analyst.kept(policies) : Optional.empty();
      if (kept.isPresent()) {
        return kept;
      }
      result = urgently(() -> analyse(policies, true));
    }
    return DeepStack.resultOf(result);
  }

  /**
   * Does other analysis on the shared threads, and waits for it. It must not call {@link #await}.
   */
  public <T> T inTurn(Supplier<T> work) {
    return DeepStack.resultOf(urgently(work));
  }

  private <T> Future<T> urgently(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    lane.add(new Lane.Job(task, true));
    return task;
  }

  /**
   * The conflicts of the policies in force, if they are known. If not, they are counted in the
   * background.
   */
  public Optional<Tally> tally() {
    Optional<Tally> known = analyst.tally(requireNonNull(latest));
    if (known.isEmpty() && canCount() && counting.compareAndSet(false, true)) {
      lane.add(new Lane.Job(this::count, false));
    }
    return known;
  }

  /** Whether a tally is to be expected. */
  public boolean canCount() {
    Policies policies = latest;
    return inBackground && policies instanceof Snapshot && !failed.refersTo(policies);
  }

  public Duration analysisTime() {
    return analyst.time();
  }

  public long analyses() {
    return analyst.runs();
  }

  /**
   * Drops the work in hand and the analysis, and waits for the thread to leave. A later change
   * starts it again.
   */
  public void stop() {
    lane.stop();
    analyst.forget();
  }

  private void count() {
    try {
      Policies policies = requireNonNull(latest);
      if (analyst.tally(policies).isEmpty()) {
        analyse(policies, false);
      }
    } finally {
      counting.set(false);
    }
  }

  private Optional<Kept> analyse(Policies policies, boolean keep) {
    return policies instanceof Snapshot snapshot && !failed.refersTo(policies)
        ? attempt(snapshot, progress -> analyst.analyse(snapshot, progress, keep))
        : Optional.empty();
  }

  private <T> Optional<T> attempt(Snapshot snapshot, Function<Progress, T> work) {
    Progress cancellable =
        (task, done, total) -> {
          if (lane.isStopping()) {
            throw new CancellationException();
          }
        };
    try {
      cancellable.report("starting", 0, 0);
      return Optional.of(work.apply(cancellable));
    } catch (CancellationException e) {
      LOG.debug("{}: analysis stopped", location);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError e) {
      analyst.forget();
      failed = new WeakReference<>(snapshot);
      LOG.error("{}: the analysis failed; decisions are not affected", location, e);
    }
    return Optional.empty();
  }

  private void tell(Consumer<PolicyListener> call) {
    for (PolicyListener listener : listeners) {
      try {
        Workers.aside(() -> call.accept(listener));
      } catch (Throwable e) {
        LOG.warn("{}: a listener failed", location, e);
      }
    }
  }

  private final class Change implements Runnable {
    private final Policies before;
    private final Policies after;
    private final Sequel sequel;

    Change(Policies before, Policies after, Sequel sequel) {
      this.before = before;
      this.after = after;
      this.sequel = sequel;
    }

    @Override
    public void run() {
      if (!(before instanceof Snapshot was && after instanceof Snapshot now)) {
        analyse(after, true).map(Kept::analysis).ifPresent(afterAnalysis);
        reportUnanalysed(
            "only the stock engine can load the policies "
                + (after instanceof Snapshot ? "before it" : "after it"));
        return;
      }
      attempt(now, progress -> analyst.advance(was, now, progress))
          .ifPresentOrElse(
              step -> {
                LOG.info("{}: {}", location, step.summary());
                sequel.analysed(step.summary());
                afterAnalysis.accept(step.analysis());
                tell(listener -> listener.changed(step.summary()));
              },
              () -> {
                if (lane.isStopping()) {
                  sequel.notAnalysed("the PDP stopped first");
                } else {
                  reportUnanalysed("the analysis failed");
                }
              });
    }

    private void reportUnanalysed(String reason) {
      sequel.notAnalysed(reason);
      tell(
          listener ->
              listener.changed(
                  ChangeSummary.unanalysed(before.outline(), after.outline(), reason)));
    }
  }

  private final class Refusal implements Runnable {
    private final String cause;

    Refusal(String cause) {
      this.cause = cause;
    }

    @Override
    public void run() {
      tell(listener -> listener.refused(location, cause));
    }
  }
}
