package org.authzforceconflict.internal.live;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.spec.SpecFile;
import org.jspecify.annotations.Nullable;

/**
 * Analyses the snapshots of one PDP, each from the one before if that is still kept. One thread at
 * a time does the work; any may look at the results.
 */
final class Analyst {
  private final SpecFile spec;
  private final boolean keepsForGood;
  private final LongAdder nanos = new LongAdder();
  private final LongAdder runs = new LongAdder();
  private volatile @Nullable Kept forGood;
  private volatile @Nullable Counted counted;

  /** The reference is weak, so that a count does not hold on to old policies. */
  private record Counted(WeakReference<Policies> policies, String specVersion, Tally tally) {}

  Analyst(SpecFile spec, boolean keepsForGood) {
    this.spec = spec;
    this.keepsForGood = keepsForGood;
  }

  /** The analysis of just these policies with the spec as it is now, if it is at hand. */
  Optional<Kept> kept(Policies policies) {
    return last()
        .filter(
            kept ->
                kept.analysis().snapshot().equals(policies)
                    && kept.specVersion().equals(spec.version()));
  }

  Optional<Tally> tally(Policies policies) {
    return Optional.ofNullable(counted)
        .filter(last -> last.policies.refersTo(policies) && last.specVersion.equals(spec.version()))
        .map(Counted::tally);
  }

  /** With all its conflicts found. Unless {@code keep}, only its tally is remembered. */
  Kept analyse(Snapshot snapshot, Progress progress, boolean keep) {
    return kept(snapshot)
        .orElseGet(
            () ->
                timed(
                    () -> {
                      SpecFile.Reading reading = spec.reading(snapshot);
                      Analysis analysis = begin(snapshot, reading.vocabulary());
                      analysis.conflicts(progress);
                      return note(analysis, reading.version(), keep);
                    }));
  }

  ChangeSummary.Step advance(Snapshot before, Snapshot after, Progress progress) {
    return timed(
        () -> {
          // Both sides have the later one's vocabulary, so that the summary shows only what the
          // policies did.
          SpecFile.Reading reading = spec.reading(after);
          ChangeSummary.Step step =
              ChangeSummary.advance(begin(before, reading.vocabulary()), after, progress);
          note(step.analysis(), reading.version(), true);
          return step;
        });
  }

  void forget() {
    forGood = null;
    Kept.forget(this);
  }

  Duration time() {
    return Duration.ofNanos(nanos.sum());
  }

  long runs() {
    return runs.sum();
  }

  private Optional<Kept> last() {
    return Optional.ofNullable(keepsForGood ? forGood : Kept.of(this));
  }

  private Analysis begin(Snapshot snapshot, Vocabulary vocabulary) {
    return last()
        .map(Kept::analysis)
        .filter(earlier -> earlier.vocabulary().equals(vocabulary))
        .map(earlier -> earlier.snapshot().equals(snapshot) ? earlier : earlier.next(snapshot))
        .orElseGet(() -> Analysis.of(snapshot, vocabulary));
  }

  private Kept note(Analysis analysis, String specVersion, boolean keep) {
    Kept kept = new Kept(analysis, specVersion);
    counted =
        new Counted(new WeakReference<>(analysis.snapshot()), specVersion, Tally.of(analysis));
    if (keepsForGood) {
      forGood = kept;
    } else if (keep) {
      kept.keepFor(this);
    }
    return kept;
  }

  private <T> T timed(Supplier<T> work) {
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      nanos.add(System.nanoTime() - start);
      runs.increment();
    }
  }
}
