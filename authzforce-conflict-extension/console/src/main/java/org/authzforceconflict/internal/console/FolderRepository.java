package org.authzforceconflict.internal.console;

import static java.util.stream.Collectors.toSet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.live.LiveFolder;
import org.authzforceconflict.internal.live.Tracker;
import org.authzforceconflict.internal.live.Watcher;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.space.Vocabulary;

/** A watched file or folder. */
public final class FolderRepository implements Repository, Closeable {
  private final DocumentReader reader;
  private final StandalonePdp pdp;
  private final Tracker tracker;
  private final LiveFolder folder;
  private final Watcher watcher;

  /** Reads the policies, or throws {@link InputException}. */
  public FolderRepository(
      Path path, DocumentReader reader, RootChoice root, Vocabulary vocabulary, StandalonePdp pdp) {
    this.reader = reader;
    this.pdp = pdp;
    this.tracker = new Tracker(path, vocabulary);
    this.folder = new LiveFolder(path, reader, root, pdp.engine(), tracker);
    tracker.changed(folder.snapshot());
    this.watcher = new Watcher(path, true, folder::reload);
  }

  @Override
  public String name() {
    return String.valueOf(folder.path().toAbsolutePath().normalize().getFileName());
  }

  @Override
  public Snapshot snapshot() {
    return folder.snapshot();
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

  @Override
  public StandalonePdp pdp() {
    return pdp;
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
    return new Prepared(draft, draft.tryOn(snapshot, reader));
  }

  @Override
  public Draft save(Draft draft) {
    folder.change(draft.files().stream().map(Draft.FileChange::file).collect(toSet()), draft::save);
    return draft.reversed();
  }

  @Override
  public void close() throws IOException {
    watcher.close();
    tracker.stop();
  }
}
