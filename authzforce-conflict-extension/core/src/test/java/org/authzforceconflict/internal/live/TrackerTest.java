package org.authzforceconflict.internal.live;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.ServiceConfigurationError;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.spec.SpecFile;
import org.authzforceconflict.testing.InMemory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TrackerTest {
  private final List<Tracker> trackers = new ArrayList<>();

  private static Snapshot denying(int policies) {
    return InMemory.snapshot(
        set(
            "root",
            "deny-overrides",
            "",
            says("p", "Permit", ""),
            IntStream.range(0, policies)
                .mapToObj(i -> says("d" + i, "Deny", is(ROLE, "r" + i)))
                .collect(joining())));
  }

  private Tracker following(Snapshot snapshot) {
    Tracker tracker =
        new Tracker(Path.of("policies"), SpecFile.of(Path.of("policies")), false, analysis -> {});
    tracker.follow(snapshot);
    trackers.add(tracker);
    return tracker;
  }

  private static long threads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("conflict-analysis"))
        .count();
  }

  @AfterEach
  void noThreadIsLeft() {
    trackers.forEach(Tracker::stop);
    assertThat(threads()).isZero();
  }

  @Test
  void onlyTheLastFewAnalysesAreKeptAndTheirTalliesOutliveThem() {
    Tracker first = following(denying(2));
    assertThat(first.analyses()).isZero();
    Kept kept = first.await().orElseThrow();
    assertThat(first.await()).containsSame(kept);
    for (int i = 0; i < Kept.MOST; i++) {
      following(denying(1)).await();
    }
    assertThat(first.tally()).contains(new Tally(2, 2, true));
    assertThat(first.analyses()).isEqualTo(1);
    assertThat(first.await().orElseThrow()).isNotSameAs(kept);
  }

  @Test
  void manyPdpsShareAFewThreads() {
    CountDownLatch release = new CountDownLatch(1);
    AtomicInteger told = new AtomicInteger();
    for (int i = 0; i < 40; i++) {
      Tracker tracker = following(denying(0));
      tracker.changed(
          denying(1),
          new Tracker.Sequel() {
            @Override
            public void analysed(ChangeSummary summary) {
              Uninterruptibles.awaitUninterruptibly(release);
              told.incrementAndGet();
            }
          });
    }
    long running = threads();
    release.countDown();
    trackers.forEach(Tracker::await);
    assertThat(running).isBetween(2L, 4L);
    assertThat(told).hasValue(40);
  }

  @Test
  void listenersThatBlockOrThrowHoldUpNoOtherPdp() throws Exception {
    CountDownLatch entered = new CountDownLatch(6);
    CountDownLatch release = new CountDownLatch(1);
    try {
      for (int i = 0; i < 6; i++) {
        Tracker tracker = following(denying(0));
        tracker
            .listeners()
            .add(
                change -> {
                  entered.countDown();
                  Uninterruptibles.awaitUninterruptibly(release);
                  throw new ServiceConfigurationError("any Throwable");
                });
        tracker.changed(denying(1), Tracker.Sequel.NONE);
        tracker.changed(denying(2), Tracker.Sequel.NONE);
      }
      assertThat(entered.await(30, TimeUnit.SECONDS)).isTrue();
      assertThat(following(denying(1)).await()).isPresent();
    } finally {
      release.countDown();
    }
  }

  @Test
  void eachChangeGetsItsEntryThoughManyAreAnalysedAsOne() {
    Queue<JsonObject> lines = new ConcurrentLinkedQueue<>();
    Journal journal = new Journal(lines::add);
    CountDownLatch release = new CountDownLatch(1);
    Snapshot before = denying(0);
    Tracker tracker = following(before);
    tracker.listeners().add(change -> Uninterruptibles.awaitUninterruptibly(release));
    for (int i = 1; i <= 60; i++) {
      Snapshot next = denying(i);
      tracker.changed(
          next, journal.inForce(Act.FILES.on("root", "" + i), before.outline(), next.outline()));
      before = next;
    }
    release.countDown();
    assertThat(tracker.await().orElseThrow().analysis().conflicts()).hasSize(60);
    assertThat(lines).hasSize(60).anyMatch(line -> line.get("appeared").isJsonNull());
    assertThat(lines.stream().flatMap(line -> Json.items(line.get("conflictsAppeared")).stream()))
        .hasSize(60)
        .doesNotHaveDuplicates();
    assertThat(journal.recent())
        .hasSize(50)
        .first()
        .extracting(entry -> entry.get("version").getAsString())
        .isEqualTo("60");
  }

  @Test
  void stoppingWritesTheEntriesThatWereWaitingAndAListenerMayStopItsOwnPdp() {
    Queue<JsonObject> lines = new ConcurrentLinkedQueue<>();
    Journal journal = new Journal(lines::add);
    Snapshot before = denying(0);
    Tracker tracker = following(before);
    tracker.listeners().add(change -> tracker.stop());
    List<Snapshot> later = IntStream.rangeClosed(1, 10).mapToObj(TrackerTest::denying).toList();
    later.forEach(
        next ->
            tracker.changed(next, journal.inForce(Act.FILES, before.outline(), next.outline())));
    tracker.stop();
    assertThat(lines).hasSize(10);
  }
}
