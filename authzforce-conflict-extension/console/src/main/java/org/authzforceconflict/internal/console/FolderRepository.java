package org.authzforceconflict.internal.console;

import static java.util.stream.Collectors.toSet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.live.Act;
import org.authzforceconflict.internal.live.Journal;
import org.authzforceconflict.internal.live.LiveFolder;
import org.authzforceconflict.internal.live.Tracker;
import org.authzforceconflict.internal.live.Watcher;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.report.Acceptances;
import org.authzforceconflict.internal.request.Evaluations;
import org.authzforceconflict.internal.request.Exchange;
import org.authzforceconflict.internal.request.RequestDocument;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.spec.SpecFile;

/** A watched file or folder. */
public final class FolderRepository implements Repository, Closeable {
  private final DocumentReader reader;
  private final StandalonePdp pdp;
  private final SpecFile spec;
  private final Tracker tracker;
  private final Journal journal = new Journal(entry -> {});
  private final LiveFolder<Snapshot> folder;
  private final Watcher watcher;

  /**
   * Who makes the change that is being saved. The folder's lock guards it, and {@code recorded}.
   */
  private Act acting = Act.FILES;

  private Snapshot recorded;

  /** Reads the policies, or throws {@link InputException}. */
  public FolderRepository(
      Path path, DocumentReader reader, RootChoice root, SpecFile spec, StandalonePdp pdp) {
    this.reader = reader;
    this.pdp = pdp;
    this.spec = spec;
    this.tracker = new Tracker(path, spec, true, analysis -> {});
    this.folder = LiveFolder.ofSnapshots(path, reader, root, pdp.engine(), new Recorder());
    this.recorded = folder.policies();
    tracker.follow(recorded);
    tracker.analyseSoon();
    this.watcher = new Watcher(path, true, folder::reload);
  }

  @Override
  public String name() {
    return String.valueOf(folder.path().toAbsolutePath().normalize().getFileName());
  }

  @Override
  public Snapshot policies() {
    return folder.policies();
  }

  @Override
  public Journal journal() {
    return journal;
  }

  @Override
  public boolean isDown() {
    return false;
  }

  @Override
  public Tracker tracker() {
    return tracker;
  }

  @Override
  public Optional<String> refusal() {
    return folder.refusal();
  }

  @Override
  public DocumentReader reader() {
    return reader;
  }

  /** A request to the policies in force. */
  public Exchange exchange(RequestDocument request) {
    return new Exchange(pdp, Workbench.whole(policies()), request);
  }

  @Override
  public Path acceptances() {
    return Acceptances.fileFor(folder.path());
  }

  @Override
  public SpecFile spec() {
    return spec;
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public Answer answer(RequestDocument request) {
    return Answer.of(exchange(request).decide());
  }

  @Override
  public Evaluations evaluations(RequestDocument request, Snapshot snapshot) {
    return new Exchange(pdp, Workbench.whole(snapshot), request);
  }

  @Override
  public boolean deletesFiles() {
    return true;
  }

  @Override
  public void refresh() {
    folder.reload();
  }

  @Override
  public Prepared prepare(Draft draft, Snapshot snapshot) {
    return new Prepared(draft, draft.tryOn(Workbench.whole(snapshot), reader), List.of());
  }

  @Override
  public Draft save(Draft draft, Act act) {
    synchronized (folder) {
      acting = act;
      try {
        folder.change(
            draft.files().stream().map(Draft.FileChange::file).collect(toSet()), draft::save);
      } finally {
        acting = Act.FILES;
      }
    }
    return draft.reversed();
  }

  @Override
  public void close() throws IOException {
    watcher.close();
    tracker.stop();
  }

  private final class Recorder implements LiveFolder.Observer<Snapshot> {
    @Override
    public void changed(Snapshot snapshot) {
      tracker.changed(snapshot, journal.inForce(acting, recorded.outline(), snapshot.outline()));
      recorded = snapshot;
    }

    @Override
    public void refused(String cause) {
      journal.refused(acting, cause);
      tracker.refused(cause);
    }
  }
}
