package org.authzforceconflict.internal.live;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.authzforceconflict.api.PolicyListener;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.Vocabulary;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows a series of snapshots with an analysis, in the background, and tells listeners what each
 * change did. It has a thread only while there is work.
 */
public final class Tracker implements LiveFolder.Observer {
  private static final Logger LOG = LoggerFactory.getLogger(Tracker.class);

  /** With this many changes waiting, the newest are analysed as one. */
  private static final int BACKLOG = 16;

  private final Path location;
  private final Vocabulary vocabulary;
  private final Consumer<Analysis> afterAnalysis;
  private final List<PolicyListener> listeners = new CopyOnWriteArrayList<>();
  private final Deque<Event> events = new ArrayDeque<>();
  private @Nullable Thread worker;
  private volatile boolean stopping;

  /**
   * The last snapshot that the worker took up, and its analysis unless that failed. Both are the
   * worker's.
   */
  private @Nullable Snapshot last;

  private volatile @Nullable Analysis analysis;

  private record Event(@Nullable Snapshot snapshot, String refusal) {}

  public Tracker(Path location, Vocabulary vocabulary) {
    this(location, vocabulary, analysis -> {});
  }

  /** {@code afterAnalysis} gets each analysis, the first too, before any listener hears of it. */
  public Tracker(Path location, Vocabulary vocabulary, Consumer<Analysis> afterAnalysis) {
    this.afterAnalysis = afterAnalysis;
    this.location = location;
    this.vocabulary = vocabulary;
    ServiceLoader.load(PolicyListener.class, Tracker.class.getClassLoader())
        .forEach(listeners::add);
  }

  public List<PolicyListener> listeners() {
    return listeners;
  }

  /** Notes that a snapshot is now in force. */
  @Override
  public synchronized void changed(Snapshot snapshot) {
    enqueue(new Event(snapshot, ""));
  }

  @Override
  public synchronized void refused(String cause) {
    enqueue(new Event(null, cause));
  }

  private void enqueue(Event event) {
    if (events.size() >= BACKLOG && (event.snapshot != null || events.getLast().snapshot == null)) {
      events.removeLast();
    }
    events.add(event);
    if (worker == null) {
      worker = new DeepStack(this::work, "conflict-analysis");
      worker.start();
    }
  }

  /** The analysis of the last snapshot, once the worker has caught up; empty if it failed. */
  public Optional<Analysis> await() {
    for (Thread thread = currentWorker();
        thread != null && !thread.equals(Thread.currentThread());
        thread = currentWorker()) {
      Uninterruptibles.joinUninterruptibly(thread);
    }
    return Optional.ofNullable(analysis);
  }

  /** Drops the work in hand and waits for the thread to end. A later change starts it again. */
  public void stop() {
    stopping = true;
    await();
    stopping = false;
  }

  private synchronized @Nullable Thread currentWorker() {
    return worker;
  }

  private synchronized @Nullable Event next() {
    Event event = events.poll();
    if (event == null) {
      worker = null;
    }
    return event;
  }

  private void work() {
    for (Event event = next(); event != null; event = next()) {
      String refusal = event.refusal;
      if (event.snapshot == null) {
        tell(listener -> listener.refused(location, refusal));
      } else {
        analyse(event.snapshot);
      }
    }
  }

  private void analyse(Snapshot snapshot) {
    Snapshot previous = last;
    Analysis before = analysis;
    last = snapshot;
    analysis = null;
    Progress cancellable =
        (task, done, total) -> {
          if (stopping) {
            throw new CancellationException();
          }
        };
    try {
      cancellable.report("starting", 0, 0);
      if (previous == null) {
        Analysis first = Analysis.of(snapshot, vocabulary);
        LOG.info("{}: {}", location, Words.count(first.conflicts(cancellable).size(), "conflict"));
        analysis = first;
        afterAnalysis.accept(first);
      } else {
        ChangeSummary.Step step =
            ChangeSummary.advance(
                before == null ? Analysis.of(previous, vocabulary) : before, snapshot, cancellable);
        analysis = step.analysis();
        LOG.info("{}: {}", location, step.summary());
        afterAnalysis.accept(step.analysis());
        tell(listener -> listener.changed(step.summary()));
      }
    } catch (CancellationException e) {
      LOG.debug("{}: analysis stopped", location);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError e) {
      LOG.error("{}: the analysis failed; decisions are not affected", location, e);
    }
  }

  private void tell(Consumer<PolicyListener> call) {
    for (PolicyListener listener : listeners) {
      try {
        call.accept(listener);
      } catch (RuntimeException | AssertionError | LinkageError e) {
        LOG.warn("{}: a listener failed", location, e);
      }
    }
  }
}
