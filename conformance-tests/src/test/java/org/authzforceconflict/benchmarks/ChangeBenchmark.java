package org.authzforceconflict.benchmarks;

import com.google.common.base.Preconditions;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.live.FileEvents;
import org.authzforceconflict.internal.live.LiveFolder;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.testing.Workspace;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A folder with one file for each policy: building all of it, and putting one changed file in
 * force.
 */
@State(Scope.Benchmark)
public class ChangeBenchmark implements LiveFolder.Observer<Snapshot> {
  @Param("apps-10000")
  public String workload;

  private final Random random = new Random(1);
  private List<String> policies;
  private Path path;
  private LiveFolder<Snapshot> folder;
  private FileEvents events;

  @Setup
  public void write() throws IOException {
    policies = new ArrayList<>(Workloads.apps(workload).policies());
    path = Files.createTempDirectory(Workloads.FOLDER, workload);
    for (int i = 0; i < policies.size(); i++) {
      Files.setLastModifiedTime(
          Files.writeString(path.resolve(i + ".xml"), policies.get(i)), FileTime.fromMillis(0));
    }
    folder = load();
    events = FileEvents.of(path).orElseThrow();
  }

  @TearDown
  public void stopWatching() throws IOException {
    events.close();
    MoreFiles.deleteRecursively(path);
  }

  @Benchmark
  public LiveFolder<Snapshot> load() {
    return LiveFolder.ofSnapshots(
        path, StrictReader.SHARED, RootChoice.DEFAULT, Workspace.pdp().engine(), this);
  }

  /** From writing the file to the new snapshot, as when the watcher wakes on an event. */
  @Benchmark
  public Object oneChange() throws IOException {
    int index = random.nextInt(policies.size());
    policies.set(
        index,
        policies
            .get(index)
            .replaceFirst(">role\\d+<", ">role" + random.nextInt(100, 1_000_000) + "<"));
    return putInForce(index);
  }

  /** The same for a file that was not there, for which all are looked at and linked. */
  @Benchmark
  public Object oneAddition() throws IOException {
    policies.add(policies.get(0).replace("\"p0", "\"p" + policies.size()));
    return putInForce(policies.size() - 1);
  }

  private Snapshot putInForce(int index) throws IOException {
    Snapshot before = folder.policies();
    Files.writeString(path.resolve(index + ".xml"), policies.get(index));
    folder.reload(events);
    Preconditions.checkState(folder.policies() != before);
    return folder.policies();
  }

  @Override
  public void changed(Snapshot snapshot) {}

  @Override
  public void refused(String cause) {
    throw new IllegalStateException(cause);
  }
}
