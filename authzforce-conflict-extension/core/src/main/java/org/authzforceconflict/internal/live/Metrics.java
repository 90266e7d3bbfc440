package org.authzforceconflict.internal.live;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import org.ow2.authzforce.core.pdp.api.DecisionResult;

/** The counters of one PDP. JMX holds on to them, so they do not hold on to the PDP. */
public final class Metrics implements PolicyMetricsMXBean {
  private static final double NANOS = 1e9;

  private final WeakReference<Source> source;
  private final LongAdder permits = new LongAdder();
  private final LongAdder denies = new LongAdder();
  private final LongAdder notApplicables = new LongAdder();
  private final LongAdder indeterminates = new LongAdder();
  private final AtomicLong reloads = new AtomicLong();
  private final AtomicLong refusals = new AtomicLong();
  private volatile long inForceSince = System.nanoTime();

  /** The PDP's side. */
  public interface Source {
    Tracker tracker();

    /** Why the files are not in force; empty if they are. */
    Optional<String> refusal();
  }

  public Metrics(Source source) {
    this.source = new WeakReference<>(source);
  }

  /** Counts a decision, and returns it. */
  public DecisionResult count(DecisionResult result) {
    DecisionType decision = result.getDecision();
    LongAdder counter =
        decision == DecisionType.PERMIT
            ? permits
            : decision == DecisionType.DENY
                ? denies
                : decision == DecisionType.NOT_APPLICABLE ? notApplicables : indeterminates;
    counter.increment();
    return result;
  }

  public void countReload() {
    reloads.incrementAndGet();
    inForceSince = System.nanoTime();
  }

  public void countRefusal() {
    refusals.incrementAndGet();
  }

  boolean isOrphaned() {
    return source.refersTo(null);
  }

  private Optional<Tracker> tracker() {
    return Optional.ofNullable(source.get()).map(Source::tracker);
  }

  @Override
  public long getPermits() {
    return permits.sum();
  }

  @Override
  public long getDenies() {
    return denies.sum();
  }

  @Override
  public long getNotApplicables() {
    return notApplicables.sum();
  }

  @Override
  public long getIndeterminates() {
    return indeterminates.sum();
  }

  @Override
  public long getReloads() {
    return reloads.get();
  }

  @Override
  public long getRefusals() {
    return refusals.get();
  }

  @Override
  public boolean isCurrent() {
    return Optional.ofNullable(source.get()).flatMap(Source::refusal).isEmpty();
  }

  @Override
  public double getPolicyAgeSeconds() {
    return (System.nanoTime() - inForceSince) / NANOS;
  }

  @Override
  public int getUnsettledConflicts() {
    return tracker()
        .filter(Tracker::isInBackground)
        .flatMap(Tracker::tally)
        .map(Tally::unsettled)
        .orElse(-1);
  }

  @Override
  public long getAnalyses() {
    return tracker().map(Tracker::analyses).orElse(0L);
  }

  @Override
  public double getAnalysisSeconds() {
    return tracker().map(Tracker::analysisTime).orElse(Duration.ZERO).toNanos() / NANOS;
  }
}
