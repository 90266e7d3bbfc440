package org.authzforceconflict.internal.console;

import java.util.Optional;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.draft.Draft;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.live.Tracker;
import org.authzforceconflict.internal.source.DocumentReader;

/** The policies that a console shows and changes: a folder, or a domain of the Server. */
public interface Repository {
  /** For the page's heading. */
  String name();

  /** What is in force. */
  Snapshot snapshot();

  /** Is told of each snapshot that comes into force. */
  Tracker tracker();

  /** Why the stored policies are not in force; empty if they are. */
  Optional<String> refusal();

  DocumentReader reader();

  /** Parses requests. */
  StandalonePdp pdp();

  /** Whether deleting a policy deletes its files. Otherwise only the references to it go. */
  boolean deletesFiles();

  /** Takes up what was changed elsewhere. */
  void refresh();

  /** A draft as it would be stored, and the snapshot that it would lead to. */
  record Prepared(Draft draft, Snapshot snapshot) {}

  /** Tries a draft on a snapshot. Throws {@link InputException} if it cannot be saved. */
  Prepared prepare(Draft draft, Snapshot snapshot);

  /** Stores a prepared draft and puts it in force. Returns the draft that takes it back. */
  Draft save(Draft draft);
}
